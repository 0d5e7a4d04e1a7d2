"""The shipped font and icons are what their sources show."""

import pytest

from curvebuf import Font
from support.assets import ASSETS, assert_alike, by_resvg, in_colour


@pytest.mark.parametrize("source", sorted((ASSETS / "source").glob("*.svg")), ids=lambda path: path.stem)
def test_icon(source):
    assert_alike(in_colour(ASSETS / f"{source.stem}.cbd"), by_resvg(source.read_text("utf-8")))


def test_the_font_has_printable_ascii_and_digits_of_one_width():
    font = Font.load(ASSETS / "sans.cbf")
    assert all(character in font for character in [*map(chr, range(32, 127)), *"°±µ·×"])
    assert {round(font.measure(digit * 2, 100)[0]) for digit in "0123456789"} == {120}
