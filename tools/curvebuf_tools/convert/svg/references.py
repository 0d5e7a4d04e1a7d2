"""What a property draws by reference: clip paths, masks, filters and markers."""

import math
from xml.etree.ElementTree import Element

from fontTools.misc.transform import Transform

from .. import regions
from ..cbd import Shape
from . import filters, gradients, layers, masks, values
from .context import Context, Purpose, Walk
from .shapes import Vertex


def _definition(walk: Walk, context: Context, name: str, tag: str) -> tuple[Element, Context]:
    """The element that the property `name` refers to, and the context of its children."""
    reference = values.url(context.style[name])
    target = walk.document.find(context.ancestors[-1], reference[0]) if reference else None
    if target is None or target.tag != tag:
        raise ValueError(f"its {name} is not a <{tag}> in this file")
    return target, walk.enter(target, context)._replace(style=walk.styles.in_place(target))


def _by_bounds(walk: Walk, context: Context, matrix: Transform) -> Transform:
    if (space := gradients.box_space(matrix, walk.bounds(context))) is None:
        raise ValueError("its bounding box has no area")
    return space


def clipped(walk: Walk, context: Context, found: list[Shape]) -> list[Shape]:
    """What the element's clip path, and the clip path of that, let through."""
    inner = context
    while inner.style["clip-path"] != "none":
        clip, inner = _definition(walk, inner, "clip-path", "clipPath")
        own = context.view.about(inner.style["transform-origin"], values.transform(inner.style["transform"]))
        if clip.get("clipPathUnits") == "objectBoundingBox":
            matrix = _by_bounds(walk, context, context.matrix.transform(own))
        else:
            matrix = context.matrix.transform(own)
        content = walk.children(clip, inner._replace(matrix=matrix, purpose=Purpose.CLIP))
        found = layers.clipped(found, regions.union(*(shape.region for shape in content)))
    return found


def masked(walk: Walk, context: Context, found: list[Shape]) -> list[Shape]:
    """What the element's mask, and the mask of that, let through."""
    inner = context
    while inner.style["mask"] != "none":
        mask, inner = _definition(walk, inner, "mask", "mask")
        by_bounds = mask.get("maskContentUnits") == "objectBoundingBox"
        matrix = _by_bounds(walk, context, context.matrix) if by_bounds else context.matrix
        content = walk.children(mask, inner._replace(matrix=matrix))

        matrix, view = context.matrix, context.view
        if mask.get("maskUnits") != "userSpaceOnUse":
            matrix, view = _by_bounds(walk, context, matrix), values.Viewport(1, 1)
        x, y = (view.length(mask.get(axis, "-10%"), axis) for axis in "xy")
        width, height = (
            view.length(mask.get("width", "120%"), "x"),
            view.length(mask.get("height", "120%"), "y"),
        )
        content = layers.clipped(content, regions.rectangle(x, y, x + width, y + height).transform(*matrix))
        found = masks.applied(found, masks.windows(content, inner.style["mask-type"] == "alpha"))
    return found


def filtered(walk: Walk, context: Context, found: list[Shape]) -> list[Shape]:
    """The shapes in the colours that the element's filter leaves in their middles."""
    element, _ = _definition(walk, context, "filter", "filter")
    if not len(element) and (template := walk.document.linked(element)) is not None:
        element = template
    kept = filters.applied(found, element, walk.styles)
    if found and not kept:
        walk.document.warn(
            context.ancestors[-1], "its filter makes it a shadow or an outline; it is left out"
        )
    else:
        walk.document.warn(context.ancestors[-1], "its filter is left out, but for any change of colour")
    return kept


def markers(walk: Walk, context: Context, vertices: list[Vertex]) -> list[Shape]:
    places = {"marker-start": vertices[:1], "marker-mid": vertices[1:-1], "marker-end": vertices[-1:]}
    return [
        shape
        for name, chosen in places.items()
        if context.style[name] != "none"
        for vertex in chosen
        for shape in _marker(walk, context, name, vertex)
    ]


def _marker(walk: Walk, context: Context, name: str, vertex: Vertex) -> list[Shape]:
    marker, inner = _definition(walk, context, name, "marker")
    view, orient = context.view, marker.get("orient", "0")
    if orient.startswith("auto"):
        angle = vertex.angle() + math.pi * (orient == "auto-start-reverse" and name == "marker-start")
    else:
        angle = math.radians(values.degrees(orient))
    matrix = context.matrix.translate(vertex.point.real, vertex.point.imag).rotate(angle)
    if marker.get("markerUnits") != "userSpaceOnUse":
        matrix = matrix.scale(view.length(context.style["stroke-width"]))
    width, height = (
        view.length(marker.get("markerWidth", "3"), "x"),
        view.length(marker.get("markerHeight", "3"), "y"),
    )
    if width <= 0 or height <= 0:
        return []
    fit, _ = values.viewport(marker, width, height)
    x, y = fit.transformPoint(
        (view.length(marker.get("refX", "0"), "x"), view.length(marker.get("refY", "0"), "y"))
    )
    return walk.framed(marker, inner._replace(matrix=matrix.translate(-x, -y), owner=context), width, height)
