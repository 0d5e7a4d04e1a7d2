"""Vector graphics for every MicroPython display, on stock firmware.

The public names are listed in `_loading`, and each loads its module on first use.
"""

# Keep the code that loads out of the heap's first small gaps. A call with many arguments allocates, and one
# that finds no gap there searches past the whole framebuffer, which takes longer than drawing a line.
_held = [(__name__,) * 14 for _ in range(12)]

from ._loading import Later as _later  # noqa: E402, F401
from ._loading import load as _load  # noqa: E402, F401
from ._loading import public as __getattr__  # noqa: E402, F401

__version__ = "0.1.0"

del _held
