"""Convert SVG files to drawings (.cbd) for the board.

Whatever cannot be kept gets a warning that names the element. A bad file does not stop the others.
"""

import argparse
import glob
import sys
from pathlib import Path

from ..errors import UserError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help=".svg or .svgz, or a folder of them"
    )
    parser.add_argument(
        "-o", "--output", type=Path, default=Path(), metavar="DIR", help="where NAME.cbd goes (default: here)"
    )


def _expanded(path: Path) -> list[Path]:
    """A folder's SVG files, or the matches of a pattern, which a Windows shell leaves to the program."""
    if path.is_dir():
        found = [file for file in path.iterdir() if file.suffix.lower() in (".svg", ".svgz")]
    else:
        found = [] if path.exists() else [Path(name) for name in glob.glob(str(path))]
    return sorted(found) or [path]


def run(options: argparse.Namespace) -> int:
    from ..convert import packing, svg

    sources = dict.fromkeys(file for path in options.files for file in _expanded(path))
    written: dict[str, Path] = {}
    for source in sources:
        try:
            if source.is_dir():
                raise UserError("there are no SVG files in this folder")
            target = options.output / f"{source.stem}.cbd"
            if rival := written.get(target.name.casefold()):
                raise UserError(
                    f"{target} already holds {rival}; rename one, or convert it to another folder"
                )
            data, warnings = svg.convert(source)
            for warning in warnings:
                print(f"{source}: warning: {warning}", file=sys.stderr)
            packing.save(target, data)
        except UserError as error:
            print(f"{source}: error: {error}", file=sys.stderr)
        except OSError as error:
            print(f"{error.filename or source}: error: {error.strerror}", file=sys.stderr)
        else:
            written[target.name.casefold()] = source
            print(f"{target}: {len(data):,} bytes")
    if len(sources) > 1:
        print(f"converted {len(written)} of {len(sources)} files")
    return int(len(written) < len(sources))
