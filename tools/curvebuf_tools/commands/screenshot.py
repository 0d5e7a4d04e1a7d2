"""Save what a running board is showing, as a picture.

The board's program is stopped while its buffer is read, and then started again.
"""

import argparse
from pathlib import Path

from ..deploy import ports
from ..picture_options import add_scale


def configure(parser: argparse.ArgumentParser) -> None:
    ports.add_option(parser)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("screenshot.png"),
        metavar="FILE",
        help="a .png (default: %(default)s)",
    )
    add_scale(parser)


def run(options: argparse.Namespace) -> None:
    from ..deploy import screenshot
    from ..preview import pictures

    pictures.is_animated(options.output)  # refuses a bad name before the board is disturbed
    picture = screenshot.fetch(options.port)
    pictures.save([(picture, 0)], options.output, options.scale)
    print(f"Wrote {options.output} ({picture.width} x {picture.height})")
