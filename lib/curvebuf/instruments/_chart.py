"""`chart`."""

from .._check import choice, finite, items
from ._bar import heading
from ._scale import ticks
from ._series import Series, pen_for, plot, rows
from ._theme import SMALLEST, pixels

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._theme import Box, Theme


def chart(
    canvas: "Any", box: "Any", values: "Any", theme: "Theme", low: "float | None" = None,
    high: "float | None" = None, label: str = "", format: str = "", kind: str = "line",
    across: "tuple[float, float] | None" = None,
) -> None:  # fmt: skip
    """A "line", an "area" or "bars" on a scale of round numbers, under a label and the latest value.

    `across` gives the first and the last sample a number each, for a scale along the bottom.
    """
    x, y, w, h = pixels(box, theme.area)
    bars = choice(kind, "kind", "line", "area", "bars") == 2
    size = max(SMALLEST, min(h // 11, w // 19, 15))
    series = Series(values, w - 3 * size, not bars)
    bottom, top = series.extent(low, high, bars)
    if (label or format) and h >= 40:
        large = max(SMALLEST, min(h // 6, w // 10))
        heading(canvas, theme, x, y, w, large, label, series.last, format)
        y, h = y + large * 9 // 8 + 1, h - large * 9 // 8 - 1

    # The plot is set in, so that the dot and the outer labels stay in the box.
    pen = pen_for(h, theme)
    named = h >= 24 and w >= 56
    margin = size // 2 + 1 if named else pen + 1
    below = size + 4 if across and named and h >= 60 else 0
    y, h, right = y + margin, h - 2 * margin - below, x + w - pen - 1
    if min(w - 2 * pen - 2, h) < 2:
        return
    bottom, top, marks = _scale(bottom, top, low is None, high is None, max(2, min(h // (size + 5), 6)))
    gutter = int(max([theme._measure(text, size) for _, text in marks[:1] + marks[-1:]] + [0])) + 2
    named = named and gutter < w // 2
    left = x + (gutter + size // 3 + 1 if named else pen + 1)
    area = left, y, right - left, h

    free = y + h + size  # the row above which there is room for another label
    for value, text in marks:
        row = y + round((top - value) * (h - 1) / (top - bottom))
        if theme._smooth:
            canvas.hline(left, row, right - left, theme.track)
        else:
            canvas.line(left, row, right - 1, row, theme.track, dash=(0, 4))
        if named and row < free:
            theme._write(canvas, text, x + gutter, row, size, theme.muted, gutter, "right")
            free = row - size + 1
    if below:
        _along(canvas, area, series.count if bars else 0, theme, across, size, x, w)
    if bars:
        _bars(canvas, area, series, theme, bottom, top)
    else:
        plot(canvas, area, series, theme, bottom, top, pen, _shade(theme) if kind == "area" else None)


def _scale(low: float, high: float, down: bool, up: bool, most: int) -> "tuple[float, float, Any]":
    """A range and its ticks. It grows `down` and `up` to end on ticks, unless that wastes much room."""
    marks = ticks(low, high, most, True)
    bottom, top = marks[0][0] if down else low, marks[-1][0] if up else high
    if top - bottom > 1.6 * (high - low):
        inner = ticks(low, high, most + 1)
        if len(inner) > 1:
            return low, high, inner
    return bottom, top, marks if down and up else ticks(bottom, top, most)


def _shade(theme: "Theme") -> "Any":
    """A gradient of one colour is dithered, which is the only tint that 1 bit has."""
    if theme._smooth:
        return theme._tint
    from .._gradient import LinearGradient

    return LinearGradient(0, 0, 1, 0, [(0, (223, 223, 223) if theme.background else (32, 32, 32))])


def _along(
    canvas: "Any", area: "Box", bars: int, theme: "Theme", across: "Any", size: int, edge: int, width: int
) -> None:
    """The scale along the bottom. Its labels keep within `width` pixels from `edge`."""
    x, y, w, h = area
    first, last = [finite(end, "across") for end in items(across, "across", "(first, last)", 2)]
    if abs(last - first) <= abs(last) * 1e-5 + 1e-30:
        return
    inset = w / bars / 2 if bars else 0
    marks = ticks(min(first, last), max(first, last), max(2, w // (3 * size)))
    free: float = edge - size
    for value, text in marks if first < last else reversed(marks):
        column = round(x + inset + (w - 1 - 2 * inset) * (value - first) / (last - first))
        length = theme._measure(text, size)
        start = int(min(max(column - length / 2, edge + 1), edge + width - 1 - length))
        canvas.vline(column, y + h, 2, theme.track)
        if start > max(free, edge):
            theme._write(canvas, text, start, y + h + size // 2 + 4, size, theme.muted, width, "left")
            free = start + length + size // 2


def _bars(canvas: "Any", area: "Box", series: Series, theme: "Theme", low: float, high: float) -> None:
    """Each bar reaches from zero to its column's furthest samples."""
    x, _, w, _ = area
    total = max(1, -(-series.count // series.each))
    wide = max(1, min(w // total * 3 // 4, w // 5))
    base = rows([0], area, low, high)[0]
    for first, lows, highs in series.runs:
        for top, bottom in zip(rows(highs, area, low, high), rows(lows, area, low, high)):
            left = x + ((2 * first + 1) * w // total - wide) // 2
            top, bottom = min(top, base) + 32768 >> 16, max(bottom, base) + 32768 >> 16
            tall = bottom - top + 1
            if wide >= 8 and theme._smooth:
                canvas.round_rect(left, top, wide, tall, wide // 8 + 1, theme.accent, True, aa=True)
                foot = min(wide // 8 + 1, tall // 2)  # it stands square on zero
                top, tall = min(max(base + 32768 >> 16, top), bottom + 1 - foot), foot
            canvas.fill_rect(left, top, wide, tall, theme.accent)
            first += 1
