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


def _wire(chip, board, folder):
    from curvebuf_tools.panels import Panel

    panel = Panel(board)
    pending = bytearray()
    state = {"pictures": 0, "address": None, "seen": 0, "saved": 0}

    def flush():
        if pending and state["address"] is None:
            panel.spi(bytes(pending))
            pending.clear()

    def follow(gpio):
        def changed(level, _):
            flush()
            if level in (0, 1):
                panel.pin(gpio, int(level))

        chip.gpio[gpio].add_listener(changed)

    for gpio in panel.pins:
        follow(gpio)

    if "spi" in board.settings:
        spi = chip.spi[board.settings["spi"]]

        def transmit(byte):
            pending.append(byte)
            spi.complete_transmit(0)

        spi.on_transmit = transmit
    else:
        i2c = chip.i2c[board.settings["i2c"]]

        def connect(address, _):
            state["address"] = address
            i2c.complete_connect(panel.answers(address))

        def write(byte):
            pending.append(byte)
            i2c.complete_write(True)

        def stop():
            if pending:
                panel.i2c(state["address"], bytes(pending))
            pending.clear()
            i2c.complete_stop()

        i2c.on_connect, i2c.on_write_byte, i2c.on_stop = connect, write, stop

    def check():
        flush()
        if panel.bytes_received == state["seen"] != state["saved"]:
            state["saved"] = state["seen"]
            Path(folder, "faults.txt").write_text("\n".join(panel.faults))
            panel.image().save(Path(folder, "partial"), "PNG")
            Path(folder, "partial").rename(Path(folder, f"{state['pictures']}.png"))
            state["pictures"] += 1
        state["seen"] = panel.bytes_received
        alarm.schedule(QUIET_NS)

    alarm = chip.clock.create_alarm(check)
    alarm.schedule(QUIET_NS)


def _serve(board_name, folder, *arguments):
    from rp2040py import cli

    from curvebuf_tools import boards

    class Wired(cli.MicroPythonDevice):
        def __init__(self, **options):
            super().__init__(**options)
            _wire(self.mcu, boards.load(board_name), folder)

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
