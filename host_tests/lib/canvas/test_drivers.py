"""`Canvas(x)` for the FrameBuffers and drivers that people already have."""

from array import array

import pytest

import curvebuf
from curvebuf import Canvas
from curvebuf_tools import standins
from curvebuf_tools.standins import framebuf
from support import interpreters
from support.pictures import grey, lit

DETECTION = """
import framebuf
from array import array
from curvebuf import Canvas, trace

class Driver(framebuf.FrameBuffer):
    def __init__(self, *layout):
        super().__init__(*layout)

class Recording(Driver):
    told = 0
    def pixel(self, x, y, c):
        Recording.told += 1
        super().pixel(x, y, c)

wrong = tried = 0
noise = bytes(37 * i * i %% 251 for i in range(1700))
for format in range(7):
    for width, height, stride in %r:
        for kind, hold in (
            (framebuf.FrameBuffer, bytearray), (Driver, lambda b: memoryview(bytearray(b))),
            (Recording, bytearray), (Driver, lambda b: array("H", b)),
        ):
            ours, theirs = hold(noise), bytearray(noise)
            canvas = Canvas(kind(ours, width, height, format, stride))
            wrong += bytes(ours) != noise or (canvas.width, canvas.height) != (width, height)
            canvas.line(0, 0, width - 1, height - 1, 6)
            frame = framebuf.FrameBuffer(theirs, width, height, format, stride)
            frame.line(0, 0, width - 1, height - 1, 6)
            wrong += bytes(ours) != theirs
            tried += 1
print(wrong, tried, Recording.told > 0)
"""


@pytest.mark.parametrize("name", ["cpython", *interpreters.NATIVE])
def test_a_framebuffers_layout_is_found_and_its_picture_kept(name):
    layouts = [(1, 1, 1), (1, 19, 3), (13, 1, 13), (2, 9, 2), (16, 8, 16), (21, 17, 43), (5, 2, 9)]
    layouts = layouts[1::4] if name == "pico" else layouts
    assert interpreters.run(name, DETECTION % layouts).split() == ["0", str(28 * len(layouts)), "True"]


class Glass:
    """A driver with no buffer."""

    def __init__(self):
        self.pixels = {}

    def pixel(self, x, y, c):
        assert 0 <= x < 40 and 0 <= y < 32
        self.pixels[x, y] = c

    def shown(self):
        return {at for at, c in self.pixels.items() if c}


class GlassWithRectangles(Glass):
    width, height = 40, 32

    def fill_rect(self, x, y, w, h, c):
        self.pixels.update({(x + i, y + j): c for i in range(w) for j in range(h)})


class Recording(framebuf.FrameBuffer):
    """Sends only the pixels that it was told of."""

    def __init__(self):
        super().__init__(bytearray(160), 40, 32, framebuf.MONO_VLSB)
        self.changed = set()

    def pixel(self, x, y, c=None):
        if c is None:
            return super().pixel(x, y)
        self.changed.add((x, y))
        return super().pixel(x, y, c)

    def shown(self):
        return {at for at in self.changed if self.pixel(*at)}


class Paged(Recording):
    """Sends only the pages that it was told of, as the usual SH1106 driver does."""

    def register_updates(self, y0, y1):
        self.changed |= {(x, y) for x in range(40) for y in range(y0 & ~7, (y1 | 7) + 1)}


class Turned(framebuf.FrameBuffer):
    """A portrait buffer that its driver presents as landscape."""

    def __init__(self):
        super().__init__(bytearray(160), 32, 40, framebuf.MONO_HLSB)

    def pixel(self, x, y, *c):
        return super().pixel(31 - y, x, *c)

    def shown(self):
        return {(x, y) for x in range(40) for y in range(32) if self.pixel(x, y)}


SPRITE = framebuf.FrameBuffer(bytearray([1, 0, 1, 1]), 2, 2, framebuf.GS8)


@pytest.mark.parametrize("driver", [Glass, GlassWithRectangles, Recording, Paged, Turned])
@pytest.mark.parametrize(
    "draw",
    [
        lambda canvas: canvas.line(-5, 3, 50, 20, 1),
        lambda canvas: canvas.line(5, 3, 30, 20, 1),
        lambda canvas: canvas.cubic(0, 31, 15, -20, 30, 50, 45, 0, 1),
        lambda canvas: canvas.ellipse(30, 20, 15, 9, 1, True),
        lambda canvas: canvas.circle(20, 16, 12, 1, dash=(3, 2)),
        lambda canvas: canvas.rect(30, 9, 20, 9, 1),
        lambda canvas: canvas.pixel(3, 30, 1),
        lambda canvas: canvas.text("hi", 28, 11, 1),
        lambda canvas: canvas.poly(5, 5, array("h", [0, 0, 40, 9, 7, 20]), 1, True),
        lambda canvas: canvas.blit(SPRITE, 9, 17),
    ],
)
def test_drawing_reaches_the_glass(driver, draw):
    with standins.enable():
        reference, pixels = grey(curvebuf, 40, 32)
        draw(reference)
        display = driver()
        draw(Canvas(display, 40, 32) if driver is Glass else Canvas(display))
    assert display.shown() == lit(pixels) != set()


def test_scrolling_reaches_the_glass_or_says_why_not():
    with standins.enable():
        display = Turned()
        canvas = Canvas(display)
        canvas.pixel(3, 4, 1)
        canvas.scroll(2, -1)
        assert display.shown() == {(5, 3)}
        with pytest.raises(ValueError, match="can be read"):
            Canvas(Glass(), 40, 32).scroll(1, 0)


@pytest.mark.parametrize(
    "args, options, error, words",
    [
        ((Glass(),), {}, TypeError, "needs its size"),
        ((bytes(8), 8, 8, 0), {}, TypeError, "writable"),
        ((None, 8, 8, 0), {}, TypeError, "buffer"),
        (("screen", 8, 8, 0), {}, TypeError, "buffer"),
        ((bytearray(7), 8, 8, 0), {}, ValueError, "needs 8"),
        ((bytearray(8), 8, 8, 7), {}, ValueError, "format"),
        ((bytearray(8), 8, 8), {}, TypeError, "format"),
        ((bytearray(8), 0, 8, 0), {}, ValueError, "width"),
        ((bytearray(8), 8, 8.0, 0), {}, TypeError, "height"),
        ((bytearray(8), 8, 8, 0, 7), {}, ValueError, "stride"),
        ((bytearray(8), 8, 8, 0), {"byteorder": "middle"}, ValueError, "byteorder"),
        ((SPRITE, 3, 3), {}, ValueError, "2 x 2"),
    ],
)
def test_a_wrong_layout_is_refused(args, options, error, words):
    with pytest.raises(error, match=words):
        Canvas(*args, **options)


def test_a_drivers_own_colours_pass_through():
    display = Glass()
    canvas = Canvas(display, 40, 32)
    with standins.enable():
        canvas.line(0, 0, 9, 9, 0x123456)
        canvas.circle(20, 9, 3, 0x123456, True)
        canvas.hline(0, 20, 9, 0x123456)
        canvas.text("a", 30, 20, 0x123456)
    assert set(display.pixels.values()) == {0x123456}


@pytest.mark.parametrize("first", ["Canvas", "Mine"])
def test_framebufs_methods_arrive_on_first_use(first):
    script = f"""
from curvebuf import Canvas
class Mine(Canvas):
    def fill(self, c):
        super().fill(c + 1)
canvas = {first}(bytearray(4), 2, 2, 6)
canvas.fill(5)
print(canvas.pixel(1, 1), hasattr(canvas, "paint"))
"""
    assert interpreters.run("micropython", script).split() == ["6" if first == "Mine" else "5", "False"]
