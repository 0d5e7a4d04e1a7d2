"""Takes out of the library's source what a board never needs. Every line keeps its number.

mpy-cross itself drops comments, docstrings, annotations and the body of `if False:`.
"""

import functools
import re

_UNNEEDED = re.compile(
    rb"^(?:TYPE_CHECKING = .*|del TYPE_CHECKING|from \.+_compat import const)\r?$", re.MULTILINE
)


@functools.cache
def for_a_board(source: bytes) -> bytes:
    """The source with `TYPE_CHECKING` made a literal, so that no name that it guards reaches the heap,
    and with no import of `const`, which MicroPython's compiler knows by itself."""
    return re.sub(rb"\bTYPE_CHECKING\b", b"False", _UNNEEDED.sub(b"", source))
