"""Real mpremote, stock firmware on the emulated Pico, and a panel model on its bus."""

import pytest
from PIL import Image

from curvebuf_tools import boards, preview, resources
from curvebuf_tools.deploy import build, install, plan, run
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


@pytest.mark.slow
def test_from_a_bare_board_to_the_demo_over_spi(tmp_path, curvebuf):
    expected = on_the_host(DEMO, "pico-lcd-1.14")
    with wired_pico.plugged_in("pico-lcd-1.14", tmp_path) as port:
        printed = curvebuf("deploy", "--board", "pico-lcd-1.14", "--port", port)
        assert "native code for armv6m, .mpy 6.3" in printed and " 0 unchanged" in printed
        assert_glass_shows(tmp_path, expected)


@pytest.mark.slow
def test_the_demo_over_i2c(tmp_path, curvebuf):
    """Most of the library is there already, which saves the emulator several minutes."""
    expected = on_the_host(DEMO, "pico-ssd1306")
    library = build.library(build.Build(True, "armv6m"), drivers=())
    flash = {"main.py": BUSY, **{"lib/" + name: content for name, content in library.items()}}
    with wired_pico.plugged_in("pico-ssd1306", tmp_path, flash) as port:
        printed = curvebuf("deploy", "--board", "pico-ssd1306", "--port", port)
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
