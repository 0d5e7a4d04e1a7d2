"""`Theme`, and what all instruments share: their boxes, readings and text."""

from .._check import finite, items, mistyped, nearest
from .._compat import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Box = tuple[int, int, int, int]
    Colour = tuple[int, int, int]

_RGB565 = const(1)
SMALLEST = 9  # the least size of text that can be read
VAST = 1e30  # a reading beyond this counts as infinite, so that sums of readings stay within a float


class Theme:
    """The font and the colours of instruments, suited to one canvas's pixels.

    It is light on e-paper and dark elsewhere, unless `light` says. Colours are given as (r, g, b), and
    count only on a colour canvas.
    """

    def __init__(
        self, canvas: "Any", font: "Any" = None, *, light: "bool | None" = None,
        accent: "Colour | None" = None, background: "Colour | None" = None,
    ) -> None:  # fmt: skip
        if not (font is None or hasattr(font, "measure")):
            raise mistyped(font, "font", "a Font")
        if background is not None:
            background = items(background, "background", "(r, g, b)", 3)
        if light is None:  # only e-paper has `_refresh`
            light = sum(background) > 384 if background else hasattr(canvas, "_refresh")
        coloured = canvas.format == _RGB565 or canvas._inks and not canvas._inks.is_grey
        if coloured:
            ink = (24, 30, 48) if light else (255, 255, 255)
            accent = accent or ((0, 150, 136) if light else (40, 220, 190))
            paper = background or ((255, 255, 255) if light else (10, 14, 32))
            haze = (70, 84, 120) if light else (150, 168, 220)
        else:
            ink = accent = haze = (0, 0, 0) if light else (255, 255, 255)
            paper = (255, 255, 255) if light else (0, 0, 0)

        def mixed(colour: "Any", share: float) -> int:
            pairs = zip(paper, items(colour, "accent", "(r, g, b)", 3))
            return canvas.rgb(*[a + (b - a) * share for a, b in pairs])

        self.font = font
        self._smooth = bool(coloured) or canvas.rgb(255, 255, 255) > 1
        self.background, self.ink, self.accent = mixed(ink, 0), mixed(ink, 1), mixed(accent, 1)
        self.muted = mixed(haze, 0.9 if coloured else 0.66)
        self.track = mixed(haze, 0.2 if self._smooth else 1)
        self._tint = mixed(accent, 0.22)
        self._faces: dict[Any, Any] = {}

        w, h = canvas.width, canvas.height
        dx = dy = min(w, h) // 20 if min(w, h) > 64 else 0
        self._glass = self.area = dx, dy, w - 2 * dx, h - 2 * dy
        if getattr(canvas, "round", False):
            self._glass = dx // 2, dy // 2, w - dx // 2 * 2, h - dy // 2 * 2
            dx, dy = w // 8, h // 5
            self.area = dx, dy, w - 2 * dx, h - 2 * dy

    def _measure(self, text: str, size: int) -> float:
        if self.font:
            return self.font.measure(text, size, aa=self._smooth)[0]
        from ._lettering import measure

        return measure(text, size)

    def _write(
        self, canvas: "Any", text: str, x: float, y: float, size: int, c: int, room: float,
        align: str = "center",
    ) -> bool:  # fmt: skip
        """A line whose digits are centred on `y`. It shrinks to be `room` wide, or else gives False."""
        if len(text) * size > room:
            while (width := self._measure(text, size)) > room:
                if size <= SMALLEST or room < 1:
                    return False
                size = max(SMALLEST, int(size * room / width))
        if self.font:
            canvas.write(self.font, text, x, int(y + 1) + size * 23 // 64, size, c, align=align)
        else:
            from ._lettering import write

            write(canvas, text, x, y, size, c, align, self._smooth)
        return True

    def _label(self, canvas: "Any", text: str, *place: "Any") -> None:
        """Words, cut short if need be. A number among them goes whole, since a part would be another."""
        if not (text is None or isinstance(text, str)):
            raise mistyped(text, "label", "a str")
        stem = text
        while text and not self._write(canvas, text, *place):
            stem = (stem.rstrip("0123456789.,:+-") if "0" <= stem[-1] <= "9" else stem[:-1]).rstrip()
            text = stem + "." * (stem[-1] > "9") if len(stem) > 1 else ""

    def _value(self, canvas: "Any", value: "float | None", format: str, *place: "Any") -> None:
        """A reading. To fit, it loses its unit and then its decimals, but it is never cut."""
        if format and not self._write(canvas, reading(value, format), *place) and value is not None:
            if not (abs(value) < 999 and self._write(canvas, reading(value, "%.3g"), *place)):
                self._write(canvas, reading(value, "%.0f" if abs(value) >= 1 else "%.1g"), *place)

    def _pill(
        self, canvas: "Any", x: float, y: float, w: float, h: float, c: int, filled: bool = True
    ) -> None:
        """A rectangle with round ends."""
        canvas.round_rect(x, y, w, h, 999, c, filled, aa=self._smooth)


def pixels(box: "Any", whole: "Box") -> "Box":
    """A box in whole pixels. None stands for `whole`."""
    if box is None:
        return whole
    try:
        x, y, w, h = box
    except (TypeError, ValueError):
        raise mistyped(box, "box", "(x, y, w, h)")
    if type(x) is type(y) is type(w) is type(h) is int:
        return x, y, w, h
    return nearest(x, "box"), nearest(y, "box"), nearest(w, "box"), nearest(h, "box")


def text_beside(
    canvas: "Any", box: "Box", value: "float | None", theme: Theme, label: str, format: str
) -> "Box":
    """Writes a round instrument's text in the right of a wide box, and gives the square that is left."""
    x, y, w, h = box
    room = min(w - h, 2 * h) - h // 8
    x += (w - h - h // 8 - room) // 2
    size, small = h * 2 // 5 + 4, max(SMALLEST, h // 5) if label and h >= 28 else 0
    middle, line = x + h + h // 8 + room // 2, y + (h - 1 - small * 5 // 4) // 2
    theme._value(canvas, value, format, middle, line, size, theme.ink, room - 2)
    if small:
        theme._label(
            canvas, label, middle, line + size * 3 // 8 + small * 3 // 4, small, theme.muted, room - 2
        )
    return x, y, h, h


def is_wide(box: "Box", lowest: int) -> bool:
    """Whether it is lower than that, with room for text beside a square."""
    return 13 <= box[3] < lowest and 4 * box[2] >= 7 * box[3]


def share(value: "float | None", low: float, high: float) -> "float | None":
    """How far a value is from `low` to `high`, held from 0 to 1; or None if there is no value."""
    try:
        if value is not None and -VAST < low < value < high < VAST:
            return (value - low) / (high - low)
    except TypeError:
        if not isinstance(value, (int, float)):
            raise mistyped(value, "value", "a number or None")
    span = finite(high, "high") - finite(low, "low")
    if value is None or value != value:
        return None
    return min(1, max(0, (min(VAST, max(-VAST, value)) - low) / span)) if span else 0.5


def reading(value: "float | None", format: str) -> str:
    if not format:
        return ""
    if value is None or not -VAST < value < VAST:
        return "--"
    try:
        text = format % value
    except (TypeError, ValueError):
        raise mistyped(format, "format", "for one number, such as '%.1f' or '%d%%'")
    return format % 0 if value < 0 and format % -value == format % 0 else text  # never "-0"
