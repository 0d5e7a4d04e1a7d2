"""Real mpremote, stock firmware on the emulated Pico, and a panel model on its bus."""

import re

import pytest
from PIL import Image

from curvebuf_tools import boards, emulator, preview, resources
from curvebuf_tools.deploy import build, install, plan, reach, run
from curvebuf_tools.deploy.application import Application
from curvebuf_tools.deploy.connection import Connection
from curvebuf_tools.deploy.disk import Disk
from support import wired_pico

pytestmark = pytest.mark.pico

DEMO = resources.FIRMWARE / "main.py"
BUSY = b"while True:\n    pass\n"


def on_the_host(program, board):
    """The program's first frame on the simulated glass."""
    picture = preview.record(program, boards.load(board), frames=1).frames[0][0]
    assert len(picture.getcolors(1 << 16)) > 1
    return picture


def same(file, expected):
    with Image.open(file) as picture:
        return (picture.size, picture.tobytes()) == (expected.size, expected.tobytes())


def assert_glass_shows(folder, expected):
    """The pictures before it are of the blank glass, and of a frame's first bands."""
    wired_pico.wait_for(lambda: any(same(file, expected) for file in folder.glob("*.png")), 1800)
    assert (folder / "faults.txt").read_text() == ""


def test_files_reach_stock_firmware_that_is_busy_in_main(tmp_path):
    with wired_pico.plugged_in("pico-lcd-1.14", tmp_path, {"main.py": BUSY}) as port:
        with Connection(port) as connection:
            disk = Disk(connection)
            files = {"main.py": b"# " + b"compressible " * 50}
            install.apply(disk, plan.make(disk, files, "lib/", lambda path: True))
            assert (disk.read("main.py"), disk.read("main.kept.py")) == (files["main.py"], BUSY)


def test_a_crash_is_reported_while_a_timer_from_boot_py_prints(tmp_path, curvebuf, project):
    boot = b"import machine\ntimer = machine.Timer(period=5, callback=lambda _: print('tick'))\n"
    with wired_pico.plugged_in("pico-lcd-1.14", tmp_path, {"boot.py": boot}) as port:
        app = project({"main.py": "x = 0\n1 // x"})
        assert "ZeroDivisionError" in curvebuf("deploy", app, "--port", port, "--wait", "60", status=1)


@pytest.mark.slow
def test_from_a_bare_board_to_the_demo_over_spi(tmp_path, curvebuf):
    expected = on_the_host(DEMO, "pico-lcd-1.14")
    with wired_pico.plugged_in("pico-lcd-1.14", tmp_path) as port:
        printed = curvebuf("deploy", "--board", "pico-lcd-1.14", "--port", port)
        assert "native code for armv6m, .mpy 6.3" in printed and " 0 unchanged" in printed
        assert_glass_shows(tmp_path, expected)


DASHBOARD = """
import math, time
import curvebuf
from curvebuf import Drawing, Font, LinearGradient, Path

display = curvebuf.open_display()
card, white, teal = display.rgb(30, 36, 60), display.rgb(255, 255, 255), display.rgb(40, 220, 190)
font, icon = Font.load("sans.cbf"), Drawing.load("drop.cbd")
glow = LinearGradient(0, 130, 0, 224, ((0, (40, 220, 190), 160), (1, (40, 220, 190), 0)))
points = [(20 + 15 * i, 175 - round(30 * math.sin(i / 2))) for i in range(13)]
area = Path().move_to(20, 224)
for point in points:
    area.line_to(*point)
area.line_to(200, 224)

def draw(canvas):
    canvas.round_rect(8, 8, 304, 80, 10, card, True, aa=True)
    canvas.draw(icon, 20, 24, 48, teal)
    canvas.write(font, "Cistern 64%", 80, 60, 32, white)
    canvas.fill_path(area, glow, aa=True)
    canvas.line(20, 175, 200, 175, white, dash=(3, 3))
    canvas.polyline(points, teal, width=2, aa=True)
    canvas.arc(262, 170, 40, 135, 315, teal, width=8, cap="round", aa=True)

display.render(draw, background=display.rgb(10, 14, 30))
while True:
    time.sleep(1)
"""


@pytest.mark.slow
def test_a_dashboard_runs_on_compiled_kernels_after_a_deploy(tmp_path, curvebuf, project):
    assets = {name: (DEMO.parent / "assets" / name).read_bytes() for name in ("sans.cbf", "drop.cbd")}
    program = project({"main.py": DASHBOARD, **assets}) / "main.py"
    expected = on_the_host(program, "pico-ili9341")
    with wired_pico.plugged_in(
        "pico-ili9341", tmp_path, {"boot.py": emulator.leaving(emulator.PICO_W_HEAP).encode()}
    ) as port:
        printed = curvebuf("deploy", program, "--board", "pico-ili9341", "--port", port)
        assert "native code for armv6m" in printed and "test card correctly" in printed
        assert int(re.search(r"verified (\d+) files", printed)[1]) <= 48
        assert_glass_shows(tmp_path, expected)
        with Connection(port, reset=False) as link:
            kernels = (
                "import sys\nprint(open(sys.modules['curvebuf._kernels.smooth'].__file__, 'rb').read(3))"
            )
            assert list(link.lines(kernels)) == [repr(bytes([ord("M"), 6, 4 << 2 | 3]))]


@pytest.mark.slow
def test_the_demo_over_i2c(tmp_path, curvebuf):
    """Most of the library is there already, which saves the emulator several minutes."""
    expected = on_the_host(DEMO, "pico-ssd1306")
    library = build.library(emulator.PICO, reach.everything(drivers=()))
    flash = {"main.py": BUSY, **{"lib/" + name: content for name, content in library.items()}}
    with wired_pico.plugged_in("pico-ssd1306", tmp_path, flash) as port:
        printed = curvebuf("deploy", "--board", "pico-ssd1306", "--port", port, "--whole-library")
        assert "main.kept.py" in printed and f" {len(library)} unchanged" in printed
        assert_glass_shows(tmp_path, expected)


@pytest.mark.slow
@pytest.mark.parametrize("board, options", [("pico-ssd1306", ""), ("pico-lcd-1.14", "buffer_size=20000")])
def test_a_screenshot_equals_the_glass(tmp_path, curvebuf, project, board, options):
    program = f"""
import curvebuf, time
display = curvebuf.open_display({options})
display.render(lambda canvas: canvas.circle(70, 40, 35, canvas.rgb(255, 200, 0), True))
while True:
    time.sleep(1)
"""
    application = Application(project({"main.py": program}))
    flash = run.files_for(application, boards.load(board), build.Build(True, "armv6m"))
    expected = on_the_host(application.program, board)
    with wired_pico.plugged_in(board, tmp_path, flash) as port:
        assert_glass_shows(tmp_path, expected)
        curvebuf("screenshot", "--port", port, "-o", tmp_path / "project" / "shot.png")
    assert same(tmp_path / "project" / "shot.png", expected)
