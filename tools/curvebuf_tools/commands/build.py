"""Write the library as deploy installs it, for copying to a board in some other way.

DIR/curvebuf/ gets the whole library, with every driver. It belongs in the board's lib folder.
"""

import argparse
from pathlib import Path

from ..deploy import build
from ..errors import UserError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--arch",
        required=True,
        choices=[*build.UNIT_ARCHITECTURES, "bytecode"],
        help="armv6m for every Cortex-M, xtensawin for the ESP32, S2 and S3, rv32imc for RISC-V chips, "
        "x64 for the unix port; bytecode runs anywhere, slowly",
    )
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="DIR", help="made if need be")


def run(options: argparse.Namespace) -> None:
    chosen = build.Build(native=False) if options.arch == "bytecode" else build.Build(arch=options.arch)
    files, folder = build.library(chosen), options.output
    sources = [folder / name for name in build.library_sources()]
    for source in filter(Path.exists, sources):
        raise UserError(f"a board would import {source} instead of the build: choose another folder")
    for source in sources:  # what a build for another processor has left
        source.with_suffix(".mpy").unlink(missing_ok=True)
    for inner in sorted({source.parent for source in sources}, reverse=True):
        if inner.is_dir() and not any(inner.iterdir()):
            inner.rmdir()
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    size = sum(map(len, files.values())) / 1024
    print(f"Wrote {folder / 'curvebuf'}: {chosen}, {len(files)} files, {size:.0f} KiB")
