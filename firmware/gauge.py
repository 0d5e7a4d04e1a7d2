"""An animated gauge. Replace `read()` with your sensor."""

import math
import time

from curvebuf import Canvas, Font, open_display
from curvebuf.instruments import Theme, dial

display = open_display()
theme = Theme(display, Font.load("assets/sans.cbf"))
started = time.ticks_ms()


def read() -> float:
    seconds = time.ticks_diff(time.ticks_ms(), started) / 1000
    return 58 + 30 * math.sin(seconds * 0.9) + 8 * math.sin(seconds * 2.3)


def draw(canvas: Canvas) -> None:
    dial(canvas, None, value, theme, 0, 100, "km/h")


while True:
    value = read()
    display.render(draw, background=theme.background)
    time.sleep_ms(20)
