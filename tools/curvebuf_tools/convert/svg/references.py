"""What a property draws by reference: clip paths, masks and markers."""

import math
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element

from fontTools.misc.transform import Transform
from pathops import Path

from .. import regions
from ..cbd import Shape
from . import gradients, layers, values
from .context import Context
from .shapes import Vertex

if TYPE_CHECKING:
    from .scene import Scene


def _definition(scene: "Scene", context: Context, name: str, tag: str) -> tuple[Element, Context]:
    """The element that the property `name` refers to, and the context of its children."""
    reference = values.url(context.style[name])
    target = scene.document.find(context.ancestors[-1], reference[0]) if reference else None
    if target is None or target.tag != tag:
        raise ValueError(f"its {name} is not a <{tag}> in this file")
    return target, scene.enter(target, context)._replace(style=scene.styles.in_place(target))


def _by_bounds(scene: "Scene", context: Context, matrix: Transform) -> Transform:
    if (space := gradients.box_space(matrix, scene.bounds(context))) is None:
        raise ValueError("its bounding box has no area")
    return space


def clip_window(scene: "Scene", context: Context) -> Path:
    """What the element's clip path, and the clip path of that, let through."""
    window = None
    inner = context
    while window is None or inner.style["clip-path"] != "none":
        clip, inner = _definition(scene, inner, "clip-path", "clipPath")
        matrix = context.matrix.transform(values.transform(inner.style["transform"]))
        if clip.get("clipPathUnits") == "objectBoundingBox":
            matrix = _by_bounds(scene, context, matrix)
        own = Path()
        for shape in scene.children(clip, inner._replace(matrix=matrix, bare=True)):
            own = regions.union(own, shape.region)
        window = own if window is None else regions.intersection(window, own)
    return window


def mask_window(scene: "Scene", context: Context) -> Path:
    """What the element's mask lets through, if that is all or nothing, as design tools' masks often are."""
    mask, inner = _definition(scene, context, "mask", "mask")
    if mask.get("maskContentUnits") == "objectBoundingBox":
        inner = inner._replace(matrix=_by_bounds(scene, context, context.matrix))
    content = scene.children(mask, inner._replace(bare=False))
    window = layers.stencil(content, inner.style["mask-type"] == "alpha")
    if window is None:
        raise ValueError(f'<mask id="{mask.get("id")}"> is partly transparent')
    matrix, view = context.matrix, context.view
    if mask.get("maskUnits") != "userSpaceOnUse":
        matrix, view = _by_bounds(scene, context, matrix), values.Viewport(1, 1)
    x, y = (view.length(mask.get(axis, "-10%"), axis) for axis in "xy")
    width, height = view.length(mask.get("width", "120%"), "x"), view.length(mask.get("height", "120%"), "y")
    return regions.intersection(window, regions.rectangle(x, y, x + width, y + height).transform(*matrix))


def markers(scene: "Scene", context: Context, vertices: list[Vertex]) -> list[Shape]:
    places = {"marker-start": vertices[:1], "marker-mid": vertices[1:-1], "marker-end": vertices[-1:]}
    return [
        shape
        for name, chosen in places.items()
        if context.style[name] != "none"
        for vertex in chosen
        for shape in _marker(scene, context, name, vertex)
    ]


def _marker(scene: "Scene", context: Context, name: str, vertex: Vertex) -> list[Shape]:
    marker, inner = _definition(scene, context, name, "marker")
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
    style = inner.style | {"context-fill": context.style["fill"], "context-stroke": context.style["stroke"]}
    return scene.framed(marker, inner._replace(style=style, matrix=matrix.translate(-x, -y)), width, height)
