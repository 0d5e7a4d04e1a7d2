"""A live chart of the latest readings. Replace `read()` with your sensor."""

import math
import time

from curvebuf import Canvas, Font, open_display
from curvebuf.instruments import Theme, chart

display = open_display()
theme = Theme(display, Font.load("assets/sans.cbf"))


def read(step: int) -> float:
    return 22 + 3 * math.sin(step * 0.22) + 1.2 * math.sin(step * 0.55 + 1)


def draw(canvas: Canvas) -> None:
    chart(canvas, None, readings, theme, label="Workshop", format="%.1f °C", kind="area")


readings = [read(step) for step in range(-40, 0)]
for step in range(1 << 29):
    display.render(draw, background=theme.background)
    time.sleep_ms(250)
    readings = readings[1:] + [read(step)]
