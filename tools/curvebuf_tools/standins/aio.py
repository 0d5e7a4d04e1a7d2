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
        self.failures: list[BaseException] = []

    def select(self, timeout: float | None = None) -> Any:
        clock = self._clock
        if self.failures:
            raise self.failures.pop(0)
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


def _is_unseen(task: "asyncio.Task[Any]") -> bool:
    """Whether it has failed, and nobody has taken its exception."""
    return getattr(task, "_log_traceback", False)


class _Loop(asyncio.SelectorEventLoop):
    """A task's error that nothing awaits ends the loop. CPython would tell only when it frees the task."""

    def __init__(self, clock: Clock) -> None:
        self._board_clock, self._waits = clock, _Selector(clock)
        super().__init__(self._waits)

    def create_task(self, *arguments: Any, **options: Any) -> "asyncio.Task[Any]":
        task = super().create_task(*arguments, **options)
        task.add_done_callback(self._on_done)
        return task

    def _on_done(self, task: "asyncio.Task[Any]") -> None:
        if _is_unseen(task):
            self.call_later(0.001, self._report, task)  # by then it has reached whoever awaits it

    def _report(self, task: "asyncio.Task[Any]") -> None:
        if _is_unseen(task) and isinstance(error := task.exception(), Exception):
            message = "Task exception wasn't retrieved"
            if self.get_exception_handler():
                self.call_exception_handler({"message": message, "exception": error, "future": task})
            else:
                self._waits.failures.append(error)

    def default_exception_handler(self, context: dict[str, Any]) -> None:
        if isinstance(context.get("exception"), Exception):  # the rest is noise from stopping the program
            super().default_exception_handler(context)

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
