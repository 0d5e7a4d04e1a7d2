"""One small picture for each curve of the paper.

Each takes a centre, a radius, a count of curves to draw, and a function from 0..1 to a colour.
"""

from curvebuf import Canvas, unload

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    Shade = Callable[[float], int]


def lines(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    for i in range(n + 1):
        out = r * (i + 1) // (n + 1)
        back = r + r // (n + 1) - out
        for dx, dy in ((1, 1), (1, -1), (-1, 1), (-1, -1)):
            canvas.line(x + dx * out, y, x, y + dy * back, shade(i / n))


def circles(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    for i in range(n):
        size = r * (n - i) // n
        canvas.circle(x, y + (r - size) * 2 // 3, size, shade(i / n), i == n - 1)


def ellipses(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    for i in range(n - 1, 0, -2):
        canvas.ellipse(x, y, r * i // (n + 1), r, shade(1 - i / n))
        canvas.ellipse(x, y, r, r * i // (n + 1), shade(1 - i / n))
    canvas.circle(x, y, r, shade(0))


def rotated(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    for i in range(n):
        canvas.rotated_ellipse(x, y, r, r // 3, 180 * i // n, shade(i / n))


def arcs(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    for i in range(n - 1):
        canvas.arc(x, y, r * (n - i) // n, 40 * i - 90, 40 * i + 180, shade(i / n))
    canvas.pie(x, y, r // n + 1, 0, 270, shade(1), True)


def quads(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    for i in range(1, n + 1):
        for side in (-1, 1):
            reach, fall = side * r * i // n, 2 * r * i * i // (n * n)
            canvas.quad(
                x,
                y + r,
                x + reach * 2 // 3,
                y - r - fall // 5,
                x + reach,
                y - r + fall * 3 // 4,
                shade(i / n),
            )


def conics(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    for i in range(n):
        w = (i + 1) / (n - i + 0.5) * (1 + i / 4)
        for side in (-1, 1):
            canvas.conic(x - r, y, x, y + side * r * 9 // 8, x + r, y, w, shade(i / n))


def cubics(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    for i in range(n):
        pull, top = r + 4 * r * i // (n - 1), y - r * 5 // 3 + r * (n - 1 - i) // n * 3 // 2
        canvas.cubic(x - r, y + r, x + pull - r, top, x - pull + r, top, x + r, y + r, shade(i / n))


def rationals(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    for i in range(n):
        w = (i + 1) * (i + 2) / (3 * n)
        canvas.rational_cubic(
            x - r, y, x - r // 3, y - 2 * r, x + r // 3, y + 2 * r, x + r, y, w, w, shade(i / n)
        )


# Five petals, as (x, y) in sixteenths of the radius.
_HALF = [(3, -15), (4, -5), (13, -7), (15, -2), (6, 2), (11, 10), (6, 14)]
_FLOWER = _HALF + [(0, 6)] + [(-u, v) for u, v in reversed(_HALF)]


def cubic_splines(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    for i in range(0, n - 1, 3):
        size = r * (n - i) // n
        points = [(x + (u * size + 8) // 16, y + 1 + (v * size + 8) // 16) for u, v in _FLOWER]
        canvas.cubic_spline(points, shade(i / n), closed=True)


_TURN = ((1, 0), (0, 1), (-1, 0), (0, -1))


def quad_splines(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    last = 2 * n + 2
    for side in (1, -1):
        coil = [(_TURN[i % 4], side * r * i * 3 // (2 * last + 1)) for i in range(last + 1)]
        corners = [(x + u * size, y + v * size) for (u, v), size in coil]
        corners[-1] = (corners[-1][0] + corners[-2][0]) // 2, (corners[-1][1] + corners[-2][1]) // 2
        canvas.quad_spline(corners, shade((1 - side) / 2), through=False)


def _cassini(canvas: Canvas, r: int, shade: "Shade") -> None:
    """Three ovals about the origin: (x² + y² + a²)² - 4a²x² = b⁴."""
    sizes = (r * 3 // 4, r // 7), (r * 9 // 10, r * 2 // 5), (r * 11 // 10, r * 3 // 4)
    for i, (reach, waist) in enumerate(sizes):
        a2 = (reach * reach - waist * waist) // 2
        f = {(4, 0): 1, (2, 2): 2, (0, 4): 1, (2, 0): -2 * a2, (0, 2): 2 * a2}
        f[0, 0] = reach**2 * (2 * a2 - reach**2)
        canvas.implicit(f, reach, 0, reach, 0, shade(i / 2))


_ovals: "dict[int, object]" = {}  # by radius


def implicits(canvas: Canvas, x: int, y: int, r: int, n: int, shade: "Shade") -> None:
    if r not in _ovals:
        _ovals[r] = canvas.record(lambda part: _cassini(part, r, shade))
        unload()  # which frees the code of `implicit`
    canvas.replay(_ovals[r], x, y)


# Name, picture, and the colours that it runs between.
TILES = (
    ("line", lines, (255, 214, 102), (255, 112, 84)),
    ("rotated", rotated, (84, 230, 255), (150, 120, 255)),
    ("quad", quads, (214, 255, 120), (30, 200, 150)),
    ("cubic", cubics, (170, 120, 255), (255, 120, 200)),
    ("ellipse", ellipses, (110, 200, 255), (70, 110, 255)),
    ("implicit", implicits, (255, 90, 130), (255, 200, 190)),
    ("conic", conics, (255, 236, 150), (255, 140, 50)),
    ("spline", cubic_splines, (80, 240, 200), (230, 255, 160)),
    ("arc", arcs, (60, 220, 170), (130, 200, 255)),
    ("rational", rationals, (255, 130, 90), (255, 230, 130)),
    ("circle", circles, (160, 130, 255), (255, 170, 230)),
    ("quad spline", quad_splines, (110, 220, 255), (255, 130, 170)),
)
