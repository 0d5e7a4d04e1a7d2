"""`curvebuf image`, judged by a reader that is written from docs/formats.md."""

import io
import os
import struct
import zlib

import numpy as np
import pytest
from PIL import Image, ImageCms

from curvebuf_tools.cli import main
from support.cbi import decoded

RED, GREEN, BLUE, WHITE = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255), (255, 255, 255, 255)
CORNERS = np.array([[RED, GREEN], [BLUE, WHITE]], np.uint8).repeat(16, 0).repeat(32, 1)
RAMP = np.arange(256).reshape(16, 16)


def converted(folder, image, name="in.png", *flags, **options):
    (Image.fromarray(image) if isinstance(image, np.ndarray) else image).save(folder / name, **options)
    assert main(["image", str(folder / name), "-o", str(folder), *flags]) == 0
    return decoded((folder / "in.cbi").read_bytes())


def corners(pixels):
    return pixels[[4, 4, -4, -4], [4, -4, 4, -4]]


@pytest.mark.parametrize(
    "name, mode",
    [
        *(("in.png", mode) for mode in ("RGB", "RGBA", "P")),
        *(("in.jpg", mode) for mode in ("RGB", "CMYK")),
        *(("in.tif", mode) for mode in ("CMYK", "YCbCr", "LAB", "PA")),
        *((f"in.{suffix}", "RGB") for suffix in ("bmp", "gif", "webp", "ppm", "tga")),
    ],
)
def test_formats_and_modes(tmp_path, capsys, name, mode):
    pixels = converted(tmp_path, Image.fromarray(CORNERS[..., :3]).convert(mode), name)
    assert pixels.shape == CORNERS.shape and not capsys.readouterr().err
    assert np.abs(corners(pixels) - corners(CORNERS)).max() <= (25 if mode == "LAB" else 9)


@pytest.mark.parametrize(
    "name, values",
    [
        ("in.png", RAMP.astype("u1")),
        ("in.png", (RAMP * 257).astype("u2")),
        ("in.pgm", (RAMP * 257).astype("u2")),
        ("in.tif", (RAMP * 257).astype(">u2")),
        ("in.tif", (RAMP * 257).astype("i4")),
        ("in.tif", RAMP.astype("i4")),
        ("in.tif", (RAMP / 255).astype("f4")),
    ],
)
def test_greys_of_any_depth_keep_eight_bits(tmp_path, name, values):
    assert (converted(tmp_path, values, name)[..., 1] == RAMP).all()
    assert (tmp_path / "in.cbi").stat().st_size == 18 + RAMP.size


@pytest.mark.parametrize("name", ["in.jpg", "in.png", "in.tif", "in.webp"])
@pytest.mark.parametrize(
    "orientation, upright",
    [
        (2, np.fliplr),
        (3, lambda a: np.rot90(a, 2)),
        (5, lambda a: a.swapaxes(0, 1)),
        (6, lambda a: np.rot90(a, -1)),
        (8, np.rot90),
        (0, np.array),
    ],
)
def test_exif_turns_it_before_it_is_sized(tmp_path, name, orientation, upright):
    exif = Image.Exif()
    exif[0x112] = orientation
    pixels = converted(tmp_path, CORNERS[..., :3], name, "--size", "128x64", exif=exif)
    assert pixels.shape[:2] == ((64, 32) if orientation > 4 else (64, 128))
    assert np.abs(corners(pixels) - corners(upright(CORNERS))).max() <= 17


@pytest.mark.parametrize(
    "image, options, opacity",
    [
        (np.dstack([RAMP * 0 + 200, RAMP]).astype("u1"), {}, RAMP),
        (np.dstack([RAMP * 0, RAMP, RAMP * 0, RAMP]).astype("u1"), {}, RAMP),
        (Image.fromarray(RAMP.astype("u1")).convert("P"), {"transparency": bytes(range(256))}, RAMP),
        (RAMP.astype("u1"), {"transparency": 7}, (RAMP != 7) * 255),
        ((RAMP * 257).astype("u2"), {"transparency": 7 * 257}, (RAMP != 7) * 255),
        (CORNERS[..., :3], {"transparency": (0, 0, 255)}, (CORNERS != BLUE).any(2) * 255),
    ],
)
def test_transparency_of_every_kind(tmp_path, image, options, opacity):
    assert (converted(tmp_path, image, **options)[..., 3] == opacity).all()


def test_the_transparent_colour_of_a_sixteen_bit_png(tmp_path):
    def chunk(name, data):
        return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))

    key, other = struct.pack(">3H", 0x1234, 0, 0x8000), struct.pack(">3H", 0x3400, 0, 0)
    chunks = chunk(b"IHDR", struct.pack(">2I5B", 2, 1, 16, 2, 0, 0, 0)) + chunk(b"tRNS", key)
    chunks += chunk(b"IDAT", zlib.compress(b"\0" + key + other)) + chunk(b"IEND", b"")
    (tmp_path / "in.png").write_bytes(b"\x89PNG\r\n\x1a\n" + chunks)
    assert main(["image", str(tmp_path / "in.png"), "-o", str(tmp_path)]) == 0
    assert decoded((tmp_path / "in.cbi").read_bytes())[0, :, 3].tolist() == [0, 255]


def test_the_colour_of_clear_pixels_does_not_bleed_when_it_shrinks(tmp_path):
    stripes = np.array([RED, (0, 255, 0, 0)] * 512, np.uint8).reshape(32, 32, 4)
    assert np.abs(converted(tmp_path, stripes, "in.png", "--size", "8")[4, 4] - (255, 0, 0, 128)).max() <= 2


def test_a_colour_profile_is_applied(tmp_path):
    """sRGB's own profile, with its red and blue primaries exchanged."""
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    profile = profile.replace(b"rXYZ", b"?XYZ").replace(b"bXYZ", b"rXYZ").replace(b"?XYZ", b"bXYZ")
    profile = profile.replace("sRGB".encode("utf-16-be"), "sBGR".encode("utf-16-be"))
    assert (corners(converted(tmp_path, CORNERS, icc_profile=profile)) == [BLUE, GREEN, RED, WHITE]).all()


def test_shading_is_dithered_and_a_flat_background_is_not(tmp_path):
    y, x = np.mgrid[:64, :64]
    source = np.dstack([40 + x // 2, 90 + y // 2, 200 - x // 2]).astype("u1")
    source[48:] = 21, 42, 99
    pixels = converted(tmp_path, source)[..., :3]
    error = (pixels[:48] - source[:48]).reshape(12, 4, 16, 4, 3).mean((1, 3))
    assert np.abs(error).max() < 1.5
    assert (pixels[48:] >> [3, 2, 3] == source[48:] >> [3, 2, 3]).all()


def test_crop_fills_the_size_from_the_middle_and_grey_drops_the_colour(tmp_path):
    framed = np.pad(CORNERS, ((0, 0), (40, 40), (0, 0)))
    pixels = converted(tmp_path, framed, "in.png", "--size", "20x20", "--crop", "--grey")
    assert pixels.shape[:2] == (20, 20)
    assert np.abs(corners(pixels)[:, 0] - [76, 150, 29, 255]).max() <= 1


def test_an_animation_gives_its_first_frame_and_a_warning(tmp_path, capsys):
    later = [Image.new("RGB", (64, 32))]
    assert (converted(tmp_path, CORNERS, "in.gif", save_all=True, append_images=later) == CORNERS).all()
    assert "first frame" in capsys.readouterr().err


def saved(image, kind="PNG"):
    image.save(file := io.BytesIO(), kind)
    return file.getvalue()


REFUSALS = {
    "not an image": b"",
    "damaged or cut off": saved(Image.effect_mandelbrot((64, 64), (-2, -1, 1, 1), 50), "JPEG")[:-200],
    "convert it with `curvebuf svg`": b'<?xml version="1.0"?><svg/>',
    "5000 x 1 is too large": saved(Image.new("1", (5000, 1))),
    "shrink it, such as with --size": saved(Image.new("1", (2000, 2000))),
    "too large to open": b"P5 60000 60000 255 ",
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusal_names_the_cause_and_the_rest_are_converted(tmp_path, capsys, message):
    (tmp_path / "bad.png").write_bytes(REFUSALS[message])
    Image.fromarray(CORNERS).save(tmp_path / "good.PNG")
    (tmp_path / "notes.txt").write_text("not an image")
    assert main(["image", str(tmp_path), "-o", str(tmp_path / "out")]) == 1
    assert os.listdir(tmp_path / "out") == ["good.cbi"]
    report = capsys.readouterr().err
    assert message in report and report.count("error") == 1
