"""A watch face for the round panel. `mpremote rtc --set` sets the board's clock."""

import math
import time

import framebuf

from curvebuf import Canvas, Font, Path, Transform, open_display

display = open_display()
font = Font.load("assets/sans.cbf", cache=4096)

# The face is drawn in units of a hundredth of its radius, about the origin.
x, y = (display.width - 1) / 2, (display.height - 1) / 2
unit = min(x, y) / 100

colour = display.format == framebuf.RGB565
WHITE = display.rgb(240, 244, 255)
FACE = display.rgb(12, 22, 44) if colour else 0
RING = display.rgb(30, 48, 84)
PALE = display.rgb(120, 144, 190)
ACCENT = display.rgb(255, 150, 60)

HOUR = Path.from_svg("M-2 0V-12L-4.5-17V-46a4.5 4.5 0 0 1 9 0V-17L2-12V0z")
MINUTE = Path.from_svg("M-2 0V-12L-3.5-17V-76a3.5 3.5 0 0 1 7 0V-17L2-12V0z")
SECOND = Path.from_svg("M0 16V-86")
DAYS = ("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN")


def marks(count: int, inner: float, outer: float) -> Path:
    """All the marks of one kind as one path, so that they are drawn in one call."""
    path = Path()
    for mark in range(count):
        across, down = math.cos(2 * math.pi * mark / count), math.sin(2 * math.pi * mark / count)
        path.move_to(across * inner, down * inner).line_to(across * outer, down * outer)
    return path


MINUTES, HOURS = marks(60, 91, 95), marks(12, 84, 94)


def turned(degrees: float) -> Transform:
    return Transform().rotated(degrees).scaled(unit).translated(x, y)


def draw(canvas: Canvas) -> None:
    _, _, day, hour, minute, second, weekday, _ = now
    canvas.circle(x, y, 46 * unit, RING, width=unit, aa=True)
    canvas.arc(x, y, 46 * unit, -90, 6 * second - 90, ACCENT, width=2 * unit, cap="round", aa=True)
    canvas.stroke_path(MINUTES, PALE, width=1, aa=True, transform=turned(0))
    canvas.stroke_path(HOURS, WHITE, width=3, cap="round", aa=True, transform=turned(0))
    for numeral, across, down in (("12", 0, -65), ("3", 67, 0), ("6", 0, 65), ("9", -67, 0)):
        canvas.write(
            font,
            numeral,
            x + across * unit,
            y + down * unit,
            24 * unit,
            WHITE,
            align="center",
            valign="middle",
        )
    if unit > 0.7:
        canvas.write(font, "%s %d" % (DAYS[weekday], day), x, y + 29 * unit, 11 * unit, PALE, align="center")

    minutes = minute + second / 60
    canvas.fill_path(HOUR, WHITE, aa=True, transform=turned(30 * hour + minutes / 2))
    canvas.fill_path(MINUTE, WHITE, aa=True, transform=turned(6 * minutes))
    canvas.circle(x, y, 5 * unit, WHITE, True, aa=True)
    canvas.stroke_path(SECOND, ACCENT, width=1.5, cap="round", aa=True, transform=turned(6 * second))
    canvas.circle(x, y, 2.5 * unit, ACCENT, True, aa=True)


while True:
    now = time.localtime()[:8]
    display.render(draw, background=FACE)
    while time.localtime()[5] == now[5]:
        time.sleep_ms(50)
