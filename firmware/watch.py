"""A watch face for the round panel. `mpremote rtc --set` sets the board's clock."""

import math
import time

import framebuf

from curvebuf import Canvas, Font, Path, open_display

display = open_display()
font = Font.load("assets/sans.cbf")

# The face is drawn in units of a hundredth of its radius, about the origin.
x, y = (display.width - 1) / 2, (display.height - 1) / 2
unit = min(x, y) / 100
pixel = 1 / unit  # a thinner line would break up on a 1-bit panel

colour = display.format == framebuf.RGB565
WHITE = display.rgb(240, 244, 255)
FACE = display.rgb(12, 22, 44) if colour else 0
PALE = display.rgb(120, 144, 190)
ACCENT = display.rgb(255, 150, 60)

HOUR = Path.from_svg("M-2 0V-12L-4.5-17V-46a4.5 4.5 0 0 1 9 0V-17L2-12V0z")
MINUTE = Path.from_svg("M-2 0V-12L-3.5-17V-76a3.5 3.5 0 0 1 7 0V-17L2-12V0z")
SECOND = Path.from_svg("M0 16V-86")
HOUR_MARK, MINUTE_MARK = Path.from_svg("M0-84V-94"), Path.from_svg("M0-91V-95")
DAYS = ("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN")


def turned(degrees: float) -> "tuple[float, ...]":
    """The transform that takes the face's units to the screen, turned clockwise."""
    across, down = unit * math.cos(math.radians(degrees)), unit * math.sin(math.radians(degrees))
    return across, down, -down, across, x, y


def draw_dial(canvas: Canvas) -> None:
    for minute in range(60):
        place = turned(6 * minute)
        if minute % 5 == 0:
            canvas.stroke_path(
                HOUR_MARK, WHITE, width=max(3, 1.4 * pixel), cap="round", aa=True, transform=place
            )
        elif unit > 0.5:
            canvas.stroke_path(MINUTE_MARK, PALE, width=max(1, pixel), aa=True, transform=place)
    if unit < 0.36:  # numerals would be too small to read
        return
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


DIAL = display.record(draw_dial)


def draw(canvas: Canvas) -> None:
    _, _, day, hour, minute, second, weekday, _ = now
    canvas.replay(DIAL)
    if unit > 0.7:
        canvas.write(font, "%s %d" % (DAYS[weekday], day), x, y + 36 * unit, 13 * unit, PALE, align="center")
    canvas.fill_path(HOUR, WHITE, aa=True, transform=turned(30 * hour + minute / 2))
    canvas.fill_path(MINUTE, WHITE, aa=True, transform=turned(6 * minute + second / 10))
    canvas.circle(x, y, 5 * unit, WHITE, True, aa=True)
    canvas.stroke_path(
        SECOND, ACCENT, width=max(1.5, pixel), cap="round", aa=True, transform=turned(6 * second)
    )
    canvas.circle(x, y, 2.5 * unit, ACCENT, True, aa=True)


while True:
    now = time.localtime()[:8]
    display.render(draw, background=FACE)
    while time.localtime()[5] == now[5]:
        time.sleep_ms(50)
