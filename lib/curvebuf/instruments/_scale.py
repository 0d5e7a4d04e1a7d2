"""Round-numbered ticks, and their labels."""

from math import ceil, floor, log

_SLIP = 0.001  # of a step: what a float's rounding may have moved an end by


def ticks(low: float, high: float, most: int, outward: bool = False) -> "list[tuple[float, str]]":
    """The multiples of the least step, 1, 2 or 5 times a power of ten, that cuts the range in at most `most`.

    They lie within the range, or if `outward` they enclose it. That needs `most` to be 2 or more.
    """
    power = floor(log((high - low) / most) / log(10))
    while True:
        for digit in (1, 2, 5):
            step = digit * 10.0**power
            first, last = low / step, high / step
            if outward:
                first, last = floor(first + _SLIP), ceil(last - _SLIP)
            if last - first <= most + _SLIP:
                first, last = ceil(first - _SLIP), floor(last + _SLIP)
                longest = max(-first, last) * digit
                return [(n * step, _label(n * digit, power, longest)) for n in range(first, last + 1)]
        power += 1


def _label(count: int, power: int, longest: int) -> str:
    """count x 10**power, with no float's error. `longest` is the largest count on the scale."""
    if not count:
        return "0"
    if not -6 <= power < 12:
        return "%de%d" % (count, power)
    suffix = ""
    if power >= 3 and longest * 10**power >= 10000:
        suffix, power = "kMG"[power // 3 - 1], power % 3
    if power >= 0:
        return "%d%s" % (count * 10**power, suffix)
    whole, part = divmod(abs(count), 10**-power)
    return "%s%d.%s" % ("-" * (count < 0), whole, str(part + 10**-power)[1:])
