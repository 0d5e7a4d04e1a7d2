"""Vector graphics for every MicroPython display, on stock firmware.

Each public name loads its module on first use, so that a program's heap holds only what it draws.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any
del TYPE_CHECKING

__version__ = "0.1.0"

_HOMES = {
    "Canvas": "_canvas",
    "Display": "_display",
    "Drawing": "_drawing",
    "Font": "_font",
    "LinearGradient": "_gradient",
    "Path": "_path",
    "Picture": "_picture",
    "RadialGradient": "_gradient",
    "Transform": "_transform",
    "open_display": "_boards",
    "open_input": "_input",
    "unload": "_unload",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> "Any":
    if name in ("drivers", "geometry", "instruments", "trace"):
        return _load(name)
    if name not in _HOMES:
        raise AttributeError("module 'curvebuf' has no attribute '%s'" % name)
    import gc
    import sys

    if sys.implementation.name == "micropython" and gc.isenabled():
        gc.collect()  # so that the code fills the heap's gaps, and leaves the rest in one piece
    value = globals()[name] = getattr(_load(_HOMES[name]), name)
    return value


def _load(module: str) -> "Any":
    try:
        return __import__(__name__ + "." + module, None, None, ("__name__",))
    except ValueError as error:
        if ".mpy" not in str(error):
            raise
        raise ImportError("curvebuf was compiled for another chip or firmware: run `curvebuf deploy` again")
