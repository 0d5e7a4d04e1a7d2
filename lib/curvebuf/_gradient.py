"""Gradients, which go wherever a shape or a path takes a colour."""

from array import array

from ._check import choice, items, mistyped, number, six

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Gradient:
    """`_rows` take a point to u, v and w, each as a x + b y + c. Its position is sqrt(u² + v²) + w."""

    _made_for = 0  # the kind of canvas that `_plain` suits

    def __init__(self, rows: "Any", stops: "Any", spread: str, transform: "Any") -> None:
        self._spread = choice(spread, "spread", "pad", "reflect", "repeat")
        self._rows = rows if rows and transform is None else moved(rows, six(transform))
        self._stops = []
        self._shortest = 65536  # of the ramps
        offset: float = 0
        for stop in items(stops, "stops", "a list"):
            if not (isinstance(stop, (tuple, list)) and 2 <= len(stop) <= 3):
                raise mistyped(stop, "each of stops", "(offset, colour) or (offset, colour, alpha)")
            offset, colour, alpha = number(stop[0], "an offset in stops", offset, 1), stop[1], 255
            if not isinstance(colour, int):
                colour = tuple(map(_level, items(colour, "a colour in stops", "(r, g, b)", 3)))
            self._stops.append((round(offset * 65536), colour, _level(stop[2]) if len(stop) > 2 else alpha))
            if len(self._stops) > 1:
                self._shortest = min(self._shortest, self._stops[-1][0] - self._stops[-2][0])
        if not self._stops:
            raise ValueError("stops must not be empty")

    def _words(self, canvas: "Any", transform: "Any") -> "array[int]":
        """The gradient on a canvas, under a shape's transform, as `_kernels/pixels/gradient` reads it."""
        if canvas._inks:
            return canvas._inks._words(self, transform)
        extent = max(canvas.width, canvas.height, 1024)
        kind = extent << 4 | canvas.format << 1 | canvas._swapped
        if kind != self._made_for:
            stops, beyond = self._stops, 0 if self._spread else 3 << 28
            words = self._header(self._rows, extent, canvas.format)
            for offset, colour, alpha in (
                [(-beyond,) + stops[0][1:]] + stops + [(65536 + beyond,) + stops[-1][1:]]
            ):
                red_blue, green = _channels(canvas, colour)
                words.extend(array("i", (offset, red_blue, (2 * alpha + 1) << 22 | green)))
            self._plain, self._made_for = words, kind
        if transform is None:
            return self._plain
        return self._header(moved(self._rows, six(transform)), extent, canvas.format) + self._plain[12:]

    def _header(self, rows: "Any", extent: int, format: int) -> "array[int]":
        """The rows get as many bits as fit within `extent` pixels of the origin."""
        size = sum(abs(value) * (1 if at % 3 == 2 else extent + 64) for at, value in enumerate(rows)) or 1
        shift = 13
        while shift and size > 1 << 13 - shift:
            shift -= 1
        scale = min(65536 << shift, (1 << 29) / size)  # less only where it is far finer than pixels
        tolerance = max(self._shortest >> 3, min(int((abs(rows[0]) + abs(rows[3])) * 262144), 8192))
        words = [self._spread, shift] + [round(value * scale) for value in rows]
        return array("i", words + [tolerance >> 5 if format == 6 else tolerance])


def _level(value: float) -> int:
    return round(number(value, "each part of a colour in stops", 0, 255))


def _channels(canvas: "Any", colour: "Any") -> "tuple[int, int]":
    """Red and blue in one word, and green or grey, in the canvas's levels with fractions."""
    raw = isinstance(colour, int)
    if canvas.format != 1:  # not RGB565
        top = canvas.rgb(255, 255, 255)
        if raw:
            return 0, (colour & top if top > 1 else colour != 0) * (65536 // (top + 1))
        return 0, (77 * colour[0] + 150 * colour[1] + 29 * colour[2]) * top * (256 // (top + 1)) // 255
    if not raw:
        return colour[0] * 31744 // 255 << 16 | colour[2] * 63488 // 255, colour[1] * 64512 // 255
    if canvas._swapped:
        colour = colour >> 8 & 255 | (colour & 255) << 8
    return (colour & 0xF800) << 15 | (colour & 31) << 11, colour << 5 & 0xFC00


def moved(rows: "Any", transform: "Any") -> "Any":
    """The rows of a gradient after a transform. As in SVG, one of no size is its last colour."""
    a, b, c, d, e, f = transform
    area = a * d - b * c
    if not rows or abs(area) < 1e-12:
        return [0] * 8 + [0.99998]
    moved = []
    for at in (0, 3, 6):
        x, y = (rows[at] * d - rows[at + 1] * b) / area, (rows[at + 1] * a - rows[at] * c) / area
        moved += [x, y, rows[at + 2] - x * e - y * f]
    return moved


class LinearGradient(_Gradient):
    """Colours that run from offset 0 at (x0, y0) to offset 1 at (x1, y1).

    A stop is (offset, colour) or (offset, colour, alpha), and a colour is (r, g, b) or a raw pixel value.
    Past the ends, `spread` may "pad", "reflect" or "repeat".
    """

    def __init__(
        self, x0: float, y0: float, x1: float, y1: float, stops: "Any", *, spread: str = "pad",
        transform: "Any" = None,
    ) -> None:  # fmt: skip
        dx, dy = number(x1, "x1") - number(x0, "x0"), number(y1, "y1") - number(y0, "y0")
        square = dx * dx + dy * dy
        rows = square > 1e-12 and [0] * 6 + [dx / square, dy / square, -(dx * x0 + dy * y0) / square]
        super().__init__(rows, stops, spread, transform)


class RadialGradient(_Gradient):
    """Colours from offset 0 on a circle of `focus_radius` about `focus`, to 1 on the circle (x, y, r).

    The focus is the centre unless given. One that reaches past the outer circle is drawn just inside it.
    """

    def __init__(
        self, x: float, y: float, r: float, stops: "Any", *, spread: str = "pad", transform: "Any" = None,
        focus: "tuple[float, float] | None" = None, focus_radius: float = 0,
    ) -> None:  # fmt: skip
        """With the focus at 0 and the centre at (k, 0), t solves |(x - k t, y)| = inner + (1 - inner) t."""
        size = number(r, "r", 0) or 1
        focus_x, focus_y = (x, y) if focus is None else items(focus, "focus", "an (x, y) pair", 2)
        dx, dy = number(x, "x") - number(focus_x, "focus"), number(y, "y") - number(focus_y, "focus")
        distance = (dx * dx + dy * dy) ** 0.5
        dx, dy = (dx * r / distance, dy * r / distance) if distance else (r, 0)
        inner = min(number(focus_radius, "focus_radius", 0) / size, 0.999)
        growth = 1 - inner
        k = min(distance / size, 0.998 * growth)
        room = growth * growth - k * k
        rows = [growth / room, 0, k * inner / room, 0, room**-0.5, 0, -k / room, 0, -growth * inner / room]
        super().__init__(moved(rows, (dx, dy, -dy, dx, x - dx * k, y - dy * k)), stops, spread, transform)
