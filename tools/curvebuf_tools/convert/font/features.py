"""OpenType features that put one glyph in another's place, such as tabular digits and small capitals."""

from typing import Any

from fontTools import unicodedata
from fontTools.ttLib import TTFont

from ...errors import UserError
from . import layout

Features = dict[str, int]  # for each tag, which of its alternates to take, from 1

TABULAR = "tnum"
REQUIRED = "rvrn"  # the glyphs that a variable font swaps at some instances


def _swaps(subtable: Any, choice: int) -> dict[str, str]:
    if hasattr(subtable, "alternates"):
        return {
            name: others[choice - 1] for name, others in subtable.alternates.items() if choice <= len(others)
        }
    mapping = getattr(subtable, "mapping", {})
    several = {name: new for name, new in mapping.items() if not isinstance(new, str)}
    return {name: new for name, new in mapping.items() if name not in several} | {
        name: new[0] for name, new in several.items() if len(new) == 1
    }


def check(font: TTFont, wanted: Features) -> list[str]:
    """Warnings about features that can be applied only in part. Raises UserError for those that cannot."""
    swaps: dict[str, list[bool]] = {}
    for records in layout.features(font, "GSUB").values():
        for record in records:
            swaps.setdefault(record.FeatureTag, []).extend(
                bool(_swaps(subtable, 1))
                for index in record.Feature.LookupListIndex
                for subtable in layout.subtables(font, "GSUB", index)
            )
    usable = sorted({TABULAR, *(tag for tag, found in swaps.items() if any(found))})
    for tag in wanted:
        if tag not in usable:
            cause = "needs more than one glyph for another" if tag in swaps else "is not in this font"
            raise UserError(f"the feature {tag!r} {cause}; choose from {', '.join(usable)}")
    return [
        f"the feature {tag} also has ligatures or rules of context, which are left out"
        for tag in wanted
        if not all(swaps.get(tag, ()))
    ]


def applied(font: TTFont, names: dict[int, str], wanted: Features) -> dict[int, str]:
    """The glyph for each code point, once the features' lookups have run in the font's order."""
    scripts = layout.features(font, "GSUB")
    tags = {code: layout.script_tag(unicodedata.script(chr(code)), scripts) for code in names}
    result = dict(names)
    for tag, records in scripts.items():
        choices = {
            (record.FeatureTag != REQUIRED, index): choice
            for record in records
            if (choice := (wanted | {REQUIRED: 1}).get(record.FeatureTag))
            for index in record.Feature.LookupListIndex
        }
        for (_, index), choice in sorted(choices.items()):
            subtables = reversed(layout.subtables(font, "GSUB", index))  # The first that has a glyph decides.
            swaps = {old: new for subtable in subtables for old, new in _swaps(subtable, choice).items()}
            result |= {code: swaps.get(name, name) for code, name in result.items() if tags[code] == tag}
    return result
