"""A Pico has 8 KB of stack, and a shape's first call loads its code from deep inside it.

Depths count from the function that makes the call.
"""

import pytest

from curvebuf_tools import resources
from support.interpreters import run

# Machine code is never unloaded, so the calls that load the most at once come first.
CALLS = [
    "canvas.write(font, 'Ag', 0, 20, 160, paint)",
    "canvas.cubic_spline([(0, 0), (9, 20), (30, 5)], paint, width=3, aa=True)",
    "canvas.draw(icon, 0, 0, 30)",
    "canvas.text('Ag', 0, 0, 1)",
    "canvas.implicit({(2, 0): 1, (0, 2): 1, (0, 0): -100}, 10, 0, 0, 10, 1)",
    "canvas.cubic(0, 0, 9, 9, 20, 0, 30, 30, 1, method='direct')",
    "canvas.circle(15, 15, 900, 1)",
    "canvas.rotated_ellipse(15, 15, 9, 4, 30, 1, True, alpha=100)",
    "canvas.arc(15.5, 15, 9, 0, 100, paint, aa=True, width=3)",
    "canvas.arc(15.5, 15, 9, 0, 2, 1, aa=True, width=3, cap='round')",
    "canvas.rotated_ellipse(15, 15, 9, 4, 30, 1, width=3, dash=(3, 3))",
    "canvas.conic(0, 0, 9, 20, 30, 0, 2, 1, width=3, dash=(3, 3), aa=True)",
]

# The stack runs down to 0x20040000. What a call leaves of a pattern there shows how deep it went.
SCRIPT = """
import micropython, curvebuf

@micropython.viper
def depth(again: int) -> int:
    words = ptr32(0x20040000)
    at = 0
    while words[at] == 0x1BADCAFE:
        at += 1
    for index in range(again):
        words[index] = 0x1BADCAFE
    return 8192 - 4 * at

paint = curvebuf.LinearGradient(0, 0, 30, 0, [(0, (255, 0, 0)), (1, (0, 0, 255))])
font, icon = curvebuf.Font.load("sans.cbf"), curvebuf.Drawing.load("cloud-sun.cbd")
curvebuf._load("drivers._bus").time = type("Instant", (), {"sleep_ms": id})
display = curvebuf.open_display(dict(driver="st7735", spi=1, dc=8), buffer_size=8192)
plain = curvebuf.Canvas(bytearray(2048), 32, 32, 1)
def note(canvas):
    global before
    before = micropython.stack_use()
call = note
WAY
for call in CALLS:
    depth(1500)
    WAY
    print(depth(0) - before)
"""


@pytest.mark.pico
@pytest.mark.slow
@pytest.mark.parametrize("way", ["call(plain)", "display.render(call)"])
def test_a_first_call_takes_at_most_3_kb_of_stack(way):
    source = (
        "CALLS = [" + ", ".join(f"lambda canvas: {call}" for call in CALLS) + "]" + SCRIPT.replace("WAY", way)
    )
    assets = resources.FIRMWARE / "assets"
    files = {name: (assets / name).read_bytes() for name in ("sans.cbf", "cloud-sun.cbd")}
    depths = dict(zip(CALLS, map(int, run("pico", source, files).split()), strict=True))
    print(*depths.items(), sep="\n")
    assert min(depths.values()) > 300 and max(depths.values()) <= 3072
