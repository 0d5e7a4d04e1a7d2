"""The options that `curvebuf demo` and `curvebuf preview` share."""

import argparse
import math
from collections.abc import Callable
from pathlib import Path

from . import boards


def positive(kind: type[float], most: float = math.inf) -> Callable[[str], float]:
    """An argparse type for a number above 0."""

    def parse(text: str) -> float:
        value = kind(text)
        if not 0 < value <= most or math.isinf(value):
            raise argparse.ArgumentTypeError(
                "must be above 0" + (f" and at most {most}" if most < math.inf else "")
            )
        return value

    parse.__name__ = kind.__name__
    return parse


def add(parser: argparse.ArgumentParser, default_output: str) -> None:
    parser.add_argument(
        "--board",
        default=boards.DEFAULT,
        metavar="NAME",
        help="a name from `curvebuf boards`, or a profile file (default: %(default)s)",
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help=f"a .png or a .gif (default: {default_output})"
    )
    add_scale(parser)


def add_scale(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--scale",
        type=positive(int, 16),
        default=1,
        metavar="N",
        help="draw each pixel as N x N (default: 1)",
    )
