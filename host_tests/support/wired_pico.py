"""The emulated Pico with stock firmware, its console on a loopback port and a panel model on its pins.

Run as a program, this is `rp2040py micropython --tcp-port` with the panel attached. It saves the
glass as NUMBER.png each time that the bus has been quiet for a while of emulated time.
"""

import contextlib
import os
import socket
import subprocess
import sys
import time
from pathlib import Path

QUIET_NS = 400e6


def _wire(device, board, folder):
    from curvebuf_tools.preview import chip

    chip.calm_usb(device)
    wiring = chip.Wiring(device.mcu, board)
    panel = wiring.panel
    state = {"pictures": 0, "seen": 0, "saved": 0}

    def check():
        wiring.flush()
        if panel.bytes_received == state["seen"] != state["saved"]:
            state["saved"] = state["seen"]
            Path(folder, "faults.txt").write_text("\n".join(panel.faults))
            wiring.image().save(Path(folder, "partial"), "PNG")
            Path(folder, "partial").rename(Path(folder, f"{state['pictures']}.png"))
            state["pictures"] += 1
        state["seen"] = panel.bytes_received
        alarm.schedule(QUIET_NS)

    alarm = device.mcu.clock.create_alarm(check)
    alarm.schedule(QUIET_NS)


def _serve(board_name, folder, *arguments):
    from rp2040py import cli

    from curvebuf_tools import boards

    class Wired(cli.MicroPythonDevice):
        def __init__(self, **options):
            super().__init__(**options)
            _wire(self, boards.load(board_name), folder)

    cli.MicroPythonDevice = Wired
    cli.main(["micropython", *arguments])


@contextlib.contextmanager
def plugged_in(board_name, folder, files=None):
    """Yield its socket:// URL. `files` are on its flash from the start."""
    import pytest

    from curvebuf_tools import emulator
    from curvebuf_tools.errors import UserError

    try:
        image = emulator.firmware()
    except UserError as missing:
        pytest.skip(str(missing))
    flash, log = Path(folder, "flash.img"), Path(folder, "emulator.log")
    flash.write_bytes(emulator.flash_image(files or {}))
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    options = ["--image", image, "--littlefs", flash, "--tcp-port", str(port)]
    with log.open("w") as output:
        process = subprocess.Popen(
            [sys.executable, __file__, board_name, folder, *options],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            env={**os.environ, "PYTHONUNBUFFERED": "1"},
        )
    try:
        wait_for(lambda: str(port) in log.read_text() or process.poll() is not None, 60)
        assert process.poll() is None, log.read_text()
        yield f"socket://127.0.0.1:{port}"
    finally:
        process.kill()
        process.wait()


def wait_for(condition, seconds):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        time.sleep(0.3)


if __name__ == "__main__":
    _serve(*sys.argv[1:])
