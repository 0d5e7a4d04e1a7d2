"""Checks of arguments. Each error names the argument."""

from ._viper import const, micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    # width, aa, cap, join, miter_limit, dash, dash_offset, alpha
    Style = tuple[float, bool, str, str, float, Any, float, int]

_LIMIT = const(32767)


def finite(value: float, name: str) -> float:
    """`value`, which may be any int or finite float."""
    if isinstance(value, int):
        return value
    if not isinstance(value, float):
        raise TypeError("%s must be a number, not %r" % (name, value))
    if value - value != 0:
        raise ValueError("%s must be finite, not %r" % (name, value))
    return value


@micropython.native
def number(value: float, name: str, low: float = -_LIMIT, high: float = _LIMIT) -> float:
    """`value`, which must lie from `low` to `high`."""
    try:
        if low <= value <= high:
            return value
    except TypeError:
        raise TypeError("%s must be a number, not %r" % (name, value))
    raise ValueError("%s must be from %s to %s, not %r" % (name, low, high, value))


def choice(value: str, name: str, choices: "tuple[str, ...]") -> str:
    """`value`, which must be one of `choices`."""
    if value not in choices:
        raise ValueError("%s must be one of %s, not %r" % (name, ", ".join(choices), value))
    return value


def style(
    width: float,
    aa: bool,
    cap: str,
    join: str,
    miter_limit: float,
    dash: "Any",
    dash_offset: float,
    alpha: int,
) -> None:
    """The keywords that all shapes take."""
    number(width, "width", 0)
    choice(cap, "cap", ("butt", "round", "square"))
    choice(join, "join", ("miter", "round", "bevel"))
    number(miter_limit, "miter_limit", 1)
    number(alpha, "alpha", 0, 255)
    if dash is not None:
        finite(dash_offset, "dash_offset")
        if not isinstance(dash, (tuple, list)):
            raise TypeError("dash must be a tuple or list of lengths, not %r" % (dash,))
        for length in dash:
            number(length, "dash", 0)
