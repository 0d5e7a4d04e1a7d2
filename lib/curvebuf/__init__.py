"""Vector graphics for every MicroPython display, on stock firmware.

Each public name loads its module on first use, so a program pays only for what it draws.
"""

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "Canvas": "_canvas",
    "Display": "_display",
    "Drawing": "_drawing",
    "Font": "_font",
    "LinearGradient": "_gradient",
    "Path": "_path",
    "RadialGradient": "_gradient",
    "Transform": "_transform",
    "open_display": "_boards",
    "unload": "_unload",
}

_swapped: "list[Any]" = []  # what `_later` has replaced, for `unload` to put back

_ON_MICROPYTHON = sys.implementation.name == "micropython"

if _ON_MICROPYTHON and sys.maxsize >> 32:
    from ._wide import mount as _mount

    __path__ = _mount(__path__)  # type: ignore[assignment, arg-type]


def _load(module: str) -> "Any":
    """One of this package's modules. Code built for another chip gets an error that says so."""
    name = __name__ + "." + module
    if name not in sys.modules:
        if _ON_MICROPYTHON and gc.isenabled():
            # Collect, or the code would land among garbage and leave the heap in pieces. But keep it out of
            # the first gaps: an allocation that finds none there must search past the framebuffer.
            gc.collect()
            gaps = bytes(200), bytes(200), bytes(80), bytes(80)  # noqa: F841
        try:
            __import__(name)
        except ValueError as error:
            if ".mpy" not in str(error):
                raise
            raise ImportError(
                "curvebuf was compiled for another chip or MicroPython version (%s): "
                "run `curvebuf deploy` again" % error
            )
    return sys.modules[name]


def _later(namespace: "dict[str, Any]", name: str, module: str, function: str = "") -> "Any":
    """A stand-in for a module's global `name`. Its first call loads the real function into its place."""

    def first(*arguments: "Any") -> "Any":
        namespace[name] = real = getattr(_load(module), function or name)
        _swapped.append((namespace, name, first))
        return real(*arguments)

    return first


def __getattr__(name: str) -> "Any":
    if name in ("drivers", "geometry", "trace"):
        return _load(name)
    if name not in _HOMES:
        raise AttributeError("module 'curvebuf' has no attribute '%s'" % name)
    value = globals()[name] = getattr(_load(_HOMES[name]), name)
    return value
