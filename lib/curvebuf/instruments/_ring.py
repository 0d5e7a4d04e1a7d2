"""`ring`."""

from ._theme import SMALLEST, is_wide, pixels, share, text_beside

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._theme import Theme


def ring(
    canvas: "Any", box: "Any", value: "float | None", theme: "Theme", low: float = 0, high: float = 100,
    label: str = "", format: str = "%.0f",
) -> None:  # fmt: skip
    """A ring that fills clockwise from the top, around the value and a label."""
    box = pixels(box, theme._glass)
    part, smooth = share(value, low, high), theme._smooth
    if (label or format) and is_wide(box, 57):
        box, label, format = text_beside(canvas, box, value, theme, label, format), "", ""
    x, y, w, h = box
    r = (min(w, h) - 1) // 2
    if r < 4:
        return
    x, y, band = x + (w - 1) // 2, y + (h - 1) // 2, max(3, r // 7 | 1)
    canvas.circle(x, y, r - band // 2, theme.track, False, band if smooth else 1, smooth)
    if part:
        canvas.arc(x, y, r - band // 2, -90, 360 * part - 90, theme.accent, band, smooth, "round")
    size, room = max(SMALLEST, r // 2 + 2), (r - band) * 8 // 5
    if label and r >= 28:
        small = max(SMALLEST, r // 6)
        y -= small * 5 // 8
        theme._label(canvas, label, x, y + size // 2 + small * 3 // 4, small, theme.muted, room * 7 // 8)
    if r >= 12:
        theme._value(canvas, value, format, x, y, size, theme.ink, room)
