"""Sorting for rows with so many edges that insertion would take quadratic time."""

from .._viper import const, micropython, ptr32

# As in scratch.py.
_XA = const(5)
_KEY = const(7)


@micropython.viper
def sort(s: ptr32, first: int, last: int) -> int:
    """Shell-sort a long list of edges by _KEY, and equal keys by _XA."""
    gap = last - first
    while gap > 1:
        gap = (gap * 3 >> 3) | 1
        at = first + gap
        while at < last:
            edge = s[at]
            key = s[edge + _KEY]
            place = at
            while place - gap >= first:
                other = s[place - gap]
                if ((s[other + _KEY] - key) or (s[other + _XA] - s[edge + _XA])) <= 0:
                    break
                s[place] = other
                place -= gap
            s[place] = edge
            at += 1
    return 0
