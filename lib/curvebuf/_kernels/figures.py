"""The unit of the less common shapes: pies, rational curves, turned ellipses and skewed pens."""

from .calls.figures import Figures
from .calls.unusual import put_far_line, put_quadrants, set_pen  # noqa: F401

__all__: "list[str]" = []
NEEDS = ("core",)
METHODS = (Figures,)
