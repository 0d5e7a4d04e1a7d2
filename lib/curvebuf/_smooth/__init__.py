"""Wide, anti-aliased and filled drawing, in viper integers.

    shapes, paths   write or fetch a stream of segments, which `stream` reads
    stroke          offsets it into an outline, with `offsets`, `joins` and `dash`
    chains          flattens the outline into chains of points that run down the screen
    scan            finds the true boundary in each row, with `tangle`; or `crisp` samples it
    cover           sums its areas, and blends RGB565 itself
    blend           hands spans of anything else to a painter, through `shade` for a gradient

`engine` runs these stages over one array, which `scratch` describes. Native code lives on the heap,
so whatever a drawing can do without is in a module of its own, and loads when it is first needed.
"""

from .. import _later, _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_stages: "dict[str, Any]" = {}


def stage(name: str) -> "Any":
    """One of this package's modules. Asking again is much quicker than an import statement."""
    if name not in _stages:
        _stages[name] = _load("_smooth." + name)
    return _stages[name]


def later(namespace: "dict[str, Any]", module: str, name: str) -> "Any":
    """A stand-in for the global `name`, which loads the function of that name less its underscore."""
    return _later(namespace, name, module, "", "_smooth.")
