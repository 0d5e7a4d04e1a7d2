"""The shipped font and icons are what their sources show."""

import numpy as np
import pytest

from curvebuf import Font
from curvebuf_tools import boards, preview
from curvebuf_tools.deploy.application import Application
from curvebuf_tools.resources import FIRMWARE
from support.assets import ASSETS, assert_alike, by_resvg, in_colour


@pytest.mark.parametrize("source", sorted((ASSETS / "source").glob("*.svg")), ids=lambda path: path.stem)
def test_icon(source):
    assert_alike(in_colour(ASSETS / f"{source.stem}.cbd"), by_resvg(source.read_text("utf-8")))


def test_the_font_has_printable_ascii_and_digits_of_one_width():
    font = Font.load(ASSETS / "sans.cbf")
    assert all(character in font for character in [*map(chr, range(32, 127)), *"°±µ·×"])
    assert {round(font.measure(digit * 2, 100)[0]) for digit in "0123456789"} == {120}


@pytest.mark.parametrize("board", ["pico-lcd-1.14", "pico-ssd1306", "pico-ili9488"])
def test_the_weather_example_shows_a_card_for_each_reading(board):
    recording = preview.record(next(FIRMWARE.rglob("weather.py")), boards.load(board), frames=3, timeout=60)
    assert recording.error is None
    pictures = [np.array(image.convert("L")) > 128 for image, _ in recording.frames[-3:]]
    assert len({picture.tobytes() for picture in pictures}) == 3
    for picture in pictures:
        sky, words = np.array_split(picture, [picture.shape[1] * 3 // 8], axis=1)
        assert 0.02 < sky.mean() < 0.5 and 0.02 < words.mean() < 0.5


def test_deploy_carries_the_weather_examples_files():
    carried = Application(next(FIRMWARE.rglob("weather.py"))).data
    assert {"assets/sans.cbf", "assets/cloud-sun.cbd", "assets/drop.cbd"} <= carried.keys()
    assert not [name for name in carried if "source" in name]
