"""`curvebuf preview --emulator`. The host's preview is the judge of the picture."""

import re

import pytest
from PIL import Image

from curvebuf_tools import boards, emulator
from curvebuf_tools.cli import main
from support.interpreters import need_the_emulator

# A driver of the user's own for an SSD1306, which loads no library and so starts quickly.
OWN_DRIVER = """
import gc, machine, time
stripe = open("stripe.bin", "rb").read()
i2c = machine.I2C(0, sda=machine.Pin(4), scl=machine.Pin(5), freq=400_000)
i2c.writeto(0x3C, b"\\x00\\x8d\\x14\\x20\\x00\\xa1\\xc8\\xaf")
def show(column):
    i2c.writeto(0x3C, b"\\x40" + bytes(column) + stripe + bytes(1023 - column))
    time.sleep_ms(100)
"""
ROW = re.compile(r"^ +\d+ +(\S+)(?: ms)? +([\d,]+) +([\d.]+) ms +(\S+)", re.MULTILINE)


@pytest.fixture
def preview(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "stripe.bin").write_bytes(b"\xff")

    def run(program, *options, board="pico-ssd1306", status=0):
        (tmp_path / "app.py").write_text(program)
        code = main(["preview", "app.py", "--board", str(board), *options])
        printed = "".join(capfd.readouterr())
        assert code == status, printed
        return printed

    return run


@pytest.mark.parametrize(
    "options, board, message",
    [
        (["--emulator"], "t-display", "cannot run t-display: its pins are those of an esp32"),
        (["--emulator"], "soft.py", "i2c is 'soft'"),
        (["--emulator", "--watch"], "pico-ssd1306", "not both"),
        (["--heap", "100"], "pico-ssd1306", "add --emulator"),
    ],
)
def test_refusals(preview, tmp_path, options, board, message):
    (tmp_path / "soft.py").write_text(
        boards.load("pico-ssd1306").path.read_text().replace("i2c = 0", "i2c = 'soft'")
    )
    assert message in preview("", *options, board=board, status=1)


def test_it_says_how_to_get_what_is_missing(preview, monkeypatch, tmp_path):
    pytest.importorskip("rp2040py")
    monkeypatch.setenv("PICO_UF2", str(tmp_path / "none.uf2"))
    assert "micropython.org/download" in preview("", "--emulator", status=1)
    monkeypatch.setattr(emulator.importlib.util, "find_spec", lambda name: None)
    assert "pip install rp2040py" in preview("", "--emulator", status=1)


@pytest.mark.pico
def test_a_memory_error_appears_as_on_the_board(preview):
    need_the_emulator()
    program = OWN_DRIVER + "gc.collect()\nprint('free', gc.mem_free())\nshow(7)\nbytearray(60_000)\n"
    printed = preview(program, "--emulator", "--heap", "50", status=1)
    assert 47 * 1024 < int(re.search(r"free (\d+)", printed)[1]) <= 50 * 1024
    assert re.search(r'File "main.py", line 12.*\nMemoryError: .* 60000 bytes', printed)
    assert Image.open("preview.png").getbbox() == (7, 0, 8, 8)
    [(_, count, bus_ms, _)] = ROW.findall(printed)
    assert count == "1,033" and float(bus_ms) == pytest.approx(1033 * 9 / 400, rel=0.03)


@pytest.mark.pico
@pytest.mark.slow
@pytest.mark.parametrize(
    "program, status, message",
    [
        ("def f():\n    f()\nf()", 1, "maximum recursion depth"),
        ("machine.reset()", 1, "the board was reset"),
        ("machine.Timer(period=50, mode=0, callback=lambda _: 1 // 0)", 1, "ZeroDivisionError"),
        ("raise SystemExit", 0, "the program ended"),
        ("while True:\n    time.sleep(1)", 0, "the program goes on"),
    ],
)
def test_endings(preview, program, status, message):
    need_the_emulator()
    assert message in preview(OWN_DRIVER + "show(3)\n" + program, "--emulator", status=status)


@pytest.mark.pico
@pytest.mark.slow
@pytest.mark.parametrize(
    "board, opening, bit_rate",
    [
        ("pico-lcd-1.14", "rotation=180", 24e6),
        ("pico-epaper-2.13", "", 4e6),
        (
            "pico-ssd1306",
            "dict(driver='ili9341', spi=1, sck=10, mosi=11, cs=9, dc=8, baudrate=12_000_000)",
            12e6,
        ),
    ],
)
def test_frames_of_the_library(preview, board, opening, bit_rate):
    need_the_emulator()
    program = f"""
import curvebuf, time
display = curvebuf.open_display({opening})
display.brightness(0.3)
def draw(canvas):
    canvas.circle(x, 40, 25, canvas.rgb(255, 200, 0), True)
for x in (30, 50, 70):
    display.render(draw)
    kept = bytearray(10 * 1024)
"""
    rows = ROW.findall(preview(program, "--emulator", "--frames", "2", "-o", "pico.png", board=board))
    preview(program, "--frames", "2", "-o", "host.png", board=board)
    assert Image.open("pico.png").tobytes() == Image.open("host.png").tobytes()
    assert len(rows) == 2 and float(rows[0][3]) - float(rows[1][3]) == pytest.approx(10, abs=1.5)
    for drawing_ms, count, bus_ms, _ in rows:
        assert float(drawing_ms) > 0.5
        assert float(bus_ms) == pytest.approx(int(count.replace(",", "")) * 8000 / bit_rate, abs=0.06)
