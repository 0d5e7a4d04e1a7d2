"""The emulated Pico with an SPI bus that takes as long as a real one, and a panel model at its far end.

Run as a program, this is `rp2040py micropython`. When the script ends, it saves the glass as glass.png.
"""

import subprocess
import sys
from pathlib import Path

from PIL import Image

from curvebuf_tools import boards, emulator
from curvebuf_tools.deploy import build
from curvebuf_tools.preview import chip

BYTE_NS = 8e9 / 12e6


def _serve(board_name, folder, *arguments):
    from rp2040py import cli

    class Paced(cli.MicroPythonDevice):
        def __init__(self, **options):
            super().__init__(**options)
            chip.calm_usb(self)
            wirings.append(chip.Wiring(self.mcu, boards.load(board_name)))
            bus, shifting = wirings[0]._bus, []
            arrive = bus.on_transmit
            alarm = self.mcu.clock.create_alarm(lambda: arrive(shifting.pop()))
            bus.on_transmit = lambda byte: (shifting.append(byte), alarm.schedule(BYTE_NS))

    wirings = []
    cli.MicroPythonDevice = Paced
    try:
        cli.main(["micropython", *arguments])
    finally:
        wirings[0].image().save(Path(folder, "glass.png"))
        print(*wirings[0].panel.faults, sep="\n", end="")


def run(source, board_name, folder):
    """What `source` prints, followed by the panel's complaints; and the glass."""
    files = {f"lib/{name}": content for name, content in build.library(emulator.PICO).items()}
    files |= {"curvebuf_board.py": boards.load(board_name).path.read_bytes(), "script.py": source.encode()}
    flash = Path(folder, "flash.img")
    flash.write_bytes(emulator.flash_image(files))
    options = ["--image", emulator.firmware(), "--littlefs", flash, "-c", "import script"]
    command = [sys.executable, __file__, board_name, folder, *options]
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", timeout=600
    )
    assert not done.returncode, done.stderr
    return done.stdout, Image.open(Path(folder, "glass.png"))


if __name__ == "__main__":
    _serve(*sys.argv[1:])
