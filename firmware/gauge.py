"""An animated gauge. Replace `read()` with your sensor."""

import math
import time

import framebuf

from curvebuf import Canvas, Font, LinearGradient, open_display

LOWEST, HIGHEST, UNIT = 0, 100, "km/h"
START, SWEEP = 135, 270

display = open_display()
font = Font.load("assets/sans.cbf")

r = min(display.width * 0.43, display.height * (0.43 if display.round else 0.5))
x, y = display.width / 2, display.height / 2 + (0 if display.round else 0.1 * r)

colour = display.format == framebuf.RGB565
WHITE = display.rgb(255, 255, 255)
BACKGROUND = display.rgb(10, 14, 32) if colour else 0
TRACK = display.rgb(38, 46, 78)
PALE = display.rgb(140, 154, 194)
HEAT = ((0, (40, 220, 190)), (0.55, (255, 214, 90)), (1, (255, 84, 110)))
BAR = LinearGradient(x - r, y, x + r, y, HEAT) if colour else WHITE


started = time.ticks_ms()


def read() -> float:
    seconds = time.ticks_diff(time.ticks_ms(), started) / 1000
    return 58 + 30 * math.sin(seconds * 0.9) + 8 * math.sin(seconds * 2.3)


def at(angle: float, distance: float) -> "tuple[float, float]":
    return x + distance * math.cos(math.radians(angle)), y + distance * math.sin(math.radians(angle))


def angle_of(value: float) -> float:
    return START + SWEEP * (value - LOWEST) / (HIGHEST - LOWEST)


TICKS = [
    (turn, at(turn, r * (0.72 if tick % 5 else 0.66)), at(turn, r * 0.78))
    for tick, turn in enumerate(range(START, START + SWEEP + 1, SWEEP // 10))
]
THIN = max(1, r / 45)


def draw(canvas: Canvas) -> None:
    angle = angle_of(value)
    canvas.arc(x, y, r * 0.92, START, START + SWEEP, TRACK, width=r / 8, cap="round", aa=True)
    canvas.arc(x, y, r * 0.92, START, angle, BAR, width=r / 8, cap="round", aa=True)
    for turn, (x0, y0), (x1, y1) in TICKS:
        canvas.line(x0, y0, x1, y1, WHITE if turn <= angle else PALE, width=THIN, cap="round", aa=True)
    tip_x, tip_y = at(angle, r * 0.58)
    canvas.line(x, y, tip_x, tip_y, WHITE, width=max(1.5, r / 22), cap="round", aa=True)
    canvas.circle(x, y, r / 11, WHITE, True, aa=True)
    canvas.circle(x, y, r / 28, BACKGROUND, True, aa=True)
    canvas.write(font, "%d" % value, x, y + r * 0.56, r * 0.38, WHITE, align="center")
    if r >= 50:
        canvas.write(font, UNIT, x, y + r * 0.77, r * 0.16, PALE, align="center")


value = min(max(read(), LOWEST), HIGHEST)
while True:
    display.render(draw, background=BACKGROUND)
    time.sleep_ms(20)
    value += (min(max(read(), LOWEST), HIGHEST) - value) / 3  # the needle follows with some inertia
