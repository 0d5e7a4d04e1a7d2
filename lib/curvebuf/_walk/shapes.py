"""Finds each shape's walk, and loads it on first use.

A shape's function takes `s`, `steps`, its geometry as a tuple, and a tuple of what follows the colour in
the `Canvas` method. It raises at once on a bad argument. It returns an iterable, each turn of which leaves
a batch in `s`; nothing else may walk with `s` from the call until that ends.
"""

from .. import _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOMES = (
    ("lines", ("line", "polyline")),
    ("rounds", ("circle", "ellipse", "ellipse_rect", "round_rect")),
    ("turned", ("rotated_ellipse", "rotated_ellipse_rect")),
    ("arcs", ("arc", "pie")),
    ("curves", ("quad", "conic", "cubic", "rational_cubic")),
    ("splines", ("spline",)),
    ("branch", ("implicit",)),
)

_found: "dict[str, Any]" = {}


def find(name: str) -> "Any":
    return _found.get(name) or _fetch(name)


def _forget() -> None:
    """For `unload`."""
    _found.clear()


def _fetch(name: str) -> "Any":
    for module, names in _HOMES:
        if name in names:
            _found[name] = getattr(_load("_walk." + module), name)
    return _found[name]
