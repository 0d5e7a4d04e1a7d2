"""Install the library and a program on a board, and start it.

With no program it installs the demo. Only changed files are copied, and a file of yours that is in
the way is kept under another name.
"""

import argparse
from pathlib import Path

from ..deploy import ports
from ..picture_options import positive


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("app", nargs="?", type=Path, help="the program, which becomes main.py on the board")
    parser.add_argument(
        "--board",
        help="a name from `curvebuf boards`, or your own profile's .py file "
        "(default: curvebuf_board.py beside the program, or else the profile that the board has)",
    )
    ports.add_option(parser)
    parser.add_argument(
        "--include",
        action="append",
        default=[],
        metavar="PATTERN",
        help="also carry these files or folders from the program's folder; may be repeated",
    )
    parser.add_argument(
        "--build",
        choices=["auto", "native", "bytecode"],
        default="auto",
        help="how to compile the library (default: native where the board can run it)",
    )
    parser.add_argument(
        "--whole-library",
        action="store_true",
        help="also install the parts that the program cannot reach, for other programs or the REPL",
    )
    parser.add_argument(
        "--wait",
        type=positive(float),
        metavar="S",
        help="watch the program for errors this long (default: 4)",
    )
    parser.add_argument("--dry-run", action="store_true", help="say what would change, and change no file")


def run(options: argparse.Namespace) -> None:
    from ..deploy.run import Options, deploy

    how = Options(options.build, options.whole_library, options.dry_run, options.wait)
    deploy(options.app, options.board, options.port, options.include, how)
