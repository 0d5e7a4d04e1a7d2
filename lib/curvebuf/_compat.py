"""What differs between MicroPython and CPython."""

import sys

try:
    from micropython import const
except ImportError:

    def const(value: int) -> int:  # type: ignore[misc]
        return value


def forget(module: str) -> None:
    """On a board, let one of the package's modules leave the heap once nothing refers to it."""
    if sys.implementation.name == "micropython":
        name = __name__[:-7] + module
        del sys.modules[name]
        parent, _, child = name.rpartition(".")
        delattr(sys.modules[parent], child)
