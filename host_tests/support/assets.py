"""Pictures of drawings and text, the same from resvg and FreeType, and fonts built for a test."""

import io
import struct
import zlib

import numpy as np
import pathops
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.cu2quPen import Cu2QuPen
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.svgLib.path import parse_path
from PIL import Image
from scipy import ndimage

import curvebuf
from curvebuf_tools.convert import font
from curvebuf_tools.resources import FIRMWARE

ASSETS = FIRMWARE / "assets"
RGB565, MONO_HLSB, GS8 = 1, 3, 6


def svg_text(content, root='viewBox="0 0 48 48"'):
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f"<svg {spaces} {root}>{content}</svg>"


def grey(width, height, library=curvebuf):
    """A canvas, and its pixels as an array that follows it."""
    buffer = bytearray(width * height)
    return library.Canvas(buffer, width, height, GS8), np.frombuffer(buffer, np.uint8).reshape(height, width)


def in_colour(data, c=None, size=48, **options):
    """A drawing on white, as rows of (r, g, b)."""
    buffer = bytearray(b"\xff\xff" * size * size)
    curvebuf.Canvas(buffer, size, size, RGB565).draw(curvebuf.Drawing.load(data), 0, 0, size, c, **options)
    words = np.frombuffer(buffer, ">u2").reshape(size, size).astype(int)
    return np.stack([(words >> 11) * 255 // 31, (words >> 5 & 63) * 255 // 63, (words & 31) * 255 // 31], 2)


def by_resvg(text, size=48):
    resvg = pytest.importorskip("resvg_py", reason="resvg-py is not installed")
    options = {"dpi": 96, "skip_system_fonts": True, "languages": ["en"]}
    png = resvg.svg_to_bytes(svg_string=text, width=size * 8, height=size * 8, **options)
    image = Image.open(io.BytesIO(bytes(png))).convert("RGBA").resize((size * 8, size * 8))
    flat = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image)
    return np.array(flat.reduce(8))[..., :3].astype(int)


def assert_alike(ours, theirs):
    """RGB565 alone is up to 8 off in a channel, and two shapes that share an edge blend it twice."""
    error = np.abs(ours - theirs)
    assert theirs.min() < 250, "the reference is blank"
    assert error.mean() <= 2.5 and (error.max(2) > 40).mean() <= 0.004, (error.mean(), error.max())


def by_freetype(path, text, size, shape, x, y, kerning=()):
    """Unhinted text, drawn eight times as large and averaged down. `kerning` maps pairs to ems."""
    freetype = pytest.importorskip("freetype", reason="freetype-py is not installed")
    face = freetype.Face(str(path))
    face.set_pixel_sizes(0, size * 8)
    large = np.zeros((shape[0] * 8, shape[1] * 8))
    pen = x * 8
    for before, character in zip(" " + text, text):
        pen += face.get_kerning(before, character, freetype.FT_KERNING_UNFITTED).x / 64
        pen += dict(kerning).get(before + character, 0) * size * 8
        face.load_char(character, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_HINTING)
        glyph, bitmap = face.glyph, face.glyph.bitmap
        left, top = round(pen) + glyph.bitmap_left, y * 8 - glyph.bitmap_top
        ink = np.array(bitmap.buffer).reshape(bitmap.rows, bitmap.width)
        large[top : top + bitmap.rows, left : left + bitmap.width] += ink
        pen += glyph.linearHoriAdvance / 65536
    return large.clip(0, 255).reshape(shape[0], 8, shape[1], 8).mean((1, 3))


def font_builder(glyphs, truetype=True, em=1000, components=None):
    """`glyphs` maps a character to its advance and SVG path data, y up. Each glyph is named `g` + hex code.

    `components` maps a character to the characters that make it, each with its matrix.
    """
    builder = FontBuilder(em, isTTF=truetype)
    named = {".notdef": (500, "")} | {f"g{ord(character):X}": glyph for character, glyph in glyphs.items()}
    builder.setupGlyphOrder(list(named))
    builder.setupCharacterMap({ord(character): f"g{ord(character):X}" for character in glyphs})
    outlines, bearings = {}, {}
    for name, (advance, data) in named.items():
        pen = TTGlyphPen(named) if truetype else T2CharStringPen(advance, None)
        path = pathops.Path()
        parse_path(data, path.getPen())
        path.draw(Cu2QuPen(pen, 0.5) if truetype else pen)
        for part, matrix in (components or {}).get(name != ".notdef" and chr(int(name[1:], 16)), ()):
            pen.addComponent(f"g{ord(part):X}", matrix)
        outlines[name], bearings[name] = (
            pen.glyph() if truetype else pen.getCharString(),
            round(path.bounds[0]),
        )
    if truetype:
        builder.setupGlyf(outlines)
        bearings = {name: builder.font["glyf"][name].xMin for name in named}
    else:
        builder.setupCFF("Test", {}, outlines, {})
    builder.setupHorizontalMetrics({name: (named[name][0], bearings[name]) for name in named})
    builder.setupHorizontalHeader(ascent=em * 8 // 10, descent=-em // 5, lineGap=em // 10)
    builder.setupNameTable({"familyName": "Test", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    return builder


def block(left, bottom, right, top):
    return f"M{left} {bottom}V{top}H{right}V{bottom}Z"


def resealed(data):
    """With its length and checksum made right again, so that damage gets past the envelope."""
    return bytes(data[:5]) + struct.pack("<II", len(data) - 13, zlib.crc32(data[13:])) + bytes(data[13:])


def built_font(folder, glyphs, em=1000):
    """The .cbf bytes of a `font_builder`'s font."""
    font_builder(glyphs, em=em).save(folder / "in.ttf")
    return font.convert(folder / "in.ttf", None).data


def boxes(pixels):
    """The left, top, width and height of each piece of ink."""
    found = ndimage.find_objects(ndimage.label(pixels > 2)[0])
    return sorted((x.start, y.start, x.stop - x.start, y.stop - y.start) for y, x in found)
