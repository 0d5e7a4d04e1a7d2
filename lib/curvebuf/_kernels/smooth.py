"""The unit that draws outlines: wide strokes, fills and anti-aliasing."""

from .outline.draw import draw_outline  # noqa: F401

NEEDS = ("core",)
__all__: "list[str]" = []
