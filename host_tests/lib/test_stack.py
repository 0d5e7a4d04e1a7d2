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
    "canvas.write(font, 'Ag', 0, 20, 160, 1)",
    "canvas.draw(icon, 0, 0, 30)",
    "canvas.text('Ag', 0, 0, 1)",
    "display.render(lambda canvas: canvas.cubic_spline([(0, 0), (9, 20), (30, 5)], paint, width=3, aa=True))",
    "display.render(lambda canvas: canvas.write(font, 'Ag', 0, 20, 16, 1))",
]

# The stack runs down to 0x20040000. What a call leaves of a pattern there shows how deep it went.
# Each call gets a library that is imported afresh.
SCRIPT = """
import gc, micropython, sys, time

@micropython.viper
def depth(again: int) -> int:
    words = ptr32(0x20040000)
    at = 0
    while words[at] == 0x1BADCAFE:
        at += 1
    for index in range(again):
        words[index] = 0x1BADCAFE
    return 8192 - 4 * at

before = (lambda: micropython.stack_use())()
for text, call in CALLS:
    for name in list(sys.modules):
        if name.startswith("curvebuf"):
            del sys.modules[name]
    import curvebuf
    canvas = curvebuf.Canvas(bytearray(2048), 32, 32, 1)
    if "paint" in text:
        paint = curvebuf.LinearGradient(0, 0, 30, 0, [(0, (255, 0, 0)), (1, (0, 0, 255))])
    if "font" in text:
        font = curvebuf.Font.load("sans.cbf")
    if "icon" in text:
        icon = curvebuf.Drawing.load("cloud-sun.cbd")
    if "display" in text:
        curvebuf._load("drivers._bus").time = type("Instant", (), {"sleep_ms": id})
        display = curvebuf.open_display(dict(driver="st7735", spi=1, dc=8), buffer_size=8192)
    depth(1500)
    call()
    print(depth(0) - before)
"""


@pytest.mark.pico
@pytest.mark.slow
def test_a_first_call_takes_at_most_3_kb_of_stack():
    source = "CALLS = [" + ", ".join(f"({call!r}, lambda: {call})" for call in CALLS) + "]" + SCRIPT
    files = {
        name: (resources.FIRMWARE / "assets" / name).read_bytes() for name in ("sans.cbf", "cloud-sun.cbd")
    }
    depths = dict(zip(CALLS, map(int, run("pico", source, files).split()), strict=True))
    print(*depths.items(), sep="\n")
    assert 500 < min(depths.values()) and max(depths.values()) <= 3072
