"""The walk over an SVG document that turns what it shows into filled shapes on the grid."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element

from fontTools.misc.transform import Identity, Transform

from .. import regions
from ..cbd import Paint, Shape
from . import gradients, layers, references, shapes, values
from .context import Budget, Context, Purpose
from .document import Document
from .styles import INITIAL, Styles

_ANIMATIONS = ("animate", "animateColor", "animateMotion", "animateTransform", "set")
_UNSEEN = {
    *gradients.TAGS,
    *("clipPath", "color-profile", "defs", "desc", "filter", "font", "marker", "mask", "metadata"),
    *("pattern", "style", "symbol", "title", "view"),
    *_ANIMATIONS,
}
_LOST_PROPERTIES = (
    "animation",
    "animation-name",
    "background-color",
    "mix-blend-mode",
    "vector-effect",
)
_GRAPHICS = {*shapes.TAGS, "a", "foreignObject", "g", "image", "svg", "switch", "text", "use"}
_FEATURE = "http://www.w3.org/TR/SVG11/feature#"
_PARTS = ("fill", "stroke", "markers")
_EFFECTS = {"filter": references.filtered, "clip-path": references.clipped, "mask": references.masked}


class Scene:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.styles = Styles(document)
        self._warn = document.warn
        self._budget = Budget()
        self._bounds: dict[tuple[Element, ...], regions.Box | None] = {}

    def visible(self, matrix: Transform, view: values.Viewport) -> list[Shape]:
        """Everything that the document shows, where `matrix` puts its root's user space."""
        for element in self.document.root.iter():
            if element.tag in _ANIMATIONS:
                self._warn(element, "it is left out")
        return self._element(self.document.root, Context(INITIAL, matrix, view))

    def enter(self, element: Element, outer: Context) -> Context:
        self._budget.visit(element, outer.ancestors)
        style = self.styles.under(outer.style, element)
        view = outer.view
        if style["font-size"] != outer.style["font-size"] and style["font-size"][:1].isdigit():
            with self._reporting(element, "the font size is ignored"):
                view = view._replace(em=values.Viewport(view.em, view.em, view.em).length(style["font-size"]))
        return outer._replace(style=style, view=view, ancestors=(*outer.ancestors, element))

    def children(self, element: Element, context: Context) -> list[Shape]:
        return [shape for child in element for shape in self._element(child, context)]

    def framed(self, element: Element, context: Context, width: float, height: float) -> list[Shape]:
        """The children, with the element's view box fitted to a viewport at the origin, and cut to that."""
        fit, view = values.viewport(element, width, height)
        view = view._replace(em=context.view.em)
        found = self.children(element, context._replace(matrix=context.matrix.transform(fit), view=view))
        if context.style["overflow"] not in ("visible", "auto") and context.purpose != Purpose.BOUNDS:
            with self._reporting(element, "it is not cut to its viewport"):
                found = layers.clipped(
                    found, regions.rectangle(0, 0, width, height).transform(*context.matrix)
                )
        return found

    def bounds(self, context: Context) -> regions.Box | None:
        """The bounding box of the current element's geometry, in its own user space."""
        if context.ancestors not in self._bounds:
            self._bounds[context.ancestors] = self._measured(context)
        return self._bounds[context.ancestors]

    def _measured(self, context: Context) -> regions.Box | None:
        scale = 1024 / max(context.view.width, context.view.height)
        context = context._replace(matrix=Identity.scale(scale), purpose=Purpose.BOUNDS)
        boxes = [shape.region.bounds for shape in self._content(context.ancestors[-1], context)]
        if not boxes:
            return None
        left, top, right, bottom = zip(*boxes, strict=True)
        return min(left) / scale, min(top) / scale, max(right) / scale, max(bottom) / scale

    @contextmanager
    def _reporting(self, element: Element, outcome: str) -> Iterator[None]:
        """Turn a fault in one element into a warning that says what became of it."""
        try:
            yield
        except (ValueError, ArithmeticError) as error:
            self._warn(element, f"{error}; {outcome}")
        except regions.Tangled:
            self._warn(element, f"its outlines are too intricate to combine; {outcome}")

    def _element(self, element: Element, outer: Context) -> list[Shape]:
        context = self.enter(element, outer)
        style = context.style
        used_symbol = element.tag == "symbol" and outer.ancestors[-1].tag == "use"
        if not (_seen(element) or used_symbol) or style["display"] == "none" or not _passes(element):
            return []
        if context.purpose == Purpose.CLIP and element.tag not in (*shapes.TAGS, "use", "text"):
            return []
        for name in _LOST_PROPERTIES:
            if style[name] != INITIAL[name]:
                self._warn(element, f"its {name} is left out")
        with self._reporting(element, "its transform is ignored"):
            context = context._replace(matrix=context.matrix.transform(self._transform(context)))
        matrix = context.matrix
        if matrix.xx * matrix.yy == matrix.xy * matrix.yx:
            return []

        found: list[Shape] = []
        with self._reporting(element, "it is left out"):
            if element.tag == "use":
                context = _moved(element, context)
            found = self._content(element, context)
        if context.purpose == Purpose.BOUNDS:
            return found
        painting = context.purpose == Purpose.PAINT
        for name, effect in _EFFECTS.items():
            if style[name] != "none" and (painting or name == "clip-path") and (found or name == "filter"):
                with self._reporting(element, f"it is drawn without its {name}"):
                    found = effect(self, context, found)
        return self._faded(element, found, style["opacity"]) if painting else found

    def _transform(self, context: Context) -> Transform:
        matrix = values.transform(context.style["transform"])
        if matrix == Identity or context.ancestors[-1].tag == "symbol":
            return Identity
        left, top, view = 0.0, 0.0, context.view
        if context.style["transform-box"] != "view-box":
            left, top, right, bottom = self.bounds(context) or (0, 0, 0, 0)
            view = view._replace(width=right - left, height=bottom - top)
        matrix = view.about(context.style["transform-origin"], matrix)
        return Identity.translate(left, top).transform(matrix).translate(-left, -top)

    def _content(self, element: Element, context: Context) -> list[Shape]:
        if element.tag in shapes.TAGS:
            return self._shape(element, context)
        if element.tag in ("g", "a") or element is self.document.root:
            return self.children(element, context)
        if element.tag in ("svg", "symbol"):
            parent = context.ancestors[-2]
            given = element.attrib | (parent.attrib if parent.tag == "use" else {})
            width = context.view.length(given.get("width", "100%"), "x")
            height = context.view.length(given.get("height", "100%"), "y")
            return (
                self.framed(element, _moved(element, context), width, height)
                if min(width, height) > 0
                else []
            )
        if element.tag == "use":
            target = self.document.linked(element)
            return [] if target is None else self._element(target, context._replace(owner=context))
        if element.tag == "switch":
            chosen = [child for child in element if child.tag in _GRAPHICS and _passes(child)]
            return self._element(chosen[0], context) if chosen else []
        self._warn(
            element, "it is left out" + ("; convert it to paths first" if element.tag == "text" else "")
        )
        return []

    def _shape(self, element: Element, context: Context) -> list[Shape]:
        style = context.style
        outline = shapes.Outline(self._budget.spend if context.purpose != Purpose.BOUNDS else lambda _: None)
        with self._reporting(
            element, "it is drawn up to there" if element.tag == "path" else "it is left out"
        ):
            shapes.build(outline, element, context.view)
        if len(outline.vertices) > 1 and context.purpose == Purpose.BOUNDS:
            return [Shape(outline.path(context.matrix), None, 1)]
        if (
            not outline.vertices
            or style["visibility"] in ("hidden", "collapse")
            or context.purpose == Purpose.BOUNDS
        ):
            return []
        if context.purpose == Purpose.CLIP:
            return [Shape(outline.filled(context.matrix, style["clip-rule"]), None, 1)]

        found: list[Shape] = []
        for part in _paint_order(style["paint-order"]):
            with self._reporting(element, f"it is drawn without its {part}"):
                if part in ("fill", "stroke"):
                    found += self._painted(element, context, outline, part)
                else:
                    found += references.markers(self, context, outline.vertices)
        return found

    def _painted(self, element: Element, context: Context, outline: shapes.Outline, part: str) -> list[Shape]:
        style = context.style
        paint, opacity = self._paint(context, part)
        opacity *= values.fraction(style[f"{part}-opacity"])
        if not opacity:
            return []
        if part == "fill":
            region = outline.filled(context.matrix, style["fill-rule"])
        else:
            region = outline.stroked(context.matrix, style, context.view, element.get("pathLength"))
            self._budget.spend(regions.size(region))
        return [Shape(region, paint, opacity)] if regions.size(region) else []

    def _paint(self, context: Context, part: str) -> tuple[Paint, float]:
        text = context.style[part]
        if text.lower() in ("context-fill", "context-stroke"):
            return self._paint(context.owner, text.lower().partition("-")[2]) if context.owner else (None, 0)
        if reference := values.url(text):
            server = self.document.find(context.ancestors[-1], reference[0])
            if server is not None and server.tag in gradients.TAGS:
                place = context.matrix, context.view, lambda: self.bounds(context)
                try:
                    if paint := gradients.resolve(self.document, self.styles, server, *place):
                        return paint
                except ValueError:
                    if not reference[1]:
                        raise
            elif server is not None:
                self._warn(server, "it is left out")
            text = reference[1] or "none"
        return (None, 0) if text.lower() == "none" else values.colour(text, context.style["color"])

    def _faded(self, element: Element, found: list[Shape], text: str) -> list[Shape]:
        opacity = 1.0
        with self._reporting(element, "overlaps show through its opacity"):
            opacity = values.fraction(text)
            if 0 < opacity < 1:
                return layers.faded(layers.merged(found), opacity)
        return [shape._replace(opacity=shape.opacity * opacity) for shape in found if opacity]


def _moved(element: Element, context: Context) -> Context:
    x, y = (context.view.length(element.get(axis) or "0", axis) for axis in "xy")
    return context._replace(matrix=context.matrix.translate(x, y))


def _seen(element: Element) -> bool:
    """Whether a browser draws the element where it stands. It draws none from an editor's own namespace."""
    return not element.tag.startswith("{") and element.tag not in _UNSEEN


def _passes(element: Element) -> bool:
    """Whether its conditions hold in a viewer that has no extensions and reads English."""
    languages = [
        tag.strip().lower().partition("-")[0] for tag in element.get("systemLanguage", "en").split(",")
    ]
    features = element.get("requiredFeatures", "").split()
    return (
        "en" in languages
        and "requiredExtensions" not in element.attrib
        and all(name.startswith(_FEATURE) and name != _FEATURE + "Extensibility" for name in features)
    )


def _paint_order(text: str) -> Iterable[str]:
    named = text.split()
    return dict.fromkeys([*named, *_PARTS]) if len(set(named) & set(_PARTS)) == len(named) else _PARTS
