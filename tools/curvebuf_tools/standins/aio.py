"""MicroPython's additions to `asyncio`, and an event loop on the simulated clock."""

import asyncio
import functools
import math
import selectors
from collections.abc import Awaitable
from typing import Any, TypeVar

from .clock import Clock
from .hardware import current

EXTRAS = ("ThreadSafeFlag", "new_event_loop", "sleep_ms", "wait_for_ms")

T = TypeVar("T")


class _Selector(selectors.DefaultSelector):
    """Where the loop would wait, the clock sleeps."""

    def __init__(self, clock: Clock) -> None:
        super().__init__()
        self._clock = clock

    def select(self, timeout: float | None = None) -> Any:
        clock = self._clock
        if ready := super().select(0):
            return ready
        waits = [] if timeout is None else [math.ceil(timeout * 1e6 - 1e-3)]
        if clock.next_alarm is not None:
            waits.append(clock.next_alarm - clock.us)
        if not waits:
            return super().select(None)
        if clock.realtime:  # an interrupt from another thread must be able to end the wait
            ready = super().select(max(0, min(waits)) / 1e6)
            clock.read_us()
            return ready
        if min(waits) > 0:
            clock.sleep_us(min(waits))
        else:
            clock.read_us()  # tasks that only ever yield must not hold up the ones that sleep
        return []


class _Loop(asyncio.SelectorEventLoop):
    def __init__(self, clock: Clock) -> None:
        self._board_clock = clock
        super().__init__(_Selector(clock))

    def time(self) -> float:
        return self._board_clock.us / 1e6


def new_event_loop() -> asyncio.AbstractEventLoop:
    return _Loop(current().clock)


def single_loop() -> dict[str, Any]:
    """Replacements that give `asyncio` one loop, as on a board, where tasks may be made before it runs."""
    loop = functools.cache(new_event_loop)
    return {
        "get_event_loop": loop,
        "new_event_loop": loop,
        "create_task": lambda coroutine, **options: loop().create_task(coroutine, **options),
        "run": lambda coroutine: loop().run_until_complete(coroutine),
    }


async def sleep_ms(ms: int) -> None:
    await asyncio.sleep(ms / 1000)


async def wait_for_ms(awaitable: Awaitable[T], ms: int) -> T:
    return await asyncio.wait_for(awaitable, ms / 1000)


class ThreadSafeFlag(asyncio.Event):
    """An event that clears itself when its waiter wakes."""

    _waiting: asyncio.AbstractEventLoop | None = None

    def set(self) -> None:
        super().set()
        if self._waiting and not self._waiting.is_closed():
            self._waiting.call_soon_threadsafe(lambda: None)  # wakes it

    async def wait(self) -> Any:
        self._waiting = asyncio.get_running_loop()
        await super().wait()
        self.clear()
