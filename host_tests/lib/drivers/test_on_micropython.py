"""The drivers under real MicroPython: as machine code, as bytecode, and on the emulated Pico's buses."""

import pytest
from PIL import Image

from curvebuf_tools import boards
from curvebuf_tools.deploy import build
from curvebuf_tools.panels import Panel
from support import interpreters, wired_pico
from support.panels import board, card, picture, wrong_pixels

# One for each way of copying pixels out.
CASES = [
    board("st7789", panel="41x30", offset=(3, 4), rotation=90),
    board("st7735", panel="41x30", offset=(3, 4), buffer_size=600),
    board("ili9488", panel="30x41", offset=(5, 2)),
    board("ssd1306", "i2c", panel="72x40", rotation=270),
    board("sh1106", panel="64x32", offset=(2, 0)),
    board("ssd1327", "i2c", panel="41x30", offset=(3, 4), rotation=90),
    board("ssd1680", panel="41x30", offset=(3, 4), rotation=180, partial=True),
]

# Pins and buses that print what they are told, or with `quiet` do nothing and allocate nothing.
RECORDER = """
import sys

quiet = False

class machine:
    class Pin:
        IN, OUT, PULL_UP = 0, 1, 1
        def __init__(self, id):
            self.id = id
        def init(self, mode, pull=None, value=None):
            self(value)
        def __call__(self, level=None):
            if level is not None and not quiet:
                print("pin", self.id, level)
            return 0
    class SPI:
        def __init__(self, id, **options):
            pass
        def write(self, data):
            if not quiet:
                print("spi", bytes(data).hex())
    class I2C:
        def __init__(self, id, **options):
            pass
        def writeto(self, address, data):
            if not quiet:
                print("i2c", bytes(data).hex())
            return len(data)

sys.modules["machine"] = machine
"""
NO_SLEEPS = """
import sys, time, curvebuf

class instant:
    ticks_ms, ticks_diff = time.ticks_ms, time.ticks_diff
    def sleep_ms(ms):
        pass

curvebuf._load("drivers._bus").time = instant
"""
PAINT = """
def paint(canvas, rectangles):
    for x, y, w, h, colour in rectangles:
        canvas.fill_rect(x, y, w, h, canvas.rgb(*colour))
"""


def card_of(profile):
    return card(profile.settings["driver"], *profile.size)


def replay(profile, log):
    panel = Panel(profile)
    for kind, *values in map(str.split, log.strip().splitlines()):
        if kind == "pin":
            panel.pin(*map(int, values))
        elif kind == "spi":
            panel.spi(bytes.fromhex(values[0]))
        else:
            panel.i2c(0x3C, bytes.fromhex(values[0]))
    return panel


@pytest.mark.parametrize(
    "interpreter", ["micropython", "wasm", pytest.param("pico", marks=[pytest.mark.pico, pytest.mark.slow])]
)
def test_the_card_arrives_and_show_allocates_nothing(interpreter):
    source = f"""
import micropython
for settings, rectangles in {[(case.settings, card_of(case)) for case in CASES]!r}:
    print("next")
    quiet = False
    display = curvebuf.open_display(settings)
    display.render(lambda canvas: canvas.fill_rect(2, 3, 20, 9, 0xFFFF))
    display.render(lambda canvas: paint(canvas, rectangles))
    quiet = True
    if {interpreter != "wasm"} and not display.banded:  # the kernels allocate as bytecode
        paint(display, rectangles)
        display.line(1, 2, 20, 9, 1)
        micropython.heap_lock()
        display.line(1, 2, 20, 9, 0)
        display.show()
        display.show(True)
        micropython.heap_unlock()
"""
    logs = interpreters.run(interpreter, RECORDER + NO_SLEEPS + PAINT + source).split("next")[1:]
    panels = [replay(case, log) for case, log in zip(CASES, logs, strict=True)]
    errors = [wrong_pixels(p.image(), picture(case.size, card_of(case))) for case, p in zip(CASES, panels)]
    assert errors == [0] * len(CASES) and not any(panel.faults for panel in panels)


def test_the_async_forms_under_micropythons_asyncio():
    case = CASES[0]
    source = f"""
import asyncio
display = curvebuf.open_display({case.settings!r})
async def main():
    display.fill(0xFFFF)
    task = asyncio.create_task(display.show_async())
    await asyncio.sleep(0)
    task.cancel()
    await asyncio.sleep(0)
    assert display._changed[0]
    await display.render_async(lambda canvas: paint(canvas, {card_of(case)!r}))
asyncio.run(main())
"""
    panel = replay(case, interpreters.run("micropython", RECORDER + NO_SLEEPS + PAINT + source))
    assert wrong_pixels(panel.image(), picture(case.size, card_of(case))) == 0


def test_no_profile_on_the_board():
    source = "import curvebuf\ntry:\n curvebuf.open_display()\nexcept ImportError as error:\n print(error)"
    assert "curvebuf deploy --board NAME" in interpreters.run("micropython", source)


@pytest.mark.slow
@pytest.mark.pico
def test_memory_on_a_pico():
    source = """
import gc, micropython, sys, curvebuf
settings = dict(driver="st7789", panel="240x240", spi=1, sck=10, mosi=11, cs=9, dc=8)
display = curvebuf.open_display(settings)
print(sorted(name.split(".")[-1] for name in sys.modules if "drivers." in name))
display.fill_rect(5, 5, 21, 20, 1)
micropython.heap_lock()
display.show()
micropython.heap_unlock()
print(display.banded, curvebuf.open_display(settings).banded)

def hungry(canvas):
    bytearray(80_000)
display.render(hungry)
print(display.banded)

gc.collect()
hoard = [bytearray(4000) for _ in range((gc.mem_free() - 30_000) // 4000)]
display = curvebuf.open_display(settings, panel="240x320", rotation=90)
display.render(lambda canvas: canvas.fill_rect(0, 0, 9, 240, 1))
print(display.banded)
"""
    lines = interpreters.run("pico", NO_SLEEPS + source).splitlines()
    assert lines == ["['_bus', '_tft', 'st7789']", "False False", "True", "True"]


@pytest.mark.slow
@pytest.mark.pico
@pytest.mark.parametrize("name", [b.name for b in boards.shipped() if b.settings["tested"] == "emulator"])
def test_profiles_that_claim_the_emulator_run_on_it(name, tmp_path):
    profile = boards.load(name)
    rectangles = card_of(profile)
    main = f"import curvebuf\n{PAINT}\ncurvebuf.open_display().render(lambda c: paint(c, {rectangles!r}))"
    files = {f"lib/{path}": data for path, data in build.library(build.Build(arch="armv6m")).items()}
    files |= {"curvebuf_board.py": profile.path.read_bytes(), "main.py": main.encode()}
    expected = picture(profile.size, rectangles[4:] if profile.settings["driver"] == "gc9a01" else rectangles)

    def arrived():
        return any(wrong_pixels(Image.open(file), expected) == 0 for file in tmp_path.glob("*.png"))

    with wired_pico.plugged_in(name, tmp_path, files):
        wired_pico.wait_for(arrived, 400)
    assert (tmp_path / "faults.txt").read_text() == ""
