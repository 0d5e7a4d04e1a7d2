"""Opens a TTF, OTF, WOFF or WOFF2 file, or one face of a collection, as a static font."""

from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTCollection, TTFont
from fontTools.varLib import instancer

from ...errors import UserError

_SYMBOLS = range(0xF000, 0xF100)


def load(path: Path, face: int | None) -> TTFont:
    with path.open("rb") as file:
        if file.read(4) == b"ttcf":
            names = [font["name"].getBestFullName() for font in TTCollection(file, lazy=True)]
            if face not in range(len(names)):
                faces = ", ".join(f"{number} {name}" for number, name in enumerate(names))
                raise UserError(f"{path} is a collection of fonts; choose one with --face: {faces}")
    font = TTFont(path, fontNumber=face or 0)
    if not any(table in font and font.reader.tables[table].length for table in ("glyf", "CFF ", "CFF2")):
        font.close()
        raise UserError(f"{path} has no outlines; bitmap fonts cannot be converted")
    return font


def characters(font: TTFont) -> dict[int, str]:
    """The glyph for each code point. A symbol font's U+F041 is also its "A", as on Windows."""
    symbols, roman = font["cmap"].getcmap(3, 0), font["cmap"].getcmap(1, 0)
    table = font.getBestCmap() or (symbols.cmap if symbols else {})
    if not table and roman:
        table = {ord(bytes([code]).decode("mac_roman")): name for code, name in roman.cmap.items()}
    table = {code: name for code, name in table.items() if font.getGlyphID(name)}
    if symbols or all(code in _SYMBOLS[32:] for code in table if code > 32):
        table = {code - _SYMBOLS.start: name for code, name in table.items() if code in _SYMBOLS} | table
    return table


def spellings(available: dict[int, str], codes: list[int]) -> set[int]:
    """These code points, and a symbol font's other code for each of the same glyphs."""
    twins = {code: code ^ _SYMBOLS.start for code in codes if code % _SYMBOLS.start < len(_SYMBOLS)}
    return {*codes, *(twin for code, twin in twins.items() if available.get(twin) == available[code])}


def instantiate(font: TTFont, instance: str | None, glyphs: list[str], features: list[str]) -> TTFont:
    """A variable font at a named instance, or at axis values such as "wght=700,wdth=80"."""
    if instance is None:
        return font
    if "fvar" not in font:
        raise UserError("--instance needs a variable font, and this one is static")
    location = {axis.axisTag: axis.defaultValue for axis in font["fvar"].axes} | _location(font, instance)
    # Instancing works through every glyph, so the unwanted ones go first.
    subsetter = subset.Subsetter(subset.Options(layout_features=["kern", *features], legacy_kern=True))
    subsetter.populate(glyphs=glyphs)
    subsetter.subset(font)
    return instancer.instantiateVariableFont(font, location, inplace=True)


def _location(font: TTFont, instance: str) -> dict[str, float]:
    axes = {axis.axisTag: (axis.minValue, axis.maxValue) for axis in font["fvar"].axes}
    named = {
        font["name"].getDebugName(i.subfamilyNameID) or "": i.coordinates for i in font["fvar"].instances
    }
    for name, coordinates in named.items():
        if name.casefold() == instance.strip().casefold():
            return coordinates
    try:
        settings = (setting.split("=") for setting in instance.split(","))
        location = {tag.strip(): float(value) for tag, value in settings}
        if all(axes[tag][0] <= value <= axes[tag][1] for tag, value in location.items()):
            return location
    except (ValueError, KeyError):
        pass
    choices = [f"{tag}={low:g}..{high:g}" for tag, (low, high) in axes.items()] + list(named)
    raise UserError(f"this font has no instance {instance!r}; choose from {', '.join(choices)}")
