"""Rebuilds what is in firmware/assets from its sources: `python -m curvebuf_tools.artwork`."""

import tempfile
from pathlib import Path
from typing import Any

import pathops
from fontTools.fontBuilder import FontBuilder
from fontTools.misc.transform import Identity
from fontTools.pens.t2CharStringPen import T2CharStringPen

from curvebuf._svgpath import parse

from .convert import cbd, font, image, packing, regions, svg
from .convert.svg import layers, shapes, styles, values
from .resources import FIRMWARE

ASSETS = FIRMWARE / "assets"

_EM = 2000
_UNIT = _EM / 100
_PEN, _DOT, _SPACE = 9, 11.5, 27


def _stroke(data: str, width: float) -> pathops.Path:
    outline = shapes.Outline()
    parse(data, outline)
    style = styles.INITIAL | {
        "stroke-width": str(width),
        "stroke-linecap": "round",
        "stroke-linejoin": "round",
    }
    return outline.stroked(Identity.scale(_UNIT).translate(0, _PEN / 2), style, values.Viewport(1, 1), None)


def _glyph(before: str, after: str, drawing: str) -> tuple[int, pathops.Path]:
    """The advance and the outline."""
    data, *dots = drawing.split("|")
    region = _stroke(data, _PEN) if data else pathops.Path()
    for dot in dots:
        region = regions.union(region, _stroke(f"M{dot}h0", _DOT))
    left, _, right, _ = region.bounds
    if before.startswith("="):
        advance = float(before[1:]) * _UNIT
        bearing = (advance - (right - left)) / 2
    else:
        bearing = float(before) * _UNIT
        advance = bearing + right - left + float(after) * _UNIT
    region = layers.refitted(cbd.Shape(region, None, 1)).region
    return round(advance), region.transform(translateX=bearing - left)


def _name(character: str) -> str:
    return f"uni{ord(character):04X}"


def build_sans(target: Path) -> None:
    """Write source/sans.txt as an OpenType font."""
    glyphs = {" ": (round(_SPACE * _UNIT), pathops.Path())}
    kerning = []
    for line in (ASSETS / "source" / "sans.txt").read_text("utf-8").splitlines():
        if line and not line.startswith(";"):
            first, second, third, rest = line.split(" ", 3)
            if first == "kern":
                left, right = (" ".join(map(_name, side)) for side in (second, third))
                kerning.append(f"enum pos [{left}] [{right}] {round(float(rest) * _UNIT)};")
            else:
                glyphs[chr(int(first[2:], 16)) if len(first) > 1 else first] = _glyph(second, third, rest)

    named = {".notdef": glyphs[" "]} | {_name(character): glyph for character, glyph in glyphs.items()}
    programs: dict[str, Any] = {}
    for name, (advance, region) in named.items():
        pen = T2CharStringPen(advance, None)
        region.draw(pen)
        programs[name] = pen.getCharString()
    builder = FontBuilder(_EM, isTTF=False)
    builder.setupGlyphOrder(list(named))
    builder.setupCharacterMap({ord(character): _name(character) for character in glyphs})
    builder.setupCFF("CurvebufSans", {}, programs, {})
    builder.setupHorizontalMetrics(
        {name: (width, round(ink.bounds[0])) for name, (width, ink) in named.items()}
    )
    builder.setupHorizontalHeader(ascent=round(0.95 * _EM), descent=round(-0.25 * _EM))
    builder.setupNameTable({"familyName": "Curvebuf Sans", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.addOpenTypeFeatures(f"feature kern {{ {' '.join(kerning)} }} kern;")
    builder.save(target)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        build_sans(Path(folder, "sans.otf"))
        packing.save(ASSETS / "sans.cbf", font.convert(Path(folder, "sans.otf"), None).data)
    for source in (ASSETS / "source").glob("*.svg"):
        packing.save(ASSETS / f"{source.stem}.cbd", svg.convert(source).data)
    for name, size in (("lake.jpg", (320, 240)), ("balloon.png", (48, 64))):
        packing.save((ASSETS / name).with_suffix(".cbi"), image.convert(ASSETS / "source" / name, size).data)


if __name__ == "__main__":
    main()
