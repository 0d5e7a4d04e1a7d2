"""Finding the board, and one clear sentence when that fails."""

import errno
import os
import socket

import pytest
import serial
from serial.tools.list_ports_common import ListPortInfo

from curvebuf_tools.deploy import connection, ports
from curvebuf_tools.errors import UserError
from support.fake_board import FakeBoard


def port(device, vid=None, number=None):
    info = ListPortInfo(device, skip_link_detection=True)
    info.vid, info.pid, info.serial_number, info.product = vid, 5, number, "a product"
    return info


@pytest.fixture
def refusal(curvebuf, project):
    def deploy(*options):
        printed = curvebuf("deploy", project({"main.py": ""}), *options, status=1)
        assert len(printed.splitlines()) == 1 and ". " not in printed
        return printed

    return deploy


@pytest.fixture
def terminal():
    """A serial port with nothing behind it."""
    pytest.importorskip("termios", reason="needs pseudo-terminals")
    ends = os.openpty()
    yield os.ttyname(ends[1])
    for end in ends:
        os.close(end)


def test_the_default_passes_over_other_serial_devices(usb):
    usb += [port("built-in"), port("modem", 0x12D1)]
    assert ports.find("auto") == "modem"
    usb.append(port("pico", 0x2E8A))
    assert ports.find("auto") == "pico"


def test_mpremotes_ways_to_name_a_port(usb):
    usb += [port("one", 0x2E8A, "e661"), port("two", 0x2E8A, "e662")]
    assert [ports.find(name) for name in ("id:e662", "port:auto", "COM3")] == ["two", "auto", "COM3"]
    with pytest.raises(UserError, match="no board has the serial number e6:"):
        ports.find("id:e6")
    with pytest.raises(UserError, match="one .*, two"):
        ports.find("list")


def test_no_board(usb, refusal):
    usb.append(port("built-in"))
    assert "no board found: plug it in" in refusal()


def test_two_boards(usb, refusal):
    usb += [port("one", 0x2E8A), port("two", 0x10C4)]
    assert "2 boards found, so choose one with --port: one (a product), two (a product)" in refusal()


def test_a_port_that_is_not_there(tmp_path, refusal):
    assert f"there is no port {tmp_path / 'tty'}" in refusal("--port", tmp_path / "tty")
    assert "cannot open nonsense://" in refusal("--port", "nonsense://")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        assert "refused" in refusal("--port", f"socket://127.0.0.1:{closed.getsockname()[1]}")


def test_a_busy_port(terminal, refusal):
    with serial.Serial(terminal, exclusive=True):
        assert f"{terminal} is in use: close the program" in refusal("--port", terminal)


@pytest.mark.parametrize(
    "error, remedy",
    [
        (serial.SerialException(errno.EACCES, "could not open port"), "dialout"),
        (
            serial.SerialException("could not open port: PermissionError(13, 'Access is denied.')"),
            "is in use",
        ),
    ],
)
def test_a_forbidden_port(monkeypatch, refusal, error, remedy):
    def refuse(*arguments, **options):
        raise error

    monkeypatch.setattr(serial, "serial_for_url", refuse)
    assert remedy in refusal("--port", "mock")


def test_a_board_that_never_answers(monkeypatch, terminal, refusal):
    monkeypatch.setattr(connection, "PATIENCE", 0.5)
    printed = refusal("--port", terminal)
    assert "no MicroPython prompt" in printed and "mpflash" in printed


@pytest.mark.parametrize("about", [{"name": "circuitpython"}, {"version": [1, 18, 0]}])
def test_a_board_with_other_firmware(tmp_path, refusal, about):
    with FakeBoard(tmp_path).plugged_in(implementation=about) as device:
        assert "mpflash" in refusal("--port", device)
