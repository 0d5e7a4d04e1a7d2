"""The walk over an SVG document that turns what it shows into filled shapes on the grid."""

from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element

from fontTools.misc.transform import Identity, Transform

from .. import regions
from ..cbd import Paint, Shape
from . import gradients, layers, references, shapes, values
from .context import Budget, Context
from .document import Document
from .styles import INITIAL, Styles

_UNSEEN = {
    *gradients.TAGS,
    *("clipPath", "color-profile", "defs", "desc", "filter", "font", "marker", "mask", "metadata"),
    *("pattern", "style", "symbol", "title", "view"),
}
_LOST_PROPERTIES = (
    "animation",
    "animation-name",
    "background-color",
    "filter",
    "mix-blend-mode",
    "vector-effect",
)
_ANIMATIONS = ("animate", "animateColor", "animateMotion", "animateTransform", "set")
_MARKED = ("path", "line", "polyline", "polygon")


class Scene:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.styles = Styles(document)
        self._warn = document.warn
        self._budget = Budget()

    def visible(self, matrix: Transform, view: values.Viewport) -> list[Shape]:
        """Everything that the document shows, where `matrix` puts its root's user space."""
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
        found = self.children(element, context._replace(matrix=context.matrix.transform(fit), view=view))
        if context.style["overflow"] not in ("visible", "auto"):
            with self._reporting(element, "it is not cut to its viewport"):
                found = layers.clipped(
                    found, regions.rectangle(0, 0, width, height).transform(*context.matrix)
                )
        return found

    def bounds(self, context: Context) -> regions.Box | None:
        """The bounding box of the current element's geometry, in its own user space."""
        scale = 1024 / max(context.view.width, context.view.height)
        found = self._content(
            context.ancestors[-1], context._replace(matrix=Identity.scale(scale), bare=True)
        )
        boxes = [shape.region.bounds for shape in found if regions.size(shape.region)]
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
        if not (_seen(element) or used_symbol) or style["display"] == "none":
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
        for name, window_of in (("clip-path", references.clip_window), ("mask", references.mask_window)):
            if found and style[name] != "none":
                with self._reporting(element, f"it is drawn without its {name}"):
                    found = layers.clipped(found, window_of(self, context))
        return found if context.bare else self._faded(element, found, style["opacity"])

    def _transform(self, context: Context) -> Transform:
        matrix = values.transform(context.style["transform"])
        if matrix == Identity:
            return matrix
        left, top, view = 0.0, 0.0, context.view
        if context.style["transform-box"] != "view-box":
            left, top, right, bottom = self.bounds(context) or (0, 0, 0, 0)
            view = view._replace(width=right - left, height=bottom - top)
        x, y = view.origin(context.style["transform-origin"])
        return Identity.translate(left + x, top + y).transform(matrix).translate(-left - x, -top - y)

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
        if element.tag in ("use", "switch"):
            target = (
                self.document.linked(element)
                if element.tag == "use"
                else next(filter(_passes, element), None)
            )
            return [] if target is None else self._element(target, context)
        self._warn(
            element, "it is left out" + ("; convert it to paths first" if element.tag == "text" else "")
        )
        return []

    def _shape(self, element: Element, context: Context) -> list[Shape]:
        style = context.style
        for child in element:
            self._budget.visit(child, context.ancestors)
            if child.tag in _ANIMATIONS:
                self._warn(child, "it is left out")
        outline = shapes.Outline(self._budget.spend)
        with self._reporting(
            element, "it is drawn up to there" if element.tag == "path" else "it is left out"
        ):
            shapes.build(outline, element, context.view)
        if not outline.vertices or style["visibility"] in ("hidden", "collapse"):
            return []
        if context.bare:
            return [Shape(outline.filled(context.matrix, style["clip-rule"]), None, 1)]

        found: list[Shape] = []
        for part in dict.fromkeys([*style["paint-order"].split(), "fill", "stroke", "markers"]):
            with self._reporting(element, f"it is drawn without its {part}"):
                if part in ("fill", "stroke"):
                    found += self._painted(element, context, outline, part)
                elif part == "markers" and element.tag in _MARKED:
                    found += references.markers(self, context, outline.vertices)
        return found

    def _painted(self, element: Element, context: Context, outline: shapes.Outline, part: str) -> list[Shape]:
        style = context.style
        paint, opacity = self._paint(element, style[part], context, outline)
        opacity *= values.fraction(style[f"{part}-opacity"])
        if not opacity:
            return []
        if part == "fill":
            region = outline.filled(context.matrix, style["fill-rule"])
        else:
            region = outline.stroked(context.matrix, style, context.view, element.get("pathLength"))
            self._budget.spend(regions.size(region))
        return [Shape(region, paint, opacity)] if regions.size(region) else []

    def _paint(
        self, element: Element, text: str, context: Context, outline: shapes.Outline
    ) -> tuple[Paint, float]:
        if text.startswith("context-"):
            text = context.style.get(text, "none")
        if reference := values.url(text):
            server = self.document.find(element, reference[0])
            if server is not None and server.tag in gradients.TAGS:
                place = context.matrix, context.view, outline.bounds()
                return gradients.resolve(self.document, self.styles, server, *place)
            if server is not None:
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


def _passes(child: Element) -> bool:
    """Whether a <switch> would choose this child, in a viewer that has no extensions and reads English."""
    return (
        _seen(child)
        and "requiredExtensions" not in child.attrib
        and "en" in child.get("systemLanguage", "en")
    )
