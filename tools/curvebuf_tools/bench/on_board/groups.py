"""The groups of measurements. Each runs on a fresh heap, on a screen of 240 x 240."""

import gc
import os

import framebuf
from chords import Chords
from stopwatch import heap, measure, microseconds, numbers, report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SIZE = 240
WHITE = 0xFFFF
C, CHORDS = "framebuf", "32 chords"


def _screen(format: int, bits: int) -> "tuple[Any, Any]":
    """A canvas and a FrameBuffer on one buffer."""
    buffer = bytearray(SIZE * SIZE * bits // 8)
    before = heap()
    from curvebuf import Canvas

    canvas = Canvas(buffer, SIZE, SIZE, format)
    report("Canvas", 0, loaded=heap() - before)
    return canvas, framebuf.FrameBuffer(buffer, SIZE, SIZE, format)


def _shapes(count: int, *rest: "Any") -> "list[list[Any]]":
    return [numbers(count, SIZE) + list(rest) for _ in range(8)]


def _ellipses(*rest: "Any") -> "list[list[Any]]":
    return [[120, 120] + [10 + value for value in numbers(2, 80)] + list(rest) for _ in range(8)]


def _common(format: int, bits: int) -> None:
    canvas, frame = _screen(format, bits)
    chords = Chords(frame)
    measure("line", canvas.line, _shapes(4, WHITE), frame.line, C)
    measure("ellipse", canvas.ellipse, _ellipses(WHITE), frame.ellipse, C)
    measure("quad", canvas.quad, _shapes(6, WHITE), chords.quad, CHORDS)
    measure("cubic", canvas.cubic, _shapes(8, WHITE), chords.cubic, CHORDS)
    measure("filled ellipse", canvas.ellipse, _ellipses(WHITE, True)[:4], frame.ellipse, C)
    measure("fill_rect, 60 x 60", canvas.fill_rect, [(33, 41, 60, 60, WHITE)], frame.fill_rect, C)
    measure("pixel", canvas.pixel, _shapes(2, WHITE), frame.pixel, C)


def rgb565() -> None:
    _common(framebuf.RGB565, 16)


def grey() -> None:
    _common(framebuf.GS4_HMSB, 4)


def mono() -> None:
    _common(framebuf.MONO_VLSB, 1)


def curves() -> None:
    canvas, frame = _screen(framebuf.RGB565, 16)
    chords = Chords(frame)
    conics = [numbers(6, SIZE) + [w, WHITE] for w in (0.25, 0.7, 1.5, 4)]
    measure("conic", canvas.conic, conics, chords.conic, CHORDS)
    rationals = [numbers(8, SIZE) + [w1, w2, WHITE] for w1, w2 in ((0.5, 2), (3, 3), (0.4, 0.7), (2, 1))]
    measure("rational cubic", canvas.rational_cubic, rationals, chords.rational_cubic, CHORDS)
    measure(
        "rotated ellipse", canvas.rotated_ellipse, _ellipses(25, WHITE)[:4], chords.rotated_ellipse, CHORDS
    )
    arcs = [(120, 120, r, 135, 405, WHITE) for r in (40, 70, 100)]
    measure("arc", canvas.arc, arcs, chords.arc, CHORDS)
    splines = [([tuple(numbers(2, SIZE)) for _ in range(6)], WHITE) for _ in range(2)]
    measure("quad spline, 6 points", canvas.quad_spline, splines, chords.quad_spline, "32 chords a piece")
    measure("cubic spline, 6 points", canvas.cubic_spline, splines, chords.cubic_spline, "32 chords a piece")
    measure("dashed line", lambda *ends: canvas.line(*ends, dash=(4, 3)), _shapes(4, WHITE)[:4])


def equations() -> None:
    canvas, frame = _screen(framebuf.RGB565, 16)
    cubics = _shapes(8, WHITE)[:2]
    measure(
        "cubic, direct", lambda *a: canvas.cubic(*a, method="direct"), cubics, Chords(frame).cubic, CHORDS
    )
    squircle = {(4, 0): 1, (0, 4): 1, (0, 0): -(100**4)}
    measure("implicit, x^4 + y^4 = 100^4", canvas.implicit, [(squircle, 100, 0, 0, 100, WHITE)])
    report("the same, a new route", microseconds(canvas.implicit, [(squircle, 0, 100, 100, 0, WHITE)]))


def large() -> None:
    canvas, frame = _screen(framebuf.RGB565, 16)
    chords = Chords(frame)
    measure("line, 2,400 px", canvas.line, [(-1100, -500, 1300, 700, WHITE)], frame.line, C)
    measure("circle, r = 1,200", canvas.ellipse, [(120, 1300, 1200, 1200, WHITE)])
    for scale in (10, 100):
        curve = [120 + value * scale for value in (-120, 120, -40, -240, 40, 240, 120, -120)] + [WHITE]
        measure("cubic, %d x the screen" % scale, canvas.cubic, [curve], chords.cubic, CHORDS)


def long() -> None:
    """On a strip of the screen, since a Pico has no room for 1,000 points beside all of it."""
    from curvebuf import Canvas

    buffer = bytearray(SIZE * 48 * 2)
    canvas = Canvas(buffer, SIZE, 48, framebuf.RGB565)
    chords = Chords(framebuf.FrameBuffer(buffer, SIZE, 48, framebuf.RGB565))
    for count in (10, 100):
        wave = [(i * SIZE / count, 14 + 20 * (i & 1)) for i in range(count + 1)]
        name = "smooth polyline, %d segments" % count
        measure(name, lambda *a: canvas.polyline(*a, width=2, aa=True), [(wave, WHITE)])
    points = [(i * SIZE // 1000, 4 + value) for i, value in enumerate(numbers(1000, 40))]
    few = "4 chords a piece"
    measure(
        "cubic spline, 1,000 points",
        canvas.cubic_spline,
        [(points, WHITE)],
        lambda points, c: chords.cubic_spline(points, c, 4),
        few,
    )


def smooth() -> None:
    canvas, frame = _screen(framebuf.RGB565, 16)
    chords, cubics = Chords(frame), _shapes(8, WHITE)[:4]

    def gauge() -> None:
        canvas.arc(120, 120, 100, 135, 405, WHITE, width=14, cap="round", aa=True)
        for angle in range(135, 406, 27):
            canvas.arc(120, 120, 84, angle - 1, angle + 1, WHITE, width=8, aa=True)
        canvas.line(120, 120, 171, 69, WHITE, width=5, cap="round", aa=True)
        canvas.circle(120, 120, 9, WHITE, True, aa=True)

    measure("cubic", lambda *a: canvas.cubic(*a, aa=True), cubics, chords.cubic, "32 plain chords")
    measure(
        "cubic, 5 wide",
        lambda *a: canvas.cubic(*a, width=5, aa=True),
        cubics,
        chords.cubic,
        "32 plain chords",
    )
    disc = [(120, 120, 100, 100, WHITE, True)]
    measure("disc, r = 100", lambda *a: canvas.ellipse(*a, aa=True), disc, frame.ellipse, "plain framebuf")
    measure("gauge", gauge, [()])


def _small_screen() -> "Any":
    from curvebuf import Canvas

    return Canvas(bytearray(2 * 320 * 64), 320, 64, framebuf.RGB565)


def text() -> None:
    canvas = _small_screen()
    from curvebuf import Font

    for name, cache in (("20 characters at 24 px", 0), ("the same, from the cache", 8192)):
        font = Font.load("font.cbf", cache=cache)
        measure(name, canvas.write, [(font, "The quick brown foxy", 2, 40, 24, WHITE)])
        font.close()


def icons() -> None:
    canvas = _small_screen()
    before = heap()
    from curvebuf import Drawing

    times = []
    for name in sorted(name for name in os.listdir() if name.endswith(".cbd")):
        call = Drawing.load(name), 8, 8, 48, WHITE
        canvas.draw(*call)
        times.append(microseconds(canvas.draw, [call]))
    times.sort()
    report("median of %d at 48 px" % len(times), times[len(times) // 2], loaded=heap() - before)
    report("the slowest", times[-1])


def picture() -> None:
    from curvebuf import Canvas, Picture

    canvas = Canvas(bytearray(2 * 320 * 240), 320, 240, framebuf.RGB565)
    first = Picture.load("photo.cbi")
    canvas.draw(first, 0, 239)  # which loads the code
    before = heap()
    photo = Picture.load("photo.cbi")
    report("320 x 240, from flash", microseconds(canvas.draw, [(photo, 0, 0)]), loaded=heap() - before)
    measure("the same at half its size", canvas.draw, [(photo, 0, 0, (160, 120))])


def chart() -> None:
    from array import array

    from curvebuf import Canvas, Font
    from curvebuf.instruments import Theme, chart

    canvas = Canvas(bytearray(2 * SIZE * 135), SIZE, 135, framebuf.RGB565)
    theme = Theme(canvas, Font.load("font.cbf"))
    ints = [abs(at % 400 - 200) + noise for at, noise in enumerate(numbers(1000, 60))]
    measure("1,000 ints", chart, [(canvas, None, ints, theme)])
    floats = array("f", ints)
    del ints
    measure("1,000 floats, in an array", chart, [(canvas, None, floats, theme)])
    gc.collect()
    measure("1,000 floats, in a list", chart, [(canvas, None, list(floats), theme)])


def _deployed_display() -> "Any":
    from curvebuf import open_display

    try:
        return open_display()
    except ImportError:
        print("no board profile is deployed, so there is no display to time")
        return None


def show() -> None:
    """On the deployed display. An emulated bus takes no time, so there this is the processor's share."""
    display = _deployed_display()
    if not display:
        return
    if not display.banded:
        measure("show(), whole frame", display.show, [(True,)])

        def nudge() -> None:
            display.fill_rect(10, 10, 20, 20, WHITE)
            display.show()

        measure("fill and show(), 20 x 20", nudge, [()])
    gc.collect()
    frames = [(lambda canvas, x=x: canvas.circle(x, 20, 10, WHITE),) for x in (20, 24)]
    measure("render(), a circle moves", display.render, frames)
    measure("render(), nothing changes", display.render, frames[:1])


def bands() -> None:
    """A mixed scene on the deployed display, which must be RGB565."""
    from curvebuf import open_display

    def scene(canvas: "Any") -> None:
        for x in range(0, width, 30):
            y = x * height // width
            canvas.line(x, y, x + 25, y + 20, WHITE)
            canvas.ellipse(x + 10, height - y, 14, 9, WHITE)
        canvas.cubic(0, height - 1, width // 3, -height, width // 2, 2 * height, width - 1, 0, WHITE)
        canvas.fill_rect(8, height // 2, 60, 30, WHITE)
        canvas.arc(width // 2, height // 2, height // 3, 135, 405, WHITE, width=8, cap="round", aa=True)
        canvas.line(width // 2, height // 2, width // 2 + 20, height // 3, WHITE, width=3, aa=True)
        canvas.circle(width // 2, height // 2, 6, WHITE, True, aa=True)

    def drawing_time(display: "Any") -> float:
        """Another background makes every pixel count as changed."""
        display.render(scene, background=2)
        return microseconds(display.render, [(scene, None, 0), (scene, None, 2)])

    display = _deployed_display()
    if not display:
        return
    width, height = display.width, display.height
    whole = drawing_time(display)
    if display.banded or display.format != framebuf.RGB565:
        print("this needs an RGB565 display whose whole frame fits in the heap")
        return
    banded = drawing_time(open_display(buffer_size=2 * width * (height // 10 + 1)))
    report("a mixed scene in ten bands", banded, baseline=whole, against="one piece")
