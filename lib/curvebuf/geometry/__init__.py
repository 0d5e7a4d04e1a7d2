"""The mathematics of curves, with no pixels in it.

A Bézier curve is a sequence of (x, y) control points, with one weight for each if it is rational.
A polynomial f(x, y) is a dict {(i, j): the coefficient of x**i * y**j}.

Whatever is decided (how many roots, cusp or loop) is decided in exact integers, so a board with
24-bit floats gives the answer that a PC gives. Each function loads its module on first use.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOMES = {
    "derivative": "_bezier",
    "evaluate": "_bezier",
    "normalize_weights": "_bezier",
    "split": "_bezier",
    "split_rational": "_bezier",
    "spline_corners": "_making",
    "arc_error": "_making",
    "arc_to_cubics": "_making",
    "ellipse_to_rect": "_making",
    "rect_to_ellipse": "_making",
    "inflections": "_bezier",
    "self_intersection": "_bezier",
    "turns": "_bezier",
    "fit_cubic": "_making",
    "from_coefficients": "_making",
    "hermite": "_making",
    "through_points": "_making",
    "to_coefficients": "_making",
    "implicit_form": "_polynomial",
    "polynomial": "_polynomial",
    "to_conics": "_bezier",
    "to_quadratics": "_bezier",
    "roots": "_roots",
}

__all__ = sorted(_HOMES)


def __getattr__(name: str) -> "Any":
    if name not in _HOMES:
        raise AttributeError("module 'curvebuf.geometry' has no attribute '%s'" % name)
    return getattr(__import__(__name__ + "." + _HOMES[name], None, None, (name,)), name)


def __dir__() -> "list[str]":
    return __all__
