"""Checks of arguments. Each error names the argument."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def finite(value: float, name: str) -> float:
    """`value`, which may be any int or finite float."""
    if not (isinstance(value, int) or isinstance(value, float)):  # a tuple of those would be allocated
        raise mistyped(value, name, "a number")
    if value - value != 0:
        raise ValueError("%s must be finite, not %r" % (name, value))
    return value


def number(value: float, name: str, low: float = -32767, high: float = 32767) -> float:
    """`value`, which must lie from `low` to `high`."""
    if (type(value) is int or type(value) is float) and low <= value <= high:
        return value
    return _unusual(value, name, low, high)


def _unusual(value: float, name: str, low: float, high: float) -> float:
    """Apart from `number`, whose frame then fits on MicroPython's stack and not the heap."""
    try:
        if low <= value <= high:
            return value
    except TypeError:
        raise mistyped(value, name, "a number")
    raise ValueError("%s must be from %s to %s, not %r" % (name, low, high, value))


def nearest(value: float, name: str) -> int:
    """A number of any size, rounded. Halves go up, so that moving by whole pixels changes nothing."""
    if type(value) is int:
        return value
    below = int(finite(value, name) // 1)
    return below + (value - below >= 0.5)


def weight(value: float, name: str) -> float:
    """The weight of a rational curve's control point."""
    if finite(value, name) != 0 and not 1 / 256 <= value <= 256:
        raise ValueError("%s must be 0, or from 1/256 to 256, not %r" % (name, value))
    return value


def choice(value: str, name: str, *choices: str) -> int:
    """Which of `choices` the value is."""
    if value not in choices:
        raise ValueError("%s must be one of %s, not %r" % (name, ", ".join(choices), value))
    return choices.index(value)


def items(values: "Any", name: str, wanted: str, count: int = 0) -> "Any":
    """Any iterable as a list, which must hold `count` items if that is given."""
    try:
        values = iter(values)
    except TypeError:
        raise mistyped(values, name, wanted)
    values = list(values)
    if count and len(values) != count:
        raise mistyped(values, name, wanted)
    return values


def six(transform: "Any") -> "Any":
    """The entries of a transform. None changes nothing."""
    entries = items((1, 0, 0, 1, 0, 0) if transform is None else transform, "transform", "six numbers", 6)
    for at in range(6):
        limit = 32767 if at < 4 else 131071
        number(entries[at], "transform", -limit, limit)
    return entries


def mistyped(value: object, name: str, wanted: str) -> TypeError:
    return TypeError("%s must be %s, not %r" % (name, wanted, value))
