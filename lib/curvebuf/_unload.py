"""Gives the drawing code's memory back to the heap."""

import gc
import sys

from ._loading import PACKAGE, swapped
from ._viper import micropython

_PREFIX = PACKAGE + "."

# These hold no state that outlives a shape. One that something still refers to just stays in the heap.
_DROPPED = "_walk. _smooth _quick _hairlines _spline _paint. _assets. _svgpath geometry.".split()
_KEPT = "_walk.shapes _walk.pixels _paint.spans _paint.changes _assets.envelope".split()  # always referred to


@micropython.viper
def _is_native(one: int) -> int:
    """Whether this is machine code on a 32-bit board: only there does the product wrap."""
    return int((one << 16) * (one << 16) == 0)


def unload() -> None:
    """Free the code of the curves, of smooth drawing and of text. Each part loads again when it is next used.

    An ESP never frees native code, so with a native build there this does nothing.
    """
    if sys.platform.startswith("esp") and _is_native(1):
        return
    while swapped:
        stand_in = swapped.pop()
        namespace, name = stand_in.facts[:2]
        namespace[name] = stand_in
    for name in list(sys.modules):
        inner = name[len(_PREFIX) :] if name.startswith(_PREFIX) else ""
        if inner not in _KEPT and any(inner.startswith(start) for start in _DROPPED):
            del sys.modules[name]
            parent, _, child = name.rpartition(".")
            if parent in sys.modules:
                sys.modules[parent].__dict__.pop(child, None)
    for name in ("_walk.shapes", "geometry"):
        if _PREFIX + name in sys.modules:
            sys.modules[_PREFIX + name]._forget()
    gc.collect()
