"""Keeps a small heap in one piece."""

import gc

from ._compat import const

_SMALL = const(200_000)
_OFTEN = const(3072)  # bytes between collections


class Tidy:
    """Within this block, garbage is collected often.

    Code, scratch and commands that are made there stay for good. Among much garbage they would be strewn
    all over the heap, and leave no large block free.
    """

    def __enter__(self) -> None:
        self.usual = hasattr(gc, "threshold") and gc.mem_free() < _SMALL and gc.threshold()
        if self.usual == _OFTEN:  # another task's block, which will put it back
            self.usual = False
        elif self.usual:
            gc.threshold(_OFTEN)

    def __exit__(self, *_: object) -> None:
        if self.usual:
            gc.threshold(self.usual)
