"""Writing recorded frames as a PNG or a GIF."""

import io
import os
from pathlib import Path

from PIL import Image

from ..errors import UserError


def is_animated(path: Path) -> bool:
    """Whether `path` asks for a GIF. Raises UserError if no picture can be written there."""
    if path.suffix.lower() not in (".png", ".gif"):
        raise UserError(f"{path} must end in .png or .gif")
    if not path.parent.is_dir():
        raise UserError(f"there is no folder {path.parent}")
    return path.suffix.lower() == ".gif"


def save(frames: list[tuple[Image.Image, int]], path: Path, scale: int = 1) -> None:
    """Write (picture, milliseconds) pairs as a GIF, or the last as a PNG, whole or not at all."""
    animated = is_animated(path)
    images = [
        image.resize((image.width * scale, image.height * scale), Image.Resampling.NEAREST)
        for image, _ in (frames if animated else frames[-1:])
    ]
    encoded = io.BytesIO()
    if animated:
        # A GIF counts in hundredths of a second, in 16 bits, and browsers slow down anything under 20 ms.
        times = [min(max(20, round(ms, -1)), 655_350) for _, ms in frames]
        images[0].save(encoded, "GIF", save_all=True, append_images=images[1:], duration=times, loop=0)
    else:
        images[0].save(encoded, "PNG", optimize=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        partial.write_bytes(encoded.getvalue())
        partial.replace(path)
    except OSError as error:
        raise UserError(f"cannot write {path}: {error.strerror}") from None
    finally:
        partial.unlink(missing_ok=True)
