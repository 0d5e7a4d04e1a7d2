"""Run a program on a simulated board, and write what the glass shows.

The program may loop for ever. Its sleeps take no real time.
A .png is the last picture, and a .gif all of them.
With --emulator it runs on an emulated Pico, which shows whether it fits and how fast it is.
"""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .. import boards, emulator, picture_options
from ..errors import UserError
from ..picture_options import positive

if TYPE_CHECKING:
    from ..preview import Recording

_PNG_SECONDS = 1
_GIF_FRAMES = 50
_EMULATED_PNG = 3, 2.5  # frames and seconds
_TIMEOUT, _EMULATED_TIMEOUT = 10, 180


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("app", type=Path, help="the program; modules and data files beside it are found")
    picture_options.add(parser, "preview.png")
    parser.add_argument(
        "--seconds",
        type=positive(float),
        metavar="S",
        help=f"stop S seconds of the board's time after the first frame (default for a .png: {_PNG_SECONDS})",
    )
    parser.add_argument(
        "--frames",
        type=positive(int),
        metavar="N",
        help=f"stop after N frames (default for a .gif: {_GIF_FRAMES})",
    )
    parser.add_argument(
        "--timeout",
        type=positive(float),
        metavar="S",
        help=f"stop after S real seconds with no frame (default: {_TIMEOUT}; emulated, {_EMULATED_TIMEOUT})",
    )
    pico = parser.add_argument_group("on the emulated Pico")
    pico.add_argument(
        "--emulator", action="store_true", help="use stock firmware, and print what each frame costs"
    )
    pico.add_argument(
        "--heap",
        type=positive(int),
        metavar="KIB",
        help=f"leave the program this much heap: {emulator.PICO_W_HEAP // 1024} for a Pico W (default: all)",
    )
    pico.add_argument(
        "--include", action="append", default=[], metavar="PATTERN", help="carry more files, as for deploy"
    )
    live = parser.add_argument_group("live preview")
    live.add_argument("--watch", action="store_true", help="show it in a browser instead, and reload on save")
    live.add_argument("--port", type=int, default=0, help="the port on 127.0.0.1 (default: any free one)")
    live.add_argument("--no-browser", action="store_true", help="print the address, and open nothing")


def run(options: argparse.Namespace) -> int:
    board = boards.load(options.board)
    if not options.app.is_file():
        raise UserError(f"there is no program file {options.app}")
    if (options.heap or options.include) and not options.emulator:
        raise UserError("--heap and --include are for the emulated Pico: add --emulator")
    options.timeout = options.timeout or (_EMULATED_TIMEOUT if options.emulator else _TIMEOUT)
    if not options.watch:
        return _write(options, board)
    if options.emulator:
        raise UserError("the emulator is too slow to watch: give --emulator or --watch, not both")
    if options.output or options.frames or options.seconds:
        raise UserError("--watch writes no file, so it takes no --output, --frames or --seconds")
    if not 0 <= options.port <= 65535:
        raise UserError("--port must be from 0 to 65535")
    from ..live import serve

    serve(options.app, board, options.port, not options.no_browser)
    return 0


def _emulate(options: argparse.Namespace, board: boards.Board, *limits: Any) -> "Recording":
    from ..preview import emulated

    heap = options.heap and options.heap * 1024
    table = emulated.Table()
    return emulated.record(options.app, board, emulated.Limits(*limits), table.show, heap, options.include)


def _write(options: argparse.Namespace, board: boards.Board) -> int:
    from ..preview import pictures, record

    output = options.output or Path("preview.png")
    animated = pictures.is_animated(output)
    frames, seconds = options.frames, options.seconds
    if frames is None and seconds is None:
        still = _EMULATED_PNG if options.emulator else (None, _PNG_SECONDS)
        frames, seconds = (_GIF_FRAMES, None) if animated else still
    limits = frames, seconds, options.timeout, animated
    recording = _emulate(options, board, *limits) if options.emulator else record(options.app, board, *limits)

    for fault in recording.faults:
        print(f"curvebuf: the panel saw a fault: {fault}", file=sys.stderr)
    if recording.error:
        print(recording.error, end="", file=sys.stderr)
        if not recording.shown:
            return 1
    elif not recording.opened:
        raise UserError(
            f"{options.app} sent nothing to the panel of {board.name}: "
            "it must call curvebuf.open_display(), or use that board's pins"
        )
    elif not recording.shown:
        print("curvebuf: the glass is blank: the program never called show() or render()", file=sys.stderr)

    pictures.save(recording.frames, output, options.scale)
    count = len(recording.frames)
    pictures_written = f" ({count} picture{'s' * (count != 1)})" if animated else ""
    why = {
        "ended": "the program ended",
        "failed": "as it was before the error",
        "enough": "the program goes on; --seconds or --frames runs it longer",
        "idle": "the program is waiting for something",
        "timeout": f"stopped after {options.timeout:g} s with no frame; see --timeout",
    }[recording.ending]
    print(f"Wrote {output}{pictures_written}: {why}")
    return 1 if recording.error else 0
