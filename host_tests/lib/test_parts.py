"""A part that is recorded and replayed gives the pixels of the same calls, made at that offset."""

import pytest

from curvebuf import Canvas, Drawing, Font, LinearGradient
from curvebuf_tools import resources, standins


@pytest.fixture(autouse=True)
def framebuf_and_the_rest():
    with standins.enable():
        yield


ASSETS = f"{resources.FIRMWARE}/assets/"
FONT, ICON = Font.load(ASSETS + "sans.cbf"), Drawing.load(ASSETS + "bell.cbd")


class Driver:
    width, height = 48, 40

    def __init__(self):
        self.pixels = {}

    def pixel(self, x, y, c=None):
        if c is None:
            return self.pixels.get((x, y), 0)
        self.pixels[x, y] = c


def blank(format):
    if format == "driver":
        return (driver := Driver()).pixels, Canvas(driver)
    return (pixels := bytearray(2 * 48 * 40)), Canvas(pixels, 48, 40, format)


def face(canvas, x=0, y=0):
    white = canvas.rgb(255, 255, 255)
    canvas.circle(x, y, 13.5, white, width=2.5, aa=True)
    canvas.cubic(x - 20, y - 9, x, y - 30, x, y + 30, x + 20, y + 9, white, dash=(3, 2))
    canvas.write(FONT, "9", x - 12, y + 4, 11, white)
    canvas.draw(ICON, x, y, 14, white)
    canvas.text("ab", x - 8, y - 15, white)
    canvas.fill_rect(x - 9, y + 8, 9, 5, white)


@pytest.mark.parametrize("format", [0, 1, 2, 3, 6, "driver"])
@pytest.mark.parametrize("x, y", [(0, 0), (23, 19), (-5, 37)])
def test_a_replay_equals_the_calls(format, x, y):
    (expected, direct), (pixels, canvas) = blank(format), blank(format)
    part = canvas.record(face)
    assert pixels == blank(format)[0]
    for each in (direct, canvas):
        each.clip(1, 2, 40, 37)
    face(direct, x, y)
    canvas.replay(part, x, y)
    for each in (direct, canvas):
        each.pixel(30, 3, 1)
    assert pixels == expected != blank(format)[0]


def test_its_clips_and_gradients_move_with_it_and_parts_nest_on_any_canvas():
    def shaded(canvas, x=0, y=0):
        canvas.clip(x + 2, y + 1, 12, 5)
        canvas.fill_rect(x, y, 20, 9, LinearGradient(x, y, x + 20, y, ((0, 1), (1, 14))))

    (expected, direct), (pixels, canvas), other = blank(2), blank(2), blank(2)[1]
    inner = other.record(shaded)
    canvas.replay(other.record(lambda canvas: canvas.replay(inner, -4, 9)), 17, 10)
    shaded(direct, 13, 19)
    assert pixels == expected and len(set(pixels)) > 9


def test_a_failure_leaves_the_canvas_as_it_was():
    pixels, canvas = blank(6)
    with pytest.raises(ZeroDivisionError):
        canvas.record(lambda canvas: (canvas.clip(9, 9, 1, 1), canvas.fill(9), 1 / 0))
    canvas.replay(canvas.record(lambda canvas: None))
    canvas.pixel(1, 0, 7)
    assert pixels.rstrip(b"\0") == b"\0\7"


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda canvas: canvas.record(None), "draw must be"),
        (lambda canvas: canvas.replay(face), "part must be"),
        (lambda canvas: canvas.replay(canvas.record(face), "left"), "x must be"),
        (lambda canvas: canvas.replay(canvas.record(face), 0, 40_000), "y must be"),
        (lambda canvas: canvas.replay(blank(1)[1].record(face)), "another format"),
        (lambda canvas: canvas.record(lambda canvas: canvas.scroll(1, 0)), "cannot be recorded"),
    ],
)
def test_misuse_is_named(call, message):
    with pytest.raises((TypeError, ValueError, RuntimeError), match=message):
        call(blank(6)[1])
