"""Runs a program on stock firmware on the emulated Pico, installed as deploy installs it."""

import ast
import asyncio
import re
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import emulator
from ..boards import Board
from ..deploy import build, console
from ..deploy.application import Application
from ..deploy.run import files_for
from ..errors import UserError
from . import chip
from .recorder import Ending, Film, Limits, Recording

_QUIET_MS = 20  # another driver's frame is over when its bus has been quiet for this long
_CONSOLE_MS = 5  # and a message is whole when the console has been quiet for this long
_IDLE_MS = 60_000  # with no frame for this long, the program waits for something that never comes
_GLANCE_NS = 2e6
_START_SECONDS = 30
_OUR_LINES = re.compile(r'  File "curvebuf_watch.py".*\n')  # of a traceback
_SOFT_RESET = b"soft reboot\r\n"

# Lines for the ends of the library's modules, so that nothing loads before the program asks for it.
_HOOKS = {
    "curvebuf/_boards.py": "connect = __import__('curvebuf_watch').profile(connect)",
    "curvebuf/_display/__init__.py": "\n".join(
        f"Display.{name}{kind} = __import__('curvebuf_watch').{wrapper}(Display.{name}{kind})"
        for name in ("show", "render")
        for kind, wrapper in (("", "frames"), ("_async", "async_frames"))
    ),
}


@dataclass(frozen=True)
class Cost:
    """What one frame took. For another driver's frames, only the bus can be seen."""

    drawing_ms: float | None  # the time within show() or render()
    bytes_sent: int
    bus_ms: float
    heap_left: int | None


class Table:
    """Prints a row for each frame, among the program's own lines."""

    def __init__(self) -> None:
        self._rows = 0

    def show(self, news: Cost | str) -> None:
        if isinstance(news, Cost):
            if not self._rows:
                print(f"{'frame':>5}{'drawing':>13}{'bytes sent':>13}{'on the bus':>13}{'heap left':>13}")
            self._rows += 1
            drawing = "-" if news.drawing_ms is None else f"{news.drawing_ms:.1f} ms"
            heap = "-" if news.heap_left is None else f"{news.heap_left / 1024:.1f} KiB"
            news = f"{self._rows:5}{drawing:>13}{news.bytes_sent:13,}{news.bus_ms:10.1f} ms{heap:>13}"
        print(news, flush=True)


def _flash(application: Application, board: Board, heap: int | None) -> bytes:
    files = files_for(application, board, emulator.PICO)
    sources = build.library_sources()
    hooked = {name: build.for_a_board(sources[name]) + hook.encode() for name, hook in _HOOKS.items()}
    hooked["curvebuf_watch.py"] = (Path(__file__).with_name("on_board") / "watch.py").read_bytes()
    extra = {**build.library(emulator.PICO), **build.modules(hooked, emulator.PICO)}  # with every driver
    files.update({"lib/" + name: content for name, content in extra.items()})
    start = "import curvebuf_watch\n" + emulator.leaving(heap)
    return emulator.flash_image({**files, "boot.py": start.encode() + files.get("boot.py", b"")})


class _Session:
    """One run. Its methods are called by the emulator, between two instructions."""

    def __init__(
        self, device: Any, board: Board, limits: Limits, timers: bool, report: Callable[[Cost | str], None]
    ) -> None:
        self._device, self._mcu, self._limits, self._report = device, device.mcu, limits, report
        self._timers = timers  # the program may go on after its last line
        self._wiring, self._film = chip.Wiring(self._mcu, board), Film(limits.history)
        self._console, self._profile = bytearray(), bytearray()
        self._reported = 0  # characters of the console
        self._connected = self._started = False
        self._heard_ms = self._bus_seen_ms = self._began_ms = self._drawing_ms = self._frame_ms = 0.0
        self._depth = self._count = self._bus_seen = 0
        self._rotation: int | None = None  # known once curvebuf's display has shown a frame
        self._deadline_ms, self._progress = float("inf"), time.monotonic()
        self._ending: Ending | None = None
        self._error: str | None = None
        self._refusal: UserError | None = None
        chip.Mailbox(
            self._mcu,
            (lambda: self._connected, None),
            (None, self._begin),
            (lambda: not self._depth, self._end),
            (None, self._frame),
            (None, self._profile_byte),
        )
        device.cdc.on_serial_data = self._hear
        self._mcu.watchdog.on_watchdog_trigger = lambda: self._reset("the board was reset")
        self._mcu.on_break = lambda _: self._reset("the processor met a fault, which freezes a board")
        self._alarm = self._mcu.clock.create_alarm(self._glance)

    async def run(self) -> Recording:
        try:
            await self._device.astart(timeout=_START_SECONDS)
        except (TimeoutError, RuntimeError):
            raise UserError(f"{emulator.firmware()} did not start: is it MicroPython for a Pico?") from None
        self._connected = True
        self._device.cdc.send_serial_byte(4)  # Ctrl-D
        while self._device.simulator.executing:
            await asyncio.sleep(0.05)
            if time.monotonic() - self._progress > self._limits.timeout:
                self._stop("timeout")
        if self._refusal:
            raise self._refusal
        self._read_console()
        self._stop("failed", f"the emulator stopped: {self._device.simulator.engine_room_error!r}")
        if not self._error and not chip.stack_left(self._mcu):
            self._ending, self._error = "failed", "the program overflowed the stack, into the heap"
        glass = self._wiring.image(self._rotation)
        if self._ending != "enough" and self._film.is_new(glass):
            self._film.keep(glass, round(self._mcu.clock.micros))
            if self._rotation is None and not self._error:
                self._report_cost(None)
        assert self._ending
        return self._film.recording(
            self._wiring.panel, glass, self._ending, self._error and self._error + "\n"
        )

    @property
    def _ms(self) -> float:
        return self._mcu.clock.nanos / 1e6

    def _stop(self, ending: Ending, error: str | None = None) -> None:
        if not self._ending:
            self._ending, self._error = ending, error
        self._device.stop()

    def _reset(self, why: str) -> None:
        self._stop("failed", "\n".join(filter(None, [console.traceback(console.decode(self._console)), why])))

    def _hear(self, data: bytes) -> None:
        self._console += data
        self._heard_ms = self._ms
        if not self._started and _SOFT_RESET in self._console:
            self._started, self._console = True, self._console.partition(_SOFT_RESET)[2]
            self._frame_ms = self._ms
            self._alarm.schedule(_GLANCE_NS)

    def _read_console(self) -> None:
        """Pass on what the program has printed, and notice its end."""
        text = _OUR_LINES.sub("", console.decode(self._console))
        crash = console.crash(text)
        printed = console.without_prompt(text.replace(crash + "\n", "") if crash else text)
        for line in printed[self._reported :].split("\n")[:-1]:
            self._reported += len(line) + 1
            self._report(line)
        if crash:
            self._stop("failed", crash)
        elif console.restarted(text) or console.ended(text) and not self._timers:
            self._stop("ended")

    def _glance(self) -> None:
        if self._heard_ms and self._ms - self._heard_ms > _CONSOLE_MS:
            self._heard_ms = 0
            self._read_console()
        if self._rotation is None and not self._depth:
            self._watch_another_driver()
        if self._ms > self._deadline_ms and not self._depth:
            self._stop("enough")
        elif self._ms - self._frame_ms > _IDLE_MS and self._deadline_ms == float("inf"):
            self._stop("idle")
        self._alarm.schedule(_GLANCE_NS)

    def _watch_another_driver(self) -> None:
        self._wiring.flush()
        if self._bus_seen != self._wiring.panel.bytes_received:
            self._bus_seen, self._bus_seen_ms = self._wiring.panel.bytes_received, self._ms
        elif self._bus_seen_ms and self._ms - self._bus_seen_ms > _QUIET_MS:
            self._bus_seen_ms = 0
            if self._film.is_new(self._wiring.image()):
                self._frame(None)

    def _profile_byte(self, byte: int) -> None:
        """The program opens a profile, so that is the hardware that it has."""
        self._profile.append(byte)
        if byte == ord("\n"):
            settings, old = ast.literal_eval(self._profile.decode()), self._wiring.board
            self._profile.clear()
            if settings != old.settings:
                try:
                    board = Board("the program's own profile", old.path, "", settings)
                    chip.check(board)
                    self._wiring.connect(board)
                except UserError as refusal:
                    self._refusal = refusal
                    self._stop("failed")

    def _begin(self, entering: int) -> None:
        if entering and not self._depth:
            self._wiring.take_count()
            self._began_ms = self._ms
        self._depth += 1 if entering else -1

    def _end(self, rotation: int) -> None:
        self._rotation = rotation
        self._drawing_ms = self._ms - self._began_ms

    def _report_cost(self, heap_left: int | None) -> None:
        drawing_ms = None if heap_left is None else self._drawing_ms
        self._report(Cost(drawing_ms, *self._wiring.take_count(), heap_left))

    def _frame(self, heap_left: int | None) -> None:
        if self._ending:
            return
        self._read_console()
        self._film.keep(self._wiring.image(self._rotation), round(self._mcu.clock.micros))
        self._report_cost(heap_left)
        self._count, self._frame_ms, self._progress = self._count + 1, self._ms, time.monotonic()
        if self._count == 1 and self._limits.seconds is not None:
            self._deadline_ms = self._ms + 1000 * self._limits.seconds
        if self._count == self._limits.frames:
            self._stop("enough")


def record(
    app: Path,
    board: Board,
    limits: Limits,
    report: Callable[[Cost | str], None],
    heap: int | None = None,
    include: Iterable[str] = (),
) -> Recording:
    """Run `app` with `heap` bytes free. `report` gets each frame's cost, and each line that it prints."""
    chip.check(board)
    firmware = emulator.firmware()
    application = Application(app, include)
    timers = any(b"Timer" in source for source in (application.main, *application.modules.values()))
    with tempfile.TemporaryDirectory() as folder:
        flash = Path(folder, "flash.img")
        flash.write_bytes(_flash(application, board, heap))
        device = chip.power_up(firmware, flash)
    return asyncio.run(_Session(device, board, limits, timers, report).run())
