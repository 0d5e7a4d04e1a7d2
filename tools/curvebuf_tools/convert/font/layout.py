"""Finds the lookups of a feature in a font's GPOS or GSUB table."""

from collections.abc import Collection
from typing import Any

from fontTools import unicodedata
from fontTools.ttLib import TTFont

NEUTRAL = ("Zyyy", "Zinh", "Zzzz")  # digits, punctuation and marks, which take their neighbour's script


def features(font: TTFont, table_tag: str) -> dict[str, list[Any]]:
    """For each script's tag, the feature records of its default language."""
    table = font[table_tag].table if table_tag in font else None
    if not (table and table.ScriptList and table.FeatureList):
        return {}
    return {
        record.ScriptTag: [table.FeatureList.FeatureRecord[i] for i in language.FeatureIndex]
        for record in table.ScriptList.ScriptRecord
        if (language := record.Script.DefaultLangSys)
    }


def script_tag(script: str, tags: Collection[str]) -> str | None:
    """Which of a table's scripts a shaper would use for text in the Unicode `script`."""
    own = [] if script in NEUTRAL else [*unicodedata.ot_tags_from_script(script), "DFLT"]
    return next((tag for tag in [*own, "latn", "DFLT", *tags] if tag in tags), None)


def subtables(font: TTFont, table_tag: str, index: int) -> list[Any]:
    lookup = font[table_tag].table.LookupList.Lookup[index]
    return [getattr(subtable, "ExtSubTable", subtable) for subtable in lookup.SubTable]
