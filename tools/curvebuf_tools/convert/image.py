"""Whatever Pillow reads, as a picture: upright, in sRGB, and at the size that is asked for."""

import io
import warnings
from pathlib import Path

import numpy as np
from PIL import Image, ImageCms, ImageOps, UnidentifiedImageError
from PIL.ExifTags import Base as Tag

from ..errors import UserError
from . import cbi, kinds
from .packing import Converted

MOST_PIXELS = 1 << 21

_LARGE = 800 * 480


def suffixes() -> set[str]:
    return {suffix for suffix, kind in Image.registered_extensions().items() if kind in Image.OPEN}


def convert(
    path: Path, size: tuple[int, int] | None = None, crop: bool = False, grey: bool = False
) -> Converted:
    """The .cbi file for an image, fitted inside `size` or, with `crop`, cut to fill it."""
    notes: list[str] = []
    image = _read(path, notes)
    if size and not crop:
        scale = min(size[0] / image.width, size[1] / image.height)
        size = max(round(image.width * scale), 1), max(round(image.height * scale), 1)
    width, height = size or image.size
    if max(width, height) > cbi.LONGEST_SIDE or width * height > MOST_PIXELS:
        raise UserError(
            f"{width} x {height} is too large: a picture has at most {cbi.LONGEST_SIDE:,} pixels a side and"
            f" {MOST_PIXELS:,} in all; shrink it, such as with --size 320x240"
        )
    if not size and width * height > _LARGE:
        notes.append(f"{width} x {height} is larger than most screens; --size shrinks it")
    if size:
        resample = Image.Resampling.LANCZOS
        image = ImageOps.fit(image, size, resample) if crop else image.resize(size, resample)
    if not image.getchannel("A").getbbox():
        notes.append("nothing in it is visible")
    return Converted(cbi.encode(image.convert("LA").convert("RGBA") if grey else image), notes)


def _read(path: Path, notes: list[str]) -> Image.Image:
    with path.open("rb") as file, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        warnings.simplefilter("ignore", Image.DecompressionBombWarning)
        try:
            source = Image.open(file)
            if getattr(source, "is_animated", False) and source.format != "MPO":
                notes.append("only its first frame is kept")
            image = _rgba(_upright(source, notes), notes)
        except UnidentifiedImageError:
            kind = kinds.mistaken(path, "image") or "not an image that Pillow reads, or is damaged"
            raise UserError(f"it is {kind}") from None
        except Image.DecompressionBombError as error:
            raise UserError(f"it is too large to open: {error}") from None
        except Exception as error:  # Each of Pillow's readers has its own errors for a damaged file.
            raise UserError(f"it is damaged or cut off: {error or type(error).__name__}") from error
    notes += dict.fromkeys(str(w.message).strip() for w in caught if w.category is UserWarning)
    return image


def _upright(image: Image.Image, notes: list[str]) -> Image.Image:
    """Loaded, and turned as its EXIF data says. Its other tags are dropped: cameras write broken ones."""
    image.load()
    try:
        turn = image.getexif().get(Tag.Orientation)
    except (SyntaxError, ValueError):
        notes.append("its EXIF data is damaged, so it may not be upright")
        return _eight_bits(image)
    image = _eight_bits(image)
    image.getexif().clear()
    image.getexif()[Tag.Orientation] = turn if turn in range(1, 9) else 1
    return ImageOps.exif_transpose(image)


def _eight_bits(image: Image.Image) -> Image.Image:
    """Deep greys, and the transparent colour of a deep PNG, scaled down where Pillow would cut them."""
    if isinstance(key := image.info.get("transparency"), tuple) and max(key) > 255:
        image.info["transparency"] = tuple(channel >> 8 for channel in key)
    if not image.mode.startswith(("I", "F")):
        return image
    values = np.nan_to_num(np.asarray(image, float), posinf=0, neginf=0)
    if image.mode.startswith("I;16") or image.format in ("PNG", "PPM") and image.mode == "I":
        white = 4095.0 if getattr(image, "tag_v2", {}).get(Tag.BitsPerSample) == (12,) else 65535.0
    else:  # 32-bit files do not say what white is. Floats may overshoot it a little.
        usual = (1.0, 255.0, 65535.0) if image.mode == "F" else (255.0, 65535.0)
        white = next((top for top in usual if values.max() < 2 * top), values.max())
    grey = Image.fromarray((values * 255 / white).round().clip(0, 255).astype(np.uint8))
    if "transparency" in image.info:
        grey.putalpha(Image.fromarray(values != image.info["transparency"]))
    return grey


def _rgba(image: Image.Image, notes: list[str]) -> Image.Image:
    """In sRGB, through the image's own colour profile if it has one."""
    result = image.convert("RGBA")
    if image.mode != "LAB" and (profile := image.info.get("icc_profile")):
        plain = (
            image
            if image.mode == "CMYK"
            else result.convert(Image.getmodebase(image.mode).replace("P", "RGB"))
        )
        try:
            own = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            if "sRGB" not in (own.profile.profile_description or ""):
                srgb = ImageCms.buildTransform(own, ImageCms.createProfile("sRGB"), plain.mode, "RGB")
                result = Image.merge("RGBA", [*srgb.apply(plain).split(), result.getchannel("A")])
        except (OSError, ImageCms.PyCMSError):
            notes.append("its colour profile cannot be used, so colours may be off")
    return result
