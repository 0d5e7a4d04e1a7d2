"""Convert a TTF, OTF, WOFF or WOFF2 font to a font (.cbf) for the board.

It keeps printable ASCII, unless --chars, --chars-from, --ranges or --all say what to keep instead.
"""

import argparse
import codecs
import logging
import re
import sys
import unicodedata
from pathlib import Path

from ..errors import UserError

_MOST_LISTED = 40


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE")
    add("-o", "--output", type=Path, metavar="OUT.cbf", help="default: the font's file name, here")
    add("--chars", action="append", default=[], metavar="TEXT", help="keep these characters")
    add("--chars-from", action="append", default=[], type=Path, metavar="FILE", help="keep a text file's")
    add("--ranges", action="append", default=[], metavar="HEX", help="keep code points, such as 20-7E,B0")
    add("--all", action="store_true", help="keep every character")
    add("--instance", help="of a variable font: a name such as Bold, or axes such as wght=650,wdth=80")
    add("--face", type=int, metavar="N", help="of a collection (.ttc), counted from 0")


def _text(path: Path) -> str:
    data = path.read_bytes()
    encoding = "utf-8-sig"
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    try:
        text = data.decode(encoding)
    except UnicodeError:
        text = "\0"
    if "\0" in text:
        raise UserError(f"{path} is neither UTF-8 nor UTF-16 with a byte-order mark; save it as UTF-8")
    return text


def _range(text: str) -> range:
    found = re.fullmatch(r"\s*(?:U\+|0x)?([\dA-F]+)(?:-(?:U\+|0x)?([\dA-F]+))?\s*", text, re.IGNORECASE)
    codes = range(int(found[1], 16), int(found[2] or found[1], 16) + 1) if found else range(0)
    if not codes or codes[-1] > sys.maxunicode:
        raise UserError(f"--ranges: {text!r} is not a code point or a range in hexadecimal, such as 20-7E")
    return codes


def _wanted(options: argparse.Namespace) -> set[int]:
    """Accented letters are also kept in their composed form, which is how programs usually spell them."""
    text = "\n".join([*options.chars, *map(_text, options.chars_from)])
    codes = set(map(ord, text + unicodedata.normalize("NFC", text)))
    return codes.union(*(_range(part) for ranges in options.ranges for part in ranges.split(",")))


def run(options: argparse.Namespace) -> None:
    from ..convert import font, packing

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    output = options.output or Path(f"{options.file.stem}.cbf")
    if output.is_dir():
        output /= f"{options.file.stem}.cbf"
    if output.exists() and output.samefile(options.file):
        raise UserError(f"{output} is the font itself; name another output with -o")
    chosen = options.chars or options.chars_from or options.ranges
    codes = None if options.all else _wanted(options) if chosen else font.ASCII
    result = font.convert(options.file, codes, options.instance, options.face)
    packing.save(output, result.data)

    for warning in result.warnings:
        print(f"{options.file}: warning: {warning}", file=sys.stderr)
    if result.missing:
        listed = [
            f"U+{code:04X} {chr(code) * chr(code).isprintable()}" for code in result.missing[:_MOST_LISTED]
        ]
        listed += ["..."] * (len(result.missing) > _MOST_LISTED)
        message = f"{len(result.missing):,} missing, which will be drawn as a box: {', '.join(listed)}"
        print(f"{options.file}: warning: {message}", file=sys.stderr)
    contents = f"{len(result.kept):,} characters, {result.pairs:,} kerning pairs"
    print(f"{output}: {contents}, {len(result.data):,} bytes")
