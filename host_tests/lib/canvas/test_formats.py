"""Painting in the seven formats, and framebuf's own methods, against a FrameBuffer set pixel by pixel."""

import random
from array import array

import pytest

import curvebuf
from curvebuf_tools import standins
from curvebuf_tools.standins import framebuf
from support.cases import FILLED, KINDS, cases
from support.pictures import FORMATS, grey, lit

WIDTH, HEIGHT, STRIDE = 37, 29, 41
each_format = pytest.mark.parametrize("format", FORMATS.values(), ids=FORMATS)


@pytest.fixture(autouse=True)
def _framebuf():
    with standins.enable():
        yield


class Twins:
    """A canvas and a FrameBuffer on equal noise."""

    def __init__(self, library, format, rng, clipped):
        self.ours = bytearray(rng.randbytes(2 * 48 * 32))
        self.theirs = bytearray(self.ours)
        self.canvas = library.Canvas(self.ours, WIDTH, HEIGHT, format, STRIDE)
        self.frame = framebuf.FrameBuffer(self.theirs, WIDTH, HEIGHT, format, STRIDE)
        self.outside = {}
        if clipped:
            left, top, width, height = (
                rng.randint(-3, 12),
                rng.randint(-3, 12),
                rng.randint(0, 30),
                rng.randint(1, 25),
            )
            self.canvas.clip(left, top, width, height)
            everywhere = [(x, y) for x in range(WIDTH) for y in range(HEIGHT)]
            self.outside = {
                (x, y): self.frame.pixel(x, y)
                for x, y in everywhere
                if not (0 <= x - left < width and 0 <= y - top < height)
            }

    def agree(self):
        for (x, y), c in self.outside.items():
            self.frame.pixel(x, y, c)
        return self.ours == self.theirs


def colour(rng):
    return rng.choice([0, 1, 2, 0x100, 0x10000, -1, rng.randrange(0x10000)])


@each_format
@pytest.mark.parametrize("clipped", [False, True])
def test_a_canvas_sets_the_traced_pixels_and_no_other_bit(checked, format, clipped):
    rng = random.Random(format)
    for case in [case for kind in KINDS for case in cases(kind, 2, sizes=(28, 50), seed=format)]:
        twins, c = Twins(checked, format, rng, clipped), colour(rng)
        case.draw(twins.canvas, c)
        for x, y in case.trace(curvebuf):
            twins.frame.pixel(x, y, c)
        assert twins.agree(), case


@each_format
@pytest.mark.parametrize("clipped", [False, True])
def test_a_fill_runs_between_the_outline_in_each_row(checked, format, clipped):
    rng = random.Random(format)
    convex = [kind for kind in FILLED if kind != "pie"]
    for case in [case for kind in convex for case in cases(kind, 4, sizes=(30, 60), seed=format)]:
        twins, c = Twins(checked, format, rng, clipped), colour(rng)
        case.draw(twins.canvas, c, True)
        outline = case.trace(curvebuf)
        for y in range(HEIGHT):
            if row := [x for x, at in outline if at == y]:
                twins.frame.hline(min(row), y, max(row) - min(row) + 1, c)
        assert twins.agree(), case


@pytest.mark.parametrize("kind", FILLED)
def test_a_window_on_a_large_fill_shows_what_the_whole_has(checked, kind):
    rng = random.Random(5)
    for case in cases(kind, 8, sizes=(100, 900)):
        whole, everything = grey(curvebuf, 1900, 1900, -460, -460)
        case.draw(whole, 1, True)
        outline = case.trace(curvebuf)
        assert all(everything[y + 460, x + 460] for x, y in outline), case
        for x, y in [*rng.choices(outline, k=5), case.args[:2]]:
            left, top = max(-460, x - rng.randrange(24)), max(-460, y - rng.randrange(24))
            canvas, pixels = grey(checked, 24, 24, left, top)
            case.draw(canvas, 1, True)
            assert lit(pixels) == lit(everything[top + 460 : top + 484, left + 460 : left + 484]), (
                case,
                left,
                top,
            )


@each_format
@pytest.mark.parametrize("clipped", [False, True])
def test_framebufs_own_methods(checked, format, clipped):
    rng = random.Random(format)
    sprite = framebuf.FrameBuffer(bytearray(rng.randbytes(40)), 11, 9, framebuf.MONO_HLSB)
    palette = framebuf.FrameBuffer(bytearray([0, 3]), 2, 1, framebuf.GS8)

    def numbers(count):
        return [rng.randint(-8, 40) for _ in range(count)]

    for _ in range(12):
        for method, *args in [
            ("fill", colour(rng)),
            ("pixel", *numbers(2), colour(rng)),
            ("hline", *numbers(3), colour(rng)),
            ("vline", *numbers(3), colour(rng)),
            ("line", *numbers(4), colour(rng)),
            ("rect", *numbers(4), colour(rng)),
            ("rect", *numbers(4), colour(rng), True),
            ("fill_rect", *numbers(4), colour(rng)),
            ("text", "Zin°l", *numbers(2), colour(rng)),
            ("poly", *numbers(2), array("h", [value - 15 for value in numbers(8)]), colour(rng)),
            ("blit", sprite, *numbers(2)),
            ("blit", sprite, *numbers(2), 0, palette),
        ]:
            twins = Twins(checked, format, rng, clipped)
            getattr(twins.canvas, method)(*args)
            getattr(twins.frame, method)(*args)
            assert twins.agree(), (method, args)
        x, y = numbers(2)
        assert twins.canvas.pixel(x, y) == twins.frame.pixel(x, y)


@each_format
@pytest.mark.parametrize("dx, dy", [(3, 0), (-2, 5), (1, -4), (50, 0)])
@pytest.mark.parametrize("clip", [(0, 0, WIDTH, HEIGHT), (3, 2, 20, 17)])
def test_scroll_moves_what_is_in_the_clip(format, dx, dy, clip):
    twins = Twins(curvebuf, format, random.Random(1), False)
    twins.canvas.clip(*clip)
    twins.canvas.scroll(dx, dy)
    inside = {(clip[0] + x, clip[1] + y) for x in range(clip[2]) for y in range(clip[3])}
    for (x, y), c in {(x + dx, y + dy): twins.frame.pixel(x, y) for x, y in inside}.items():
        if (x, y) in inside:
            twins.frame.pixel(x, y, c)
    assert twins.agree()


def test_a_canvas_can_be_blitted():
    sprite, _ = grey(curvebuf, 3, 2)
    sprite.pixel(2, 1, 9)
    canvas, pixels = grey(curvebuf, 8, 8)
    canvas.blit(sprite, 4, 4)
    assert lit(pixels) == {(6, 5)}


@pytest.mark.parametrize(
    "format, byteorder, colour, raw",
    [
        (framebuf.RGB565, "big", (255, 0, 0), 0x00F8),
        (framebuf.RGB565, "little", (255, 0, 0), 0xF800),
        (framebuf.RGB565, "little", (0, 255, 0), 0x07E0),
        (framebuf.GS8, "big", (128, 128, 128), 128),
        (framebuf.GS4_HMSB, "big", (255, 255, 255), 15),
        (framebuf.GS2_HMSB, "big", (85, 85, 85), 1),
        (framebuf.MONO_VLSB, "big", (127, 127, 127), 0),
        (framebuf.MONO_HLSB, "big", (128, 128, 128), 1),
    ],
)
def test_rgb(format, byteorder, colour, raw):
    assert curvebuf.Canvas(bytearray(2), 1, 1, format, byteorder=byteorder).rgb(*colour) == raw
