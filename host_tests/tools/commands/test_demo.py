"""`curvebuf demo`, as a user runs it."""

import pytest
from PIL import Image, ImageSequence

from curvebuf_tools.cli import main


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_with_no_options_it_writes_a_colour_picture(tmp_path):
    assert main(["demo"]) == 0
    assert [file.name for file in tmp_path.iterdir()] == ["demo.png"]
    with Image.open("demo.png") as image:
        assert image.size == (240, 135) and len(image.getcolors(1 << 16)) > 4


def test_a_gif_has_each_page_once_and_page_picks_one():
    oled = ["demo", "--board", "pico-ssd1306", "--scale", "2"]
    assert main([*oled, "-o", "all.gif"]) == main([*oled, "--page", "2", "-o", "second.png"]) == 0
    with Image.open("all.gif") as film, Image.open("second.png") as second:
        pages = [page.convert("RGB").tobytes() for page in ImageSequence.Iterator(film)]
        assert film.size == (256, 128) and 1 < len(pages) == len(set(pages))
        assert second.tobytes() == pages[1]
        assert {colour for _, colour in second.getcolors()} == {(0, 0, 0), (255, 255, 255)}
