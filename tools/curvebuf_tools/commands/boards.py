"""List the board profiles, or print one.

To start a profile of your own: curvebuf boards pico-ssd1306 > my_board.py
"""

import argparse

from .. import boards, text_files


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", help="the profile to check and print: a name or a file")


def run(options: argparse.Namespace) -> None:
    if options.name:
        print(text_files.python_source(boards.load(options.name).path).decode(), end="")
        return
    rows = [("NAME", "DRIVER", "SIZE", "TESTED ON", "BOARD")]
    for board in boards.shipped():
        size, tested = "{}x{}".format(*board.size), boards.TESTED[board.settings["tested"]]
        rows.append((board.name, board.settings["driver"], size, tested, board.description))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(map(str.ljust, row, widths)).rstrip())
