"""Gradients, which go wherever a shape or a path takes a colour."""

from array import array
from math import sqrt

from ._check import choice, number
from ._compat import const
from ._transform import product, six

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Row = tuple[float, float, float]

_ZERO = (0, 0, 0)
_RGB565 = const(1)


def _stop(stop: "Any", lowest: float) -> "tuple[float, Any, int]":
    try:
        offset, colour, alpha = stop if len(stop) == 3 else tuple(stop) + (255,)
        if not isinstance(colour, int):
            red, green, blue = colour
    except (TypeError, ValueError):
        raise TypeError("each of stops must be (offset, colour) or (offset, colour, alpha), not %r" % (stop,))
    if not isinstance(colour, int):
        colour = tuple(round(number(part, "a colour in stops", 0, 255)) for part in (red, green, blue))
    offset = number(offset, "an offset in stops", lowest, 1)
    return offset, colour, round(number(alpha, "an alpha in stops", 0, 255))


def _channels(canvas: "Any", colour: "Any", alpha: int) -> "tuple[int, int, int, int]":
    """Red, blue, opacity and green (or grey), in the canvas's levels, with the fractions that a ramp holds."""
    if canvas.format != _RGB565:
        top = canvas.rgb(255, 255, 255)
        if isinstance(colour, int):
            grey = 65280 * (colour & top if top > 1 else colour != 0)
        else:
            grey = (77 * colour[0] + 150 * colour[1] + 29 * colour[2]) * top
        return 0, 0, alpha * 128 + 64, grey * (256 // (top + 1)) // 255
    if not isinstance(colour, int):
        return colour[0] * 31744 // 255, colour[2] * 63488 // 255, alpha * 128 + 64, colour[1] * 64512 // 255
    if canvas._swapped:
        colour = colour >> 8 & 255 | (colour & 255) << 8
    return colour >> 1 & 0x7C00, (colour & 31) << 11, alpha * 128 + 64, colour << 5 & 0xFC00


def _change(first: int, last: int, top: int) -> int:
    """The nearest step that takes a channel from one value to another in 256, and keeps it in range."""
    return max(-(first >> 8), min((last - first + 128) >> 8, (top - first) >> 8))


def _ramps(canvas: "Any", stops: "Any") -> "array[int]":
    """A ramp before the first stop, one from each stop on, and where the last ends."""
    points = [(round(offset * 65536), _channels(canvas, colour, alpha)) for offset, colour, alpha in stops]
    points = [(-1, points[0][1])] + points + [(65537, points[-1][1])]
    tops = _channels(canvas, (255, 255, 255), 255)
    words = array("i")
    for at in range(1, len(points)):
        (start, first), (end, last) = points[at - 1], points[at]
        if start < end:
            words.append(start)
            words.append((1 << 24) // (end - start))
            for high in (0, 2):
                upper, lower = (_change(first[i], last[i], tops[i]) for i in (high, high + 1))
                words.append(first[high] << 16 | first[high + 1])
                words.append((upper << 16) + lower)
    words.append(65537)
    return words


class _Gradient:
    """`_frame` takes the gradient's own space to the user's. `_position` works in the former."""

    _canvas_kind: "Any" = None  # what `_ramps` and `_plain` were made for

    def __init__(self, frame: "Any", stops: "Any", spread: str, transform: "Any") -> None:
        self._spread = choice(spread, "spread", "pad", "reflect", "repeat")
        if not isinstance(stops, (tuple, list)):
            raise TypeError("stops must be a tuple or a list, not %r" % (stops,))
        if not stops:
            raise ValueError("stops must hold at least one (offset, colour)")
        self._stops: list[tuple[float, Any, int]] = []
        for stop in stops:
            self._stops.append(_stop(stop, self._stops[-1][0] if self._stops else 0))
        self._frame = product(frame, six(transform))

    def _position(self, x: "Row", y: "Row") -> "tuple[Row, Row, Row]":
        return _ZERO, _ZERO, x

    def _words(self, canvas: "Any", transform: "Any") -> "array[int]":
        """The gradient on a canvas, under a shape's transform, as `_kernels/pixels/gradient` reads it."""
        kind = max(canvas.width, canvas.height, 1024) << 4 | canvas.format << 1 | canvas._swapped
        if kind != self._canvas_kind:
            self._ramps = _ramps(canvas, self._stops)
            self._plain = self._header(None, kind >> 4) + self._ramps
            self._canvas_kind = kind
        return self._plain if transform is None else self._header(six(transform), kind >> 4) + self._ramps

    def _header(self, transform: "Any", extent: int) -> "array[int]":
        """The rows get as many bits as fit within `extent` pixels of the origin, and the root up to 1/256 px."""
        rows = self._rows(transform)
        sizes = [(abs(a) + abs(b)) * extent + abs(c) for a, b, c in rows]
        scale = 1 << 29
        while scale * sum(sizes) > 1 << 29 and scale > 1 << 16:
            scale >>= 1
        header = array("i", (self._spread, len(bin(scale)) - 19, 0))
        factor = min(scale, (1 << 29) / (sum(sizes) or 1))  # less only where it is far finer than pixels
        for row in rows:
            header.extend(array("i", [round(value * factor) for value in row]))
        pace = max(abs(header[3]) + abs(header[6]), abs(header[4]) + abs(header[7]))
        reach = (sizes[0] + sizes[1]) * factor
        header[2] = 0 if reach else -1
        while pace > 256 or (pace + 16) * reach > 1 << 28:
            pace, reach = pace / 2, reach / 2
            header[2] += 1
        return header

    def _rows(self, transform: "Any") -> "tuple[Row, Row, Row]":
        """u, v and w as (a, b, c) in a x + b y + c on the screen; the position is sqrt(u² + v²) + w."""
        a, b, c, d, e, f = product(self._frame, transform) if transform else self._frame
        area = a * d - b * c
        if abs(area) < 1e-12:  # as in SVG, a gradient of no size is its last colour
            return _ZERO, _ZERO, (0, 0, 0.99999)
        return self._position(
            (d / area, -c / area, (c * f - d * e) / area), (-b / area, a / area, (b * e - a * f) / area)
        )


class LinearGradient(_Gradient):
    """Colours that run from offset 0 at (x0, y0) to offset 1 at (x1, y1).

    A stop is (offset, colour) or (offset, colour, alpha), and a colour is (r, g, b) or a raw pixel value.
    Past the ends, `spread` may "pad", "reflect" or "repeat".
    """

    def __init__(
        self,
        x0: float,
        y0: float,
        x1: float,
        y1: float,
        stops: "Any",
        *,
        spread: str = "pad",
        transform: "Any" = None,
    ) -> None:
        dx, dy = number(x1, "x1") - number(x0, "x0"), number(y1, "y1") - number(y0, "y0")
        super().__init__((dx, dy, -dy, dx, x0, y0), stops, spread, transform)


class RadialGradient(_Gradient):
    """Colours from offset 0 on a circle of `focus_radius` about `focus`, to 1 on the circle (x, y, r).

    The focus is the centre unless given. One that reaches past the outer circle is drawn just inside it.
    """

    def __init__(
        self,
        x: float,
        y: float,
        r: float,
        stops: "Any",
        *,
        spread: str = "pad",
        transform: "Any" = None,
        focus: "tuple[float, float] | None" = None,
        focus_radius: float = 0,
    ) -> None:
        number(r, "r", 0)
        try:
            focus_x, focus_y = (x, y) if focus is None else focus
        except (TypeError, ValueError):
            raise TypeError("focus must be an (x, y) pair, not %r" % (focus,))
        dx, dy = number(x, "x") - number(focus_x, "focus"), number(y, "y") - number(focus_y, "focus")
        distance = sqrt(dx * dx + dy * dy)
        dx, dy = (dx / distance, dy / distance) if distance else (1, 0)
        self._inner = min(number(focus_radius, "focus_radius", 0) / (r or 1), 0.999)
        self._shift = shift = min(distance / (r or 1), 0.998 * (1 - self._inner))
        dx, dy = dx * r, dy * r
        super().__init__((dx, dy, -dy, dx, x - dx * shift, y - dy * shift), stops, spread, transform)

    def _position(self, x: "Row", y: "Row") -> "tuple[Row, Row, Row]":
        """With the focus at 0 and the centre at (k, 0), t solves |(x - k t, y)| = inner + growth t."""
        k, inner = self._shift, self._inner
        growth = 1 - inner
        room = growth * growth - k * k
        u, v, w = growth / room, 1 / sqrt(room), -k / room
        return (
            (u * x[0], u * x[1], u * x[2] + k * inner / room),
            (v * y[0], v * y[1], v * y[2]),
            (w * x[0], w * x[1], w * x[2] - growth * inner / room),
        )
