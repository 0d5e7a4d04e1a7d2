"""Clips, bands, changed areas and a full scratch array never change a pixel."""

import random

import numpy as np
import pytest

import curvebuf
from curvebuf._kernels.raster import tiles
from support import scenes
from support.areas import drawn

PAINTS = ("c", "c", "RadialGradient(30, 20, 25, [(0, 60), (1, 255, 200)], spread='reflect')")
RGB565, GS8 = 1, 6


def whole(text):
    return drawn(curvebuf, lambda canvas: scenes.draw(curvebuf, text, canvas))


@pytest.mark.parametrize("seed", range(120))
def test_bands_give_the_one_piece_picture(seed):
    text, rows = scenes.call(seed, paints=PAINTS), (1, 3, 7, 16)[seed % 4]
    canvas = curvebuf.Canvas(bytearray(4096), 64, 64, GS8)
    pieces = []
    for top in range(0, 64, rows):
        pieces.append(bytearray(64 * min(rows, 64 - top)))
        canvas._bind(pieces[-1], 0, top, 64, min(rows, 64 - top))
        scenes.draw(curvebuf, text, canvas)
    assert (np.frombuffer(b"".join(pieces), np.uint8).reshape(64, 64) == whole(text)).all(), text


@pytest.mark.parametrize("seed", range(200, 260))
def test_a_clip_or_a_region_shows_its_part_and_no_more(checked, seed):
    text, source = scenes.call(seed, paints=PAINTS), random.Random(seed)
    x, y, w, h = (source.randint(low, 32) for low in (0, 0, 1, 1))
    full, clipped, region = bytearray(8192), bytearray(8192), bytearray(2 * w * h)
    scenes.draw(curvebuf, text, curvebuf.Canvas(full, 64, 64, RGB565), 0x1234)
    canvas = checked.Canvas(clipped, 64, 64, RGB565)
    canvas.clip(x, y, w, h)
    scenes.draw(checked, text, canvas, 0x1234)
    canvas.clip()
    canvas._bind(region, x, y, w, h)
    scenes.draw(checked, text, canvas, 0x1234)

    expected = np.zeros((64, 64), np.uint16)
    part = expected[y : y + h, x : x + w] = np.frombuffer(full, np.uint16).reshape(64, 64)[
        y : y + h, x : x + w
    ]
    assert clipped == expected.tobytes() and region == part.tobytes(), text


@pytest.mark.parametrize("seed", range(300, 345))
@pytest.mark.parametrize("layout", [RGB565, GS8])
def test_the_changed_area_holds_every_changed_pixel_and_little_else(seed, layout):
    text, buffer, touched = scenes.call(seed, 8, 56), bytearray(8192), []
    canvas = curvebuf.Canvas(buffer, 64, 64, layout)
    canvas.clip(0, 2, 64 - seed % 2 * 9, 57)
    canvas._watch(lambda *box: touched.append(box))
    scenes.draw(curvebuf, text, canvas, 0xFFFF)
    changed = np.frombuffer(buffer, np.uint16 if layout == RGB565 else np.uint8)[:4096].reshape(64, 64) > 0
    recorded = np.zeros((64, 64), bool)
    for left, top, right, bottom in touched:
        assert 0 <= left <= right < 64 - seed % 2 * 9 and 2 <= top <= bottom < 59
        recorded[top : bottom + 1, left : right + 1] = True
    assert not (changed & ~recorded).any(), text


def test_a_small_shape_records_a_small_area():
    canvas, touched = curvebuf.Canvas(bytearray(4096), 64, 64, GS8), []
    canvas._watch(lambda *box: touched.append(box))
    canvas.circle(20, 30, 5.25, 255, True, aa=True)
    canvas.circle(-20, 30, 5, 255, True, aa=True)
    assert touched == [(14, 24, 26, 36)]


def test_an_empty_clip_draws_nothing(checked):
    def draw(canvas):
        canvas.clip(10, 10, 0, 0)
        canvas.circle(0, 0, 30, 255, True, aa=True)
        canvas.line(-9, -9, 60, 60, 255, width=9)

    assert not drawn(checked, draw).any()


@pytest.mark.parametrize("aa", [True, False])
def test_a_path_too_long_for_the_scratch_is_drawn_in_tiles(monkeypatch, aa):
    source = random.Random(1)
    points = [(32 + 28 * source.uniform(-1, 1), y / 4) for y in range(256)]
    text = f"canvas.polyline({points}, 255, width=1.5, aa={aa}, alpha=128)"
    tiled = whole(text)
    monkeypatch.setattr(tiles, "CHAINS", 2000)
    assert tiled.any() and (whole(text) == tiled).all()


def test_more_edges_in_one_pixel_than_the_scratch_holds(checked):
    points = [(20.25, 20.25), (21.25, 20.25), (21.25, 21.25), (20.25, 21.25)] * 100
    path = checked.Path().move_to(*points[0])
    for point in points:
        path.line_to(*point)
    picture = drawn(checked, lambda canvas: canvas.fill_path(path, 255, aa=True))
    assert picture[20:22, 20:22].tolist() == [[16, 48], [48, 143]] and np.count_nonzero(picture) == 4


def test_a_drawing_that_is_interrupted_or_entered_twice_spoils_no_other():
    text = "canvas.circle(30, 30, 20, 255, width=5, aa=True)"
    expected = whole(text)

    class Driver:
        def pixel(self, x, y, c=None):
            assert (whole(text) == expected).all()
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        curvebuf.Canvas(Driver(), 64, 64, GS8).circle(25, 25, 22, 255, True, aa=True)
    assert (whole(text) == expected).all()
