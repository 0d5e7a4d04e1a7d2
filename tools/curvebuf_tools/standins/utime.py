"""MicroPython's `time`, on the simulated clock."""

import calendar
import operator
import time as _host
from typing import Any

from .hardware import current

EXTRAS = ("sleep_ms", "sleep_us", "ticks_add", "ticks_cpu", "ticks_diff", "ticks_ms", "ticks_us")

_PERIOD = 1 << 30
_VIRTUAL_START = calendar.timegm((2025, 1, 1, 10, 9, 35))  # fixed, so that pictures of clocks repeat


def sleep(seconds: float) -> None:
    current().clock.sleep_us(round(seconds * 1e6))


def sleep_ms(ms: int) -> None:
    current().clock.sleep_us(operator.index(ms) * 1000)


def sleep_us(us: int) -> None:
    current().clock.sleep_us(operator.index(us))


def ticks_us() -> int:
    return current().clock.read_us() % _PERIOD


def ticks_ms() -> int:
    return current().clock.read_us() // 1000 % _PERIOD


ticks_cpu = ticks_us


def ticks_add(ticks: int, delta: int) -> int:
    if not -_PERIOD // 2 < delta < _PERIOD // 2:
        raise OverflowError("ticks interval overflow")
    return (ticks + operator.index(delta)) % _PERIOD


def ticks_diff(later: int, earlier: int) -> int:
    return (later - earlier + _PERIOD // 2) % _PERIOD - _PERIOD // 2


def time_ns() -> int:
    """A board's clock knows no time zones: it is set to local time."""
    clock, shift = current().clock, current().date_shift
    if clock.realtime:
        return _host.time_ns() + (_host.localtime().tm_gmtoff + shift) * 10**9
    return (_VIRTUAL_START + shift) * 10**9 + clock.read_us() * 1000


def time() -> int:
    return time_ns() // 10**9


def gmtime(seconds: float | None = None) -> tuple[int, ...]:
    return tuple(_host.gmtime(time() if seconds is None else seconds))[:8]


localtime = gmtime


def mktime(moment: tuple[int, ...]) -> int:
    return calendar.timegm(moment)


def __getattr__(name: str) -> Any:
    """The rest is the host's, for the standard library's sake."""
    return getattr(_host, name)
