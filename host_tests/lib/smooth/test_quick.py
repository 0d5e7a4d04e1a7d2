"""Shapes with int arguments take a way of their own, which must not show."""

import random

import pytest

import curvebuf
from support.areas import drawn

STYLES = [
    {"aa": True},
    {"aa": True, "alpha": 90},
    {"aa": True, "width": 5},
    {"aa": True, "width": 5, "cap": "round"},
    {"aa": True, "width": 5, "dash": (4, 3)},
    {"aa": True, "width": 5, "dash": (4, 3), "dash_offset": 2},
    {"width": 5},
]
SHAPES = {"line": (4, ()), "arc": (5, ()), "cubic": (8, ()), "circle": (3, (True,))}


@pytest.mark.parametrize("name", SHAPES)
def test_ints_draw_what_floats_draw_whatever_came_before(checked, name):
    source = random.Random(name)
    count, extra = SHAPES[name]
    for style in source.choices(STYLES, k=20):
        ints = [source.randrange(4, 60) for _ in range(count)]
        quick, general = (
            drawn(
                checked,
                lambda c, numbers=numbers, style=style: getattr(c, name)(*numbers, 255, *extra, **style),
            )
            for numbers in (ints, map(float, ints))
        )
        assert abs(quick - general).max() <= 2, (ints, style)


def test_a_list_of_dashes_is_read_again():
    dash = [2, 2]
    drawn(curvebuf, lambda canvas: canvas.line(0, 9, 60, 9, 255, aa=True, dash=dash))
    dash[0] = 30
    picture = drawn(curvebuf, lambda canvas: canvas.line(0, 9, 60, 9, 255, aa=True, dash=dash))
    assert picture[9, 1:30].min() == 255 and picture[9, 31] == 0


def test_a_wrong_style_is_refused_every_time():
    for _ in range(2):
        with pytest.raises(ValueError, match="cap"):
            drawn(curvebuf, lambda canvas: canvas.line(0, 9, 60, 9, 255, aa=True, cap="flat"))
