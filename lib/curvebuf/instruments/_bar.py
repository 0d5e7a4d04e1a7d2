"""`bar`, and the line of text that it shares with `chart`."""

from ._theme import SMALLEST, pixels, reading, share

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._theme import Theme


def heading(
    canvas: "Any", theme: "Theme", x: int, y: int, w: int, size: int, label: str, value: "float | None",
    format: str,
) -> None:  # fmt: skip
    """A label at the left and a reading at the right, on one baseline, in `size` + 2 rows."""
    y += size * 15 // 32
    small = max(SMALLEST, size * 2 // 3)
    theme._value(canvas, value, format, x + w - 1, y, size, theme.ink, w - 2, "right")
    room = w - theme._measure(reading(value, format), size) - size // 2
    theme._label(canvas, label, x + 1, y + (size - small) * 23 // 64, small, theme.muted, room, "left")


def bar(
    canvas: "Any", box: "Any", value: "float | None", theme: "Theme", low: float = 0, high: float = 100,
    label: str = "", format: str = "%.0f",
) -> None:  # fmt: skip
    """A bar that fills from the left, or in a tall box from the bottom. Text goes where there is room."""
    x, y, w, h = pixels(box, theme.area)
    part, upright = share(value, low, high), h > w
    if min(w, h) < 3:
        return
    if upright and w >= 20 and h >= 48 and (label or format):
        size, middle = max(SMALLEST, min(w * 2 // 5, h // 7)), x + w // 2
        if format:
            theme._value(canvas, value, format, middle, y + size // 2, size, theme.ink, w - 2)
            y, h = y + size + 3, h - size - 3
        if label:
            size = max(SMALLEST, size * 2 // 3)
            theme._label(canvas, label, middle, y + h - size * 2 // 3 - 1, size, theme.muted, w - 2)
            h -= size * 3 // 2
        thick = min(w // 2, h // 5)
        x, w = middle - thick // 2, thick
    elif not upright and h >= 18 and (label or format):
        size = max(SMALLEST, min(h // 2, w // 7))
        thick = min(h - size - 3, max(6, size * 2 // 3))
        y += (h - size - 3 - thick) // 2
        heading(canvas, theme, x, y, w, size, label, value, format)
        y, h = y + size + 3, thick
    theme._pill(canvas, x, y, w, h, theme.track, theme._smooth)
    if not theme._smooth and min(w, h) >= 6:
        x, y, w, h = x + 2, y + 2, w - 4, h - 4
    if part:
        length, full = (h if upright else w) * part, min(w, h)
        if not theme._smooth:
            length = round(length)
        girth = min(full, (full + length) / 2)  # a short bar is a dot that shrinks within the round end
        length = max(length, girth)
        if upright:
            theme._pill(canvas, x + (w - girth) / 2, y + h - length, girth, length, theme.accent)
        else:
            theme._pill(canvas, x, y + (h - girth) / 2, length, girth, theme.accent)
