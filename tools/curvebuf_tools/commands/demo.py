"""Draw the demo on a simulated panel, and write what the glass shows.

The demo runs through the real library and the board's real driver. A .png holds one page, a .gif them all.
"""

import argparse
from pathlib import Path

from .. import boards, picture_options, resources
from ..errors import UserError

_MOST_PAGES = 12


def configure(parser: argparse.ArgumentParser) -> None:
    picture_options.add(parser, "demo.png")
    parser.add_argument(
        "--page",
        type=picture_options.positive(int, _MOST_PAGES),
        default=1,
        metavar="N",
        help="the page for a .png (default: 1)",
    )


def run(options: argparse.Namespace) -> None:
    from ..preview import pictures, record

    board, output = boards.load(options.board), options.output or Path("demo.png")
    count = _MOST_PAGES if pictures.is_animated(output) else options.page
    recording = record(resources.FIRMWARE / "main.py", board, frames=count, timeout=120)
    if recording.ending not in ("enough", "ended"):
        raise UserError(f"the demo did not finish on {board.name}\n{recording.error or ''}".rstrip())
    frames = recording.frames
    if pictures.is_animated(output):  # once round
        frames = frames[: next((i for i in range(1, len(frames)) if frames[i][0] == frames[0][0]), None)]
    pictures.save(frames, output, options.scale)
    print(f"Wrote {output}: {board.description or board.name}")
