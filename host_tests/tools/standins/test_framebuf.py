"""The framebuf stand-in against MicroPython's own, byte for byte."""

import random

import pytest

from curvebuf_tools.standins import framebuf
from support.interpreters import run

PRELUDE = """
from array import array

def attempt(call):
    try:
        return call()
    except (TypeError, ValueError) as error:
        return type(error).__name__
"""


def compare(lines):
    """Run the lines with each framebuf. Every `say` must give the same text."""
    ours = []
    source = PRELUDE + "\n".join(lines)
    exec(source, {"framebuf": framebuf, "say": lambda *values: ours.append(" ".join(map(str, values)))})
    real = run("micropython", "import framebuf\nsay = print\n" + source).splitlines()
    asked = [line for line in lines if "say(" in line]
    assert len(real) == len(ours) == len(asked) > 0
    for line, expected, got in zip(asked, real, ours):
        assert got == expected, line


def random_call(rng):
    def at(count):
        return ", ".join(str(rng.randint(-12, 36)) for _ in range(count))

    def image(width, height, format):
        return f"({rng.randbytes(2 * 16 * 8)!r}, {width}, {height}, {format})"

    c = rng.choice([0, 1, 2, 256, -1, rng.randrange(1 << 17)])
    filled = rng.random() < 0.5
    source = image(rng.randint(1, 9), rng.randint(1, 8), rng.randrange(7))
    indexed = image(7, 5, rng.choice([0, 2, 3, 4, 5]))
    text = "".join(rng.choice("Ag~ é\n\0\x7f09") for _ in range(4))
    return rng.choice(
        [
            f"fill({c})",
            f"pixel({at(2)})",
            f"pixel({at(2)}, {c})",
            f"hline({at(3)}, {c})",
            f"vline({at(3)}, {c})",
            f"fill_rect({at(4)}, {c})",
            f"rect({at(4)}, {c}, {filled})",
            f"line({at(4)}, {c})",
            f"ellipse({at(2)}, {rng.randrange(20)}, {rng.randrange(20)}, {c}, {filled}, {rng.randrange(32)})",
            f"ellipse(9, 9, {rng.randint(-3, 3)}, {rng.randint(-3, 9)}, {c}, {filled})",
            f"poly({at(2)}, array('h', [{at(rng.randrange(13))}]), {c}, {filled})",
            f"poly(3, 2, array('i', [{at(8)}]), {c}, True)",
            f"text({text!r}, {at(2)}, {c})",
            f"scroll({at(2)})",
            f"scroll({rng.randint(-2, 2)}, {rng.randint(-2, 2)})",
            f"blit({source}, {at(2)}, {rng.randint(-1, 2)})",
            f"blit({indexed}, 2, 1, {rng.randint(-1, 2)}, {image(16, 1, rng.randrange(7))})",
            f"blit(fb, {rng.randint(-3, 3)}, {rng.randint(-3, 3)})",
        ]
    )


@pytest.mark.parametrize("format", range(7))
def test_random_calls_leave_the_same_bytes(format):
    rng = random.Random(format)
    lines = []
    for _ in range(40):
        width, height = rng.randint(1, 26), rng.randint(1, 24)
        lines.append(f"data = bytearray({rng.randbytes(2 * 32 * 24)!r})")
        lines.append(
            f"fb = framebuf.FrameBuffer(data, {width}, {height}, {format}, {width + rng.randrange(4)})"
        )
        lines += [f"say(fb.{random_call(rng)}, data.hex())" for _ in range(15)]
    compare(lines)


def test_every_character_has_the_same_glyph():
    draw = "d = bytearray(16); framebuf.FrameBuffer1(d, 16, 8).text(chr({}), 0, 0); say(d.hex())"
    compare([draw.format(code) for code in range(200)])


def test_the_constructor_refuses_the_same_layouts():
    rng = random.Random(0)
    lines = []
    for _ in range(3000):
        layout = rng.randint(0, 9), rng.randint(0, 10), rng.randint(0, 7), rng.randint(0, 12)
        make = f"framebuf.FrameBuffer(bytearray({rng.randrange(30)}), *{layout})"
        lines.append(f"say(attempt(lambda: {make}.pixel(0, 0)))")
    compare(lines)


def test_wrong_arguments_raise_the_same_errors():
    calls = [
        "framebuf.FrameBuffer(bytes(8), 8, 8, 0)",
        "framebuf.FrameBuffer([0] * 8, 8, 8, 0)",
        "framebuf.FrameBuffer(bytearray(8), 8.0, 8, 0)",
        "framebuf.FrameBuffer(bytearray(8), 8, 8, format=0)",
        "framebuf.FrameBuffer(bytearray(70000), 65536, 1, 6)",
        "framebuf.FrameBuffer(array('H', [7] * 4), 2, 2, 1).pixel(1, 1)",
        "framebuf.FrameBuffer(fb, 4, 2, 6).pixel(0, 0)",
        "fb.pixel(1.0, 1)",
        "fb.pixel(1, 1, None)",
        "fb.pixel(1, 1, 1, 1)",
        "fb.line(0, 0, 1.5, 1, 1)",
        "fb.rect(0, 0, 1, 1, 1, f=True)",
        "fb.poly(0, 0, [1, 2, 3, 4], 1)",
        "fb.text(5, 0, 0)",
        "fb.blit(5, 0, 0)",
        "fb.blit((b'', 1), 0, 0)",
        "[hasattr(fb, name) for name in ('width', 'height', 'format', 'stride', 'buffer')]",
    ]
    compare(
        ["fb = framebuf.FrameBuffer(bytearray(8), 8, 8, 0)"] + [f"say(attempt(lambda: {c}))" for c in calls]
    )


def test_a_subclass_cannot_disturb_the_built_in_methods():
    compare(
        [
            "class Driver(framebuf.FrameBuffer):",
            "    def __init__(self):",
            "        self.buffer = bytearray(8)",
            "        super().__init__(self.buffer, 8, 8, framebuf.MONO_HLSB)",
            "        self.width = self.height = self.stride = self.format = self._surface = None",
            "    pixel = fill_rect = hline = vline = None",
            "fb = Driver()",
            "fb.rect(0, 0, 8, 8, 1); fb.line(0, 0, 7, 5, 1); fb.blit(Driver(), 5, 5); say(fb.buffer.hex())",
        ]
    )


def test_the_buffer_is_the_whole_object_that_it_was_built_on():
    data = bytearray(20)
    view = framebuf.FrameBuffer(data, 4, 2, framebuf.GS8).__buffer__(0)
    view[19] = 7
    assert (len(view), data[19]) == (20, 7)
