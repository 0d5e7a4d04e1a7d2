"""Keeps text in a box, by putting line breaks and an ellipsis into it. The rules follow Unicode's UAX 14."""

from ._check import number
from ._compat import const
from ._kernels.assets import measure

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._font import Font

_REMEMBERED = const(2048)  # characters
_GRACE = 1 / 64  # a line may be this much too wide, so that it fits the width that was measured for it

_NEWLINES = "\v\f\x85\u2028\u2029"
_SPACES = " \t\r\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u200b\u205f\u3000"
_GLUE = "\xa0\u2007\u200d\u2011\u202f\u2060\ufeff"
_DASHES = "-\xad\u2010\u2012\u2013\u2014"
_OPENERS = "([{‘“〈《「『【〔〖（［｛"
_CLOSERS = "!%),.:;?]}’”…、。々〉》」』】〕〗・ー！％），．：；？］｝"


def _is_wide(character: str) -> bool:
    code = ord(character)
    return code >= 0x2E80 and (
        code < 0xA4D0
        or 0xAC00 <= code < 0xD7B0
        or 0xF900 <= code < 0xFB00
        or 0xFE30 <= code < 0xFFE0
        and not 0xFE70 <= code < 0xFF00
        or 0x1F300 <= code < 0x40000
    )


def _is_mark(character: str) -> bool:
    """Whether it belongs to the character before it."""
    code = ord(character)
    return code >= 0x300 and (
        code < 0x370
        or code in (0x200C, 0x3099, 0x309A)
        or 0xFE00 <= code < 0xFE10
        or 0x1F3FB <= code < 0x1F400
        or code >= 0xE0000
    )


def _can_part(text: str, at: int) -> bool:
    """Whether a line can start here, if only in a word that is too long."""
    before, after = text[at - 1], text[at]
    return not (
        after in _SPACES or _is_mark(after) or before in _GLUE or (after in _GLUE and before not in _SPACES)
    )


def _parts_well(text: str, at: int) -> bool:
    before, after = text[at - 1], text[at]
    if before in _SPACES:
        return True
    if before in _OPENERS or after in _CLOSERS or after in _DASHES:
        return False
    if before == "-" and (at == 1 or text[at - 2] in _SPACES + _OPENERS):  # a minus sign
        return False
    return before in _DASHES or _is_wide(before) or _is_wide(after)


def _trimmed(text: str, end: int) -> str:
    """The text up to `end`, less its last spaces. MicroPython's rstrip takes bytes for characters."""
    while end and text[end - 1] in _SPACES:
        end -= 1
    return text[:end]


class _Box:
    def __init__(self, font: "Font", size: int, whole: bool, width: "float | None") -> None:
        self._font, self._size, self._whole = font, size, whole
        self._room = 1 << 29  # in the pen's units
        if width is not None and size:
            scale = 1 if whole else 4096 * measure(font, "", size, whole, 0)[1] / size
            self._room = int(min((width + _GRACE) * scale, self._room))

    def _fitting(self, text: str) -> int:
        """How many of its characters fit on a line."""
        return measure(self._font, text, self._size, self._whole, self._room)[3]

    def _fits(self, text: str) -> bool:
        return self._fitting(text) == len(text)

    def cut(self, text: str) -> "tuple[str, str]":
        """A paragraph's first line, and the rest."""
        end = self._fitting(text)
        while end < len(text) and text[end] in _SPACES:
            end += 1
        places = range(end, 0, -1) if end < len(text) else ()
        for at in places:
            if _parts_well(text, at) and _can_part(text, at):
                line = _trimmed(text, at)
                if text[at - 1] == "\xad":
                    line += "-"
                if line and self._fits(line):
                    return line, text[at:]
        if places and text[0] in _SPACES:  # an indent gives way before a word does
            start = 1
            while text[start] in _SPACES:
                start += 1
            return self.cut(text[start:])
        for candidates in places, range(end + 1, len(text)):
            for at in candidates:
                if _can_part(text, at) and _trimmed(text, at):
                    return _trimmed(text, at), text[at:]
        return _trimmed(text, len(text)), ""

    def elide(self, text: str) -> str:
        """As much of a paragraph as leaves room for an ellipsis, if there is room for one at all."""
        ellipsis = "…" if "…" in self._font else "..."
        for end in range(self._fitting(text), -1, -1):
            line = _trimmed(text, end) + ellipsis
            if not (end < len(text) and _is_mark(text[end])) and self._fits(line):
                return line
        return self.cut(text)[0]

    def lines(self, text: str, most: "int | None") -> "list[str]":
        for newline in _NEWLINES:
            text = text.replace(newline, "\n")
        paragraphs = text.split("\n")
        lines: list[str] = []
        for index, paragraph in enumerate(paragraphs):
            while True:
                line, rest = self.cut(paragraph)
                if len(lines) + 1 == most:
                    more = rest + "".join(paragraphs[index + 1 :])
                    return lines + [self.elide(paragraph) if _trimmed(more, len(more)) else line]
                lines.append(line)
                paragraph = rest
                if not rest:
                    break
        return lines


def boxed(font: "Font", text: str, size: int, whole: bool, width: "float | None", most: "int | None") -> str:
    """`size` is Q12. The font remembers the last results, since each frame asks again."""
    if width is not None:
        number(width, "width", 0)
    if most is not None and number(most, "max_lines", 1) % 1:
        raise ValueError("max_lines must be a whole number, not %r" % most)
    key = text, size, whole, width, most
    known = font._boxed = font._boxed or {}
    if key not in known:
        if sum(64 + len(each[0]) for each in known) > _REMEMBERED:
            known.clear()
        known[key] = "\n".join(_Box(font, size, whole, width).lines(text, most))
    return known[key]
