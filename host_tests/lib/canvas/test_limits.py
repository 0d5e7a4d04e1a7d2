"""Bad input is refused by name before a pixel changes; input that broke other libraries is drawn right."""

import inspect
import math
from array import array

import pytest
from scipy import ndimage

import curvebuf
from curvebuf_tools import standins
from support import interpreters
from support.cases import KINDS, cases
from support.pictures import grey, lit

RADII = {"r", "rx", "ry"}
ANY_SIZE = {"start", "end", "angle"}


def bad_values(kind, name):
    yield from (math.nan, math.inf, -math.inf, "1", None)
    if kind != "line" and name not in ANY_SIZE:
        yield from (2**32 + 5, -(2**32) + 5, 2**64 + 5)
        if name != "zd":
            yield from (32768, -32768)
    if name in RADII or name.startswith("w") or name == "h":
        yield -1
    if name.startswith("w") and kind != "round_rect":
        yield from (1 / 300, 257)


def bad_calls():
    for kind in KINDS:
        case = cases(kind, 1, sizes=(20,))[0]
        if not isinstance(case.args[0], list):
            names = list(inspect.signature(getattr(curvebuf.Canvas, case.kind)).parameters)[1:]
            for index, name in enumerate(names[: len(case.args)]):
                for value in bad_values(case.kind, name):
                    yield case.kind, (*case.args[:index], value, *case.args[index + 1 :]), case.options, name


@pytest.mark.parametrize("style", [{}, {"dash": (2, 1)}, {"alpha": 99}, {"aa": True}, {"width": 3}], ids=str)
def test_a_bad_number_is_named(checked, style):
    canvas, pixels = grey(checked, 24, 24)
    for kind, args, options, name in bad_calls():
        with pytest.raises((TypeError, ValueError), match=rf"\b{name}\b"):
            getattr(canvas, kind)(*args, 1, **options, **style)
        assert not pixels.any()


@pytest.mark.parametrize("name", interpreters.NATIVE)
def test_machine_code_does_not_take_a_long_int_for_a_short_one(name):
    script = """
from curvebuf import Canvas
buffer = bytearray(64)
canvas = Canvas(buffer, 8, 8, 6)
for big in (2**32 + 2, 2**64 + 2, -(2**64) + 2):
    canvas.line(big, 1, big, 5, 1)
    canvas.fill_rect(big, 1, 2, 2, 1)
    for draw in (
        lambda: canvas.ellipse(big, 3, 2, 2, 1),
        lambda: canvas.circle(3, 3, big, 1),
        lambda: canvas.quad(0, 0, big, 5, 7, 0, 1),
        lambda: canvas.cubic(0, 0, 1, 5, 7, 0, 3, big, 1),
    ):
        try:
            draw()
        except ValueError as error:
            print(str(error).split()[0])
print(any(buffer))
"""
    assert interpreters.run(name, script).split() == ["x", "r", "x1", "y3"] * 3 + ["False"]


@pytest.mark.parametrize("method", ["polyline", "quad_spline", "cubic_spline"])
@pytest.mark.parametrize(
    "points",
    [[], [(1, 1)], 5, [1, 2, 3, 4], [(1, 1), (5, 5), (2, 3, 4)], [(1, 1), (5, 5)] * 60 + [(math.nan, 0)]],
)
def test_bad_points_are_named(method, points):
    canvas, pixels = grey(curvebuf, 8, 8)
    with pytest.raises((TypeError, ValueError), match="points"):
        getattr(canvas, method)(points, 1)
    assert not pixels.any()


@pytest.mark.parametrize(
    "call, name",
    [
        (lambda canvas: canvas.cubic(0, 0, 1, 5, 7, 0, 3, 3, 1, method="chords"), "method"),
        (lambda canvas: canvas.cubic_spline([(0, 0), (3, 3), (6, 0)], 1, ends="loose"), "ends"),
        (lambda canvas: canvas.cubic_spline([(0, 0), (3, 3), (6, 0)], 1, ends="open"), "points"),
        (lambda canvas: canvas.rotated_ellipse_rect(0, 0, 4, 4, 5, 1), "zd"),
        (lambda canvas: canvas.ellipse(3, 3, 2, 2, 1, False, "all"), "m"),
        (lambda canvas: canvas.line(0, 0, 5, 5, 1, width=-1), "width"),
        (lambda canvas: canvas.line(0, 0, 5, 5, 1, alpha=256), "alpha"),
        (lambda canvas: canvas.line(0, 0, 5, 5, 1, dash=(2, -1)), "dash"),
        (lambda canvas: canvas.line(0, 0, 5, 5, 1, dash=3), "dash"),
        (lambda canvas: canvas.line(0, 0, 5, 5, 1, dash_offset="a"), "dash_offset"),
        (lambda canvas: canvas.arc(3, 3, 2, 0, 90, 1, cap="pointed"), "cap"),
        (lambda canvas: canvas.arc(3, 3, 2, 0, 90, 1, colour=3), "colour"),
        (lambda canvas: canvas.line(0, 0, 5, 5, "red"), "c"),
        (lambda canvas: canvas.quad(0, 0, 5, 5, 7, 0, (255, 0, 0)), "c"),
        (lambda canvas: canvas.fill(0.5), "c"),
        (lambda canvas: canvas.hline(0, math.nan, 5, 1), "y"),
        (lambda canvas: canvas.clip(0, 0, 5), "h"),
        (lambda canvas: canvas.rgb(0, 256, 0), "g"),
    ],
)
def test_a_bad_option_is_named(call, name):
    canvas, pixels = grey(curvebuf, 8, 8)
    with pytest.raises((TypeError, ValueError), match=rf"\b{name}\b"):
        call(canvas)
    assert not pixels.any()


def drawn(method, *args, size=140, **style):
    canvas, pixels = grey(curvebuf, size, size)
    getattr(canvas, method)(*args, **style)
    return pixels


@pytest.mark.parametrize("filled", [False, True])
def test_an_ellipse_of_no_size_is_one_pixel(filled):
    assert lit(drawn("ellipse", 5, 5, 0, 0, 1, filled)) == {(5, 5)}


@pytest.mark.parametrize("thin", [0, 1, 2])
def test_a_thin_ellipse_has_all_its_rows(thin):
    assert drawn("ellipse", 70, 70, thin, 60, 1).any(1).sum() == 121
    assert drawn("ellipse", 70, 70, 60, thin, 1).any(0).sum() == 121


@pytest.mark.parametrize("corners", [[7, 2, 1, 1, 2, 1], [2, 7, 1, 1, 1, 2], [0, 0, 90, 3, 1, 0]])
def test_a_filled_sliver_is_one_piece(corners):
    with standins.enable():
        pixels = drawn("poly", 0, 0, array("h", corners), 1, True)
    assert ndimage.label(pixels, [[1] * 3] * 3)[1] == 1
    assert lit(pixels) >= set(zip(corners[::2], corners[1::2]))


@pytest.mark.parametrize("r", [4, 50, 300])
def test_angles_wrap(r):
    def shape(method, *rest):
        return lit(drawn(method, 310, 310, r, *rest, size=620))

    assert shape("arc", 330, 390, 1) == shape("arc", -30, 30, 1)
    assert shape("pie", 360, 450, 1, True) == shape("pie", 0, 90, 1, True)
    assert shape("arc", 0, 400, 1) == shape("arc", 77, -1e9, 1) == shape("circle", 1)
    assert all(x >= 310 >= y for x, y in shape("arc", 0, -90, 1))


def test_lines_are_clipped_and_not_clamped():
    assert lit(drawn("line", 120, 220, 120, 240, 1, size=240)) == {(120, y) for y in range(220, 240)}
    assert not drawn("line", -50, 30, -90, 100, 1).any()
