"""`button`, `toggle` and `slider`, and the `Finger` that works them."""

from ._theme import SMALLEST, pixels, share

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ._theme import Box, Theme


def button(canvas: "Any", box: "Any", text: str, theme: "Theme", pressed: bool = False) -> None:
    """A rounded key, lit while it is pressed."""
    x, y, w, h = pixels(box, theme.area)
    if min(w, h) < 3:
        return
    face, smooth = theme.accent if pressed else theme.track, theme._smooth
    canvas.round_rect(x, y, w, h, min(w, h) * 2 // 7, face, pressed or smooth, aa=smooth)
    ink, least = theme.background if pressed else theme.ink, min(w, h)
    if text in ("+", "-"):  # as signs, since a font's hyphen is short and sits low
        thick = least // 14 + 1
        thick += (least - thick) % 2
        arm = thick + least // 6 * 2
        canvas.fill_rect(x + (w - arm) // 2, y + (h - thick) // 2, arm, thick, ink)
        if text == "+":
            canvas.fill_rect(x + (w - thick) // 2, y + (h - arm) // 2, thick, arm, ink)
    elif h >= 11:
        size = max(SMALLEST, h * 4 // 9)
        theme._label(canvas, text, x + w // 2, y + (h - 1) / 2, size, ink, w - 2 - least // 6)


def toggle(canvas: "Any", box: "Any", on: "float | None", theme: "Theme") -> None:
    """A switch. A number from 0 to 1 puts its knob on the way."""
    x, y, w, h = pixels(box, theme.area)
    part, smooth, high = share(on, 0, 1) or 0, theme._smooth, min(h, w * 4 // 7)
    if high < 5:
        return
    wide, lit, gap = high * 7 // 4, part >= 0.5, max(2, high // 8)
    x, y, knob = x + (w - wide) // 2, y + (h - high) // 2, high - 2 * gap
    theme._pill(canvas, x, y, wide, high, theme.accent if lit else theme.track, lit or smooth)
    left = x + gap + (wide - high) * part
    theme._pill(canvas, left, y + gap, knob, knob, theme.background if lit else theme.muted)


def _travel(box: "Box") -> "tuple[int, int, int, int, int]":
    """A slider's knob: its radius, where its centre starts, and how far that can go across and down."""
    x, y, w, h = box
    r = (min(w, h, max(w, h) // 4 + 4) - 1) // 2
    if h > w:
        return r, x + (w - 1) // 2, y + h - 1 - r, 0, 2 * r + 1 - h
    return r, x + r, y + (h - 1) // 2, w - 1 - 2 * r, 0


def slider(
    canvas: "Any", box: "Any", value: "float | None", theme: "Theme", low: float = 0, high: float = 100
) -> None:
    """A knob on a rail, which in a tall box runs upwards."""
    r, x, y, dx, dy = _travel(pixels(box, theme.area))
    part, smooth, rail = share(value, low, high), theme._smooth, max(3, r // 2 | 1)
    if r < 2:
        return
    canvas.line(x, y, x + dx, y + dy, theme.track, rail if smooth else 1, smooth, "round")
    if part is not None:
        # As a rectangle, the lit rail is drawn again only near the knob.
        dx, dy, half = round(dx * part), round(dy * part), rail // 2
        canvas.circle(x, y, half, theme.accent, True, 1, smooth)
        if dy:
            canvas.fill_rect(x - half, y + dy, rail, -dy, theme.accent)
        else:
            canvas.fill_rect(x, y - half, dx, rail, theme.accent)
        eye = theme.background if theme.accent == theme.ink else theme.accent
        canvas.circle(x + dx, y + dy, r, theme.ink, True, 1, smooth)
        canvas.circle(x + dx, y + dy, r * 2 // 5, eye, True, 1, smooth)


def _inside(event: "Any", box: "Any") -> bool:
    if not event:
        return False
    x, y, w, h = pixels(box, (0, 0, 65536, 65536))
    return x <= event.x < x + w and y <= event.y < y + h


class Finger:
    """Remembers where a touch began, so that it works only the control that it came down on."""

    _first: "Any" = None  # the touch's press
    _last: "Any" = None

    def follow(self, event: "Any") -> None:
        """Take each event from `open_input` in turn, and then ask about it."""
        if self._last and self._last.kind == "release":
            self._first = None
        if event.button is None:
            self._last = event
            if event.kind == "press":
                self._first = event

    def holds(self, box: "Any") -> bool:
        """Whether it came down in the box and is there still."""
        return _inside(self._first, box) and _inside(self._last, box) and self._last.kind != "release"

    def tapped(self, box: "Any") -> bool:
        """Whether it came down in the box, and this event lifts it there."""
        return _inside(self._first, box) and _inside(self._last, box) and self._last.kind == "release"

    def slide(self, box: "Any", value: float, low: float = 0, high: float = 100) -> float:
        """The value of the slider in the box: where the finger has drawn it to, or else `value`."""
        if box is None:
            raise TypeError("box must be (x, y, w, h): for the whole screen, give theme.area")
        if not _inside(self._first, box):
            return value
        _, x, y, dx, dy = _travel(pixels(box, (0, 0, 0, 0)))
        part = share(self._last.y, y, y + dy) if dy else share(self._last.x, x, x + dx)
        return low + (high - low) * (part or 0)
