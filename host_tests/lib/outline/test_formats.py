"""Blending in every format, in both byte orders, and through a driver."""

import random

import numpy as np
import pytest

import curvebuf
from curvebuf_tools.standins import framebuf
from support import scenes
from support.areas import drawn

WIDTH, HEIGHT, STRIDE = 45, 37, 51
RGB565, GS8 = 1, 6
WHITES = (1, 65535, 15, 1, 1, 3, 255)
LAYOUTS = [(layout, "little") for layout in range(7)] + [(RGB565, "big")]
SHAPE = "canvas.polyline([(-3, 5), (40, 9.5), (6, 30), (22, -2), (47, 40)], c, width=13, aa={}, alpha={})"


def noise(layout):
    buffer = bytearray(random.Random(layout).randbytes(2 * 56 * 40))
    return buffer, framebuf.FrameBuffer(buffer, WIDTH, HEIGHT, layout, STRIDE)


def pixels(frame):
    return np.array([[frame.pixel(x, y) for x in range(WIDTH)] for y in range(HEIGHT)])


def levels(raw, layout, byteorder):
    raw = np.asarray(raw)
    if layout != RGB565:
        return raw[..., None]
    raw = raw >> 8 | (raw & 255) << 8 if byteorder == "big" else raw
    return np.stack([raw >> 11, raw >> 5 & 63, raw & 31], -1)


@pytest.mark.parametrize("aa, alpha", [(True, 255), (True, 150), (False, 255), (False, 100)])
@pytest.mark.parametrize("layout, byteorder", LAYOUTS)
def test_each_pixel_is_blended_once_by_its_coverage(checked, layout, byteorder, aa, alpha):
    text, c = SHAPE.format(aa, alpha), 0xA6D5 & WHITES[layout]
    opacity = drawn(curvebuf, lambda canvas: scenes.draw(curvebuf, text, canvas), WIDTH, HEIGHT)
    assert opacity.max() == alpha
    (buffer, frame), (untouched, original) = noise(layout), noise(layout)
    scenes.draw(checked, text, checked.Canvas(buffer, WIDTH, HEIGHT, layout, STRIDE, byteorder=byteorder), c)
    before, after = pixels(original), pixels(frame)

    assert (after[opacity == 0] == before[opacity == 0]).all() and (after[opacity == 255] == c).all()
    if WHITES[layout] == 1:
        assert (after == np.where(opacity >= 128, c, before)).all()
    old, new, ink = (levels(raw, layout, byteorder) for raw in (before, after, c))
    error = np.abs(new - (old + (ink - old) * opacity[..., None] / 255))
    assert error.max() <= (1.1 if layout == RGB565 else 0.51)
    original.blit(frame, 0, 0)
    assert buffer == untouched, "the padding changed"


@pytest.mark.parametrize("layout", [0, 3, 4])
@pytest.mark.parametrize("c, bit", [(0, 0), (2, 1), (1 << 40, 1), (-2, 1)])
def test_on_one_bit_any_colour_but_zero_is_one(checked, layout, c, bit):
    buffer, frame = noise(layout)
    checked.Canvas(buffer, WIDTH, HEIGHT, layout, STRIDE).circle(20, 20, 99, c, True, aa=True)
    assert (pixels(frame) == bit).all()


class Driver:
    def __init__(self, frame):
        self.frame = frame

    def pixel(self, x, y, c=None):
        assert 0 <= x < WIDTH and 0 <= y < HEIGHT
        return self.frame.pixel(x, y) if c is None else self.frame.pixel(x, y, c)


@pytest.mark.parametrize(
    "paint", ["c", "LinearGradient(0, 0, 30, 9, [(0, (255, 0, 90)), (1, (9, 255, 200), 99)])"]
)
@pytest.mark.parametrize("layout, byteorder", LAYOUTS)
def test_a_driver_gets_the_same_pixels_as_a_buffer(checked, layout, byteorder, paint):
    text, c = SHAPE.format(True, 255).replace(" c,", f" {paint},"), 0xA6D5 & WHITES[layout]
    (expected, _), (buffer, frame) = noise(layout), noise(layout)
    scenes.draw(
        curvebuf, text, curvebuf.Canvas(expected, WIDTH, HEIGHT, layout, STRIDE, byteorder=byteorder), c
    )
    scenes.draw(checked, text, checked.Canvas(Driver(frame), WIDTH, HEIGHT, layout, byteorder=byteorder), c)
    assert buffer == expected


def test_a_driver_that_cannot_be_read_gets_a_threshold():
    written = []

    class WriteOnly:
        def pixel(self, x, y, c):
            written.append((y, x))

    text = SHAPE.format(True, 255)
    canvas = curvebuf.Canvas(WriteOnly(), WIDTH, HEIGHT, RGB565)
    written.clear()
    scenes.draw(curvebuf, text, canvas)
    opacity = drawn(curvebuf, lambda canvas: scenes.draw(curvebuf, text, canvas), WIDTH, HEIGHT)
    assert written == [tuple(place) for place in np.argwhere(opacity >= 128)]
