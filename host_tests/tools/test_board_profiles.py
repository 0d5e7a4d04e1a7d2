"""Reading profiles on the host."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

import curvebuf
from curvebuf_tools import boards, resources
from curvebuf_tools.cli import main
from curvebuf_tools.errors import UserError
from curvebuf_tools.simulator import Simulator
from support.panels import card, paint, picture, wrong_pixels

GOOD = 'version = 1\ndriver = "ssd1306"\ni2c = 0\n'


@pytest.mark.parametrize("name, size", [("colour", (120, 100)), ("oled", (128, 64)), ("epaper", (128, 296))])
def test_profiles_of_version_1_open_for_ever(name, size):
    path = Path(__file__).with_name("profiles_v1") / f"{name}.py"
    board = boards.load(path)
    rectangles = card(board.settings["driver"], *size)
    for profile in (None, SimpleNamespace(**runpy.run_path(str(path)))):  # as the host and as a board read it
        with Simulator(board) as sim:
            curvebuf.open_display(profile).render(lambda canvas: paint(canvas, rectangles))
            assert wrong_pixels(sim.image(), picture(size, rectangles)) == 0


@pytest.mark.parametrize(
    "text, message",
    [
        ("", "needs the line `version = 1`"),
        (GOOD.replace("1\n", "2\n", 1), "version 1, not 2"),
        (GOOD + "sda = (", "not a Python file"),
        ("\0", "is not text"),
        (GOOD + "import machine", "line 4: a profile holds only plain values"),
        (GOOD + "sda = print('ran')", "line 4: a profile holds only plain values"),
        (GOOD + "i2c = 1", "line 4: i2c is set twice"),
        (GOOD + "SDA = 4", "SDA is no key for ssd1306 on i2c"),
        (GOOD + "bgr = True", "bgr is no key"),
        (GOOD + "spi = 0", "either spi or i2c"),
        (GOOD + "panel = '128x46'", "panel must be '128x64'"),
        (GOOD + "rotation = 45", "rotation must be"),
        (GOOD + "offset = (1, 2, 3)", "offset must be"),
        (GOOD + "offset = (1, 0)", "outside the controller's"),
        (GOOD + "setup = 'soon'", "setup must be hex"),
        (GOOD + "tested = 'yes'", "tested must be one of"),
        (GOOD + "address = 0x78", "7-bit"),
        (GOOD + "panel = '64x20'\noffset = (0, 0)", "multiple of 8"),
        (GOOD + "buffer_size = 0", "buffer_size"),
        (GOOD + "port = 'rp2'\nsda = 6\nscl = 7", "bad SDA pin"),
    ],
)
def test_a_wrong_profile_is_refused_with_its_cause(tmp_path, capsys, text, message):
    (tmp_path / "mine.py").write_text(text)
    assert main(["boards", str(tmp_path / "mine.py")]) == 1
    output = capsys.readouterr()
    assert "mine.py" in output.err and message in output.err and output.out == ""


def test_an_unknown_name_suggests_a_near_one():
    with pytest.raises(UserError, match="did you mean pico-lcd-1.14"):
        boards.load("Pico-LCD-114")
    with pytest.raises(UserError, match="no profile file nowhere.py"):
        boards.load("nowhere.py")


def test_a_board_needs_only_its_own_driver():
    shared = ["drivers/__init__.py", "drivers/_bus.py", "drivers/_dma.py"]
    assert boards.load("pico-lcd-1.14").driver_files == [
        *shared, "drivers/_tables.py", "drivers/_tft.py", "drivers/st7789.py"
    ]  # fmt: skip
    needed = {file for board in boards.shipped() for file in board.driver_files}
    assert needed == {f"drivers/{file.name}" for file in (resources.LIBRARY / "drivers").glob("*.py")}


def test_the_list_gives_each_board_and_what_it_ran_on(capsys):
    assert main(["boards"]) == 0
    rows = {line.split()[0]: line for line in capsys.readouterr().out.splitlines()[1:]}
    assert set(rows) == {file.stem for file in resources.BOARDS.glob("*.py")}
    assert "240x135  emulator " in rows["pico-lcd-1.14"] and "panel model" in rows["t-display"]


def test_a_printed_profile_is_a_profile(tmp_path, capsys):
    main(["boards", "t-display"])
    (tmp_path / "mine.py").write_text(capsys.readouterr().out)
    assert boards.load(tmp_path / "mine.py").settings == boards.load("t-display").settings


def test_the_manual_lists_every_board():
    page = (Path(__file__).parents[2] / "docs" / "boards.md").read_text("utf-8")
    assert [board.name for board in boards.shipped() if f"`{board.name}`" not in page] == []
