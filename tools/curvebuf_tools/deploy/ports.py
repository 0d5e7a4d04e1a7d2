"""Finds the board's serial port, and opens it or says why not."""

import argparse
import errno
import os
from typing import TYPE_CHECKING, Any

from ..errors import UserError

if TYPE_CHECKING:
    from mpremote.transport_serial import SerialTransport

# USB vendors of boards (Raspberry Pi, MicroPython, Espressif, Adafruit, Arduino, Seeed) and of the
# serial bridges on them (Silicon Labs, WCH, FTDI).
_VENDORS = {0x2E8A, 0xF055, 0x303A, 0x239A, 0x2341, 0x2886, 0x10C4, 0x1A86, 0x0403}

FLASH_IT = "install MicroPython on it with `pip install mpflash` and `mpflash flash`"


def add_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        default="auto",
        help="anything that `mpremote connect` takes, such as /dev/ttyACM0, COM3, id:SERIAL or "
        "socket://HOST:PORT (default: the one board that is plugged in)",
    )


def _listed(ports: list[Any]) -> str:
    return ", ".join(f"{port.device} ({port.product or port.description})" for port in ports)


def find(port: str) -> str:
    """The device or URL that an `mpremote connect` argument means. Unlike mpremote, it never guesses."""
    if port not in ("auto", "list") and not port.startswith("id:"):
        return port.removeprefix("port:")
    from serial.tools import list_ports

    usb = sorted(found for found in list_ports.comports() if found.vid is not None)
    if port == "list":
        raise UserError(f"give --port one of the USB serial ports: {_listed(usb) or 'there are none'}")
    if port.startswith("id:"):
        for found in usb:
            if found.serial_number == port[3:]:
                return found.device
        raise UserError(f"no board has the serial number {port[3:]}: `mpremote connect list` shows them")
    boards = [found for found in usb if found.vid in _VENDORS] or usb
    if not boards:
        raise UserError(f"no board found: plug it in with a USB data cable, and if it is new, {FLASH_IT}")
    if len(boards) > 1:
        raise UserError(f"{len(boards)} boards found, so choose one with --port: {_listed(boards)}")
    return boards[0].device


def _explain(device: str, error: Exception) -> str:
    code = getattr(error, "errno", None)
    # Windows calls a port that is in use forbidden, and pyserial passes that on only as text.
    if code in (errno.EBUSY, errno.EAGAIN) or "PermissionError(13" in str(error):
        return f"{device} is in use: close the program that has it open (Thonny, mpremote, a serial monitor)"
    if code in (errno.EACCES, errno.EPERM):
        return (
            f"you may not open {device}: join the group that owns it "
            "(usually `sudo usermod -aG dialout $USER`) and log in again"
        )
    if code == errno.ENOENT or "FileNotFoundError(2" in str(error):
        return f"there is no port {device}: plug the board in, or find it with `mpremote connect list`"
    cause = error.__context__
    reason = os.strerror(code) if code else cause.strerror if isinstance(cause, OSError) else None
    return f"cannot open {device} ({reason or error}): check --port against `mpremote connect list`"


def open_transport(device: str) -> "SerialTransport":
    import serial
    from mpremote.transport import TransportError
    from mpremote.transport_serial import SerialTransport

    try:
        try:
            return SerialTransport(device, baudrate=115200)
        except TransportError:
            pass
        # mpremote drops the reason, so ask again for it. If the port opens now, it was only slow.
        serial.serial_for_url(device, baudrate=115200, exclusive=True).close()
        return SerialTransport(device, baudrate=115200)
    except (OSError, ValueError, TransportError) as error:
        raise UserError(_explain(device, error)) from None
