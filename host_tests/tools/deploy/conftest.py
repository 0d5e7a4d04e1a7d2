import pytest
from serial.tools import list_ports

from curvebuf_tools import cli


@pytest.fixture(autouse=True)
def usb(monkeypatch):
    """The serial ports that discovery sees. No test meets the machine's own."""
    plugged_in = []
    monkeypatch.setattr(list_ports, "comports", lambda: plugged_in)
    return plugged_in


@pytest.fixture
def project(tmp_path):
    """Writes {path: text} into an application's folder, and returns the folder."""

    def write(files):
        for name, content in files.items():
            file = tmp_path / "project" / name
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / "project"

    return write


@pytest.fixture
def curvebuf(capsys):
    """Runs the command, checks its exit status, and returns what it printed."""

    def run(*arguments, status=0):
        code = cli.main([str(argument) for argument in arguments])
        printed = "".join(capsys.readouterr())
        assert code == status, printed
        return printed

    return run
