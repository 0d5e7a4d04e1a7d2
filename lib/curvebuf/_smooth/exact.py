"""For rational curves and dashes: room for their stacks, and arithmetic to 28 bits with no step past 32."""

from .._viper import const, micropython, ptr32

# As in scratch.py.
_FREE = const(3)
_SIZE = const(32)
_CLEAN = const(33)
_LAPS = const(36)
_FULL = const(96)
_TAILS = const(42)
_DASHES = const(320)


@micropython.viper
def ratio(part: int, whole: int) -> int:
    """part / whole in Q28, by long division. Both are from 0 to 2**30, and the ratio is under 2."""
    result = 0
    bit = 0x10000000
    while bit and whole:
        if part >= whole:
            part -= whole
            result += bit
        part += part
        bit >>= 1
    return result


@micropython.viper
def times(value: int, factor: int) -> int:
    """A value under 2**30 times a Q28 factor under 2, rounded. Each is split at bit 14."""
    low = ((value >> 14) * (factor & 16383) >> 1) + ((value & 16383) * (factor >> 14) >> 1)
    return (value >> 14) * (factor >> 14) + ((low + 4096) >> 13)


@micropython.viper
def root(value: int) -> int:
    """The Q22 square root of a Q22 value under 2**30, a bit at a time. The remainder stays under 2**29."""
    result = 0
    rest = 0
    shift = 28
    while shift >= -22:
        rest <<= 2
        if shift >= 0:
            rest += value >> shift & 3
        result += result
        if rest > result + result:
            rest -= result + result + 1
            result += 1
        shift -= 2
    return result


@micropython.viper
def reserve(s: ptr32) -> int:
    """Keep the chains away from the stacks at the array's end. If they are there already, it is full."""
    s[_FULL] = s[_SIZE] - _DASHES - 20
    if s[_FREE] > s[_FULL]:
        s[_FREE] = s[_CLEAN]
        s[_LAPS] = s[_LAPS] + 1
        s[_TAILS] = s[_TAILS + 2] = 0
    return 0
