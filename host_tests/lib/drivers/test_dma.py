"""Bands go out by DMA while the next is drawn, on stock firmware, over a bus that takes time."""

import pytest

import curvebuf
from curvebuf_tools.simulator import Simulator
from support import interpreters, paced_pico
from support.panels import wrong_pixels

SCENE = """
def draw(canvas):
    for r in range(10, 90, 8):
        canvas.circle(64, 80, r, canvas.rgb(255, 3 * r, 40), width=3, aa=True)
"""

# A bus with a MISO gets no DMA. The panel is switched off and on last, through `machine.SPI` again.
SCRIPT = """
import machine, time, curvebuf
curvebuf._load("drivers._bus").time = type("Instant", (), {"sleep_ms": id})
draw(curvebuf.Canvas(bytearray(2), 1, 1, 1))
for miso, background in ((28, 7), (None, 9)):
    display = curvebuf.open_display(buffer_size=20480, miso=miso)
    display.render(lambda canvas: canvas.circle(9, 9, 2, 1, aa=True))
    start = time.ticks_us()
    display.render(draw, background=background)
    print(time.ticks_diff(time.ticks_us(), start), machine.mem32[0xD0000010] >> 9 & 1)  # CS
display.sleep()
display.wake()
"""


@pytest.mark.pico
@pytest.mark.slow
def test_it_saves_time_and_the_glass_is_right(tmp_path):
    interpreters.need_the_emulator()
    printed, glass = paced_pico.run(SCENE + SCRIPT, "pico-st7735", tmp_path)
    print(printed)
    blocking, idle, overlapped, released = map(int, printed.split())
    assert overlapped < 0.85 * blocking and idle == released == 1
    exec(SCENE, names := {})
    with Simulator("pico-st7735") as sim:
        curvebuf.open_display().render(names["draw"], background=9)
        assert wrong_pixels(glass, sim.image()) == 0
