"""SVG files as drawings. Strokes, dashes, clips and group opacity all become plain filled shapes."""

from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

from fontTools.misc.transform import Identity

from ...errors import UserError
from .. import cbd, regions
from . import layers, values
from .document import Document
from .scene import Scene


class Converted(NamedTuple):
    data: bytes
    warnings: list[str]


def convert(path: Path) -> Converted:
    """The .cbd file for an SVG file. Raises UserError for one that cannot be converted."""
    document = Document(path)
    root = document.root
    try:
        width, height = _size(root)
        fit, view = values.viewport(root, width, height)
    except ValueError as error:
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
        document.warn(root, "nothing in it is visible")
    shapes = [layers.refitted(shape) for shape in layers.merged(shapes)]
    return Converted(cbd.encode(columns, rows, shapes), document.warnings)


def _size(root: Element) -> tuple[float, float]:
    """The root's width and height. The view box supplies what is missing, or is a percentage."""
    texts = (root.get(name, "auto").strip() for name in ("width", "height"))
    width, height = (0 if t in ("", "auto") or "%" in t else values.Viewport(0, 0).length(t) for t in texts)
    if width > 0 and height > 0:
        return width, height
    if not root.get("viewBox"):
        raise ValueError("it has neither a viewBox nor a width and height; add one")
    return values.view_box(root.attrib["viewBox"])[2:]
