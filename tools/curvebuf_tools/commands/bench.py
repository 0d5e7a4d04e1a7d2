"""Measure time and heap on a board, or on the emulated Pico.

The ratio is curvebuf's time over the baseline's. "loaded" is the heap that a row's first calls kept for code
and scratch, beyond the rows above it in its group, and "garbage" is what one call leaves for the collector.
On a board this installs the library and leaves your application in place.
"""

import argparse
import random
from pathlib import Path

from .. import resources
from ..deploy import ports
from ..errors import UserError

GROUPS = {
    "everyday": "Everyday calls, RGB565",
    "rgb565": "RGB565",
    "grey": "GS4_HMSB",
    "mono": "MONO_VLSB",
    "curves": "More curves, RGB565",
    "equations": "Walked on the equation",
    "large": "Ten times the size",
    "long": "Ten times the points",
    "smooth": "Anti-aliased, RGB565",
    "text": "Text",
    "icons": "Icons",
    "picture": "Pictures",
    "chart": "A chart of 240 x 135",
    "show": "Display",
    "bands": "Bands",
}
_ICONS = 41


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"{', '.join(GROUPS)} (default: all)")
    ports.add_option(parser)
    parser.add_argument("--emulator", action="store_true", help="use the emulated Pico, not a board")
    parser.add_argument(
        "--icons",
        type=Path,
        metavar="DIR",
        help=f"time {_ICONS} of these .cbd files (default: curvebuf's own)",
    )
    parser.add_argument("--font", type=Path, metavar="FILE", help="time this .cbf (default: curvebuf's own)")


def _files(group: str, options: argparse.Namespace) -> dict[str, bytes]:
    """What a group needs on the board."""
    assets = resources.FIRMWARE / "assets"
    if group in ("text", "everyday", "chart"):
        font, icon = options.font or assets / "sans.cbf", assets / "thermometer.cbd"
        return {"font.cbf": font.read_bytes(), "icon.cbd": icon.read_bytes()}
    if group == "picture":
        from ..convert import image

        return {"photo.cbi": image.convert(assets / "source" / "lake.jpg", (320, 240), crop=True).data}
    if group == "icons":
        found = sorted((options.icons or assets).glob("*.cbd"))
        if not found:
            raise UserError(f"{options.icons} has no .cbd files: make them with `curvebuf svg`")
        return {
            file.name: file.read_bytes() for file in random.Random(1).sample(found, min(_ICONS, len(found)))
        }
    if group in ("show", "bands") and options.emulator:
        return {"curvebuf_board.py": (resources.BOARDS / "pico-lcd-1.14.py").read_bytes()}
    return {}


def run(options: argparse.Namespace) -> int:
    from .. import emulator
    from ..bench import report
    from ..deploy import script

    for group in options.groups:
        if group not in GROUPS:
            raise UserError(f"there is no group {group!r}: choose from {', '.join(GROUPS)}")
    work = {group: _files(group, options) for group in options.groups or GROUPS}
    modules = {
        file.name: file.read_bytes() for file in (Path(report.__file__).parent / "on_board").glob("*.py")
    }
    if options.emulator:
        print(f"Emulated Pico at 125 MHz, {emulator.firmware().name}\n")
    else:
        print(f"The board on {ports.find(options.port)}\n")
    print(*report.header(), sep="\n")
    for group, files in work.items():
        module, function = (group, "run") if group == "everyday" else ("groups", group)
        source = (
            f"import {module}\ntry:\n    {module}.{function}()\n"
            "except MemoryError:\n    print('the rest of this group does not fit in the heap')\n"
        )
        if options.emulator:
            lines = emulator.lines(source, modules | files)
        else:
            lines = script.lines(source, modules | files, options.port)
        for row in report.rows(GROUPS[group], lines):
            print(row, flush=True)
    return 0
