"""The unit of splines."""

from .calls.splines import Splines
from .splines import read_spline  # noqa: F401

__all__: "list[str]" = []
NEEDS = ("core",)
METHODS = (Splines,)
