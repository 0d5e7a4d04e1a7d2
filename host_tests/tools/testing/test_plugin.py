"""The pytest plugin as a user meets it: projects made in a temporary folder and run by pytest."""

import gc
import re
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

# pytester forgets the modules that a run imports, and numpy and the stand-ins must not be imported twice.
import curvebuf_tools.testing.rig  # noqa: F401

PLUGIN = ("-p", "curvebuf_tools.pytest_plugin", "-p", "no:cacheprovider")

COUNTER = """
import time
from machine import Pin
from curvebuf import open_display

display = open_display()
button = Pin(2, Pin.IN, Pin.PULL_UP)
count = 0
while True:
    display.render(lambda canvas: canvas.hline(0, 0, count, 1))
    time.sleep(1)
    count += 1 if button() else -1
"""


@pytest.fixture
def project(pytester, monkeypatch):
    """run(tests, *flags, ini=..., **files) writes a project and runs its tests."""
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")

    def run(tests, *flags, ini="curvebuf_board = pico-ssd1306", apart=False, **files):
        pytester.makeini("[pytest]\nfilterwarnings = error\n" + ini)
        for name, source in {"test_it": "import pytest\n" + textwrap.dedent(tests), **files}.items():
            path = pytester.path / f"{name.replace('__', '/')}.py"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(textwrap.dedent(source))
        runner = pytester.runpytest_subprocess if apart else pytester.runpytest_inprocess
        return runner(*PLUGIN, "--strict-markers", *flags)

    return run


def test_a_run_that_does_not_use_it_is_untouched(project):
    tests = """
        import sys, time

        @pytest.fixture
        def display():
            return "mine"

        @pytest.mark.curvebuf_board("pico-ssd1306", "pico-lcd-1.14")
        def test_nothing(display):
            assert display == "mine"
            assert not hasattr(time, "ticks_ms")
            assert not {"numpy", "PIL", "machine", "framebuf", "micropython", "curvebuf"} & set(sys.modules)
            assert {name for name in sys.modules if "curvebuf" in name} == {
                "curvebuf_tools", "curvebuf_tools.pytest_plugin"
            }
    """
    result = project(tests, ini="", apart=True)
    result.assert_outcomes(passed=1)
    assert "curvebuf:" not in result.stdout.str()


def test_installing_the_package_is_enough(tmp_path):
    (tmp_path / "test_it.py").write_text("def test_size(display): assert display.width == 240")
    done = subprocess.run([sys.executable, "-m", "pytest"], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_everything_is_put_back_after_a_test(project, pytester):
    tests = """
        import builtins, os, random, secrets, sys, threading, time

        def state():
            names = ("machine", "time", "secrets", "helper", "curvebuf_board")
            return (os.getcwd(), builtins.open, list(sys.meta_path), random.getstate(), dir(time),
                    [sys.modules.get(name) for name in names], hasattr(builtins, "const"))

        before = []

        def test_first():
            before.append(state())

        @pytest.mark.parametrize("again", [0, 1])
        def test_firmware(simulator, again):
            helper = simulator.load("helper")
            assert (helper.PASSWORD, helper.calls) == ("hunter2", [])
            helper.calls.append(1)
            simulator.launch().run()
            assert sys.modules["time"] is time

        def test_last():
            assert state() == before[0]
            for thread in threading.enumerate():
                if thread.name == "main.py":
                    thread.join(5)
                    assert not thread.is_alive()
    """
    helper = "from secrets import PASSWORD\ncalls = []\nSIZE = const(3)"
    ini = "curvebuf_board = pico-ssd1306\ncurvebuf_firmware = src"
    files = {"src__main": COUNTER, "src__lib__helper": helper, "src__secrets": "PASSWORD = 'hunter2'"}
    project(tests, ini=ini, **files).assert_outcomes(passed=4)
    assert not list((pytester.path / "src").rglob("__pycache__"))


def test_choosing_the_board(project):
    tests = """
        def test_default(display):
            assert (display.width, display.height) == SIZE

        @pytest.mark.curvebuf_board("pico-lcd-1.14", rotation=0)
        def test_marked(display):
            assert (display.width, display.height) == (135, 240)

        @pytest.mark.curvebuf_board("pico-ili9488", "mine.py")
        def test_each(simulator, display, request):
            assert (display.banded, simulator.board.name) in [(True, "pico-ili9488"), (False, "mine")]
            assert simulator.board.name in request.node.name
    """
    mine = "version = 1\ndriver = 'ssd1306'\npanel = '128x32'\ni2c = 0\nsda = 4\nscl = 5"
    for size, flags, ini in [
        ((240, 135), [], ""),
        ((128, 32), [], "curvebuf_board = mine.py"),
        ((128, 64), ["--curvebuf-board=pico-ssd1306"], "curvebuf_board = mine.py"),
    ]:
        project(tests.replace("SIZE", str(size)), *flags, ini=ini, mine=mine).assert_outcomes(passed=4)


def test_a_wrong_board_is_one_sentence(project):
    result = project("def test_it(display): pass", ini="curvebuf_board = pico-ssd1036")
    result.assert_outcomes(errors=1)
    result.stdout.fnmatch_lines(["there is no board named 'pico-ssd1036'; did you mean pico-ssd1306?*"])


def test_top_level_imports_with_the_standins_switched_on(project):
    tests = "import logic\ndef test_it(): assert logic.LED.value() == 1"
    files = {
        "logic": "import machine\nLED = machine.Pin(25, machine.Pin.OUT, value=1)",
        "conftest": "import framebuf",
    }
    project(tests, ini="curvebuf_standins = true", **files).assert_outcomes(passed=1)
    assert "machine" not in sys.modules


def test_the_clock_and_the_bus(project):
    tests = """
        import time

        @pytest.mark.curvebuf_board("pico-lcd-1.14")
        def test_it(display, simulator):
            start = time.ticks_ms()
            time.sleep_ms(3_600_000)
            simulator.clock.advance(5)
            assert time.ticks_diff(time.ticks_ms(), start) == 3_600_005
            display.show()
            assert simulator.bytes_sent == 0
            display.fill_rect(8, 8, 20, 10, 0xFFFF)
            display.show()
            assert 400 <= simulator.bytes_sent <= 420
    """
    project(tests).assert_outcomes(passed=1)


def test_rows_judge_the_glass_and_show_the_difference(project):
    tests = """
        def test_right(display, simulator):
            display.line(5, 7, 7, 9, 1)
            simulator.assert_rows("... ... ...", 5, 7)
            display.show()
            simulator.assert_rows("#.. .#. ..#", 5, 7)
            simulator.assert_rows(".## #.# ##.", 5, 7, background=(255, 255, 255))
            for bad in [("",), ("## #",), ("x",), ("##", 127, 0), ("#", -1, 0)]:
                with pytest.raises(ValueError):
                    simulator.assert_rows(*bad)

        def test_wrong(display, simulator):
            display.hline(1, 4, 2, 1)
            display.show()
            simulator.assert_rows("##.", y=4)
    """
    result = project(tests)
    result.assert_outcomes(passed=1, failed=1)
    result.stdout.re_match_lines([r"E +4  ##\. +\.## +- \+$"])


SNAPSHOT = """
    def test_dot(display, simulator):
        display.pixel(X, 3, 1)
        display.show()
        simulator.assert_snapshot()
"""


def lit(path, colour):
    with Image.open(path) as image:
        return [(x, y) for y, x in np.argwhere((np.asarray(image.convert("RGB")) == colour).all(2))]


def test_the_life_of_a_snapshot(project, pytester):
    snapshot = pytester.path / "snapshots/test_it/test_dot.png"
    failures = pytester.path / "curvebuf-failures/test_it"
    first, moved = SNAPSHOT.replace("X", "2"), SNAPSHOT.replace("X", "11")

    project(first).stdout.fnmatch_lines(["*there is no snapshot*", "*--curvebuf-update*", "*1 failed*"])
    assert not snapshot.exists()
    project(first, "--curvebuf-update").stdout.fnmatch_lines([f"curvebuf: wrote {snapshot}", "*1 passed*"])
    assert lit(snapshot, 255) == [(2, 3)]
    assert "wrote" not in project(first, "--curvebuf-update").stdout.str()

    project(moved).stdout.fnmatch_lines(["*2 pixels from (2, 3) to (11, 3), by up to 255*", "*1 failed*"])
    assert lit(snapshot, 255) == lit(failures / "test_dot.expected.png", 255) == [(2, 3)]
    assert lit(failures / "test_dot.actual.png", 255) == [(11, 3)]
    assert lit(failures / "test_dot.difference.png", (255, 0, 255)) == [(2, 3), (11, 3)]

    project(first, "--curvebuf-board=pico-lcd-1.14").stdout.fnmatch_lines(["*240 x 135, not 128 x 64*"])
    project(first).assert_outcomes(passed=1)
    assert not list(failures.iterdir())
    snapshot.write_bytes(snapshot.read_bytes()[:50])
    project(first).stdout.fnmatch_lines(["*not a readable picture*", "*1 failed*"])


def test_every_snapshot_has_a_file_of_its_own(project, pytester):
    tests = """
        class TestScreen:
            @pytest.mark.parametrize("text", ["plain", "a/b", "a?b", "../" * 200])
            def test_it(self, display, simulator, text):
                for name in None, None, "later":
                    simulator.assert_snapshot(name)
    """
    project(tests, "--curvebuf-update").assert_outcomes(passed=4)
    names = {path.name for path in (pytester.path / "snapshots/test_it").iterdir()}
    assert len(names) == 12
    assert {f"TestScreen.test_it-plain{end}.png" for end in ("", ".2", "-later")} < names


def test_a_snapshots_tolerance(project):
    tests = """
        def test_it(display, simulator):
            display.fill(display.rgb(GREY, GREY, GREY))
            display.show()
            simulator.assert_snapshot(tolerance=10)
    """
    project(tests.replace("GREY", "128"), "--curvebuf-update", ini="").assert_outcomes(passed=1)
    project(tests.replace("GREY", "136 "), ini="").assert_outcomes(passed=1)
    project(tests.replace("GREY", "144  "), ini="").assert_outcomes(failed=1)


def test_a_program_that_loops_for_ever_is_run_in_stretches(project):
    tests = """
        def test_it(simulator):
            app = simulator.launch().run()
            simulator.assert_rows("....")
            start = simulator.clock.ms
            app.run(ms=999)
            assert app.frames == 1
            app.run(ms=1)
            simulator.assert_rows("#...")
            app.run(frames=2)
            simulator.assert_rows("###.")
            assert simulator.clock.ms - start == 3000
            simulator.inputs[2] = 0
            app.run(ms=2000)
            assert (app.variables["count"], app.frames, app.ended) == (1, 6, False)
    """
    project(tests, main=COUNTER).assert_outcomes(passed=1)


OPEN = "import asyncio, machine, time, curvebuf\ndisplay = curvebuf.open_display()\n"
LOOPS = {
    "asyncio": "async def tick():\n while True:\n  display.show()\n  await asyncio.sleep_ms(20)\n",
    "timer": "machine.Timer(period=20, callback=lambda _: display.show())\ndisplay.show()",
    "no sleep": "display.show()\nwhile True: display.show()",
    "spinning": "while True:\n display.show()\n t = time.ticks_us()\n"
    " while time.ticks_diff(time.ticks_us(), t) < 19900: pass",
    "swallows": "while True:\n try:\n  display.show()\n  time.sleep_ms(20)\n except: pass",
    "tidies up": "try:\n while True:\n  display.show()\n  time.sleep(0.02)\nfinally: display.sleep()",
}
LOOPS["event loop"] = LOOPS["asyncio"] + "asyncio.get_event_loop().run_until_complete(tick())"
LOOPS["asyncio"] += "asyncio.run(tick())"


@pytest.mark.parametrize("kind", LOOPS)
def test_every_kind_of_loop_can_be_held(project, kind):
    tests = """
        def test_it(simulator):
            app = simulator.launch().run(frames=3)
            assert app.run(ms=1000).frames == 53
    """
    project(tests, main=OPEN + LOOPS[kind]).assert_outcomes(passed=1)


TASKS = """
async def fail():
    await asyncio.sleep_ms(50)
    raise KeyError("sensor")

async def paint():
    while True:
        display.show()
        await asyncio.sleep_ms(0)

async def main():
    kept = [asyncio.create_task(paint())]
    try:
        %s
    except KeyError:
        pass
    await asyncio.sleep(9)

asyncio.run(main())
"""


@pytest.mark.parametrize(
    "line, fails",
    [
        ("kept.append(asyncio.create_task(fail()))", True),
        ("await asyncio.wait_for(asyncio.gather(fail()), 1)", False),
        ("await asyncio.wait_for(fail(), 1)", False),
        ("asyncio.get_event_loop().set_exception_handler(slice); asyncio.create_task(fail())", False),
    ],
)
def test_a_task_that_crashes_unseen_fails_the_test(project, caplog, line, fails):
    result = project("def test_it(simulator): simulator.launch().run(ms=900)", main=OPEN + TASKS % line)
    result.assert_outcomes(failed=int(fails), passed=int(not fails))
    assert ("KeyError: 'sensor'" in result.stdout.str()) == fails
    gc.collect()
    assert not caplog.records


@pytest.mark.parametrize(
    "main, call, lines",
    [
        ("display.show()\n1 / 0", "run(frames=2)", ["*1 / 0", "*ZeroDivisionError*"]),
        ("def (", "run()", ["*SyntaxError*"]),
        ("display.show()", "run(frames=2)", ["*main.py ended after 1 frames, not 2*"]),
        ("raise SystemExit(3)", "run(ms=5000)", ["*main.py exited with 3*"]),
        ("while True: pass", "run(ms=5000, timeout=2)", ["*neither slept nor*", "*while True: pass*"]),
        ("while True: time.sleep(1)", "run(timeout=2)", ["*showed no frame for 2 real seconds*"]),
        ("", "run(frames=1, ms=1)", ["*frames or ms, not both*"]),
    ],
)
def test_a_failing_program_fails_its_test_and_no_other(project, main, call, lines):
    tests = f"""
        def test_it(simulator):
            simulator.launch().{call}

        def test_next(display):
            display.show()
    """
    result = project(tests, main=OPEN + main)
    result.assert_outcomes(failed=1, passed=1)
    result.stdout.fnmatch_lines(lines)


def test_firmware_finds_its_files_and_the_tests_fakes(project, pytester):
    tests = """
        import sys, types

        def test_it(simulator, monkeypatch):
            monkeypatch.setitem(sys.modules, "network", types.SimpleNamespace(STA_IF=7))
            monkeypatch.setitem(sys.modules, "radio", types.SimpleNamespace(CHANNEL=8))
            simulator.load("parts.sensor").read = lambda: 21
            app = simulator.launch().run(ms=0)
            assert app.ended and app.variables["seen"] == (7, 8, 21, "data", "data", 8)

        def test_missing(simulator):
            with pytest.raises(FileNotFoundError, match="curvebuf_firmware"):
                simulator.launch("other.py")
    """
    main = """
        import network, radio
        from parts import sensor
        def text(name):
            with open(name) as file:
                return file.read()
        seen = network.STA_IF, radio.CHANNEL, sensor.read(), text("a.txt"), text("/a.txt"), sensor.fields()
    """
    sensor = "def fields():\n    import time\n    return len(time.localtime())"
    (pytester.mkdir("src") / "a.txt").write_text("data")
    files = {"src__main": main, "src__parts__sensor": sensor, "src__radio": "import bluetooth"}
    project(tests, ini="curvebuf_firmware = src", **files).assert_outcomes(passed=2)


def test_the_manuals_example(project):
    page = (Path(__file__).parents[3] / "docs/testing.md").read_text("utf-8")
    main, ini, tests, _, cold = re.findall(r"```(?:py|ini|python)\n(.*?)```", page, re.S)
    tests = "import sys\nfrom unittest.mock import Mock\n" + tests + cold
    setup = {"ini": ini.partition("\n")[2], "src__main": main, "src__sensor": "import machine, network"}
    project(tests, "--curvebuf-update", **setup).assert_outcomes(passed=3)
    project(tests, **setup).assert_outcomes(passed=3)
