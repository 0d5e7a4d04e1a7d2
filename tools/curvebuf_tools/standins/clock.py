"""The time that a simulated board sees."""

import heapq
import itertools
from collections.abc import Callable
from time import monotonic_ns, sleep

_POLLS = 100  # readings with no sleep between them, before the program counts as waiting in a loop
_POLL_US = 100


class Clock:
    """Starts at 0 and moves only by `advance`, by the program's sleeps, and while the program spins
    on the ticks. With `realtime` it follows the host's clock, and sleeps take their time."""

    def __init__(self, realtime: bool = False) -> None:
        self.realtime = realtime
        self.on_sleep: list[Callable[[int], None]] = []  # called with the microseconds, before each sleep
        self._start = monotonic_ns()
        self._skipped = 0
        self._polls = 0
        self._alarms: list[tuple[int, int, Callable[[], None]]] = []
        self._order = itertools.count()
        self._ringing = False

    @property
    def us(self) -> int:
        return self._skipped + ((monotonic_ns() - self._start) // 1000 if self.realtime else 0)

    @property
    def ms(self) -> int:
        return self.us // 1000

    @property
    def next_alarm(self) -> int | None:
        """When the next `machine.Timer` is due, in microseconds."""
        return self._alarms[0][0] if self._alarms else None

    def advance(self, ms: float) -> None:
        """Move on at once, running the timers that fall due."""
        if not ms >= 0:
            raise ValueError(f"the clock cannot move by {ms} ms")
        self._polls = 0
        self._run_until(self.us + round(ms * 1000), wait=False)

    def sleep_us(self, us: int) -> None:
        """The program sleeps."""
        us = max(0, us)
        for listener in list(self.on_sleep):
            listener(us)
        self._polls = 0
        self._run_until(self.us + us, wait=self.realtime)

    def read_us(self) -> int:
        """The program reads the ticks."""
        self._polls += 1
        spinning = self._polls > _POLLS and not self.realtime
        self._run_until(self.us + _POLL_US * spinning, wait=False)
        return self.us

    def call_at(self, us: int, alarm: Callable[[], None]) -> None:
        heapq.heappush(self._alarms, (us, next(self._order), alarm))

    def cancel(self, alarm: Callable[[], None]) -> None:
        self._alarms = sorted(entry for entry in self._alarms if entry[2] != alarm)

    def _run_until(self, end: int, wait: bool) -> None:
        while self._alarms and self._alarms[0][0] <= end and not self._ringing:
            due, _, alarm = heapq.heappop(self._alarms)
            self._reach(due, wait)
            self._ringing = True
            try:
                alarm()
            finally:
                self._ringing = False
        self._reach(end, wait)

    def _reach(self, us: int, wait: bool) -> None:
        ahead = max(0, us - self.us)
        if wait:
            sleep(ahead / 1e6)
        else:
            self._skipped += ahead
