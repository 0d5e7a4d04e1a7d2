"""`Path` and `Transform`: building, bounds and hit tests."""

import random

import numpy as np
import pytest
import shapely

import curvebuf
from curvebuf import Path, Transform
from support import areas

svgelements = pytest.importorskip("svgelements")
FINE = np.linspace(0, 1, 4001)


def random_path(seed):
    """A path with each kind of segment, and points along it."""
    source = random.Random(seed)
    p = [source.uniform(-50, 50) for _ in range(18)]
    w = 2 ** source.uniform(-3, 3)
    path = Path().move_to(*p[:2]).cubic_to(*p[2:8]).quad_to(*p[8:12]).conic_to(*p[12:16], w).line_to(*p[16:])
    parts = [(p[:8], None), (p[6:12], None), (p[10:16], [1, w, 1]), (p[14:], None)]
    return path, np.vstack([areas.bezier(points, weights, FINE) for points, weights in parts])


@pytest.mark.parametrize("seed", range(20))
def test_bounds_are_the_curves_own(seed):
    path, points = random_path(seed)
    assert path.bounds() == pytest.approx([*points.min(0), *points.max(0)], abs=1e-3)
    points = points @ [[0.5, 2], [-1, 0.25]] + (7, 9)
    expected = pytest.approx([*points.min(0), *points.max(0)], abs=1e-3)
    assert path.bounds(transform=(0.5, 2, -1, 0.25, 7, 9)) == expected
    assert path.transformed((0.5, 2, -1, 0.25, 7, 9)).bounds() == expected


def test_bounds_leave_out_moves_that_draw_nothing():
    assert Path().bounds() is None and Path().move_to(3, 4).bounds() is None
    assert Path.from_svg("M90 90M1 2h3M70 70").bounds() == (1, 2, 4, 2)


@pytest.mark.parametrize("seed", range(6))
def test_contains_follows_the_winding_number(seed):
    path, points = random_path(seed)
    outline, source = shapely.LinearRing(points[::10]), random.Random(seed)
    for _ in range(60):
        x, y = source.uniform(-40, 40), source.uniform(-40, 40)
        if outline.distance(shapely.Point(x, y)) > 0.01:
            count = areas.winding([points], x, y)
            assert (path.contains(x, y), path.contains(x, y, "evenodd")) == (count != 0, count % 2 == 1)
            assert path.contains(2 * x + 5, -y, transform=(2, 0, 0, -1, 5, 0)) == (count != 0)


def test_contains_takes_top_and_left_edges_as_fill_path_does():
    path = Path.from_svg("M2 3h9v7h-9zM4 5v3h4v-3")
    picture = areas.drawn(curvebuf, lambda canvas: canvas.fill_path(path, 1), 14, 14)
    assert picture.sum() == 9 * 7 - 4 * 3
    assert [[path.contains(x, y) for x in range(14)] for y in range(14)] == picture.astype(bool).tolist()


@pytest.mark.parametrize("large", [0, 1])
@pytest.mark.parametrize("sweep", [0, 1])
@pytest.mark.parametrize("rx, ry, angle", [(15, 15, 0), (20, 11, 30), (3, 2, -75), (14, 30, 400)])
def test_arcs_are_svgs(checked, rx, ry, angle, large, sweep):
    arc = svgelements.Path(f"M25 28A{rx} {ry} {angle} {large} {sweep} 40 37")[1]
    path = Path().move_to(25, 28).arc_to(rx, ry, angle, large, sweep, 40, 37)
    points = np.array(arc.npoint(FINE))
    assert path.bounds() == pytest.approx([*points.min(0), *points.max(0)], abs=1e-3)
    picture = areas.drawn(checked, lambda canvas: canvas.fill_path(path, 255, aa=True))
    areas.assert_covers(picture, shapely.Polygon(points[::10]))


def test_degenerate_arcs():
    assert Path().move_to(1, 2).arc_to(5, 5, 0, 1, 1, 1, 2).bounds() is None
    assert Path().move_to(1, 2).arc_to(0, 5, 0, 1, 1, 9, 4).bounds() == (1, 2, 9, 4)
    assert Path().move_to(0, 0).arc_to(1e7, 1e7, 0, 0, 1, 100, 0).bounds() == pytest.approx(
        (0, -1.25e-4, 100, 0), abs=2e-5
    )


def test_a_segment_after_close_starts_at_the_subpaths_start():
    path = Path().move_to(10, 10).line_to(30, 10).close().arc_to(5, 5, 0, 0, 0, 10, 20)
    assert path.bounds() == pytest.approx((5, 10, 30, 20))


def test_a_path_can_be_drawn_added_to_and_drawn_again():
    path = Path.from_svg("M-30 -30h9v9z")
    assert not areas.drawn(curvebuf, lambda canvas: canvas.fill_path(path, 1)).any()
    path.move_to(1, 1).line_to(5, 1).line_to(5, 4).line_to(1, 4)
    assert areas.drawn(curvebuf, lambda canvas: canvas.fill_path(path, 1)).sum() == 12


def test_helpers_make_copies():
    path = Path.from_svg("M1 2h4v2")
    assert path.translated(10, -1).bounds() == (11, 1, 15, 3)
    assert path.rotated(90, 1, 2).bounds() == (-1, 2, 1, 6)
    assert path.scaled(2).bounds() == (2, 4, 10, 8) and path.scaled(-1, 3, 1, 2).bounds() == (-3, 2, 1, 8)
    assert path.translated(1, 1).line_to(0, 0).close().bounds() == (0, 0, 6, 5)
    assert path.bounds() == (1, 2, 5, 4)


def test_a_transform_takes_its_steps_in_order():
    ours = Transform().scaled(2, 3).rotated(30, 4, 5).translated(7, 8).then((1, 0.5, 0, 1, 0, 0))
    theirs = svgelements.Matrix("matrix(1 0.5 0 1 0 0) translate(7 8) rotate(30 4 5) scale(2 3)")
    assert list(ours) == pytest.approx([theirs[index] for index in range(6)])
    assert ours.apply(1, 2) == pytest.approx(tuple(svgelements.Point(1, 2) * theirs))
    assert tuple(Transform().rotated(-270)) == (0, 1, -1, 0, 0, 0)


@pytest.mark.parametrize(
    "name, change",
    [
        ("x", lambda path: path.line_to(float("nan"), 0)),
        ("y2", lambda path: path.cubic_to(1, 2, 3, 40000, 5, 6)),
        ("y1", lambda path: path.quad_to(1, None, 3, 4)),
        ("w", lambda path: path.conic_to(1, 2, 3, 4, -1)),
        ("rx", lambda path: path.arc_to(-1, 2, 0, 0, 0, 3, 4)),
        ("rx", lambda path: path.arc_to(30000, 30000, 0, 1, 0, 3, 4)),
        ("angle", lambda path: path.arc_to(1, 2, float("inf"), 0, 0, 3, 4)),
        ("transform", lambda path: path.scaled(9000)),
        ("rule", lambda path: path.contains(0, 0, "odd")),
        ("move_to", lambda path: Path().line_to(1, 2)),
    ],
)
def test_a_bad_argument_is_named_and_leaves_the_path_as_it_was(name, change):
    path = Path.from_svg("M1 2L8 9")
    with pytest.raises((ValueError, TypeError), match=rf"\b{name}\b"):
        change(path)
    assert path._stream == Path.from_svg("M1 2L8 9")._stream
