"""Converts many files into one folder. A bad file gets an error, and does not stop the others."""

import glob
import sys
from collections.abc import Callable, Collection
from pathlib import Path

from ..errors import UserError
from . import packing
from .packing import Converted


def _expanded(path: Path, suffixes: Collection[str]) -> list[Path]:
    """A folder's files, or the matches of a pattern, which a Windows shell leaves to the program."""
    if path.is_dir():
        found = [f for f in path.iterdir() if f.suffix.lower() in suffixes and not f.name.startswith("._")]
    else:
        found = [] if path.exists() else [Path(name) for name in glob.glob(str(path))]
    return sorted(found) or [path]


def run(
    convert: Callable[[Path], Converted],
    paths: list[Path],
    reads: Collection[str],
    folder: Path,
    name: Callable[[Path], str],
) -> int:
    """The exit status. `reads` holds the suffixes to look for in folders, and `name` names each output."""
    sources = dict.fromkeys(file for path in paths for file in _expanded(path, reads))
    written: dict[str, Path] = {}
    for source in sources:
        try:
            if source.is_dir():
                raise UserError("there is nothing to convert in this folder")
            target = folder / name(source)
            if rival := written.get(target.name.casefold()):
                raise UserError(
                    f"{target} already holds {rival}; rename one, or convert it to another folder"
                )
            if target.exists() and target.samefile(source):
                raise UserError("the output would replace it; name another folder with -o")
            data, warnings = convert(source)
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
