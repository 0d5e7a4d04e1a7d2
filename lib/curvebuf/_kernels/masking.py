"""The unit that fills hairline shapes, and blends translucent ones."""

from .hairline.mask import draw_masked  # noqa: F401

NEEDS = ("core",)
__all__: "list[str]" = []
