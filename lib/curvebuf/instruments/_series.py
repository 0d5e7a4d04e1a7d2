"""Draws a row of samples, for `sparkline` and `chart`.

Where samples are closer than two pixels, each few become a column with their least and greatest. `min` and
`max` find those at the speed of C, and one filled outline goes round them all.
"""

from array import array

from .._check import finite, items, mistyped
from .._compat import const
from .._path import Path
from ._theme import VAST, pixels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._theme import Box, Theme

_MOVE = const(0)  # the verbs of a Path's stream, whose points are in 1/65536
_LINE = const(1)
_PIXEL = const(65536)
_STEEP = const(6 * _PIXEL)
_BLANK = bytes(array("i", (_LINE, 0, 0)))


class Series:
    """Samples in as many columns as suit `width` pixels, as bars or `joined` in a line.

    `runs` has, for each stretch with no gap, its first column's number and the lists of its columns' least
    and greatest. Joined columns share a sample with the next.
    """

    def __init__(self, values: "Any", width: int, joined: bool) -> None:
        if not isinstance(values, (list, tuple, array)):
            values = items(values, "values", "a list of numbers")
        self.count = count = len(values)
        self.last = values[-1] if count else None
        most = min(width // 3, 64)
        if joined:  # a few samples are stroked, however close they are
            most = count if count <= 64 else min(width // 2, max(64, width // 4))
        self.each = each = max(1, -(-count // max(1, most)))
        self.runs: list[tuple[int, array[float], array[float]]] = []
        reach, floor, gap = each + (joined and each > 1), -VAST, True
        packed = isinstance(values, array)
        for at in range(0, count, each):
            part = values[at : at + reach]
            if packed:
                part = list(part)  # or both `min` and `max` would make a float of each
            try:
                low, high = min(part), max(part)  # which pass over a NaN unless it is first
                sound = floor < low and high < VAST
            except TypeError:
                sound = False
            if not sound:
                part = _numbers(part)
                if not part:
                    gap = True
                    continue
                low, high = min(part), max(part)
            if gap:
                lows, highs = array("d"), array("d")  # floats kept in a list would be strewn over the heap
                self.runs.append((at // each, lows, highs))
                gap = False
            lows.append(low)
            highs.append(high)
        self.least = min([VAST] + [min(run[1]) for run in self.runs])
        self.greatest = max([-VAST] + [max(run[2]) for run in self.runs])

    def extent(self, low: "Any", high: "Any", zero: bool = False) -> "tuple[float, float]":
        """A range that is not empty, with the ends that are given, and otherwise the samples' (and zero)."""
        ends = [self.least, self.greatest] * bool(self.runs) + [0] * zero
        given = [finite(end, "low and high") for end in (low, high) if end is not None]
        if len(given) == 2 and low > high:
            raise ValueError("low must not be above high")
        bottom = min(ends + given or [0]) if low is None else low
        top = max(ends + given or [0]) if high is None else high
        if top - bottom > abs(top) * 1e-5 + 1e-30:
            return bottom, top
        room = abs(top) / 10 if abs(top) > 1e-20 else 1
        if len(given) == 1:
            return (bottom, top + room) if high is None else (bottom - room, top)
        return (0, 1) if zero and not top or not self.runs else (bottom - room, top + room)


def _numbers(values: "Any") -> "list[float]":
    try:
        return [value for value in values if value is not None and -VAST < value < VAST]
    except TypeError:
        raise mistyped(values, "values", "numbers or None")


def rows(values: "Any", box: "Box", low: float, high: float, within: bool = False) -> "list[int]":
    """The y of each value, in 1/65536, where the box's last row is `low` and its first is `high`."""
    top, scale = box[1] * _PIXEL, (box[3] - 1) * _PIXEL / (high - low)
    if not within:
        values = [low if value < low else high if value > high else value for value in values]
    return [top + int((high - value) * scale) for value in values]


def _edge(x: int, step: int, ys: "list[int]", outward: int) -> "array[int]":
    """A stream of lines through the points, moved `outward`. A spike that way gets a flat tip, to show."""
    stream, at = array("i", _BLANK * len(ys)), 1
    before, sense, last = ys[1], (outward > 0) - (outward < 0), len(ys) - 1
    for index in range(last + 1):
        y = ys[index]
        stream[at], stream[at + 1] = x, y + outward
        if (y - before) * sense > _STEEP and (index == last or (y - ys[index + 1]) * sense >= 0):
            stream[at : at + 1] = array("i", (x - step // 3, y + outward, _LINE, x + step // 3))
            at += 3
        at += 3
        x += step
        before = y
    return stream


def _fill(canvas: "Any", stream: "array[int]", c: "Any", smooth: bool) -> None:
    """The stream is written whole, since `line_to` would take most of a chart's time."""
    path = Path()
    stream[0] = _MOVE
    path._stream = stream
    canvas.fill_path(path, c, aa=smooth)


def pen_for(height: int, theme: "Theme") -> int:
    return 1 if height < (24 if theme._smooth else 65) else 2 if height < 200 else 3


def plot(
    canvas: "Any", box: "Box", series: Series, theme: "Theme", low: float, high: float, pen: int, shade: "Any"
) -> None:
    """A line `pen` wide from edge to edge of the box, and in the paint `shade` the area between it and zero.

    A dot marks the latest sample, and reaches `pen` + 1 pixels from it.
    """
    x, y, w, h = box
    smooth, total = theme._smooth, -(-series.count // series.each)
    half = (pen + 1) * _PIXEL // 4  # less than the pen's, since columns have a height of their own
    step = (w - 1) * _PIXEL // max(1, total - 1)
    within = low <= series.least and series.greatest <= high
    for first, lows, highs in series.runs:
        left = x * _PIXEL + (first * step if total > 1 else step)
        right, tops = left + (len(lows) - 1) * step, rows(highs, box, low, high, within)
        dense = series.each > 1 and len(tops) > 1
        upper = _edge(left, step, tops, -half) if dense else None
        if shade is not None and len(tops) > 1:
            base = rows([0], box, low, high)[0]
            outline = upper or _edge(left, step, tops, 0)
            _fill(canvas, outline + array("i", (_LINE, right, base, _LINE, left, base)), shade, False)
        if len(tops) == 1:
            ends = [(left / _PIXEL, end / _PIXEL) for end in (tops[0], rows(lows, box, low, high)[0])]
            canvas.polyline(ends, theme.accent, width=pen + 1, cap="round", aa=smooth)
        elif upper:
            bottoms = rows(lows, box, low, high, within)
            bottoms.reverse()
            _fill(canvas, upper + _edge(right, -step, bottoms, half), theme.accent, smooth)
        else:
            points = [((left + at * step) / _PIXEL, top / _PIXEL) for at, top in enumerate(tops)]
            canvas.polyline(points, theme.accent, width=pen, cap="round", join="round", aa=smooth)
    for last in _numbers([series.last]):
        canvas.circle(x + w - 1, rows([last], box, low, high)[0] / _PIXEL, pen, theme.ink, True, 1, smooth)


def sparkline(
    canvas: "Any", box: "Any", values: "Any", theme: "Theme", low: "float | None" = None,
    high: "float | None" = None,
) -> None:  # fmt: skip
    """A small line with no scale, and a dot on the latest value."""
    x, y, w, h = pixels(box, theme.area)
    pen = pen_for(h, theme)
    x, y, w, h = x + pen + 1, y + pen + 1, w - 2 * pen - 2, h - 2 * pen - 2
    series = Series(values, w, True)
    low, high = series.extent(low, high)
    if min(w, h) < 2:
        return
    if not series.runs:
        canvas.line(x, y + h // 2, x + w - 1, y + h // 2, theme.muted, dash=(0, 3))
    plot(canvas, (x, y, w, h), series, theme, low, high, pen, None)
