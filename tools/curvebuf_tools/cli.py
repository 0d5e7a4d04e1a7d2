"""The `curvebuf` command."""

import argparse
import importlib
import pkgutil
import sys
from collections.abc import Sequence

import curvebuf

from . import commands
from .errors import UserError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="curvebuf", description="Vector graphics for MicroPython displays.")
    parser.add_argument("--version", action="version", version=f"curvebuf {curvebuf.__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for found in pkgutil.iter_modules(commands.__path__):
        module = importlib.import_module(f"{commands.__name__}.{found.name}")
        text = module.__doc__ or ""
        subparser = subparsers.add_parser(found.name, help=text.partition("\n")[0], description=text)
        module.configure(subparser)
        subparser.set_defaults(_run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(argv)
    try:
        return options._run(options) or 0
    except UserError as error:
        print(f"curvebuf: {error}", file=sys.stderr)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        print(f"curvebuf: {where}{error.strerror or error}", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 1
