"""The mathematics of curves, with no pixels in it.

A Bézier curve is a sequence of (x, y) control points, with one weight for each if it is rational.
A polynomial f(x, y) is a dict {(i, j): the coefficient of x**i * y**j}.

Whatever is decided (how many roots, cusp or loop) is decided in exact integers, so a board with
24-bit floats gives the answer that a PC gives. Each function loads its module on first use.
"""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOMES = {
    "derivative": "_bezier",
    "evaluate": "_bezier",
    "normalize_weights": "_bezier",
    "split": "_bezier",
    "split_rational": "_bezier",
    "spline_corners": "_corners",
    "arc_error": "_ellipse",
    "arc_to_cubics": "_ellipse",
    "ellipse_to_rect": "_ellipse",
    "rect_to_ellipse": "_ellipse",
    "inflections": "_features",
    "self_intersection": "_features",
    "turns": "_features",
    "fit_cubic": "_fit",
    "from_coefficients": "_fit",
    "hermite": "_fit",
    "through_points": "_fit",
    "to_coefficients": "_fit",
    "implicit_form": "_implicit",
    "polynomial": "_polynomial",
    "to_conics": "_reduce",
    "to_quadratics": "_reduce",
    "roots": "_roots",
}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> "Any":
    if name not in _HOMES:
        raise AttributeError("module 'curvebuf.geometry' has no attribute '%s'" % name)
    module = __name__ + "." + _HOMES[name]
    __import__(module)
    value = globals()[name] = getattr(sys.modules[module], name)
    return value


def _forget() -> None:
    """For `curvebuf.unload`."""
    for name in _HOMES:
        globals().pop(name, None)


def __dir__() -> "list[str]":
    return __all__
