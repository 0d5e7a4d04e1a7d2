"""Times drawing calls on the board, and prints one line of JSON for each measurement."""

import gc
import json
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    Calls = Sequence[Sequence[Any]]

_state = 1


def numbers(count: int, below: int) -> "list[int]":
    """Pseudo-random numbers that are the same on every board."""
    global _state
    values = []
    for _ in range(count):
        _state = (_state * 75 + 74) % 65537
        values.append(_state % below)
    return values


def heap() -> int:
    gc.collect()
    return gc.mem_alloc()


def microseconds(draw: "Callable[..., Any]", calls: "Calls") -> float:
    """The mean time of a call, collections included."""
    gc.collect()
    start = time.ticks_us()
    for arguments in calls:
        draw(*arguments)
    return time.ticks_diff(time.ticks_us(), start) / len(calls)


def _garbage(draw: "Callable[..., Any]", arguments: "Sequence[Any]") -> "int | None":
    """The bytes that one call leaves behind; None if that is more than the free heap."""
    before = heap()
    gc.disable()
    try:
        draw(*arguments)
        return gc.mem_alloc() - before
    except MemoryError:
        return None
    finally:
        gc.enable()


def report(name: str, us: float, **more: "Any") -> None:
    more.update(name=name, us=us)
    print(json.dumps(more))


def measure(
    name: str,
    draw: "Callable[..., Any]",
    calls: "Calls",
    baseline: "Callable[..., Any] | None" = None,
    against: str = "",
) -> None:
    """The first round of calls, which loads code, is not timed; what it keeps is reported as `loaded`."""
    before = heap()
    for arguments in calls:
        draw(*arguments)
    loaded = heap() - before
    us, garbage = microseconds(draw, calls), _garbage(draw, calls[0])
    theirs = microseconds(baseline, calls) if baseline else None
    report(name, us, loaded=loaded, garbage=garbage, baseline=theirs, against=against)
