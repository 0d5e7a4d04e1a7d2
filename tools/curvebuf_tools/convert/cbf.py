"""A font as a table of glyphs, and its .cbf file. See docs/formats.md."""

import struct
from collections import defaultdict
from typing import NamedTuple

from pathops import Path

from . import packing

MAGIC = b"\x89CBF"
BOX = 0  # the code of the glyph that stands for every missing character

_ENVELOPE = 13
_HEADER = struct.Struct("<H7hI")
_ENTRY = struct.Struct("<II")
_END_CODE = 0x110000


class Stem(NamedTuple):
    """A band of ink across one axis, or a lone edge if `low == high`.

    An `anchor` n > 0 ties `high` to the line at high - (n - 1); -n ties `low` to the line at low + (n - 1).
    """

    low: int
    high: int
    anchor: int = 0


class Glyph(NamedTuple):
    advance: int
    region: Path  # y down, from the baseline
    stems_x: list[Stem]
    stems_y: list[Stem]


class Metrics(NamedTuple):
    units: int
    ascent: int
    descent: int
    line_height: int


def encode(metrics: Metrics, glyphs: dict[int, Glyph], kerning: dict[int, dict[int, int]]) -> bytes:
    """`glyphs` and both levels of `kerning`, left then right, are keyed by code point."""
    classes, rows = _kerning_rows(kerning)
    rows_start = _ENVELOPE + _HEADER.size + _ENTRY.size * (len(glyphs) + 1)
    row_table, row_offsets = bytearray(), {b"": 0}
    for row in rows.values():
        if row not in row_offsets:
            row_offsets[row] = rows_start + len(row_table)
            row_table += row

    index, records = bytearray(), bytearray()
    records_start = rows_start + len(row_table)
    for code, (advance, region, stems_x, stems_y) in sorted(glyphs.items()):
        index += _ENTRY.pack(code, records_start + len(records))
        row = rows.get(code, b"")
        records += struct.pack("<HHIH", advance, classes.get(code, 0), row_offsets[row], len(row) // 4)
        records += bytes([len(stems_x), len(stems_y)])
        records += b"".join(struct.pack("<hhb", *stem) for stem in stems_x + stems_y)
        records += packing.outline(region)
    index += _ENTRY.pack(_END_CODE, records_start + len(records))

    left, top, right, bottom = zip(*(glyph.region.bounds for glyph in glyphs.values()), strict=True)
    reach = int(min(left)) - 2, int(min(top)) - 2, int(max(right)) + 2, int(max(bottom)) + 2
    header = _HEADER.pack(*metrics, *reach, len(glyphs))
    return packing.envelope(MAGIC, header + index + row_table + records)


def _kerning_rows(kerning: dict[int, dict[int, int]]) -> tuple[dict[int, int], dict[int, bytes]]:
    """A class for each right-hand character, shared by those that kern alike, and a row for each left one."""
    distinct: dict[frozenset[tuple[int, int]], list[int]] = defaultdict(list)
    for left, pairs in sorted(kerning.items()):
        distinct[frozenset(pairs.items())].append(left)
    columns = defaultdict(list)
    for number, row in enumerate(distinct):
        for right, value in row:
            columns[right].append((number, value))
    numbers: dict[tuple[tuple[int, int], ...], int] = {}
    classes = {
        right: numbers.setdefault(tuple(columns[right]), len(numbers) + 1) for right in sorted(columns)
    }
    rows: dict[int, bytes] = {}
    for row, lefts in distinct.items():
        by_class = sorted({(classes[right], value) for right, value in row})
        rows |= dict.fromkeys(lefts, b"".join(struct.pack("<Hh", *pair) for pair in by_class))
    return classes, rows
