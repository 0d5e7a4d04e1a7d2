"""Convert a TTF, OTF, WOFF or WOFF2 font to a font (.cbf) for the board.

It keeps printable ASCII, unless --chars, --chars-from, --ranges or --all say what to keep instead.
"""

import argparse
import logging
import os
import re
import sys
import unicodedata
from pathlib import Path

from ..errors import UserError

_MOST_LISTED = 40


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="FILE")
    add("-o", "--output", default=".", metavar="OUT.cbf", help="a file or a folder (default: here)")
    add("--chars", action="append", default=[], metavar="TEXT", help="keep these characters")
    add("--chars-from", action="append", default=[], type=Path, metavar="FILE", help="keep a text file's")
    add("--encoding", help="of those files, if it is a code page such as cp1251 or shift_jis")
    add("--ranges", action="append", default=[], metavar="HEX", help="keep code points, such as 20-7E,B0")
    add("--all", action="store_true", help="keep every character")
    add(
        "--features",
        action="append",
        default=[],
        metavar="TAGS",
        help="such as tnum, for digits of one width",
    )
    add("--instance", help="of a variable font: a name such as Bold, or axes such as wght=650,wdth=80")
    add("--face", type=int, metavar="N", help="of a collection (.ttc), counted from 0")


def _features(texts: list[str]) -> dict[str, int]:
    chosen = {}
    for part in re.findall(r"[^\s,]+", " ".join(texts)):
        if not (found := re.fullmatch(r"\+?(\w{1,4})(?:=([1-9]\d*))?", part)):
            raise UserError(f"--features: {part!r} is not a feature's tag, such as tnum, ss01 or salt=2")
        chosen[found[1].lower()] = int(found[2] or 1)
    return chosen


def _range(text: str) -> range:
    found = re.fullmatch(r"\s*(?:U\+|0x)?([\dA-F]+)(?:-(?:U\+|0x)?([\dA-F]+))?\s*", text, re.IGNORECASE)
    codes = range(int(found[1], 16), int(found[2] or found[1], 16) + 1) if found else range(0)
    if not codes or codes[-1] > sys.maxunicode:
        raise UserError(f"--ranges: {text!r} is not a code point or a range in hexadecimal, such as 20-7E")
    return codes


def _wanted(text: str, ranges: list[str]) -> set[int]:
    """Accented letters are also kept in their composed form, which is how programs usually spell them."""
    codes = set(map(ord, text + unicodedata.normalize("NFC", text)))
    return codes.union(*(_range(part) for listed in ranges for part in listed.split(",")))


def run(options: argparse.Namespace) -> None:
    from ..convert import font, packing
    from ..convert.font import characters

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    output = Path(options.output)
    if output.is_dir() or options.output.endswith(("/", os.sep)):
        output /= f"{options.file.stem}.cbf"
    if output.exists() and output.samefile(options.file):
        raise UserError(f"{output} is the font itself; name another output with -o")
    chosen = options.chars or options.chars_from or options.ranges
    text = "\n".join(
        [*options.chars, *(characters.read(path, options.encoding) for path in options.chars_from)]
    )
    if chosen and not (text or options.ranges or options.all):
        raise UserError("--chars and --chars-from give no characters; is the file empty?")
    codes = None if options.all else _wanted(text, options.ranges) if chosen else font.ASCII
    result = font.convert(
        options.file, codes, options.instance, options.face, _features(options.features), text
    )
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
