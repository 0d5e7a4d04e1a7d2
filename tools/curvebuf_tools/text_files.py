"""Reads text files as people save them: in any usual encoding, with any line ends."""

import codecs
import re
import sys
from pathlib import Path

from .errors import UserError

_MARKS = {  # UTF-32's little-endian mark starts with UTF-16's, so it comes first
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
# A comment on one of a program's first two lines may name its encoding.
_CODING = re.compile(r"\A((?:[ \t\f]*(?:#.*)?\n)??[ \t\f]*#.*?coding[:=][ \t]*)([-\w.]+)", re.ASCII)

_warned: set[str] = set()


def _lines(text: str) -> str:
    return re.sub(r"\r*\n|\r", "\n", text)


def _unicode_form(data: bytes) -> str | None:
    """The encoding that a byte-order mark names, or that the zero bytes of plain letters give away."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    if b"\0" not in data:
        return None
    if len(data) % 4 == 0 and not any(data[3::4]) and max(data[2::4]) <= 0x10:
        return "utf-32-le"
    if len(data) % 4 == 0 and not any(data[0::4]) and max(data[1::4]) <= 0x10:
        return "utf-32-be"
    return "utf-16-le" if data[1::2].count(0) >= data[0::2].count(0) else "utf-16-be"


def _strictly(data: bytes, encoding: str, name: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise UserError(f"{name} names an unknown encoding, {encoding}: save it as UTF-8") from None
    except UnicodeError:
        raise UserError(f"{name} is not text in {encoding.upper()}: save it as UTF-8") from None


def _western(data: bytes, name: str, at: int) -> str:
    """Windows-1252, which includes Latin-1. Nothing in a file says which code page it has, so tell."""
    text = _strictly(data, "windows-1252", name)
    if name not in _warned:
        _warned.add(name)
        line = _lines(text[:at]).count("\n") + 1
        print(
            f"Warning: {name} is not UTF-8, so it is read as Windows-1252, with {text[at]!r} in line {line}. "
            "If that is wrong, save it as UTF-8.",
            file=sys.stderr,
        )
    return text


def decode(data: bytes, name: str, declared: str | None = None) -> str:
    """A file's text, with no byte-order mark and with "\\n" for every line end.

    `name` is for messages. `declared` is the encoding that the file claims, which counts unless the bytes
    are Unicode: editors convert a file and leave its claim as it was.
    """
    if form := _unicode_form(data):
        text = _strictly(data, form, name)
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError as error:
            legacy = declared and declared.lower().replace("_", "-") not in ("utf-8", "utf8")
            text = _strictly(data, str(declared), name) if legacy else _western(data, name, error.start)
    if "\0" in text:
        raise UserError(f"{name} is not a text file")
    return _lines(text.lstrip("\ufeff").removesuffix("\x1a"))  # DOS ends a file with Ctrl-Z


def read(path: Path) -> str:
    """The text of a file, as `decode` gives it."""
    return decode(path.read_bytes(), str(path))


def python_source(path: Path) -> bytes:
    """A program or a profile in UTF-8, the one encoding that MicroPython reads."""
    data = path.read_bytes()
    declared = _CODING.match(_lines(data[:1000].decode("latin-1")))
    text = decode(data, str(path), declared[2] if declared else None)
    return _CODING.sub(r"\1utf-8", text).encode()
