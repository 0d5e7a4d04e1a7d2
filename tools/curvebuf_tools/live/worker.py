"""The process that holds the panel model for one run of a program. session.py starts it."""

import builtins
import io
import json
import os
import pickle
import sys
import threading
from pathlib import Path
from typing import Any

from ..preview import program
from ..simulator import Simulator
from ..standins import Clock
from .bridge import Bridge
from .hands import Hands
from .reporter import Reporter


def _run_here(app: Path, simulator: Simulator, reporter: Reporter) -> None:
    """On this CPython, under the stand-ins."""
    host_open = builtins.open

    def watched_open(file: Any, mode: str = "r", *args: Any, **options: Any) -> Any:
        if isinstance(file, str | os.PathLike):
            reporter.opened(os.path.abspath(file), bool(set(mode) & set("wax+")))
        return host_open(file, mode, *args, **options)

    def audit(event: str, arguments: tuple[Any, ...]) -> None:
        if event in ("os.rename", "os.remove"):
            reporter.opened(os.path.abspath(arguments[event == "os.rename"]), True)

    vars(builtins)["open"] = watched_open
    sys.addaudithook(audit)
    simulator.on_frame.append(lambda: reporter.frame(getattr(simulator.display, "rotation", None)))
    reporter.send(status="running", engine="CPython")
    error = program.run(app)
    # Timers and interrupts go on after the last line.
    while not error and (simulator.clock.next_alarm is not None or simulator.hardware.edges):
        error = program.guard(lambda: simulator.clock.sleep_us(20_000))
    reporter.ended(error)


def main() -> None:
    # The pipes move out of the program's reach: it reads nothing, and what it prints goes to stderr.
    job, channel = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    app, board, micropython = pickle.load(job)
    micropython = micropython if program.is_plain_utf8(app) else None
    simulator = Simulator(board, Clock(realtime=True), replace_time=not micropython)
    simulator.image().save(io.BytesIO(), "PNG")  # Pillow imports on first use; the program may hide `logging`
    simulator.start()
    reporter = Reporter(simulator, channel)
    bridge = Bridge(micropython, app, simulator, reporter) if micropython else None

    hands = Hands(simulator, reporter)

    def end_with_the_session() -> None:
        """Until then, pass on what the page's mouse and keys do."""
        for line in job:
            hands.queue.put(json.loads(line))
        if bridge:
            bridge.process.kill()
        os._exit(0)

    keeper = threading.Thread(target=end_with_the_session)
    keeper.start()
    for task in reporter.keep_watch, hands.work:
        threading.Thread(target=task, daemon=True).start()
    if bridge:
        bridge.serve()
    else:
        _run_here(app, simulator, reporter)
    keeper.join()


if __name__ == "__main__":
    main()
