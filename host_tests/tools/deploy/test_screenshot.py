"""A screenshot equals what the same program puts on the simulated glass."""

from pathlib import Path

import pytest
from PIL import Image

from curvebuf_tools import boards
from curvebuf_tools.deploy import build
from curvebuf_tools.deploy.connection import Connection
from curvebuf_tools.simulator import Simulator
from support.fake_board import FakeBoard

PICTURE = """
import curvebuf, time

def draw(canvas):
    canvas.fill_rect(0, 0, 30, 9, canvas.rgb(255, 200, 8))
    canvas.circle(50, 40, 20, canvas.rgb(0, 90, 255), True)
    canvas.line(3, canvas.height - 1, canvas.width - 1, 17, canvas.rgb(255, 255, 255))

display = curvebuf.open_display({options})
display.render(draw)
"""
FOREIGN = Path(__file__).parents[2] / "support" / "foreign.py"
LOG = "with open('starts', 'a') as f:\n    f.write('.')\n"
FOR_EVER = "while True:\n    time.sleep(1)\n"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    files = {"lib/" + name: content for name, content in build.library(build.Build(False)).items()}
    return FakeBoard(tmp_path_factory.mktemp("board"), files)


@pytest.fixture
def screenshot(installed, tmp_path, curvebuf):
    def take(program, board="pico-lcd-1.14", status=0):
        profile, output = boards.load(board).path.read_bytes(), tmp_path / "shot.png"
        installed.put({"main.py": (LOG + program).encode(), "curvebuf_board.py": profile, "starts": b""})
        with installed.plugged_in(autorun=True) as port:
            printed = curvebuf("screenshot", "--port", port, "-o", output, status=status)
            with Connection(port) as link:
                assert list(link.lines("print(open('starts').read())")) == [".."], "not started again"
        return printed if status else Image.open(output)

    return take


def simulated(board, program):
    with Simulator(board) as simulator:
        exec(program, {})
        return simulator.image()


@pytest.mark.parametrize(
    "board, options",
    [("pico-lcd-1.14", ""), ("pico-lcd-1.14", "buffer_size=9000"), ("pico-ssd1306-spi", "rotation=90")],
)
def test_it_equals_the_glass(screenshot, board, options):
    program = PICTURE.format(options=options)
    shot, glass = screenshot(program + FOR_EVER, board), simulated(board, program)
    assert len(glass.getcolors()) > 1
    assert (shot.size, shot.tobytes()) == (glass.size, glass.tobytes())


def test_deploy_installs_what_a_screenshot_needs(tmp_path, project, curvebuf):
    program = PICTURE.format(options="buffer_size=9000")
    with FakeBoard(tmp_path).plugged_in() as port:
        curvebuf("deploy", project({"main.py": program}), "--board", "pico-lcd-1.14", "--port", port)
        curvebuf("screenshot", "--port", port, "-o", tmp_path / "shot.png")
    assert Image.open(tmp_path / "shot.png").tobytes() == simulated("pico-lcd-1.14", program).tobytes()


def test_a_program_stopped_half_way_through_a_frame(screenshot):
    program = PICTURE.format(options="")
    slow = "waits = [99]\ndisplay.render(lambda c: (waits and time.sleep(waits.pop()), draw(c)))\n"
    shot = screenshot(program + slow)
    assert shot.tobytes() == simulated("pico-lcd-1.14", program).tobytes()


@pytest.mark.parametrize("format", range(7))
def test_a_canvas_on_the_users_own_driver(screenshot, format):
    program = f"""
import curvebuf, framebuf, time
canvas = curvebuf.Canvas(framebuf.FrameBuffer(bytearray(400), 5, 3, {format}, 9), byteorder="little")
canvas.pixel(3, 2, canvas.rgb(255, 255, 255))
canvas.pixel(0, 1, canvas.rgb(255, 255, 0))
"""
    shot = screenshot(program)
    lit = {(x, y) for x in range(5) for y in range(3) if shot.getpixel((x, y)) != (0, 0, 0)}
    assert (shot.size, lit, shot.getpixel((3, 2))) == ((5, 3), {(3, 2), (0, 1)}, (255, 255, 255))
    assert format != 1 or shot.getpixel((0, 1)) == (255, 255, 0)


@pytest.mark.parametrize("name", ["Bits332", "BlueFirst", "Negative", "IndexedNegative", "SevenInks"])
def test_a_drivers_own_colours(screenshot, name):
    program = f"""
import curvebuf
canvas = curvebuf.Canvas({name}())
canvas.fill(canvas.rgb(0, 0, 255))
canvas.pixel(3, 2, canvas.rgb(255, 255, 0))
"""
    shot = screenshot(FOREIGN.read_text() + program)
    assert (shot.getpixel((0, 0)), shot.getpixel((3, 2))) == ((0, 0, 255), (255, 255, 0))


def test_a_program_with_no_display(screenshot, tmp_path):
    assert "no display open" in screenshot("import time\n", status=1)
    assert not (tmp_path / "shot.png").exists()
