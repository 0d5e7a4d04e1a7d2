"""Gives the drawing code's memory back to the heap."""

import gc
import sys

from . import _swapped
from ._viper import micropython

_PACKAGE = __name__.rpartition(".")[0] + "."

# These hold no state that outlives a shape, and nothing that stays refers to them but through `_later`.
_DROPPED = (
    "_walk.",
    "_smooth",
    "_quick",
    "_hairlines",
    "_spline",
    "_paint.convex",
    "_paint.dashes",
    "_assets.general",
    "geometry.",
)
_KEPT = ("_walk.shapes", "_walk.pixels")  # `trace` holds these


@micropython.viper
def _is_native(one: int) -> int:
    """Whether this is machine code on a 32-bit board: only there does the product wrap."""
    return int((one << 16) * (one << 16) == 0)


def unload() -> None:
    """Free the code of the curves and of smooth drawing. Each part loads again when it is next used.

    An ESP never frees native code, so with a native build there this does nothing.
    """
    if sys.platform.startswith("esp") and _is_native(1):
        return
    while _swapped:
        namespace, name, stand_in = _swapped.pop()
        namespace[name] = stand_in
    for name in list(sys.modules):
        inner = name[len(_PACKAGE) :] if name.startswith(_PACKAGE) else ""
        if inner not in _KEPT and any(inner.startswith(start) for start in _DROPPED):
            del sys.modules[name]
            parent, _, child = name.rpartition(".")
            if parent in sys.modules:
                sys.modules[parent].__dict__.pop(child, None)
    for name in ("_walk.shapes", "geometry"):
        if _PACKAGE + name in sys.modules:
            sys.modules[_PACKAGE + name]._forget()
    gc.collect()
