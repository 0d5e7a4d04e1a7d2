"""What stands for a character that a font lacks, or that must not show whatever the font has."""

from ._kernels.assets import has_glyph

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._font import Font

# A carriage return, then the first and last of each range of Unicode's Default_Ignorable_Code_Point.
_INVISIBLE = (
    "\r\r\xad\xad\u034f\u034f\u061c\u061c\u115f\u1160\u17b4\u17b5\u180b\u180f\u200b\u200f\u202a\u202e"
    "\u2060\u206f\u3164\u3164\ufe00\ufe0f\ufeff\ufeff\uffa0\uffa0\ufff0\ufff8\U0001bca0\U0001bca3"
    "\U0001d173\U0001d17a\U000e0000\U000e0fff"
)
# Spaces, their widths in 120ths of an em, and the characters that give some of them a better width.
_SPACES = "\t \xa0\u2007\u2008\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2009\u200a\u202f\u205f\u3000"
_WIDTHS = bytes((30, 30, 30, 66, 30, 60, 60, 120, 60, 120, 40, 30, 20, 24, 12, 24, 27, 120))
_MODELS = "   0."
_HYPHENS = "\u2010\u2011"


def stand_in(font: "Font", code: int, em: int) -> "tuple[int, int]":
    """The code of the glyph to use, and a blank's advance in units of `em`.

    An advance of -1 keeps the glyph as it is, and -2 keeps its spacing without its ink.
    """
    character = chr(min(code, 0x10FFFF))
    for at in range(0, len(_INVISIBLE), 2):
        if _INVISIBLE[at] <= character <= _INVISIBLE[at + 1]:
            return 0, 0
    if character != "\t" and has_glyph(font, code):
        return code, -1
    if character in _SPACES:
        index = _SPACES.index(character)
        if index < len(_MODELS) and has_glyph(font, ord(_MODELS[index])):
            return ord(_MODELS[index]), -2
        return 0, em * _WIDTHS[index] // 120
    return ord("-") if character in _HYPHENS and has_glyph(font, ord("-")) else 0, -1
