"""Real mpremote, stock firmware on the emulated Pico, and a panel model on its bus."""

import pytest
from PIL import Image, ImageChops

from curvebuf_tools import boards, preview, resources
from curvebuf_tools.deploy import build, install, plan, run
from curvebuf_tools.deploy.application import Application
from curvebuf_tools.deploy.connection import Connection
from curvebuf_tools.deploy.disk import Disk
from support import wired_pico

pytestmark = pytest.mark.pico

DEMO = resources.FIRMWARE / "main.py"
PAGES = 2
BUSY = b"while True:\n    pass\n"


def assert_same(picture, expected):
    assert picture.size == expected.size
    assert ImageChops.difference(picture, expected).getbbox() is None


def on_the_host(program, board, frames):
    return [picture for picture, _ in preview.record(program, boards.load(board), frames=frames).frames]


def assert_glass_shows(folder, pages):
    """Wait for as many pictures as there are pages. The glass is blank while the program starts."""

    def drawn():
        files = sorted(folder.glob("*.png"), key=lambda file: int(file.stem))
        pictures = [Image.open(file).convert("RGB") for file in files]
        return [picture for picture in pictures if picture.getbbox()]

    for index, page in enumerate(pages):
        assert len(page.getcolors(1 << 16)) > 1
        wired_pico.wait_for(lambda: drawn()[index:], 600)  # noqa: B023
        assert_same(drawn()[index], page)
    assert pages and (folder / "faults.txt").read_text() == ""


def test_files_reach_stock_firmware_that_is_busy_in_main(tmp_path):
    with wired_pico.plugged_in("pico-lcd-1.14", tmp_path, {"main.py": BUSY}) as port:
        with Connection(port) as connection:
            disk = Disk(connection)
            files = {"main.py": b"# " + b"compressible " * 50}
            install.apply(disk, plan.make(disk, files, "lib/", lambda path: True))
            assert (disk.read("main.py"), disk.read("main.kept.py")) == (files["main.py"], BUSY)


@pytest.mark.slow
def test_from_a_bare_board_to_the_demo_over_spi(tmp_path, curvebuf):
    pages = on_the_host(DEMO, "pico-lcd-1.14", PAGES)
    with wired_pico.plugged_in("pico-lcd-1.14", tmp_path) as port:
        printed = curvebuf("deploy", "--board", "pico-lcd-1.14", "--port", port)
        assert "native code for armv6m, .mpy 6.3" in printed and " 0 unchanged" in printed
        assert_glass_shows(tmp_path, pages)


@pytest.mark.slow
def test_the_demo_over_i2c(tmp_path, curvebuf):
    """Most of the library is there already, which saves the emulator several minutes."""
    pages = on_the_host(DEMO, "pico-ssd1306", PAGES)
    library = build.library(build.Build(True, "armv6m"), drivers=())
    flash = {"main.py": BUSY, **{"lib/" + name: content for name, content in library.items()}}
    with wired_pico.plugged_in("pico-ssd1306", tmp_path, flash) as port:
        printed = curvebuf("deploy", "--board", "pico-ssd1306", "--port", port)
        assert "main.kept.py" in printed and f" {len(library)} unchanged" in printed
        assert_glass_shows(tmp_path, pages)


@pytest.mark.slow
def test_a_screenshot_equals_the_glass(tmp_path, curvebuf, project):
    program = """
import curvebuf, time
display = curvebuf.open_display(buffer_size=20000)
display.render(lambda canvas: canvas.circle(70, 60, 50, canvas.rgb(255, 90, 0), True, aa=True))
while True:
    time.sleep(1)
"""
    application = Application(project({"main.py": program}))
    flash = run.files_for(application, boards.load("pico-lcd-1.14"), build.Build(True, "armv6m"))
    [expected] = on_the_host(application.program, "pico-lcd-1.14", 1)
    with wired_pico.plugged_in("pico-lcd-1.14", tmp_path, flash) as port:
        assert_glass_shows(tmp_path, [expected])
        curvebuf("screenshot", "--port", port, "-o", tmp_path / "project" / "shot.png")
    assert_same(Image.open(tmp_path / "project" / "shot.png"), expected)
