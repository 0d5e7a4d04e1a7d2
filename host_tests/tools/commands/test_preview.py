"""`curvebuf preview`, as a user runs it."""

import sys
import textwrap
from types import SimpleNamespace

import pytest
from PIL import Image, ImageSequence

from curvebuf_tools.cli import main

START = """\
import asyncio, time
import curvebuf
display = curvebuf.open_display()
def dot(x):
    display.render(lambda canvas: canvas.pixel(x, 0, 1))
"""


@pytest.fixture
def preview(tmp_path, monkeypatch, capfd):
    """Run a program that has `dot(x)`, and give the status, the output, and each frame's (x, ms)."""
    monkeypatch.chdir(tmp_path)

    def run(body, *options, start=START):
        (tmp_path / "app.py").write_text(start + textwrap.dedent(body))
        status = main(["preview", "app.py", "--board", "pico-ssd1306", *options])
        frames = []
        for file in tmp_path.glob("preview.*"):
            with Image.open(file) as image:
                for frame in ImageSequence.Iterator(image):
                    box = frame.convert("RGB").getbbox()
                    frames.append((box and box[0], frame.info.get("duration")))
        out, err = capfd.readouterr()
        return SimpleNamespace(status=status, out=out, err=err, frames=frames, dots=[x for x, _ in frames])

    return run


def test_a_png_is_the_last_picture_of_a_program_that_ends(preview):
    result = preview("dot(1); dot(2); print('done'); display.sleep()")
    assert (result.status, result.dots) == (0, [2])
    assert result.out == "done\nWrote preview.png: the program ended\n"


def test_a_png_of_an_endless_program_is_taken_one_second_in(preview):
    body = """
    x = 0
    while True:
        try:
            dot(x)
            x += 1
            time.sleep(0.3)
        except:
            pass
    """
    assert preview(body).dots == [3]
    assert preview(body, "--seconds", "2.5").dots == [8]


@pytest.mark.parametrize(
    "body",
    [
        "for x in range(99): dot(x); time.sleep_ms(250)",
        "for x in range(99):\n dot(x)\n while time.ticks_diff(time.ticks_ms(), t0) < 250 * (x + 1): pass",
        "async def main():\n for x in range(99): dot(x); await asyncio.sleep_ms(250)\nasyncio.run(main())",
        "async def main():\n for x in range(99): dot(x); await asyncio.sleep(0.25)\n"
        "asyncio.create_task(main())\nasyncio.get_event_loop().run_forever()",
        "import machine\nxs = iter(range(99))\nmachine.Timer(period=250, callback=lambda t: dot(next(xs)))",
    ],
    ids=["sleep", "spin", "asyncio", "run_forever", "timer"],
)
def test_a_gif_keeps_the_programs_timing(preview, body):
    result = preview("t0 = time.ticks_ms()\n" + body, "-o", "preview.gif", "--frames", "3")
    assert result.frames == [(0, 250), (1, 250), (2, 250)]


def test_a_loop_with_no_sleeps(preview):
    result = preview("while True: dot(time.ticks_ms() // 20 % 128)", "-o", "preview.gif", "--frames", "9")
    assert result.status == 0 and len(result.frames) >= 8


def test_a_loop_that_does_nothing(preview):
    result = preview("dot(5)\nwhile True: pass", "--timeout", "2")
    assert (result.status, result.dots) == (0, [5]) and "--timeout" in result.out


def test_a_loop_that_never_shows(preview):
    result = preview("while True: display.fill(1); time.sleep(1)")
    assert (result.status, result.dots) == (0, [None]) and "never called show()" in result.err


def test_a_program_that_never_opens_the_display(preview):
    result = preview("print(1)", start="")
    assert (result.status, result.frames) == (1, []) and "open_display()" in result.err


def test_a_driver_from_elsewhere_on_the_boards_pins(preview):
    body = """
    import time
    from machine import I2C, Pin
    i2c = I2C(0, sda=Pin(4), scl=Pin(5))
    i2c.writeto(0x3C, bytes.fromhex("00 8D14 2000 A1 C8 AF"))
    for x in range(99):
        i2c.writevto(0x3C, (b"\\x40", bytes(x) + b"\\x01" + bytes(1023 - x)))
        time.sleep_ms(100)
    """
    assert preview(body, "-o", "preview.gif", "--frames", "2", start="").frames == [(0, 100), (1, 100)]


def test_an_error_gives_the_programs_own_traceback_and_the_last_picture(preview):
    result = preview("dot(4)\nasync def main(): 1 / 0\nasyncio.run(main())")
    assert (result.status, result.dots) == (1, [4])
    files = [line for line in result.err.splitlines() if line.startswith("  File")]
    assert len(files) == 2 and all("app.py" in line for line in files)
    assert result.err.endswith("ZeroDivisionError: division by zero\n")


def test_a_syntax_error_leaves_an_earlier_picture_alone(preview):
    preview("dot(7)")
    result = preview("dot(")
    assert (result.status, result.dots) == (1, [7]) and "SyntaxError" in result.err


def test_modules_data_files_and_micropythons_built_in_names(preview, tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib" / "helper.py").write_text("A = const(1)")
    (tmp_path / "logging.py").write_text("B = 2")
    (tmp_path / "data.txt").write_text("4")
    body = """
    import helper, logging, ustruct
    year, month, day, hour, minute, second, weekday, yearday = time.localtime()
    if __name__ == "__main__":
        dot(helper.A + logging.B + int(open("data.txt").read()) + int(open("/data.txt").read()))
    """
    assert preview(body).dots == [11]
    assert not list(tmp_path.rglob("__pycache__"))


@pytest.mark.parametrize(
    "options, message",
    [
        (["-o", "a.jpg"], "must end in .png or .gif"),
        (["-o", "missing/a.png"], "no folder missing"),
        (["--board", "pico"], "no board named 'pico'"),
        (["--watch", "-o", "a.png"], "--watch writes no file"),
    ],
)
def test_bad_options(preview, options, message):
    result = preview("", *options)
    assert result.status == 1 and message in result.err


@pytest.mark.parametrize(
    "option", ["--scale=0", "--scale=99", "--frames=1.5", "--seconds=nan", "--timeout=-1"]
)
def test_bad_numbers(preview, option):
    with pytest.raises(SystemExit):
        preview("", option)


def test_watch_hands_over_to_the_live_preview(preview, monkeypatch):
    calls = []
    monkeypatch.setitem(sys.modules, "curvebuf_tools.live", SimpleNamespace(serve=lambda *a: calls.append(a)))
    assert preview("", "--watch", "--port", "8123", "--no-browser").status == 0
    [(app, board, *rest)] = calls
    assert (app.name, board.name, rest) == ("app.py", "pico-ssd1306", [8123, False])
