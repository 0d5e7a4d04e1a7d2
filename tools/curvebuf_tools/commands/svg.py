"""Convert SVG files to drawings (.cbd) for the board.

Whatever cannot be kept gets a warning that names the element. A bad file does not stop the others.
"""

import argparse
import re
from functools import partial
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help=".svg or .svgz, or a folder of them"
    )
    parser.add_argument(
        "-o", "--output", type=Path, default=Path(), metavar="DIR", help="where NAME.cbd goes (default: here)"
    )
    parser.add_argument(
        "--symbol",
        action="append",
        default=[],
        metavar="ID",
        help="from a sprite sheet: write these as ID.cbd",
    )


def run(options: argparse.Namespace) -> int:
    from ..convert import batch, svg

    def convert(symbol: str | None) -> int:
        def name(path: Path) -> str:
            return (re.sub(r"[^\w.-]", "_", symbol) if symbol else path.stem) + ".cbd"

        job = partial(svg.convert, symbol=symbol)
        return batch.run(job, options.files, (".svg", ".svgz"), options.output, name)

    symbols = [symbol.strip(" #") for listed in options.symbol for symbol in listed.split(",")]
    return max(map(convert, symbols)) if symbols else convert(None)
