"""SVG files as drawings. Strokes, dashes, clips and group opacity all become plain filled shapes."""

from pathlib import Path
from xml.etree.ElementTree import Element

from fontTools.misc.transform import Identity

from ...errors import UserError
from .. import cbd, kinds, regions
from ..packing import Converted
from . import layers, sprites, values
from .document import Document
from .scene import Scene
from .shapes import TAGS

_DRAWN = (*TAGS, "g", "use")


def convert(path: Path, symbol: str | None = None) -> Converted:
    """The .cbd file for an SVG file, or for one symbol in it. Raises UserError if it cannot be converted."""
    try:
        document = Document(path)
    except UserError:
        if kind := kinds.mistaken(path, "svg"):
            raise UserError(f"not an SVG file: it is {kind}") from None
        raise
    root = document.root
    try:
        if symbol is not None:
            sprites.choose(document, symbol)
        width, height = _size(root)
        fit, view = values.viewport(root, width, height)
    except ValueError as error:
        if symbol is None and not any(child.tag in _DRAWN for child in root):
            _refuse_container(root)
        raise UserError(f"<svg>: {error}") from None
    columns, rows = (max(round(side * cbd.GRID / max(width, height)), 1) for side in (width, height))
    matrix = Identity.scale(columns / width, rows / height).transform(fit)
    try:
        found = Scene(document).visible(matrix, view)
    except RecursionError:
        raise UserError("its styles or references are nested too deep") from None

    shapes = []
    for shape in found:
        try:
            shapes += layers.clipped([shape], regions.rectangle(0, 0, columns, rows))
        except regions.Tangled:
            document.warn(root, "a shape is too intricate to cut to the view box, and reaches outside it")
            shapes.append(shape)
    if not shapes:
        if symbol is None and root.find("use") is None:
            _refuse_container(root)
        document.warn(root, "nothing in it is visible")
    shapes = [layers.refitted(shape) for shape in layers.merged(shapes)]
    return Converted(cbd.encode(columns, rows, shapes), document.warnings)


def _refuse_container(root: Element) -> None:
    """Explain a file that shows nothing because it only holds things for others to use."""
    if root.find(".//font/glyph") is not None:
        raise UserError("it is an SVG font; give its TTF or WOFF version to `curvebuf font`")
    if names := sprites.listed(root):
        raise UserError(
            f"it is a sprite sheet, which shows nothing itself; choose with --symbol from {names}"
        )


def _size(root: Element) -> tuple[float, float]:
    """The root's width and height. The view box supplies what is missing, or is a percentage."""
    texts = (root.get(name, "auto").strip() for name in ("width", "height"))
    width, height = (0 if t in ("", "auto") or "%" in t else values.Viewport(0, 0).length(t) for t in texts)
    if width > 0 and height > 0:
        return width, height
    if not root.get("viewBox"):
        raise ValueError("it has neither a viewBox nor a width and height; add one")
    return values.view_box(root.attrib["viewBox"])[2:]
