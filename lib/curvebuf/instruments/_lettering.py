"""Text for a theme with no font: large numbers in strokes, and the rest in framebuf's 8 x 8 letters."""

from .._path import Path

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Each is its advance and its strokes, in an em of 28 units. Digits are 18 high, and centred on y = 0.
_STROKES: "dict[str, tuple[int, Any]]" = {
    "0": (16, "M8-9Q13-9 13 0T8 9T3 0T8-9z"),
    "1": (16, "M4-5L9-9V9"),
    "2": (16, "M3-5C4-11 13-10 13-4Q13-1 3 9H13"),
    "3": (16, "M3-9H13L7-2C15-2 15 9 8 9Q4 9 3 6"),
    "4": (16, "M11 9V-9L2 4H14"),
    "5": (16, "M12-9H5L4-1C15-6 16 9 8 9Q4 9 3 7"),
    "6": (16, "M10-9Q3-3 3 4C3 10.7 13 10.7 13 4C13-3 4-3 3 3"),
    "7": (16, "M3-9H13L6 9"),
    "8": (16, "M8-1C2-1 2-9 8-9S14-1 8-1C1-1 1 9 8 9S15-1 8-1"),
    "9": (16, "M6 9Q13 3 13-4C13-10.7 3-10.7 3-4C3 3 12 3 13-3"),
    "-": (14, "M2 0H12"),
    "+": (14, "M2 0H12M7-5V5"),
    ".": (7, "M3.5 8.5V9"),
    ":": (7, "M3.5 6.5V7M3.5-4V-3.5"),
    "%": (24, "M7 9L17-9M5-9c4 0 4 7 0 7s-4-7 0-7M19 2c4 0 4 7 0 7s-4-7 0-7"),
    "°": (11, "M5.5-9c4 0 4 6 0 6s-4-6 0-6"),
    "C": (18, "M15-7C10-12 3-8 3 0S10 12 15 7"),
    "F": (15, "M13-9H3V9M3 0H11"),
    " ": (6, "M0 0"),
}
_paths: "dict[str, Path]" = {}


def _in_strokes(text: str, size: int) -> bool:
    return size >= 14 and all(letter in _STROKES for letter in text)


def _ascii(text: str) -> str:
    return "".join(letter for letter in text if " " <= letter <= "~")


def measure(text: str, size: int) -> float:
    if _in_strokes(text, size):
        return sum(_STROKES[letter][0] for letter in text) * size / 28
    return 8 * len(_ascii(text))


def write(canvas: "Any", text: str, x: float, y: float, size: int, c: int, align: str, smooth: bool) -> None:
    x -= measure(text, size) * ("left", "center", "right").index(align) / 2
    if not _in_strokes(text, size):
        canvas.text(_ascii(text), x, y - 3, c)
        return
    unit = size / 28
    for letter in text:
        advance, strokes = _STROKES[letter]
        if letter not in _paths:
            _paths[letter] = Path.from_svg(strokes)
        place = unit, 0, 0, unit, x - 0.5, y
        canvas.stroke_path(
            _paths[letter], c, width=2.5, cap="round", join="round", aa=smooth, transform=place
        )
        x += advance * unit
