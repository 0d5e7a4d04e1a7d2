"""Set operations on regions, against shapely, on a coarse lattice where edges often coincide."""

import pathops
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from curvebuf_tools.convert import regions

lattice = st.integers(0, 6).map(lambda step: step * 500)
triangles = st.lists(st.tuples(lattice, lattice), min_size=3, max_size=3, unique=True)


def region(points):
    path = pathops.Path()
    path.moveTo(*points[0])
    for point in points[1:]:
        path.lineTo(*point)
    path.close()
    return regions.tidy(path)


def signed_area(path):
    """Equal to the area only if no edges cross and every contour runs the right way round."""
    return sum(p[0] * q[1] - q[0] * p[1] for p, q in regions.curves(path)) / 2


@pytest.mark.parametrize("name", ["union", "intersection", "difference"])
@given(triangles, triangles)
def test_result_is_tidy_and_has_the_right_area(name, one, two):
    expected = getattr(shapely, name)(*(shapely.Polygon(points).buffer(0) for points in (one, two)))
    result = getattr(regions, name)(region(one), region(two))
    assert signed_area(result) == pytest.approx(expected.area, abs=2000)


@given(st.lists(triangles, min_size=3, max_size=6))
def test_union_of_many(many):
    expected = shapely.union_all([shapely.Polygon(points).buffer(0) for points in many])
    assert signed_area(regions.union(*map(region, many))) == pytest.approx(expected.area, abs=4000)


def test_a_bow_tie_is_untangled():
    assert signed_area(region([(0, 0), (1000, 1000), (1000, 0), (0, 1000)])) == 500_000


def test_a_wrong_answer_from_skia_is_not_believed(monkeypatch):
    monkeypatch.setattr(pathops, "op", lambda one, *_, **__: one)
    monkeypatch.setattr(regions, "_simplified", lambda path: next(iter(path.contours)))
    with pytest.raises(regions.Tangled):
        regions.union(regions.rectangle(0, 0, 900, 900), regions.rectangle(500, 500, 1500, 1500))
