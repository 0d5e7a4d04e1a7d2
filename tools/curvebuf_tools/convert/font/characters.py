"""The characters that a text file means, with its escapes undone."""

import codecs
import html
import re
import unicodedata
from contextlib import suppress
from pathlib import Path

from ... import text_files
from ...errors import UserError

_DECLARED = re.compile(rb"""(?:coding|charset)[:=]\s*["']?([-\w.]+)""")
_ESCAPE = re.compile(
    r"\\(?:\\|N\{([\w -]+)\}|u\{([\da-fA-F]{1,6})\}|u([\da-fA-F]{4})|U([\da-fA-F]{8})|x([\da-fA-F]{2}))"
)
_MARKUP = (".htm", ".html", ".resx", ".svg", ".ts", ".xlf", ".xliff", ".xml")


def read(path: Path, encoding: str | None = None) -> str:
    """JSON, programs and markup spell characters as escapes. In plain text, one may also mean itself."""
    data = path.read_bytes()
    if encoding and not _known(encoding):
        raise UserError(f"--encoding: {encoding!r} is unknown; try one such as cp1251 or shift_jis")
    if not encoding and (declared := _DECLARED.search(data[:2000])) and _known(declared[1].decode()):
        encoding = declared[1].decode()
    text = text_files.decode(data, str(path), encoding)
    meant = _ESCAPE.sub(_character, html.unescape(text) if path.suffix.lower() in _MARKUP else text)
    meant = meant.encode("utf-16", "surrogatepass").decode("utf-16", "ignore")  # JSON spells emoji as pairs.
    return f"{text}\n{meant}" if path.suffix.lower() in ("", ".txt") else meant


def _known(encoding: str) -> bool:
    with suppress(LookupError):
        return bool(codecs.lookup(encoding))
    return False


def _character(escape: re.Match[str]) -> str:
    with suppress(KeyError, ValueError, OverflowError):
        if escape.lastindex:
            return unicodedata.lookup(escape[1]) if escape[1] else chr(int(escape[escape.lastindex], 16))
    return escape[0]
