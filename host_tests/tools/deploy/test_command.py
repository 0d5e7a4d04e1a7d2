"""`curvebuf deploy` and `script.lines` with the real library, on a board that runs what it gets."""

import contextlib
import io
import select
import socket
import threading

import pytest
import serial

from curvebuf_tools import boards
from curvebuf_tools.deploy import build, connection, script
from curvebuf_tools.errors import UserError
from support.fake_board import PICO, FakeBoard

BUSY = b"import time\nwhile True:\n    time.sleep(1)\n"
LOGS_ITS_START = "with open('starts', 'a') as f:\n    f.write('.')\n"


@pytest.fixture
def deploy(curvebuf, project):
    def run(board, *options, app=LOGS_ITS_START, status=0, **settings):
        folder = project(app if isinstance(app, dict) else {"app.py": app})
        with board.plugged_in(**settings) as port:
            return curvebuf("deploy", folder / "app.py", "--port", port, *options, status=status)

    return run


def test_an_application_arrives_with_its_modules_and_data_and_runs(tmp_path, deploy):
    board = FakeBoard(tmp_path, {"main.py": BUSY})
    app = {
        "app.py": "import curvebuf, sizes\ndisplay = curvebuf.open_display()\n"
        "display.line(0, 0, sizes.LENGTH, 0, 1)\n"
        "with open('result', 'w') as f:\n"
        "    f.write(open('art/word.txt').read() + str([display.pixel(x, 0) for x in (7, 8)]))\n",
        "lib/sizes.py": "LENGTH = 7",
        "art/word.txt": "drawn ",
    }
    printed = deploy(board, "--board", "pico-ssd1306-spi", app=app, autorun=True)
    files = board.files()
    assert "Keeping your main.py as main.kept.py" in printed and "Started app.py" in printed
    assert (files["result"], files["main.kept.py"]) == (b"drawn [1, 0]", BUSY)
    assert files["curvebuf_board.py"] == boards.load("pico-ssd1306-spi").path.read_bytes()
    assert "lib/curvebuf/drivers/ssd1306.mpy" in files and "lib/curvebuf/drivers/st7789.mpy" not in files
    assert "verified 0 files" in deploy(board, "--board", "pico-ssd1306-spi", app=app)

    deploy(board, "--board", "pico-lcd-1.14")
    files = board.files()
    assert "lib/curvebuf/drivers/st7789.mpy" in files
    assert not {"lib/curvebuf/drivers/ssd1306.mpy", "lib/sizes.mpy", "art/word.txt"} & set(files)
    deploy(board)
    assert board.files()["curvebuf_board.py"] == boards.load("pico-lcd-1.14").path.read_bytes()


def test_a_dry_run_tells_all_and_writes_nothing(tmp_path, deploy):
    board = FakeBoard(tmp_path, {"main.py": b"# mine"})
    before = board.image.read_bytes()
    printed = deploy(board, "--dry-run", mpy=PICO)
    assert "Would keep your main.py as main.kept.py" in printed
    assert "Would copy lib/curvebuf/_canvas.mpy" in printed and "native code for armv6m" in printed
    assert board.image.read_bytes() == before


def test_a_build_for_another_chip_is_replaced_and_until_then_explains_itself(tmp_path, deploy):
    board = FakeBoard(tmp_path)
    app = "import curvebuf\ncurvebuf.Canvas(bytearray(8), 8, 8, 0).line(0, 0, 7, 5, 1)\n"
    printed = deploy(board, app=app, mpy=PICO, status=1)  # it claims to be a Pico, and is not
    assert "stopped on the board" in printed and "compiled for another chip" in printed
    assert "Started" in deploy(board, app=app)


def test_a_profile_beside_the_program_is_used(tmp_path, deploy):
    board = FakeBoard(tmp_path)
    profile = 'version = 1\ndriver = "sh1106"\ni2c = 1\n'
    printed = deploy(
        board, "--dry-run", app={"app.py": "import curvebuf_board", "curvebuf_board.py": profile}
    )
    assert "copy curvebuf_board.py" in printed and "sh1106" in printed and "st7789" not in printed


def test_firmware_that_does_not_search_lib(tmp_path, deploy):
    board = FakeBoard(tmp_path)
    deploy(board, app="import curvebuf", path=[""])
    assert "curvebuf/__init__.mpy" in board.files()


def test_refusals_leave_the_old_application_running(tmp_path, project, curvebuf):
    board = FakeBoard(tmp_path, {"main.py": LOGS_ITS_START.encode()}, kib=64)
    folder = project({"good.py": "", "bad.py": "x = 1\nreturn"})
    refusals = {
        "pins of an esp32 board": ["--board", "t-display"],
        "bad.py, line 2 does not compile": [folder / "bad.py"],
        "too full": [folder / "good.py"],
        "give --board": [],
    }
    with board.plugged_in() as port:
        for message, options in refusals.items():
            assert message in curvebuf("deploy", "--port", port, *options, status=1)
        with connection.Connection(port) as link:
            assert list(link.lines("print(open('starts').read())")) == ["...."]
    assert set(board.files()) == {"main.py", "starts"}


STUBBORN = b"""
import time
for _ in range(5):
    try:
        time.sleep(99)
    except KeyboardInterrupt:
        print("not yet")
"""


@pytest.mark.parametrize(
    "files, settings",
    [({"main.py": STUBBORN}, {}), ({"main.py": BUSY}, {"deaf_ms": 900}), ({"boot.py": BUSY}, {})],
    ids=["catches Ctrl-C", "resets when the port opens", "never leaves boot.py"],
)
def test_a_busy_board_is_waited_for(tmp_path, monkeypatch, files, settings):
    monkeypatch.setattr(connection, "PATIENCE", 5)
    with FakeBoard(tmp_path, files).plugged_in(autorun=True, **settings) as port:
        with connection.Connection(port) as link:
            assert list(link.lines("print(6 * 7)")) == ["42"]


def test_a_port_that_goes_away_and_comes_back(tmp_path, monkeypatch):
    monkeypatch.setattr(connection, "PATIENCE", 8)

    def serve(server, device):
        server.accept()[0].close()
        with server.accept()[0] as client, serial.Serial(device, timeout=0.002) as board:
            with contextlib.suppress(OSError):
                while not select.select([client], [], [], 0)[0] or board.write(client.recv(4096)):
                    client.sendall(board.read(4096))

    with FakeBoard(tmp_path).plugged_in() as device, socket.create_server(("127.0.0.1", 0)) as server:
        bridge = threading.Thread(target=serve, args=(server, device), daemon=True)
        bridge.start()
        with connection.Connection(f"socket://127.0.0.1:{server.getsockname()[1]}") as link:
            assert list(link.lines("print(6 * 7)")) == ["42"]
        bridge.join(10)


def test_a_terminal_gets_a_progress_bar(tmp_path, deploy, monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr("sys.stderr", terminal := Terminal())
    deploy(FakeBoard(tmp_path))
    assert "Copying:" in terminal.getvalue() and "%|" in terminal.getvalue()


def test_a_script_runs_beside_the_application_and_leaves_no_trace(tmp_path, deploy):
    board = FakeBoard(tmp_path, {"word": b"mine"})
    deploy(board, app={"app.py": "import a", "a.py": ""})
    before = board.put({})
    source = "import curvebuf.trace as t\nprint(list(t.line(0, 0, 2, 0)))\nprint(open('word').read())"
    with board.plugged_in() as port:
        assert list(script.lines(source, {"word": b"hi"}, port)) == ["[(0, 0), (1, 0), (2, 0)]", "hi"]
        with pytest.raises(UserError, match="(?s)script.py.*ZeroDivisionError"):
            list(script.lines("x = 0\n1 // x", port=port))
    assert board.put({}) == before


def test_a_script_installs_the_library_and_spares_main(tmp_path):
    board = FakeBoard(tmp_path, {"main.py": b"# mine"})
    with board.plugged_in() as port:
        assert list(script.lines("import curvebuf\nprint(curvebuf.__name__)", port=port)) == ["curvebuf"]
    library = {"lib/" + name: content for name, content in build.library(build.Build(False)).items()}
    assert board.files() == {"main.py": b"# mine", **library}
