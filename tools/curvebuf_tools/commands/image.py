"""Convert photographs and other images to pictures (.cbi) for the board.

It reads whatever Pillow does. A bad file does not stop the others.
"""

import argparse
import re
from functools import partial
from pathlib import Path

from ..errors import UserError


def _size(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"\s*([1-9]\d{0,5})\s*(?:[x×,*]\s*([1-9]\d{0,5})\s*)?", text, re.IGNORECASE)
    if not found:
        raise argparse.ArgumentTypeError(f"{text!r} is not a size in pixels, such as 320x240 or 64")
    return int(found[1]), int(found[2] or found[1])


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", type=Path, metavar="FILE", help="an image, or a folder of them")
    add(
        "-o", "--output", type=Path, default=Path(), metavar="DIR", help="where NAME.cbi goes (default: here)"
    )
    add("--size", type=_size, metavar="WxH", help="scale it to fit inside this, such as 320x240 or 64")
    add("--crop", action="store_true", help="fill --size exactly, and cut off what is over")
    add("--grey", "--gray", action="store_true", help="drop the colour, which halves the file")


def run(options: argparse.Namespace) -> int:
    from ..convert import batch, image

    if options.crop and not options.size:
        raise UserError("--crop needs a --size to fill")
    convert = partial(image.convert, size=options.size, crop=options.crop, grey=options.grey)
    return batch.run(
        convert, options.files, image.suffixes(), options.output, lambda path: f"{path.stem}.cbi"
    )
