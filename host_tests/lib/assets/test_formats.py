"""The .cbd, .cbf and .cbi formats: files already released, and files that are cut off, damaged or newer.

The files in released/ were written by version 0.1. They must open for ever, so never convert them again.
"""

import random
import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import curvebuf
from support.assets import ASSETS, assert_alike, by_freetype, by_resvg, grey, in_colour, resealed
from support.cbi import encoded

RELEASED = Path(__file__).parent / "released"
FILES = {"Drawing": (RELEASED / "badge.cbd").read_bytes(), "Font": (RELEASED / "letters.cbf").read_bytes()}
FILES["Picture"] = encoded(np.arange(0, 252, 14).reshape(2, 3, 3), 3)


def test_the_released_drawing():
    assert_alike(in_colour(FILES["Drawing"]), by_resvg((RELEASED / "badge.svg").read_text()))


def test_the_released_font():
    font = curvebuf.Font.load(FILES["Font"])
    canvas, pixels = grey(100, 40)
    canvas.write(font, "To VoT", 0, 30, 32, 255)
    theirs = by_freetype(RELEASED / "letters.ttf", "To VoT", 32, pixels.shape, 0, 30, {"To": -0.1})
    assert np.abs(pixels - theirs).sum() <= 0.1 * theirs.sum()
    assert font.metrics(100) == (80, 20, 110)


def test_the_released_fonts_stems():
    canvas, pixels = grey(8, 10)
    canvas.write(curvebuf.Font.load(FILES["Font"]), "T", 0, 9, 12, 1, aa=False)
    assert ["".join(".#"[value] for value in row) for row in pixels] == [
        "........",
        "######..",
        *["...#...."] * 7,
        "........",
    ]


def test_a_drawing_spelled_out_from_the_manual():
    outline = bytes.fromhex("0c 02 02  05 04  09 06  05 03")  # move (1, 1), right 2, down 3, left 2
    body = struct.pack("<HHB", 4, 4, 1) + bytes([0, 255, 0, 0, 255, 255]) + struct.pack("<I", 9) + outline
    canvas, pixels = grey(4, 4)
    canvas.draw(curvebuf.Drawing.load(resealed(b"\x89CBD\x01" + bytes(8) + body)), 0, 0, 4, 255)
    assert (pixels // 255).tolist() == [[0, 0, 0, 0], *[[0, 1, 1, 0]] * 3]


@pytest.mark.parametrize("kind", FILES)
def test_every_cut_and_every_changed_byte_is_caught_on_loading(kind):
    load, data = getattr(curvebuf, kind).load, FILES[kind]
    for at in range(len(data)):
        with pytest.raises(ValueError, match="is cut off"):
            load(data[:at])
        with pytest.raises(ValueError, match="the data (is|has)"):
            load(data[:at] + bytes([data[at] ^ 1 << at % 8]) + data[at + 1 :])


@pytest.mark.parametrize("kind", FILES)
def test_messages_name_the_file_and_the_cause(kind, tmp_path):
    data, other = FILES[kind], FILES["Font" if kind == "Drawing" else "Drawing"]
    for content, message in (
        (data[:4] + b"\x02" + data[5:], "format version 2: update curvebuf"),
        (data + b"\n", "is damaged"),
        (other, f"is not a curvebuf {kind.lower()}"),
        (b"<svg/>", f"is not a curvebuf {kind.lower()}"),
    ):
        (tmp_path / "thing").write_bytes(content)
        with pytest.raises(ValueError, match=f"thing .*{message}"):
            getattr(curvebuf, kind).load(tmp_path / "thing")


def test_a_font_file_that_shrinks_while_it_is_open(tmp_path):
    (tmp_path / "font").write_bytes(resealed((ASSETS / "sans.cbf").read_bytes() + bytes(300_000)))
    font = curvebuf.Font.load(tmp_path / "font")
    font._file.seek(200_000)
    font._file.read(1)  # This empties CPython's read buffer of the file's start.
    (tmp_path / "font").write_bytes(b"")
    with pytest.raises(ValueError, match="damaged"):
        font.measure("T", 10)


def mutants(data, count):
    """Damage with a right checksum, which only the checks on the structure can catch."""
    rng = random.Random(5)
    for _ in range(count):
        mutant = bytearray(data)
        for _ in range(rng.choice([1, 1, 2, 6])):
            at = rng.randrange(13, len(mutant) + 1)
            new = rng.choice(
                [rng.randbytes(1), rng.randbytes(1), b"\0", b"\xff", b"\xff\x7f", b"\0\x80", b"\xfe\xff\x03"]
            )
            mutant[at : at + rng.choices([len(new), 0, 1000], [18, 1, 1])[0]] = new
        yield resealed(mutant)


def use(library, kind, data):
    canvas, _ = grey(12, 12, library)
    if kind == "Drawing":
        drawing = library.Drawing.load(data)
        canvas.draw(drawing, 1, 1, 10, 255)
        if data[9] < 32:  # an eighth of them, by their checksums, since these take longer
            canvas.draw(drawing, -9000, -9000, 30000, angle=20)
            library.Canvas(bytearray(8), 8, 8, 0).draw(drawing, 1, 1, 6, 1)
    elif kind == "Picture":
        for size in (None, 10):
            canvas.draw(library.Picture.load(data), 1, 1, size)
    else:
        font = library.Font.load(data)
        for size, options in (
            (6, {}),
            (7, {"aa": False}),
            (64, {"aa": False}),
            (6, {"angle": 30, "width": 9}),
        ):
            canvas.write(font, "ToV?", 0, 8, size, 255, **options)


@pytest.mark.parametrize("kind", FILES)
@pytest.mark.parametrize("count", [250, pytest.param(10_000, marks=pytest.mark.slow)])
def test_fuzz_in_the_checking_mode(checked, kind, count):
    refused = 0
    for data in mutants(FILES[kind], count):
        try:
            use(checked, kind, data)
        except ValueError:
            refused += 1
    assert count // 10 < refused < count * 9 // 10


@given(st.binary(max_size=40), st.binary(max_size=9))
def test_the_fallback_checksum(checked, one, two):
    crc32 = checked._load("_crc").crc32
    assert crc32(two, crc32(one)) == zlib.crc32(one + two)


extremes = st.sampled_from([0, 0.001, 1, 0.3, 64, 4096, 32767]) | st.floats(0, 300, width=32)
signed = st.tuples(extremes, st.sampled_from([1, -1])).map(lambda pair: pair[0] * pair[1])


@given(signed, signed, extremes, extremes, signed, st.none() | st.tuples(*[signed] * 6), st.booleans())
def test_no_placing_overflows(checked, x, y, size, other, angle, transform, flag):
    """The checking mode raises KernelFault, which is no ValueError. Only a size may be refused."""
    canvas, _ = grey(8, 8, checked)
    font = checked.Font.load(FILES["Font"], fallback=checked.Font.load(ASSETS / "sans.cbf"))
    place = {"angle": angle * (other > 1), "transform": transform, "aa": flag}
    for call in (
        lambda: canvas.draw(
            checked.Drawing.load(FILES["Drawing"]), x, y, (size, other), keep_aspect=x > y, **place
        ),
        lambda: canvas.write(
            font, "To!\nV" * 3, x, y, size, 255, align="right", valign="bottom", line_height=other, **place
        ),
        lambda: font.measure("To! V", size, aa=flag, width=other, max_lines=2),
    ):
        try:
            call()
        except ValueError as error:
            assert str(error).startswith("size")
