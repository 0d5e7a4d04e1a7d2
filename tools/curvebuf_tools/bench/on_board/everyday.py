"""Calls as ordinary programs make them: with fractions, opacity, clips, paths, gradients, icons and text."""

import math

import framebuf
from stopwatch import heap, measure, report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SIZE = 240
WHITE = 0xFFFF
X, Y = 119.3, 120.6


def _hairlines(canvas: "Any") -> None:
    def line(name: str, **style: "Any") -> None:
        measure(name, lambda: canvas.line(5.5, 210, 232, 20.25, WHITE, **style), [()])

    measure("line", canvas.line, [(5.5, 210, 232, 20.25, WHITE)])
    line("line, half transparent", alpha=128)
    line("line, dashed", dash=(4, 4))
    measure("cubic", canvas.cubic, [(9.3, 200, 60, 0, 200, 239.5, 230, 20, WHITE)])
    measure("arc, r = 100", canvas.arc, [(X, Y, 100, 135, 405, WHITE)])


def _smooth_shapes(canvas: "Any") -> None:
    def gauge() -> None:
        canvas.arc(X, Y, 100, 135, 405, WHITE, width=14, cap="round", aa=True)
        for angle in range(135, 406, 27):
            canvas.arc(X, Y, 84, angle - 1, angle + 1, WHITE, width=8, aa=True)
        canvas.line(X, Y, 171.5, 69.5, WHITE, width=4.5, cap="round", aa=True)
        canvas.circle(X, Y, 9.5, WHITE, True, aa=True)

    wave = [(10 + 2 * i, Y + 50 * math.sin(0.11 * i) + 18 * math.sin(0.47 * i)) for i in range(101)]
    zigzag = [(19.3 + 2 * i, 14 + 20 * (i & 1)) for i in range(101)]
    measure("dot, r = 9", lambda: canvas.circle(X, Y, 9, WHITE, True, aa=True), [()])
    measure("disc, r = 100", lambda: canvas.circle(X, Y, 100, WHITE, True, aa=True), [()])
    measure("ring, 3 wide", lambda: canvas.circle(X, Y, 100, WHITE, width=3, aa=True), [()])
    measure("dotted ring", lambda: canvas.circle(X, Y, 80, WHITE, aa=True, dash=(2, 6)), [()])
    measure("card, 200 x 120", lambda: canvas.round_rect(19.3, 40, 200, 120, 12, WHITE, True, aa=True), [()])
    measure("gauge", gauge, [()])
    canvas.clip(110, 65, 70, 66)
    measure("gauge, clipped to its needle", gauge, [()])
    canvas.clip()
    for name, points in (("wave", wave), ("zigzag", zigzag)):
        measure(name + ", 100 segments", lambda p: canvas.polyline(p, WHITE, width=2, aa=True), [(points,)])


def _paths_and_gradients(canvas: "Any") -> None:
    from curvebuf import LinearGradient, Path, RadialGradient

    star = Path().move_to(100, 0)
    for corner in range(1, 20):
        radius, angle = 50 if corner & 1 else 100, corner * math.pi / 10
        star.line_to(radius * math.cos(angle), radius * math.sin(angle))
    place = 0.8, 0.6, -0.6, 0.8, X, Y
    measure("star, turned", lambda: canvas.fill_path(star, WHITE, aa=True, transform=place), [()])
    stops = (0, (255, 200, 40)), (1, (40, 90, 255))
    for name, paint in (
        ("disc, linear gradient", LinearGradient(20, 20, 220, 220, stops)),
        ("disc, radial gradient", RadialGradient(X, Y, 100, stops)),
    ):
        measure(name, lambda c: canvas.circle(X, Y, 100, c, True, aa=True), [(paint,)])


def run() -> None:
    buffer = bytearray(2 * SIZE * SIZE)
    before = heap()
    from curvebuf import Canvas

    canvas = Canvas(buffer, SIZE, SIZE, framebuf.RGB565)
    report("Canvas", 0, loaded=heap() - before)
    _hairlines(canvas)
    _smooth_shapes(canvas)
    _paths_and_gradients(canvas)
    from curvebuf import Drawing, Font

    measure("icon, 48 px", canvas.draw, [(Drawing.load("icon.cbd"), 20, 20, 48, WHITE)])
    font = Font.load("font.cbf", cache=0)
    measure("20 characters, no cache", canvas.write, [(font, "The quick brown foxy", 1.3, 100, 24, WHITE)])
    report("all of these", 0, loaded=heap() - before)
