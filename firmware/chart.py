"""A live chart: a smooth spline through the latest readings. Replace `read()` with your sensor."""

import math
import time

import framebuf

from curvebuf import Canvas, Font, LinearGradient, Path, open_display

TITLE, UNIT = "Workshop", "°C"
LOWEST, HIGHEST = 16, 28
COUNT = 14

display = open_display()
font = Font.load("assets/sans.cbf", cache=4096)

colour = display.format == framebuf.RGB565
WHITE = display.rgb(255, 255, 255)
BACKGROUND = display.rgb(10, 14, 32) if colour else 0
GRID = display.rgb(34, 42, 72) if colour else WHITE
PALE = display.rgb(140, 154, 194)
TEAL = (40, 220, 190)

margin = display.width // (7 if display.round else 24)
size = max(9, min(display.height // 7, display.width // 9))
left, right = margin, display.width - 1 - margin
top, bottom = margin + size * 3 // 2, display.height - 1 - margin
GLOW = LinearGradient(0, top, 0, bottom, ((0, TEAL, 150), (1, TEAL, 0)))


def read(step: int) -> float:
    return 22 + 3 * math.sin(step * 0.55) + 1.6 * math.sin(step * 1.4 + 1)


def spline(points: "list[tuple[float, float]]") -> Path:
    """Cubics through the points, each leaving parallel to the chord between its neighbours."""
    path = Path().move_to(*points[0])
    padded = points[:1] + points + points[-1:]
    for (x0, y0), (x1, y1), (x2, y2), (x3, y3) in zip(padded, padded[1:], padded[2:], padded[3:]):
        path.cubic_to(x1 + (x2 - x0) / 6, y1 + (y2 - y0) / 6, x2 - (x3 - x1) / 6, y2 - (y3 - y1) / 6, x2, y2)
    return path


def draw(canvas: Canvas) -> None:
    for row in range(4 if colour else 1):
        canvas.hline(left, bottom - (bottom - top) * row // 3, right - left + 1, GRID)
    if colour:
        canvas.fill_path(area, GLOW, aa=True)
    canvas.stroke_path(curve, canvas.rgb(*TEAL), width=size / 8, cap="round", join="round", aa=True)
    canvas.stroke_path(dot, WHITE, width=size / 2.6, cap="round", aa=True)
    canvas.write(font, TITLE, left, margin + size * 0.8, max(9, size * 0.7), PALE)
    canvas.write(
        font, "%.1f %s" % (readings[-1], UNIT), right, margin + size * 0.8, size, WHITE, align="right"
    )


readings = [read(step) for step in range(COUNT)]
step = COUNT
while True:
    points = [
        (
            left + (right - left) * index / (COUNT - 1),
            bottom - (bottom - top) * (value - LOWEST) / (HIGHEST - LOWEST),
        )
        for index, value in enumerate(readings)
    ]
    # `draw` may run several times a frame, so the paths are built here.
    curve = spline(points)
    area = spline(points).line_to(right, bottom).line_to(left, bottom)
    dot = Path().move_to(*points[-1]).close()
    display.render(draw, background=BACKGROUND)
    time.sleep_ms(250)
    readings = readings[1:] + [read(step)]
    step += 1
