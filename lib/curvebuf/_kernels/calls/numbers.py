"""Python's numbers as fixed point. What is not plainly in range goes to `_faults`, which names the fault."""

from ..fixed import TURN
from ..stage import Stage
from ..subset import Object, float_bits, is_float, is_small

LIMIT = 32767
UNFIT = -0x7FFFFFFF


def fault(name: Object, value: Object, detail: Object = None) -> Object:
    """The exception for a bad argument."""
    from ..._faults import fault

    return fault(name, value, detail)


def vetted(name: Object, value: Object, detail: Object = None) -> Object:
    """An unusual argument in its usual form, unless it is bad."""
    from ..._faults import vetted

    return vetted(name, value, detail)


def scaled(stage: Stage, value: Object, shift: int) -> int:
    """An int or a float times 2**shift, rounded down. UNFIT if that is beyond ±2**30, or no number."""
    if is_small(value):
        whole: int = value
        if 0 <= shift < 30 and abs(whole) >> (30 - shift) == 0:
            return whole << shift
    elif not is_float(value):
        return UNFIT
    bits = float_bits(stage.floats, value)
    shift += (bits >> 23 & 255) - 150
    if shift > 6:
        return UNFIT
    if shift < -30:
        return 0
    mantissa = bits & 0x7FFFFF | 0x800000
    if bits < 0:
        mantissa = -mantissa
    return mantissa << shift if shift > 0 else mantissa >> -shift


def ranged(stage: Stage, value: Object, name: str, low: int = -LIMIT, high: int = LIMIT) -> int:
    """A number from `low` to `high`, in Q12."""
    result = scaled(stage, value, 12)
    if low << 12 <= result <= high << 12:
        return result
    return scaled(stage, vetted(name, value, (low, high)), 12)


def read_angles(stage: Stage, start: Object, end: Object) -> tuple[int, int]:
    """An arc's start, within the first turn, and its sweep, of at most a turn either way."""
    first, last = scaled(stage, start, 16), scaled(stage, end, 16)
    if first == UNFIT or last == UNFIT:
        from ..._far import angles

        start, end = angles(start, end)
        first, last = scaled(stage, start, 16), scaled(stage, end, 16)
    return first % TURN, max(-TURN, min(last - first, TURN))


def read_extent(
    stage: Stage, start: Object, size: Object, start_name: str, size_name: str
) -> tuple[int, int]:
    """The first and last pixel of a rectangle along one axis, from numbers of any size."""
    first, count = scaled(stage, start, 1), scaled(stage, size, 1)
    if first == UNFIT or count == UNFIT:
        from ..._far import extent

        ends = extent(start, size, start_name, size_name)
        return ends[0], ends[1]
    first = (first + 1) >> 1
    return first, first + ((count + 1) >> 1) - 1


def is_sequence(values: Object) -> bool:
    return isinstance(values, tuple) or isinstance(values, list)


def sequence(values: Object, name: str, count: int = 0) -> Object:
    """A list or a tuple of the values, which must be `count` if that is given."""
    if is_sequence(values) and (not count or int(len(values)) == count):
        return values
    return vetted(name, values, count)
