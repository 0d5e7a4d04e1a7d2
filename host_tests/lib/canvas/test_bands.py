"""Rejecting shapes outside a band never changes the picture, or hides an error."""

import itertools
import random

import pytest

import curvebuf
from curvebuf import trace
from curvebuf._kernels import run
from curvebuf_tools.simulator import Simulator
from support.panels import board, wrong_pixels
from support.pictures import grey, lit

PANEL = {"panel": "40x96", "offset": (0, 0)}
# x and y are coordinates, r a radius, a an angle, w a weight, 0 a zero and p a list of points.
SHAPES = {
    "line": "xyxy",
    "circle": "xyr",
    "ellipse": "xyrr",
    "ellipse_rect": "xyxy",
    "rotated_ellipse": "xyrra",
    "rotated_ellipse_rect": "xyxy0",
    "round_rect": "xyrrr",
    "arc": "xyraa",
    "pie": "xyraa",
    "quad": "xyxyxy",
    "conic": "xyxyxyw",
    "cubic": "xyxyxyxy",
    "rational_cubic": "xyxyxyxyww",
    "polyline": "p",
    "quad_spline": "p",
    "cubic_spline": "p",
}


def random_call(chance, name):
    x, y = (lambda: chance.uniform(0, 39)), (lambda: chance.choice([38, 58, chance.uniform(38, 58)]))
    make = {
        "x": x,
        "y": y,
        "r": lambda: chance.choice([0, chance.uniform(0, 25)]),
        "a": lambda: chance.uniform(-400, 400),
        "w": lambda: chance.choice([0, 0.1, 1, 50]),
        "0": lambda: 0,
        "p": lambda: [(x(), y()) for _ in range(chance.randint(4, 7))],
    }
    style = {
        "width": chance.choice([1, 1, 2.5, 9]),
        "aa": chance.random() < 0.5,
        "cap": chance.choice(["butt", "round", "square"]),
        "miter_limit": chance.choice([1, 4, 10]),
    }
    if "spline" in name:
        style |= {"through": chance.random() < 0.7, "closed": chance.random() < 0.3}
    if name == "cubic_spline" and not style["closed"]:
        style["ends"] = chance.choice(["natural", "clamped", "open"])
    return [make[kind]() for kind in SHAPES[name]], style


def glass(draw, rows):
    with Simulator(board("st7789", buffer_size=80 * rows, **PANEL)) as sim:
        curvebuf.open_display().render(draw)
        return sim.image()


@pytest.mark.parametrize("name", SHAPES)
def test_thin_bands_give_the_whole_frames_picture(name):
    chance = random.Random(name)
    for _ in range(6):
        geometry, style = random_call(chance, name)

        def draw(canvas, geometry=geometry, style=style):
            getattr(canvas, name)(*geometry, 0xFFFF, **style)

        assert wrong_pixels(glass(draw, 5), glass(draw, 96)) == 0, (geometry, style)


def test_a_small_shape_is_set_up_only_for_its_own_band(monkeypatch):
    bands = []
    monkeypatch.setattr(run, "draw_hairline", lambda stage, *_: bands.append(stage.area.top))
    with Simulator(board("st7789", buffer_size=80 * 12, **PANEL)):
        curvebuf.open_display().render(lambda canvas: canvas.arc(20, 80, 50, 265, 275, 1))
    assert len(bands) == 1 and 18 < bands[0] <= 30


@pytest.mark.parametrize("y", [50, 500, -500])
@pytest.mark.parametrize(
    "draw",
    [
        lambda canvas, y: canvas.circle(5, y, -30.5, 1),
        lambda canvas, y: canvas.arc("left", y, 3, 0, 90, 1),
        lambda canvas, y: canvas.arc(5, y, 3, 0, float("nan"), 1),
        lambda canvas, y: canvas.conic(0, y, 5, float("nan"), 9, y, 1, 1),
        lambda canvas, y: canvas.line(0, y, 9, y, 1, width=-90),
        lambda canvas, y: canvas.polyline([], 1),
    ],
)
def test_wrong_arguments_still_raise(draw, y):
    with pytest.raises((TypeError, ValueError)):
        glass(lambda canvas: draw(canvas, y), 12)


@pytest.mark.parametrize(
    "degree, options",
    [(2, {}), (2, {"closed": True}), (3, {"closed": True})]
    + [(3, {"ends": ends}) for ends in ("natural", "clamped", "open")],
)
def test_no_spline_overshoots_its_box(degree, options):
    """A spline is linear in its points, so the worst rows are all at one extreme or the other."""
    name = "quad_spline" if degree == 2 else "cubic_spline"
    for count in (4, 5, 6):
        for rows in itertools.product((0, 20), repeat=count - 1):
            points = [(3 * i, y) for i, y in enumerate((0, *rows))]
            canvas, pixels = grey(curvebuf, 60, 60, -20, -20)
            getattr(canvas, name)(points, 1, **options)
            assert lit(pixels, -20, -20) == set(getattr(trace, name)(points, **options))
