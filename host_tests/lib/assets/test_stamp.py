"""Stamps, in the checking mode: their coverage against exact areas, and their pasting in every format."""

import math
import random
from array import array

import numpy as np
import pytest
import shapely
from fontTools.misc.bezierTools import segmentPointAtT
from hypothesis import given
from hypothesis import strategies as st

SCALE = 1 << 12  # Q20, so a grid unit is 1/256 px


def rendered(checked, segments, scale=SCALE, x=0, y=0):
    """The first segment is the start. Gives the stamp, its left and top, and its coverage."""
    stream = array("i")
    for i, points in enumerate(segments):
        stream.extend([len(points) if i else 0, *(value << 16 for point in points for value in point)])
    stamp = checked._load("_assets.stamp").render(stream, len(stream), scale, scale, x, y)
    if stamp is None:
        return None
    left, top, width, height = map(int, np.frombuffer(bytes(stamp[:8]), "<u2"))
    coverage = np.array(stamp[8 : 8 + width * height], int).reshape(height, width)
    return stamp, left - 32768, top - 32768, coverage


def blob(rng):
    """Lines and curves round a centre, so that they never cross."""
    radius, angles = rng.choice([2, 6, 14, 30]) * 256, iter(np.linspace(0, math.tau, 25))
    way = rng.choice([1, -1])

    def point():
        angle, reach = next(angles) * way, radius * rng.uniform(0.6, 1)
        return round(reach * math.cos(angle)), round(reach * math.sin(angle))

    return [[point()], *([point() for _ in range(degree)] for degree in rng.sample([1, 2, 3] * 4, 12)[:-1])]


@pytest.mark.parametrize("seed", range(24))
def test_coverage_is_the_area(checked, seed):
    rng = random.Random(seed)
    segments, x, y = blob(rng), rng.randrange(256), rng.randrange(256)
    _, left, top, ours = rendered(checked, segments, x=x, y=y)
    curves = [[before[-1], *points] for before, points in zip(segments, segments[1:])]
    points = np.array([segmentPointAtT(curve, t) for curve in curves for t in np.linspace(0, 1, 60)])
    shape = shapely.Polygon((points + (x, y)) / 256 - (left, top))
    rows, columns = np.indices(ours.shape)
    exact = 255 * shapely.area(shapely.intersection(shapely.box(columns, rows, columns + 1, rows + 1), shape))
    assert exact.sum() == pytest.approx(255 * shape.area)
    error = np.abs(ours - exact)
    assert error.max() <= 32 and error[(exact > 0.01) & (exact < 254.99)].mean() <= 4
    clear = shapely.distance(shapely.points(columns + 0.5, rows + 0.5), shape.boundary) > 1
    assert (ours[clear] == exact[clear].round()).all()


coordinates = st.sampled_from([-32767, 32767, 0, 255, 256, 127 * 256]) | st.integers(-32767, 32767)


@given(
    st.lists(st.lists(st.tuples(coordinates, coordinates), min_size=1, max_size=3), min_size=2, max_size=9),
    st.sampled_from([0, 1, 300, 1000, 2000, 4096, 65535, 65536]),
    st.sampled_from([1, 4, 200]),
)
def test_any_outline_stays_within_32_bits_and_its_cells(checked, segments, scale, squash):
    segments = [[(x, y // squash) for x, y in points] for points in [segments[0][:1], *segments[1:]]]
    result = rendered(checked, segments, scale)
    assert result is None or 0 < result[3].size <= 4096


@pytest.mark.parametrize("alpha", [255, 90])
@pytest.mark.parametrize("layout, order", [*((layout, "big") for layout in range(7)), (1, "little")])
def test_pasting_is_the_general_blend(checked, layout, order, alpha):
    stamp, left, top, coverage = rendered(checked, blob(random.Random(7)), SCALE // 2)
    noise = random.Random(1).randbytes(24 * 16 * 2)
    buffers = bytearray(noise), bytearray(noise)
    ours, theirs = (checked.Canvas(buffer, 20, 16, layout, 24, byteorder=order) for buffer in buffers)
    for canvas in ours, theirs:
        canvas.clip(1, 2, 17, 12)
    for x, y in ((0, 0), (9, 8), (19, 15), (90, 3)):
        checked._load("_assets.paste").paste(ours, stamp, x, y, 0x35A7, alpha)
        mask = coverage.astype(np.uint8).tobytes()
        checked._load("_smooth.blend").mask(
            theirs, mask, x + left, y + top, *coverage.shape[::-1], 0x35A7, alpha
        )
    assert buffers[0] == buffers[1] and (buffers[0] != noise or alpha < 128)
