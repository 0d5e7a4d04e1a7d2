"""Programs and profiles as people save them, through every command that reads them."""

import codecs

import pytest
from PIL import Image

from curvebuf_tools import boards, cli, text_files
from curvebuf_tools.errors import UserError
from support.fake_board import FakeBoard

SAVED = {
    "utf-8": lambda text: text.encode(),
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac line ends": lambda text: text.replace("\n", "\r").encode(),
    "doubled line ends": lambda text: text.replace("\n", "\r\r\n").encode(),
    "dos": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
    "notepad's unicode": lambda text: codecs.BOM_UTF16_LE + text.replace("\n", "\r\n").encode("utf-16-le"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "utf-16 big-endian with no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "utf-32 with no mark": lambda text: text.encode("utf-32-be"),
}
AWKWARD = ["windows", "notepad's unicode"]


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("text", ['unit = "21 °C – 5 €"\nx = 1\n', "x = 1\n", "x = 12\n", ""])
def test_each_way_of_saving_gives_the_same_source(tmp_path, way, text):
    (tmp_path / "a.py").write_bytes(SAVED[way](text))
    assert text_files.python_source(tmp_path / "a.py") == text.encode()


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-16"])
def test_a_declared_encoding_counts_unless_the_file_has_been_converted(tmp_path, encoding):
    (tmp_path / "a.py").write_bytes('#!/bin/python\n# -*- coding: cp1251 -*-\nx = "Жук"\n'.encode(encoding))
    exec(text_files.python_source(tmp_path / "a.py"), names := {})
    assert names["x"] == "Жук"


def test_a_guessed_code_page_is_reported_with_its_line(capsys):
    text_files.decode(b"one\r\ntwo \xb0\r\n", "guessed.txt")
    assert (
        "guessed.txt is not UTF-8, so it is read as Windows-1252, with '°' in line 2"
        in capsys.readouterr().err
    )


@pytest.mark.parametrize(
    "data",
    [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\0", b"\xff\xfex\0y", b"\x81\x8d", b"# coding: klingon\n\xe9"],
)
def test_what_is_no_text_is_refused_by_name(tmp_path, data):
    (tmp_path / "odd.py").write_bytes(data)
    with pytest.raises(UserError, match="odd.py"):
        text_files.python_source(tmp_path / "odd.py")


@pytest.fixture(params=AWKWARD)
def folder(request, tmp_path):
    """A program that lights the pixel (76, 5) if its own text and its module's are read rightly."""
    files = {
        "main.py": "import curvebuf, words\ndisplay = curvebuf.open_display()\n"
        'x, y = ord("°") - 100, ord(words.SIGN) - 176\n'
        "display.render(lambda canvas: canvas.pixel(x, y, 1))\n"
        "with open('result', 'w') as file:\n    file.write(str((x, y, display.width)))\n",
        "words.py": 'SIGN = "µ"\n',
        "mine.py": boards.load("pico-ssd1306-spi").path.read_text() + "# turned by 0°\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_bytes(SAVED[request.param](text))
    return tmp_path


def test_preview_and_boards(folder, capsys):
    options = ["--board", str(folder / "mine.py"), "-o", str(folder / "out.png")]
    assert cli.main(["preview", str(folder / "main.py"), *options]) == 0
    assert Image.open(folder / "out.png").getbbox() == (76, 5, 77, 6)
    assert cli.main(["boards", str(folder / "mine.py")]) == 0
    assert capsys.readouterr().out.endswith("# turned by 0°\n")


@pytest.mark.curvebuf_board("pico-ssd1306")
def test_the_pytest_plugin(folder, simulator):
    simulator.launch(folder / "main.py").run()
    assert simulator.image().getbbox() == (76, 5, 77, 6)


def test_deploy(folder, tmp_path_factory):
    board = FakeBoard(tmp_path_factory.mktemp("board"))
    with board.plugged_in() as port:
        assert cli.main(["deploy", str(folder), "--board", str(folder / "mine.py"), "--port", port]) == 0
    assert board.files()["result"] == b"(76, 5, 128)"
