"""Outline fonts as .cbf files."""

import unicodedata
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import pathops
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.ttLib import TTFont

from ...errors import UserError
from .. import cbf, kinds, regions
from . import features, kerning, shaping, source, stems

ASCII = range(32, 127)

_DIGITS = range(48, 58)
_MOST_RANGES = 8
_USE_TYPO_METRICS = 1 << 7


class Converted(NamedTuple):
    data: bytes
    kept: list[int]
    missing: list[int]
    pairs: int
    warnings: list[str]


def convert(
    path: Path,
    codes: Iterable[int] | None = ASCII,
    instance: str | None = None,
    face: int | None = None,
    wanted_features: features.Features | None = None,
    text: str = "",
) -> Converted:
    """The .cbf file for some code points, or for all that the font has if `codes` is None.

    `text` is where the code points came from, for the sake of the warnings.
    """
    try:
        with source.load(path, face) as font:
            return _convert(font, codes, instance, wanted_features or {}, text)
    except (UserError, OSError):
        raise
    except Exception as error:  # fontTools reads lazily, and a damaged table can make it raise anything.
        kind = kinds.mistaken(path, "font") or f"not a font, or is damaged: {error or type(error).__name__}"
        raise UserError(f"{path} is {kind}") from error


def _convert(
    font: TTFont, codes: Iterable[int] | None, instance: str | None, chosen: features.Features, text: str
) -> Converted:
    available = source.characters(font)
    wanted = sorted({code for code in (available if codes is None else codes) if code >= 32})
    kept = [code for code in wanted if code in available]
    if not kept or kept == [32] != wanted:
        raise UserError(
            f"the font has none of these characters; choose others with --chars, --ranges or --all. "
            f"It has {_ranges(available) or 'none at all'}"
        )
    kept = sorted({*source.spellings(available, kept), ord(" ")} & available.keys())
    warnings = features.check(font, chosen) + shaping.warnings(font, available, kept, text)
    if any(table in font for table in ("COLR", "SVG ", "sbix", "CBDT")):
        warnings.append("its colours are left out")
    names = {code: available[code] for code in kept}
    font = source.instantiate(font, instance, list(names.values()), [features.REQUIRED, *chosen])
    plain, names = features.applied(font, names, {}), features.applied(font, names, chosen)
    if names == plain and chosen.keys() - {features.TABULAR}:
        warnings.append("--features changes none of these characters")

    # An em of 1,025 to 4,096 units keeps steps short and rounding out of sight.
    em = font["head"].unitsPerEm
    units = em * max(2048 // em, 1) if em <= 4096 else 2048
    scale = units / em
    glyph_set = font.getGlyphSet()
    letters = [available.get(ord(letter), "") for letter in "xHdp"]
    lines = _lines([_region(glyph_set, name, scale) if name in glyph_set else None for name in letters])
    glyphs = {cbf.BOX: _glyph(round(0.6 * units), _box(units), units, lines)}
    tabular = names.keys() & _DIGITS if features.TABULAR in chosen else set()
    widths = {code: round(glyph_set[name].width * scale) for code, name in names.items()}
    for code, name in names.items():
        # A font that lacks tabular digits gets them too: each is centred in the room of the widest.
        advance = max(widths[digit] for digit in tabular) if code in tabular else widths[code]
        region = _region(glyph_set, name, scale).transform(translateX=(advance - widths[code]) // 2)
        glyphs[code] = _glyph(advance, region, units, lines)
    kerned = {code: name for code, name in names.items() if code not in tabular}
    pairs = {
        left: {right: round(value * scale) for right, value in row.items()}
        for left, row in kerning.pairs(font, kerned).items()
    }
    data = cbf.encode(cbf.Metrics(units, *(round(v * scale) for v in _heights(font))), glyphs, pairs)
    missing = [code for code in wanted if code not in available and _visible(chr(code))]
    return Converted(data, kept, missing, sum(map(len, pairs.values())), warnings)


def _visible(character: str) -> bool:
    """Spaces, joiners and variation selectors need no glyph."""
    selector = "VARIATION SELECTOR" in unicodedata.name(character, "")
    return not selector and unicodedata.category(character) not in ("Cc", "Cf", "Zl", "Zp", "Zs")


def _ranges(codes: Iterable[int]) -> str:
    """The first few runs of code points, as --ranges takes them."""
    numbered = enumerate(sorted(code for code in codes if code > 32))
    runs = [[code for _, code in run] for _, run in groupby(numbered, lambda pair: pair[1] - pair[0])]
    parts = [f"{run[0]:X}" + f"-{run[-1]:X}" * (len(run) > 1) for run in runs[:_MOST_RANGES]]
    return ",".join(parts) + " and more" * (len(runs) > _MOST_RANGES)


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
