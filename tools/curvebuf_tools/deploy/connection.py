"""A connection to a board, with patience for one that is busy or still starting."""

import ast
import contextlib
import re
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..errors import UserError
from . import console, ports
from .repl import Repl, Timeout

PATIENCE = 20.0  # seconds for a board to reach its prompt, and for boot.py to end
SILENCE = 120.0  # seconds for which a board at work may give no answer
SCRIPT_SILENCE = 1800.0  # the same for a script, such as a benchmark
WATCH = 4.0  # seconds for which a restarted program is watched for an error

_REPLY = re.compile(
    r"curvebuf<(.*)>curvebuf"
)  # marks our own lines among whatever a timer or a thread prints


class LinkError(UserError):
    """The board has stopped answering."""


class BoardError(UserError):
    """Code raised an exception on the board."""

    def __init__(self, traceback: str) -> None:
        self.traceback = traceback
        self.reason = self.traceback.rpartition("\n")[2]
        super().__init__(f"the board reports {self.reason}")


class Connection:
    """Stops the board's application on entry, and starts it again on exit.

    With `reset` false, the stopped application's objects stay in the board's memory.
    """

    def __init__(self, port: str, reset: bool = True) -> None:
        self.device = ports.find(port)
        self._port, self._reset = port, reset
        self._transport: Any = None
        self._stopped = False
        self.boot_seconds: float | None = 0  # how long boot.py takes; None if it was not seen to end

    def __enter__(self) -> "Connection":
        self._open()
        try:
            self.interrupt()
            if self._reset:
                self.reset()
        except BaseException:
            self._close()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        try:
            if self._transport and self._stopped:
                with contextlib.suppress(UserError):
                    self.restart()
        finally:
            self._close()

    def _open(self) -> None:
        self._transport = ports.open_transport(self.device)
        self._transport.serial.write_timeout = None if "rfc2217:" in self.device else PATIENCE
        self._repl = Repl(self._transport.serial)

    def _close(self) -> None:
        if self._transport:
            with contextlib.suppress(OSError):
                self._transport.close()
            self._transport.serial.close()
            self._transport = None

    def interrupt(self) -> None:
        """Reach the prompt. The board may be booting, catch Ctrl-C, or drop off the bus and return."""
        deadline, seconds, chatter = time.monotonic() + PATIENCE, PATIENCE / 40, ""
        self._stopped = False
        while time.monotonic() < deadline:
            try:
                if not self._transport:
                    self.device = ports.find(self._port)
                    self._open()
                self._repl.enter(seconds)
                self._stopped = True
                return
            except Timeout as timeout:
                seconds, chatter = min(seconds * 1.5, PATIENCE / 4), timeout.chatter
            except (OSError, UserError):
                self._close()
                time.sleep(PATIENCE / 40)
        remedy = _blame(chatter) or f"reset the board and try again, or {ports.FLASH_IT}"
        raise LinkError(f"no MicroPython prompt on {self.device}: {remedy}")

    def reset(self) -> None:
        """Empty the board's memory without running main.py."""
        started = time.monotonic()
        try:
            self._repl.soft_reset(PATIENCE / 10 if self.boot_seconds is None else PATIENCE)
            self.boot_seconds = max(self.boot_seconds or 0, time.monotonic() - started)
        except Timeout:
            self.boot_seconds = None
            self.interrupt()
        except OSError:  # the reset took the port away
            self.interrupt()
            self.boot_seconds = time.monotonic() - started

    def time_boot(self, replaced: bool) -> None:
        """Time boot.py again, now that it has been `replaced` or that what it imports may have changed."""
        if replaced:
            self.boot_seconds = 0
        if self.boot_seconds is not None:
            self.reset()

    @contextlib.contextmanager
    def _link(self) -> Iterator[None]:
        try:
            yield
        except (OSError, Timeout) as error:
            remedy = _blame(getattr(error, "chatter", "")) or "check its cable and run the command again"
            raise LinkError(f"the board on {self.device} stopped answering: {remedy}") from None

    def lines(self, code: str, patient: bool = False) -> Iterator[str]:
        """Run `code`, and yield each line that it prints. If `patient`, any line is a sign of life."""
        limit = SCRIPT_SILENCE if patient else SILENCE
        with self._link():
            self._repl.send(code.encode(), SILENCE)
            deadline, others, over = time.monotonic() + limit, b"", False
            while not over:
                found = self._repl.expect(b"\\A([^\n\x04]*)([\n\x04])", deadline - time.monotonic())
                line, over = console.decode(found[1]), found[2] == b"\x04"
                if patient or _REPLY.search(line):
                    deadline, others = time.monotonic() + limit, b""
                else:
                    others = others[-2000:] + found[0]
                    if not over and (time.monotonic() > deadline or console.rebooted(line)):
                        raise Timeout(b"" if console.rebooted(line) else others)
                if line or not over:
                    yield line
            error = console.decode(self._repl.expect(b"\\A(.*?)\x04", SILENCE)[1])
        if report := console.error(error):
            raise BoardError(report)

    def replies(self, code: str) -> Iterator[Any]:
        """Run `code`, and yield each value that it passes to `reply`."""
        for line in self.lines(code):
            if "curvebuf<" in line:
                try:
                    yield ast.literal_eval(_REPLY.search(line)[1])  # type: ignore[index]
                except (SyntaxError, TypeError, ValueError):
                    raise UserError(
                        f"the answer from {self.device} was garbled: check its cable, "
                        "stop any thread that prints, and try again"
                    ) from None

    def load(self, name: str) -> None:
        """Run on_board/NAME.py in a namespace of its own, where `call` finds its functions."""
        tree = ast.parse((Path(__file__).with_name("on_board") / f"{name}.py").read_text("utf-8"))
        for node in ast.walk(tree):  # less to send, and to hold in a heap that may be nearly full
            if isinstance(node, (ast.Module, ast.FunctionDef)) and ast.get_docstring(node):
                del node.body[0]
        reply = "lambda value: print('curvebuf<' + repr(value) + '>curvebuf')"
        given = f"{{'reply': {reply}, 'program': globals()}}"
        list(self.lines(f"_curvebuf = {given}\nexec({ast.unparse(tree)!r}, _curvebuf)"))

    def call(self, function: str, *arguments: object) -> list[Any]:
        """The replies of a loaded function."""
        return list(self.replies(f"_curvebuf[{function!r}](*{arguments!r})"))

    def restart(self) -> None:
        """Start boot.py and main.py afresh."""
        self._stopped = False
        with self._link():
            self._repl.write(b"\x03\r\x02")  # Ctrl-C in case that we were stopped in mid-command
            self._repl.expect(b"MicroPython .*?>>> ", PATIENCE / 2)
            self._repl.write(b"\x04")
            try:
                self._repl.expect(b"soft reboot\r?\n", PATIENCE / 2)
            except OSError:  # `watch` will find the port gone
                pass

    def watch(self, seconds: float) -> tuple[str, bool]:
        """What the board prints until its program fails or ends, and whether its port is still there."""
        printed, deadline = bytearray(), time.monotonic() + seconds
        try:
            while time.monotonic() < deadline:
                printed += self._repl.read()
                text = console.decode(printed[-4096:])
                if console.ended(text) or console.restarted(text):
                    break
        except OSError:
            return console.decode(printed), False
        return console.decode(printed), True


def _blame(chatter: str) -> str:
    return chatter and (
        f"it keeps printing, as in {chatter!r}. Stop the loop, timer or thread that does so: "
        "start the board in safe mode, or erase it"
    )
