"""`dial`."""

from math import ceil, cos, floor, sin

from ._scale import ticks
from ._theme import SMALLEST, is_wide, pixels, share, text_beside

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._theme import Theme

_START, _SWEEP = 2.3561945, 4.712389  # 135 and 270 degrees
_MOST_FACES = 8
_LABELLED = 84  # the least size that has room for a label


def dial(
    canvas: "Any", box: "Any", value: "float | None", theme: "Theme", low: float = 0, high: float = 100,
    label: str = "", format: str = "%.0f",
) -> None:  # fmt: skip
    """A needle on a scale of three quarters of a turn, over the value and a label."""
    box, part = pixels(box, theme._glass), share(value, low, high)
    if (label or format) and is_wide(box, _LABELLED):
        box, label, format = text_beside(canvas, box, value, theme, label, format), "", ""
    key = box, low, high, label
    face = theme._faces.get(key)
    if not face:
        if len(theme._faces) >= _MOST_FACES:
            theme._faces.popitem()
        face = theme._faces[key] = _Face(canvas, theme, *key)
    x, y, r, smooth = face.x, face.y, face.r, theme._smooth
    if r < 8:
        return
    canvas.replay(face.scale)
    if part is not None:
        canvas.arc(x, y, face.middle, 135, 135 + 270 * part, theme.accent, face.band, smooth, "round")
        turn, reach = _START + _SWEEP * part, face.reach
        canvas.line(
            x, y, x + reach * cos(turn), y + reach * sin(turn), theme.ink, face.needle, smooth, "round"
        )
    canvas.circle(x, y, face.hub, theme.ink, True, 1, smooth)
    if face.size >= SMALLEST:
        theme._value(canvas, value, format, x, face.line, face.size, theme.ink, face.room)


class _Face:
    """What does not depend on the value: the measurements, and the scale as a recorded part."""

    def __init__(
        self, canvas: "Any", theme: "Theme", box: "Any", low: float, high: float, label: str
    ) -> None:
        x, y, w, h = box
        label = label if min(w, h) >= _LABELLED else ""
        tall = 2 if getattr(canvas, "round", False) else 1.9 if label else 1.8  # in radii
        r = self.r = int(min((w - 1) // 2, (h - 1) / tall))
        self.x, self.y = x + (w - 1) // 2, y + r + int(h - 1 - tall * r) // 2
        self.band = max(3, r // 9 | 1)
        self.middle = r - self.band // 2
        self.reach = r * (0.5 if r >= 80 else 0.58)
        self.needle, self.hub = max(1, r / 26), max(1, r // 15)
        self.size = max(r // 3, min(11, r // 2))
        self.line = self.y + r * (0.53 if label and r < 80 else 0.58)
        self.room = r * (0.72 if r >= 80 else 0.9)
        if r >= 8:
            self.scale = canvas.record(lambda canvas: self._draw(canvas, theme, low, high, label))

    def _draw(self, canvas: "Any", theme: "Theme", low: float, high: float, label: str) -> None:
        x, y, r, smooth = self.x, self.y, self.r, theme._smooth
        canvas.arc(x, y, self.middle, 135, 405, theme.track, self.band if smooth else 1, smooth, "round")
        small = max(SMALLEST, r // 8)
        theme._label(canvas, label, x, y + r * 0.89 - small * 0.62, small, theme.muted, r * 0.9)
        if abs(high - low) <= abs(low) * 1e-5 + 1e-30:
            return
        least, most = min(low, high), max(low, high)
        marks = ticks(least, most, 7 if r >= 80 else 12 if r >= 30 else 6)
        if r >= 80:  # these have numbers, and a shorter tick lies halfway between them
            step = marks[1][0] - marks[0][0]
            halves = range(ceil(least / step - 0.501), floor(most / step - 0.499) + 1)
            marks += [((n + 0.5) * step, "") for n in halves]
        outer, size = r - self.band - max(2, r / 18), max(SMALLEST, r // 9)
        for value, text in marks:
            turn = _START + _SWEEP * (value - low) / (high - low)
            dx, dy = cos(turn), sin(turn)
            inner = outer - r * (0.08 if text else 0.045)
            canvas.line(
                x + inner * dx, y + inner * dy, x + outer * dx, y + outer * dy, theme.muted,
                max(1, r / 70) if smooth else 1, smooth,
            )  # fmt: skip
            if text and r >= 80:
                half = min(theme._measure(text, size), r / 3) / 2
                inner -= size * (0.3 + 0.36 * abs(dy)) + half * abs(dx)
                theme._write(canvas, text, round(x + inner * dx), y + inner * dy, size, theme.muted, r / 3)
                if y + inner * dy + size / 2 > self.line - self.size / 2:  # the reading keeps clear of it
                    self.room = min(self.room, max(r / 2, 2 * (inner * abs(dx) - half) - size))
