"""A Pico has 8 KB of stack, and a shape's first call loads its code from deep inside it."""

import pytest

from curvebuf_tools import resources
from support.interpreters import run

CALLS = [
    "canvas.cubic(0, 0, 9, 9, 20, 0, 30, 30, 1, method='direct')",
    "canvas.circle(15, 15, 900, 1)",
    "canvas.rotated_ellipse(15, 15, 9, 4, 30, 1, True, alpha=100)",
    "canvas.implicit({(2, 0): 1, (0, 2): 1, (0, 0): -100}, 10, 0, 0, 10, 1)",
    "canvas.arc(15.5, 15, 9, 0, 100, paint, aa=True, width=3)",
    "canvas.arc(15.5, 15, 9, 0, 2, 1, aa=True, width=3, cap='round')",
    "canvas.rotated_ellipse(15, 15, 9, 4, 30, 1, width=3, dash=(3, 3))",
    "canvas.conic(0, 0, 9, 20, 30, 0, 2, 1, width=3, dash=(3, 3), aa=True)",
    "canvas.write(curvebuf.Font.load('sans.cbf'), 'Ag', 0, 20, 160, 1)",
]

# The stack runs down to 0x20040000. What a call leaves of a pattern there shows how deep it went.
SCRIPT = """
import micropython
import curvebuf

@micropython.viper
def depth(again: int) -> int:
    words = ptr32(0x20040000)
    at = 0
    while words[at] == 0x1BADCAFE:
        at += 1
    for index in range(again):
        words[index] = 0x1BADCAFE
    return 8192 - 4 * at

canvas = curvebuf.Canvas(bytearray(2048), 32, 32, 1)
paint = curvebuf.LinearGradient(0, 0, 30, 0, [(0, (255, 0, 0)), (1, (0, 0, 255))])
before = (lambda: micropython.stack_use())()
for call in CALLS:
    curvebuf.unload()
    depth(1500)
    call()
    print(depth(0) - before)
"""


@pytest.mark.pico
def test_a_first_call_takes_at_most_5600_bytes_of_stack():
    source = "CALLS = [" + ", ".join(f"lambda: {call}" for call in CALLS) + "]" + SCRIPT
    font = (resources.FIRMWARE / "assets/sans.cbf").read_bytes()
    depths = [int(line) for line in run("pico", source, {"sans.cbf": font}).split()]
    assert len(depths) == len(CALLS) and 1000 < min(depths) and max(depths) <= 5600, depths
