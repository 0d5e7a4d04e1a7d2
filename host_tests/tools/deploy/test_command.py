"""`curvebuf deploy` and `script.lines` with the real library, on a board that runs what it gets."""

import contextlib
import io
import random
import re
import select
import socket
import threading

import pytest
import serial

from curvebuf._input import touch
from curvebuf_tools import boards
from curvebuf_tools.deploy import build, card, connection, console, script
from curvebuf_tools.errors import UserError
from support.fake_board import PICO, FakeBoard
from support.sampler import SAMPLER, SAMPLER_FILES

BUSY = b"import time\nwhile True:\n    time.sleep(1)\n"
LOGS_ITS_START = "with open('starts', 'a') as f:\n    f.write('.')\n"
DRAWS = """
import curvebuf
pixels = bytearray(8)
curvebuf.Canvas(pixels, 8, 8, 0).line(0, 0, 7, 7, 1)
assert list(pixels) == [1, 2, 4, 8, 16, 32, 64, 128]
"""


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

    deploy(board, "--board", "pico-lcd-1.14", "--whole-library")
    files = board.files()
    assert "lib/curvebuf/drivers/st7789.mpy" in files
    assert not {"lib/curvebuf/drivers/ssd1306.mpy", "lib/sizes.mpy", "art/word.txt"} & set(files)
    deploy(board)
    assert board.files()["curvebuf_board.py"] == boards.load("pico-lcd-1.14").path.read_bytes()


def test_a_dry_run_tells_all_and_writes_nothing(tmp_path, deploy):
    board = FakeBoard(tmp_path, {"main.py": b"# mine"})
    before = board.image.read_bytes()
    printed = deploy(board, "--dry-run", app=DRAWS, mpy=PICO)
    assert "Would keep your main.py as main.kept.py" in printed
    assert "Would copy lib/curvebuf/_canvas.mpy" in printed and "native code for armv6m" in printed
    assert board.image.read_bytes() == before


def has_machine_code(board):
    return any(content[2] >> 2 for path, content in board.files().items() if path.endswith(".mpy"))


def test_the_kernels_are_tried_once(tmp_path, deploy):
    board = FakeBoard(tmp_path)
    printed = deploy(board, app=DRAWS + LOGS_ITS_START)
    assert "test card correctly" in printed and "Started app.py" in printed
    assert has_machine_code(board) and board.files()["starts"] == b"."
    assert "test card" not in deploy(board, app=DRAWS)


MISDRAWS = b"""
try:
    import curvebuf
    curvebuf.Canvas.quad = lambda *arguments: None
except ImportError:
    pass
"""


@pytest.mark.parametrize(
    "files, settings, why",
    [
        ({}, {"mpy": PICO}, "failed on a test card"),  # it claims to be a Pico, and is not
        ({"boot.py": MISDRAWS}, {}, "drew a wrong test card"),
        ({}, {"resets_at": "['draw']"}, "reset or stalled"),
    ],
    ids=["cannot load them", "wrong pixels", "resets"],
)
def test_kernels_that_fail_give_way_to_bytecode(tmp_path, deploy, files, settings, why):
    board = FakeBoard(tmp_path, {**files, "main.py": b"# mine"})
    printed = deploy(board, app=DRAWS + LOGS_ITS_START, **settings)
    assert re.search(f"Building plain bytecode.*{why}.*slow", printed) and "Started app.py" in printed
    assert not has_machine_code(board)
    assert (board.files()["starts"], board.files()["main.kept.py"]) == (b".", b"# mine")


def test_a_full_heap_is_no_reason_for_bytecode(tmp_path, deploy):
    board = FakeBoard(tmp_path, {"boot.py": MISDRAWS.replace(b"None", b"bytearray(1 << 28)")})
    assert "too little free heap" in deploy(board, app=DRAWS)
    assert has_machine_code(board)


def test_kernels_that_freeze_the_board_never_get_a_main_to_run_them(tmp_path, deploy, monkeypatch):
    monkeypatch.setattr(connection, "SILENCE", 2)
    monkeypatch.setattr(connection, "PATIENCE", 2)
    board = FakeBoard(tmp_path)
    assert "unplug it" in deploy(board, app=DRAWS, stalls_at="['draw']", status=1)
    assert "main.py" not in board.files()
    assert "--build bytecode" in deploy(board, "--build", "native", app=DRAWS, mpy=PICO, status=1)
    assert "main.py" not in board.files()


K = 1024


@pytest.mark.parametrize(
    "chip, regions, native",
    [
        ("ESP32", [(150 * K, 30 * K, "d"), (111 * K, 111 * K, "xd"), (40 * K, 40 * K, "x")], True),
        ("ESP32", [(150 * K, 30 * K, "d"), (111 * K, 66 * K, "xd"), (9 * K, 9 * K, "x")], False),
        ("ESP32", [(4096 * K, 4000 * K, "d"), (111 * K, 66 * K, "xd"), (9 * K, 9 * K, "x")], True),
        ("ESP32C3", [(200 * K, 70 * K, "xd")], False),
        ("ESP32C6", [(200 * K, 70 * K, "xd")], True),
    ],
    ids=["room", "the heap will take it", "the heap has PSRAM", "C3", "C6 runs code from its heap"],
)
def test_the_esp32s_executable_ram(tmp_path, deploy, chip, regions, native):
    about = {"regions": regions, "implementation": {"_machine": f"Generic module with {chip}"}}
    printed = deploy(FakeBoard(tmp_path), "--dry-run", app=DRAWS, platform="esp32", **about)
    assert ("Building native" in printed, "free for machine code" in printed) == (native, not native)


def test_the_users_viper_goes_as_source_where_only_the_board_can_compile_it(tmp_path, deploy):
    board = FakeBoard(tmp_path)
    fast = "import micropython\n@micropython.viper\ndef f() -> int:\n    return 7\n"
    deploy(
        board, app={"app.py": fast + "import fast\nassert fast.f() == f()", "fast.py": fast}, mpy=6 | 15 << 10
    )
    assert board.files()["fast.py"] == fast.encode()


def test_a_board_with_112_kb_of_flash(tmp_path, deploy, monkeypatch):
    """As on a pyboard, whose FAT leaves 95 KB. Its machine code cannot run here."""
    monkeypatch.setattr(card, "fault", lambda *_: None)
    board, options = FakeBoard(tmp_path, {"notes": b"mine"}, "fat", kib=112), ("--board", "pico-ssd1306-spi")
    app = "def main():\n    import curvebuf\n    curvebuf.open_display().circle(20, 20, 9, 1, True, aa=True)"
    assert "native code for armv7emsp" in deploy(board, *options, app=app, mpy=6 | 3 << 8 | 7 << 10)
    before = board.files()
    assert "main.py" in before
    assert "too full" in deploy(board, *options, "--whole-library", app=app, mpy=PICO, status=1)
    assert board.files() == before


def test_a_library_that_fits_only_compressed(tmp_path, deploy):
    app = {"app.py": SAMPLER + "open('end', 'w').close()", **SAMPLER_FILES}
    plain = deploy(FakeBoard(tmp_path), "--dry-run", app=app)
    kib = int(re.search(r"\((\d+) KiB", plain)[1])
    board = FakeBoard(tmp_path, {}, "fat", kib=kib + 10)
    printed = deploy(board, app=app)
    assert "Compressing" in printed and "test card correctly" in printed and "end" in board.files()


def test_old_files_make_way_where_both_cannot_fit(tmp_path, deploy):
    board = FakeBoard(tmp_path, {"notes": b"mine"}, "fat", kib=112)
    deploy(board, app={"app.py": "open('data.bin')", "data.bin": b"1" * 60_000})
    assert "old files first" in deploy(board, app={"app.py": "open('data.bin')", "data.bin": b"2" * 60_000})
    assert (board.files()["data.bin"], board.files()["notes"]) == (b"2" * 60_000, b"mine")


def test_pictures_travel_and_the_touch_calibration_stays(tmp_path, deploy):
    board = FakeBoard(tmp_path, {touch.FILE: b"this board's"})
    app = {"app.py": f"'art', {touch.FILE!r}", "a.cbi": b"1", "art/b.cbi": b"2", touch.FILE: b"another's"}
    deploy(board, "--include", touch.FILE, app=app)
    assert (board.files()["a.cbi"], board.files()["art/b.cbi"]) == (b"1", b"2")
    deploy(board)
    assert [data for path, data in board.files().items() if "touch" in path] == [b"this board's"]


SLOW_BOOT = {"boot.py": b"import time\ntime.sleep(1.2)\n"}
TASK = """
print("Task exception wasn't retrieved\\nfuture: <Task> coro= <generator object 'blink'>")
try:
    1 // 0
except Exception as error:
    __import__("sys").print_exception(error)
"""


@pytest.mark.parametrize(
    "files, app, status, message",
    [
        (SLOW_BOOT, "x = 0\n1 // x", 1, "ZeroDivisionError"),
        (SLOW_BOOT, BUSY, 0, "still running after 0.3 s"),
        ({"boot.py": BUSY}, "", 1, "boot.py did not end"),
        ({}, TASK.encode() + BUSY, 1, "ZeroDivisionError"),
        ({}, TASK.encode().replace(b"Task exception", b"Handled") + BUSY, 0, "goes on, but it has printed"),
        ({}, b"print('Guru Meditation Error: Core 1')\n" + BUSY, 1, "Guru Meditation"),
        ({}, "print('MemoryError: memory allocation failed')", 1, "MemoryError"),
        ({}, b"print('rst:0x5 (DEEPSLEEP_RESET)')\n" + BUSY, 0, "reset or slept"),
    ],
    ids=["slow boot", "slow boot, fine", "endless boot", "task", "handled", "panic", "no traceback", "reset"],
)
def test_what_became_of_the_program(tmp_path, deploy, monkeypatch, files, app, status, message):
    monkeypatch.setattr(connection, "PATIENCE", 2.5)
    printed = deploy(FakeBoard(tmp_path, files), "--wait", "0.3", app=app, status=status)
    assert message in printed and not (status and "Started" in printed)


@pytest.mark.parametrize("slow", ["boot.py", "network_setup.py"])
def test_a_boot_that_this_deploy_makes_slow(tmp_path, deploy, slow):
    board = FakeBoard(
        tmp_path, {"boot.py": b"try:\n    import network_setup\nexcept ImportError:\n    pass\n"}
    )
    app = {"app.py": "x = 0\n1 // x", slow: SLOW_BOOT["boot.py"]}
    assert "ZeroDivisionError" in deploy(board, "--wait", "0.3", "--include", slow, app=app, status=1)


def test_an_endless_boot_that_this_deploy_replaces(tmp_path, deploy, monkeypatch):
    monkeypatch.setattr(connection, "PATIENCE", 2.5)
    board, app = FakeBoard(tmp_path, {"boot.py": BUSY}), {"app.py": BUSY, **SLOW_BOOT}
    assert "still running" in deploy(board, "--wait", "0.3", "--include", "boot.py", app=app)


def test_a_crash_is_seen_wherever_a_thread_prints_into_its_report():
    report = (
        'Traceback (most recent call last):\n  File "main.py", line 2, in <module>\nValueError: 7\n'
        "MicroPython v1.25.0 on 2025-04-15; Raspberry Pi Pico with RP2040\n"
        'Type "help()" for more information.\n>>> '
    )
    for at in range(len(report)):
        assert console.crash(report[:at] + "tick\n" + report[at:]), report[:at]
    assert not console.crash(report.partition("MicroPython")[0] + "MicroPython is fun\n")


@pytest.mark.parametrize("chatter_ms", [0, 3])
def test_a_board_that_keeps_printing(tmp_path, deploy, chatter_ms):
    board, data = FakeBoard(tmp_path), random.Random(1).randbytes(9000)
    app = {"app.py": "open('data.bin')\nx = 0\n1 // x", "data.bin": data}
    assert "ZeroDivisionError" in deploy(board, app=app, chatter_ms=chatter_ms, status=1)
    assert board.files()["data.bin"] == data


@pytest.mark.parametrize(
    "settings", [{"stalls_at": "['space']"}, {"deaf_ms": 99_000}], ids=["later", "at once"]
)
def test_a_board_that_only_prints(tmp_path, deploy, monkeypatch, settings):
    monkeypatch.setattr(connection, "SILENCE", 1)
    monkeypatch.setattr(connection, "PATIENCE", 1.5)
    assert "keeps printing, as in" in deploy(FakeBoard(tmp_path), chatter_ms=5, status=1, **settings)


def test_a_profile_beside_the_program_is_used(tmp_path, deploy):
    board = FakeBoard(tmp_path)
    profile = 'version = 1\ndriver = "sh1106"\ni2c = 1\n'
    printed = deploy(
        board,
        "--dry-run",
        app={
            "app.py": "import curvebuf, curvebuf_board\ncurvebuf.open_display()",
            "curvebuf_board.py": profile,
        },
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
        "too full": [folder / "good.py", "--whole-library"],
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
    deploy(board, "--whole-library", app={"app.py": "import a", "a.py": ""})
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
    library = {"lib/" + name: content for name, content in build.library(build.Build(arch="x64")).items()}
    assert board.files() == {"main.py": b"# mine", **library}
