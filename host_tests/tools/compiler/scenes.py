"""A script that draws through every unit, and prints each scene's checksum. `ASSETS` is put before it."""
# ruff: noqa: F821

import binascii
import sys

import curvebuf
from curvebuf import geometry, trace

WIDTH, HEIGHT = 56, 40
STOPS = ((0, (255, 200, 40)), (1, (40, 90, 255), 120))
POINTS = [(3, 30), (14.5, 4), (25, 33), (40, 8.25), (52, 28)]
TURN = (0.75, 0.25, -0.5, 1, 14, -3)


def hairlines(canvas, c):
    canvas.rect(2, 3, 20, 9, c)
    canvas.line(-40, -7, 70, 33, c, dash=(3, 2))
    canvas.line(-(10**9), -(10**8), 10**9 + 50, 10**8 + 30, c)
    canvas.ellipse(30, 20, 22, 9, c, False, 11)
    canvas.arc(20, 20, 15, 30, 290, c)
    canvas.quad(0, 39, 24, -30, 55, 30, c)
    canvas.cubic(0, 30, 85, -10, -25, -10, 55, 35, c, alpha=130)
    canvas.circle(44, 30, 7, c, True)


def figures(canvas, c):
    canvas.conic(2, 37, 25, -9, 50, 35, 2, c)
    canvas.rational_cubic(2, 2, 70, 9, -9, 30, 50, 38, 0.5, 4, c)
    canvas.rotated_ellipse(28, 20, 24, 7, 35, c)
    canvas.pie(12, 12, 10, 20, 250, c, True, aa=True)
    canvas.cubic_spline(POINTS, c, width=2, aa=True)
    canvas.quad_spline(POINTS, c, closed=True)


def outlines(canvas, c):
    path = curvebuf.Path().move_to(5, 5).cubic_to(60, 0, -9, 44, 48, 30).line_to(9, 33).close()
    canvas.round_rect(1.5, 2, 50, 33, 7, c, True, aa=True, alpha=90)
    canvas.polyline(POINTS, c, width=3.5, aa=True, cap="square")
    canvas.clip(4, 4, 40, 30)
    canvas.fill_path(path, c, rule="evenodd", transform=TURN)
    canvas.stroke_path(path, c, width=2, aa=True, dash=(5, 3), cap="round", transform=TURN)


def gradients(canvas, c):
    canvas.circle(18, 20, 17, curvebuf.LinearGradient(2, 2, 34, 34, STOPS), True, aa=True)
    canvas.circle(40, 20, 14, curvebuf.RadialGradient(40, 20, 16, STOPS), True)


def equations(canvas, c):
    canvas.cubic(0, 30, 85, -10, -25, -10, 55, 35, c, method="direct")
    canvas.implicit(geometry.polynomial(lambda x, y: x * y - 120), 4, 30, 40, 3, c)


def text(canvas, c):
    font = curvebuf.Font.load(ASSETS + "/sans.cbf")
    canvas.write(font, "Wave 21°", 1, 10, 12, c)
    canvas.write(font, "far too many words to fit", 1, 22, 11, c, width=50, max_lines=2, aa=False)


def assets(canvas, c):
    canvas.draw(curvebuf.Picture.load(ASSETS + "/balloon.cbi"), 26, 2, 30)
    canvas.draw(curvebuf.Drawing.load(ASSETS + "/cloud-sun.cbd"), 0, 0, 24)
    canvas.draw(curvebuf.Drawing.load(ASSETS + "/cloud-sun.cbd"), 4, 18, 20, c, tint=True)


def parts(canvas, c):
    part = canvas.record(lambda recorder: recorder.circle(9, 9, 7, c, width=2, aa=True))
    canvas.replay(part, 3, 4)
    canvas.replay(part, 30, 17)


def report(name, data):
    assert len(set(data)) > 1, name
    print(name, binascii.crc32(data))


for scene in (hairlines, figures, outlines, gradients, equations, text, assets, parts):
    for format in (1, 0):
        pixels = bytearray(WIDTH * HEIGHT * 2)
        canvas = curvebuf.Canvas(pixels, WIDTH, HEIGHT, format)
        scene(canvas, canvas.rgb(255, 200, 140))
        report(scene.__name__, pixels)
print("trace", list(trace.cubic(0, 0, 30, 2, -9, 20, 12, 12)))


class machine:
    """Pins and a bus that keep what a display sends."""

    sent = bytearray()

    class Pin:
        IN, OUT, PULL_UP = 0, 1, 1

        def __init__(self, *arguments, **options):
            pass

        def __call__(self, *arguments, **options):
            return 0

        init = value = __call__

    class SPI(Pin):
        def write(self, data):
            machine.sent += bytes(data)


def frame(canvas):
    canvas.line(0, 0, 40, 29, 0xFFFF)
    canvas.circle(centre, 15, 6, 0xFFFF, True, aa=True)


class curvebuf_board:
    """Or the host would wire the displays to its simulator."""

    _rewire = None


sys.modules.update(machine=machine, curvebuf_board=curvebuf_board)
for settings in (
    {"driver": "st7789", "panel": "41x30", "offset": (3, 4), "buffer_size": 600},
    {"driver": "ssd1306", "rotation": 90},
):
    display = curvebuf.open_display(dict(settings, spi=0, sck=2, mosi=3, cs=5, dc=6))
    for centre in (9, 9, 20):  # noqa: B007
        display.render(frame)
    report(settings["driver"], machine.sent)
