"""A program that loops for ever, run a stretch at a time.

It has a thread of its own, only so that it can be held in the middle of its loop. It and the test take
turns and never run at once, so a test's result does not depend on timing.
"""

import asyncio
import ctypes
import sys
import threading
import traceback
from pathlib import Path
from typing import Any

from .. import text_files
from ..simulator import Simulator

_FRAME_MS = 20  # the board time that a frame takes when the program never sleeps
_PATIENCE = 100  # times that a program may swallow _Stop before its thread is left waiting for good


class _Stop(BaseException):
    """Unwinds the program when its test is over."""


class App:
    """`variables` are the program's globals, `frames` counts its shows, and its last line sets `ended`."""

    def __init__(self, path: Path, variables: dict[str, Any], simulator: Simulator) -> None:
        self.variables = variables
        self.frames = 0
        self.ended = False
        self._path = path
        self._clock = simulator.clock
        self._thread = threading.Thread(target=self._main, name=path.name, daemon=True)
        self._its_turn, self._our_turn = threading.Semaphore(0), threading.Semaphore(0)
        self._goal: int | None = None  # the frame to stop after
        self._frame_us = self._held_us = -1
        self._error: BaseException | None = None
        self._waiting = True
        self._finished = self._closed = False
        self._stops = 0
        simulator.on_frame.append(self._on_frame)
        self._thread.start()

    def run(self, frames: int | None = None, ms: float | None = None, timeout: float | None = 10) -> "App":
        """Go on for `frames` more shows or renders (by default one), or for `ms` of the board's time.

        The program's exceptions are raised here. So is a failure if it ends too soon, or gets no
        nearer for `timeout` real seconds.
        """
        __tracebackhide__ = True
        if ms is not None and frames is not None:
            raise ValueError("give frames or ms, not both")
        if ms is not None and not 0 <= ms < float("inf") or frames is not None and frames < 1:
            raise ValueError("frames must be 1 or more, and ms 0 or more")
        if self._closed:
            raise RuntimeError(f"{self._path.name} has been stopped: launch it again")
        self._goal = None if ms is not None else self.frames + (frames or 1)
        if ms is not None:
            # The alarm is a microsecond late, so that what falls due at the very end has happened.
            now = self._clock.us - (self._clock.us == self._held_us)
            self._clock.call_at(now + round(ms * 1000) + 1, self._on_alarm)
        try:
            self._its_turn.release()
            self._wait(timeout)
        except BaseException:
            self._close()
            raise
        finally:
            self._clock.cancel(self._on_alarm)
        if self._error:
            self._close()
            raise self._error
        if self._goal is not None and self.frames < self._goal:
            raise AssertionError(f"{self._path.name} ended after {self.frames} frames, not {self._goal}")
        return self

    def _wait(self, timeout: float | None) -> None:
        __tracebackhide__ = True
        while True:
            before = self._progress()
            if self._our_turn.acquire(timeout=timeout):
                return
            if self._progress() == before:
                frame = sys._current_frames()[self._thread.ident or 0]
                ours = str(Path(__file__).parents[1]), threading.__file__
                stack = [
                    line for line in traceback.extract_stack(frame) if not line.filename.startswith(ours)
                ]
                lack = "showed no frame" if self._goal is not None else "neither slept nor showed a frame"
                where = "".join(traceback.format_list(stack))
                raise AssertionError(f"{self._path.name} {lack} for {timeout:g} real seconds, at\n{where}")

    def _progress(self) -> int:
        return self._clock.us if self._goal is None else self.frames

    def _close(self) -> None:
        if self._closed:
            return
        self._closed = True
        if not self._waiting and not self._finished:
            stop = ctypes.py_object(_Stop)
            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(self._thread.ident or 0), stop)
        self._clock.on_sleep.append(self._on_late_sleep)
        self._its_turn.release()
        if not self._finished:
            self._our_turn.acquire(timeout=2)

    # The rest runs on the program's thread.

    def _main(self) -> None:
        __tracebackhide__ = True
        loop = None
        try:
            self._its_turn.acquire()
            self._resume()
            loop = asyncio.events.new_event_loop()
            asyncio.set_event_loop(loop)  # MicroPython's get_event_loop() always has one
            try:
                exec(compile(text_files.python_source(self._path), self._path, "exec"), self.variables)
            except SystemExit as exit:
                if exit.code not in (None, 0):
                    raise AssertionError(f"{self._path.name} exited with {exit.code!r}") from exit
            self.ended = True
            while not self._closed:  # timers go on after the last line
                if self._clock.next_alarm is None:
                    self._hold()
                else:
                    self._clock.sleep_us(self._clock.next_alarm - self._clock.us)
        except BaseException as error:
            self._error = error
        finally:
            if loop:
                loop.close()
            self._finished = True
            self._our_turn.release()

    def _is_running(self) -> bool:
        return threading.current_thread() is self._thread

    def _on_frame(self) -> None:
        if self._is_running():
            self.frames += 1
            if self.frames == self._goal or self._closed:
                self._hold()
            if self._clock.us == self._frame_us:
                self._clock.advance(_FRAME_MS)
            self._frame_us = self._clock.us

    def _on_alarm(self) -> None:
        self._held_us = self._clock.us
        self._hold()

    def _on_late_sleep(self, us: int) -> None:
        if self._is_running():
            self._hold()

    def _hold(self) -> None:
        if not self._closed:
            self._waiting = True
            self._our_turn.release()
            self._its_turn.acquire()
        self._resume()

    def _resume(self) -> None:
        self._waiting = False
        if self._closed:
            self._stops += 1
            if self._stops > _PATIENCE:
                self._our_turn.release()
                threading.Event().wait()
            raise _Stop
