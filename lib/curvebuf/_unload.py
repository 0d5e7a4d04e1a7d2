"""Gives the memory of rarely used code back to the heap."""

import gc
import sys

# The modules that are imported only while they are used, and whose state is no more than a cache.
# Machine code is never freed, nor is a module that it has imported.
_DROPPED = "_implicit _layout _measure _profile _svgarc _svgpath geometry._"


def unload() -> None:
    """Free `implicit` with its remembered routes, `geometry`, and what reads SVG paths and board profiles.

    Each loads again when it is next used. What a program still refers to stays, and keeps working.
    """
    package = __name__[: -len("_unload")]
    for name in list(sys.modules):
        if any(name.startswith(package + start) for start in _DROPPED.split()):
            del sys.modules[name]
            parent, child = name.rsplit(".", 1)
            if hasattr(sys.modules.get(parent), child):
                delattr(sys.modules[parent], child)
    gc.collect()
