"""Pair kerning from a font's GPOS table or, if that has none, its kern table."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from fontTools import unicodedata
from fontTools.ttLib import TTFont

from . import layout

Pairs = dict[str, dict[str, int]]

_PAIR = 2
_ADDS_HORIZONTALLY = 1  # a kern subtable's coverage, when it is neither a minimum nor across the line


def pairs(font: TTFont, names: dict[int, str]) -> dict[int, dict[int, int]]:
    """The change of advance for each left and right code point among `names`, which gives their glyphs."""
    glyphs = set(names.values())
    codes = defaultdict(list)
    for code, name in names.items():
        codes[name].append(code)
    lookups = _kern_lookups(font)
    scripts = {code: unicodedata.script(chr(code)) for code in names}

    # A font may kern one pair in several scripts' lookups, and a shaper applies only the text's own.
    by_lookups: dict[frozenset[int], set[str]] = defaultdict(set)
    for script in {*scripts.values(), *layout.NEUTRAL}:
        tag = layout.script_tag(script, lookups)
        by_lookups[lookups[tag] if tag else frozenset()].add(script)

    result: dict[int, dict[int, int]] = defaultdict(dict)
    for indexes, served in by_lookups.items():
        table = _from_gpos(font, indexes, glyphs) if any(lookups.values()) else _from_kern(font, glyphs)
        for left, name in names.items():
            for right_name, value in table.get(name, {}).items():
                for right in codes[right_name]:
                    if value and scripts[right if scripts[left] in layout.NEUTRAL else left] in served:
                        result[left][right] = value
    return result


def _kern_lookups(font: TTFont) -> dict[str, frozenset[int]]:
    """For each script, the lookups of its `kern` feature."""
    return {
        tag: frozenset(i for r in records if r.FeatureTag == "kern" for i in r.Feature.LookupListIndex)
        for tag, records in layout.features(font, "GPOS").items()
    }


def _from_gpos(font: TTFont, indexes: frozenset[int], glyphs: set[str]) -> Pairs:
    """Lookups add up. Within one, the first subtable that covers a pair decides it."""
    total: dict[str, Counter[str]] = defaultdict(Counter)
    for index in indexes:
        decided: Pairs = defaultdict(dict)
        closed = set()  # Class kerning covers every right-hand glyph, so it hides all later subtables.
        for subtable in layout.subtables(font, "GPOS", index):
            if subtable.LookupType != _PAIR:
                continue
            for left, row in (_glyph_rows if subtable.Format == 1 else _class_rows)(subtable, glyphs):
                if left not in closed:
                    decided[left] = row | decided[left]
                if subtable.Format == 2:
                    closed.add(left)
        for left, row in decided.items():
            total[left].update(row)
    return dict(total)


def _advance(record: Any) -> int:
    return getattr(record.Value1, "XAdvance", 0) if hasattr(record, "Value1") else 0


def _glyph_rows(subtable: Any, glyphs: set[str]) -> Iterator[tuple[str, dict[str, int]]]:
    for left, pair_set in zip(subtable.Coverage.glyphs, subtable.PairSet, strict=False):
        if left in glyphs:
            yield (
                left,
                {r.SecondGlyph: _advance(r) for r in pair_set.PairValueRecord if r.SecondGlyph in glyphs},
            )


def _class_rows(subtable: Any, glyphs: set[str]) -> Iterator[tuple[str, dict[str, int]]]:
    left_classes, right_classes = (
        getattr(d, "classDefs", {}) for d in (subtable.ClassDef1, subtable.ClassDef2)
    )
    rows: dict[int, dict[str, int]] = {}
    for left in glyphs.intersection(subtable.Coverage.glyphs):
        number = left_classes.get(left, 0)
        if number not in rows:
            advances = [_advance(record) for record in subtable.Class1Record[number].Class2Record]
            rows[number] = {
                right: value for right in glyphs if (value := advances[right_classes.get(right, 0)])
            }
        yield left, rows[number]


def _from_kern(font: TTFont, glyphs: set[str]) -> Pairs:
    total: dict[str, Counter[str]] = defaultdict(Counter)
    for subtable in font["kern"].kernTables if "kern" in font else ():
        if subtable.format == 0 and subtable.coverage & 0xE7 == (0 if subtable.apple else _ADDS_HORIZONTALLY):
            for (left, right), value in subtable.kernTable.items():
                if left in glyphs and right in glyphs:
                    total[left][right] += value
    return dict(total)
