"""Outline fonts as .cbf files."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import pathops
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

from ...errors import UserError
from .. import cbf, regions
from . import kerning, source, stems

ASCII = range(32, 127)

_USE_TYPO_METRICS = 1 << 7


class Converted(NamedTuple):
    data: bytes
    kept: list[int]
    missing: list[int]
    pairs: int
    warnings: list[str]


def convert(
    path: Path, codes: Iterable[int] | None = ASCII, instance: str | None = None, face: int | None = None
) -> Converted:
    """The .cbf file for some code points, or for all that the font has if `codes` is None."""
    try:
        with source.load(path, face) as font:
            return _convert(font, codes, instance)
    except (UserError, OSError):
        raise
    except Exception as error:  # fontTools reads lazily, and a damaged table can make it raise anything.
        raise UserError(f"{path} is not a font, or is damaged: {error or type(error).__name__}") from error


def _convert(font: TTFont, codes: Iterable[int] | None, instance: str | None) -> Converted:
    available = source.characters(font)
    wanted = sorted({code for code in (available if codes is None else codes) if code >= 32})
    kept = [code for code in wanted if code in available]
    if not kept:
        raise UserError(
            "the font has none of these characters; choose others with --chars, --ranges or --all"
        )
    kept = sorted({*kept, ord(" ")} & available.keys())
    warnings = (
        ["its colours are left out"] if any(t in font for t in ("COLR", "SVG ", "sbix", "CBDT")) else []
    )
    names = {code: available[code] for code in kept}
    font = source.instantiate(font, instance, kept)

    # An em of 1,025 to 4,096 units keeps steps short and rounding out of sight.
    em = font["head"].unitsPerEm
    units = em * max(2048 // em, 1) if em <= 4096 else 2048
    scale = units / em
    glyph_set = font.getGlyphSet()
    letters = [available.get(ord(letter), "") for letter in "xHdp"]
    lines = _lines([_region(glyph_set, name, scale) if name in glyph_set else None for name in letters])
    glyphs = {cbf.BOX: _glyph(round(0.6 * units), _box(units), units, lines)}
    for code, name in names.items():
        region = _region(glyph_set, name, scale)
        glyphs[code] = _glyph(round(glyph_set[name].width * scale), region, units, lines)
    pairs = {
        left: {right: round(value * scale) for right, value in row.items()}
        for left, row in kerning.pairs(font, names).items()
    }
    data = cbf.encode(cbf.Metrics(units, *(round(v * scale) for v in _heights(font))), glyphs, pairs)
    missing = [code for code in wanted if code not in available]
    return Converted(data, kept, missing, sum(map(len, pairs.values())), warnings)


def _region(glyph_set: Any, name: str, scale: float) -> pathops.Path:
    """The glyph with its components in place and its overlaps removed, y down."""
    recording = DecomposingRecordingPen(glyph_set)
    glyph_set[name].draw(recording)
    path = pathops.Path()
    recording.replay(TransformPen(path.getPen(), (scale, 0, 0, -scale, 0, 0)))
    return regions.tidy(path)


def _glyph(advance: int, region: pathops.Path, units: int, lines: tuple[int, ...]) -> cbf.Glyph:
    return cbf.Glyph(advance, region, stems.find(region, 0, units), stems.find(region, 1, units, lines))


def _box(units: int) -> pathops.Path:
    """The glyph for missing characters. A font's own may be blank."""
    outer = regions.rectangle(*(round(units * value) for value in (0.08, -0.7, 0.52, 0)))
    inner = regions.rectangle(*(round(units * value) for value in (0.14, -0.64, 0.46, -0.06)))
    return regions.difference(outer, inner)


def _lines(letters: list[pathops.Path | None]) -> tuple[int, ...]:
    """The baseline, the tops of x, H and d, and the bottom of p."""
    sides = (1, 1, 1, 3)
    return 0, *(round(region.bounds[side]) for region, side in zip(letters, sides, strict=True) if region)


def _heights(font: TTFont) -> tuple[float, float, float]:
    """Ascent, descent and the distance between baselines, chosen as FreeType chooses them."""
    hhea, os2 = font["hhea"], font.get("OS/2")
    ascent, descent, gap = hhea.ascent, abs(hhea.descent), hhea.lineGap
    if os2 and (os2.fsSelection & _USE_TYPO_METRICS or not ascent):
        ascent, descent, gap = os2.sTypoAscender, abs(os2.sTypoDescender), os2.sTypoLineGap
    if ascent <= 0:
        ascent, descent = font["head"].yMax, abs(font["head"].yMin)
    return ascent, descent, ascent + descent + max(gap, 0)
