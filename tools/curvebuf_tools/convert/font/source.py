"""Opens a TTF, OTF, WOFF or WOFF2 file, or one face of a collection, as a static font."""

from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont, TTLibFileIsCollectionError
from fontTools.varLib import instancer

from ...errors import UserError


def load(path: Path, face: int | None) -> TTFont:
    try:
        font = TTFont(path, fontNumber=-1 if face is None else face)
    except TTLibFileIsCollectionError as error:
        raise UserError(f"{path} is a collection: {error} with --face") from None
    if not any(table in font for table in ("glyf", "CFF ", "CFF2")):
        raise UserError(f"{path} has no outlines; bitmap fonts cannot be converted")
    return font


def characters(font: TTFont) -> dict[int, str]:
    """The glyph for each code point. Symbol fonts keep theirs in a table of their own."""
    symbols = font["cmap"].getcmap(3, 0)
    table = font.getBestCmap() or (symbols.cmap if symbols else {})
    return {code: name for code, name in table.items() if font.getGlyphID(name)}


def instantiate(font: TTFont, instance: str | None, codes: list[int]) -> TTFont:
    """A variable font at a named instance, or at axis values such as "wght=700,wdth=80"."""
    if instance is None:
        return font
    if "fvar" not in font:
        raise UserError("--instance needs a variable font, and this one is static")
    location = {axis.axisTag: axis.defaultValue for axis in font["fvar"].axes} | _location(font, instance)
    # Instancing works through every glyph, so the unwanted ones go first.
    subsetter = subset.Subsetter(subset.Options(layout_features=["kern", "rvrn"], legacy_kern=True))
    subsetter.populate(unicodes=codes)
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
