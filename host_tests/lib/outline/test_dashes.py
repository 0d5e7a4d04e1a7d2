"""Dashes lie where SVG puts them."""

import numpy as np
import pytest
import shapely
from shapely import LineString, affinity
from shapely.ops import substring

import curvebuf
from curvebuf import Path
from support.areas import assert_covers, bezier, disc, drawn, ellipse, near, stroked

SQUARE = [(10, 10), (50, 10), (50, 50), (10, 50)]


def dashes(points, pattern, offset=0):
    """The points of each dash along a line."""
    line, pattern = LineString(points), list(pattern) * 2
    at, index, found = -(offset % sum(pattern)), 0, []
    while at < line.length:
        end = at + pattern[index % len(pattern)]
        if index % 2 == 0 and end > 0:
            found.append(list(substring(line, max(at, 0), end).coords))
        at, index = end, index + 1
    return found


@pytest.mark.parametrize("cap", ["butt", "round", "square"])
@pytest.mark.parametrize("pattern, offset", [((9, 5), 0), ([7], 3.3), ((12, 6, 2), -40), ((25, 0.5), 1000)])
def test_polylines(checked, pattern, offset, cap):
    points = [(5, 8), (55, 13), (20, 33), (57, 58)]
    style = {"cap": cap, "dash": pattern, "dash_offset": offset}
    picture = drawn(checked, lambda canvas: canvas.polyline(points, 255, width=3, aa=True, **style))
    assert_covers(picture, shapely.unary_union([stroked(d, 3, cap) for d in dashes(points, pattern, offset)]))


@pytest.mark.parametrize("weights", [(1, 1), (9, 0.2)])
@pytest.mark.parametrize("points", [(3, 50, 20, -30, 45, 90, 60, 8), (10, 50, 54, 14, 10, 14, 54, 50)])
def test_curves_are_measured_along_their_length(checked, points, weights):
    style = {"width": 3, "aa": True, "cap": "round", "dash": (6, 5)}
    picture = drawn(checked, lambda canvas: canvas.rational_cubic(*points, *weights, 255, **style))
    line = bezier(points, [1, *weights, 1])
    assert_covers(picture, shapely.unary_union([near(dash, 3) for dash in dashes(line, (6, 5))]))


def test_flat_dashes_of_a_ring_end_on_its_radii(checked):
    picture = drawn(checked, lambda c: c.circle(32, 32, 20, 255, width=16, aa=True, dash=(np.pi * 10 / 3,)))
    wedges = [
        shapely.Polygon([*ellipse(32, 32, 28, 28, a, a + 30), *ellipse(32, 32, 12, 12, a + 30, a)])
        for a in range(0, 360, 60)
    ]
    assert_covers(picture, shapely.unary_union(wedges))


@pytest.mark.parametrize("cap", ["butt", "round", "square"])
def test_dashes_of_no_length_are_caps_that_face_along_the_line(checked, cap):
    picture = drawn(checked, lambda c: c.line(8, 8, 56, 44, 255, width=6, aa=True, cap=cap, dash=(0, 11)))
    centres = [np.array((8, 8)) + np.array((0.8, 0.6)) * at for at in range(0, 60, 11)]
    dots = [stroked([at, at + (8e-6, 6e-6)], 6, cap) for at in centres if cap != "butt"]
    assert_covers(picture, shapely.unary_union(dots))


def test_a_closed_path_joins_its_last_dash_to_its_first(checked):
    style = {"width": 6, "aa": True, "closed": True, "dash": (20, 20), "dash_offset": 10}
    picture = drawn(checked, lambda canvas: canvas.polyline(SQUARE, 255, **style))
    whole = stroked(SQUARE, 6, closed=True)
    assert_covers(
        picture, whole.difference(shapely.box(20, 0, 40, 64)).difference(shapely.box(0, 20, 64, 40))
    )


@pytest.mark.parametrize("pattern", [(500, 1), (0, 0), ()])
def test_patterns_with_no_gap_in_sight_are_solid(checked, pattern):
    picture = drawn(checked, lambda c: c.polyline(SQUARE, 255, width=6, aa=True, closed=True, dash=pattern))
    assert_covers(picture, stroked(SQUARE, 6, closed=True))


def test_each_subpath_starts_the_pattern_again():
    path = Path.from_svg("M4 10h53M4 30h53")
    picture = drawn(curvebuf, lambda canvas: canvas.stroke_path(path, 255, width=3, aa=True, dash=(7, 4)))
    assert picture[10].any() and (picture[10] == picture[30]).all()


def test_a_pattern_too_fine_to_see_is_a_paler_line(checked):
    picture = drawn(checked, lambda c: c.line(0, 9, 63, 9, 255, width=3, aa=True, dash=(0.001, 0.003)))
    assert (picture[9, 1:63] == 64).all()


def test_dashes_are_measured_before_the_transform(checked):
    points, matrix = [(0, 0), (20, 3), (8, 40)], (2.5, 0.3, 0.2, 1.1, 4, 6)
    path = Path().move_to(0, 0).line_to(20, 3).line_to(8, 40)
    picture = drawn(
        checked, lambda c: c.stroke_path(path, 255, width=2, aa=True, dash=(5, 3), transform=matrix)
    )
    area = shapely.unary_union([stroked(dash, 2) for dash in dashes(points, (5, 3))])
    assert_covers(picture, affinity.affine_transform(area, [2.5, 0.2, 0.3, 1.1, 4, 6]))


@pytest.mark.parametrize("far", [6000, 10**9])
def test_the_pattern_keeps_its_place_from_far_away(checked, far):
    style = {"width": 3, "aa": True, "dash": (6, 4)}
    picture = drawn(checked, lambda canvas: canvas.line(-4 * far, -3 * far, 4 * far, 3 * far, 255, **style))
    assert_covers(
        picture, shapely.unary_union([stroked(d, 3) for d in dashes([(-40, -30), (80, 60)], (6, 4))])
    )


def test_a_filled_shape_gets_a_dashed_rim(checked):
    picture = drawn(
        checked, lambda c: c.circle(32, 32, 20, 255, True, width=6, aa=True, cap="round", dash=(9, 12))
    )
    rim = [near(dash, 6) for dash in dashes(ellipse(32, 32, 20, 20), (9, 12))]
    assert_covers(picture, shapely.unary_union([disc(32, 32, 20), *rim]))
