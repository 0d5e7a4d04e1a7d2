"""The pixel contract, judged by `support.oracle`, with the kernels' arithmetic checked."""

import random

import numpy as np
import pytest

import curvebuf
from support import oracle
from support.cases import KINDS, Case, cases, huge_cases
from support.pictures import count_runs, grey, lit

CORNERED = ("polyline", "pie", "round_rect")


@pytest.mark.parametrize("kind", KINDS)
def test_traces_keep_the_contract(checked, kind):
    tally = oracle.Tally()
    for case in cases(kind, 60):
        tally.check(case, case.trace(checked))
    assert tally.pixels > 2000
    assert tally.far <= 0.005 * tally.pixels
    assert tally.corners <= 0.005 * tally.pixels or kind in CORNERED


@pytest.mark.parametrize("kind", KINDS)
def test_the_contract_holds_at_the_limits(checked, kind):
    """Windows on each curve's ends, its sharpest bend and a random place."""
    rng = random.Random(1)
    for case in huge_cases(kind, 10):
        points = oracle.curve(case)(np.linspace(0, 1, 2001))
        bends = np.abs(np.diff(np.unwrap(np.arctan2(*np.diff(points, axis=0).T))))
        for index in (0, -1, bends.argmax() + 1, rng.randrange(2000)):
            x, y = points[index].round().astype(int).tolist()
            canvas, pixels = grey(checked, 41, 41, x - 20, y - 20)
            case.draw(canvas, 1)
            oracle.check_window(case, list(lit(pixels, x - 20, y - 20)), (x, y), 20)


@pytest.mark.parametrize("kind", KINDS)
def test_moving_changes_no_pixel(kind):
    rng = random.Random(2)
    for case in cases(kind, 15, seed=1):
        dx, dy = rng.randint(-32000, 32000), rng.randint(-32000, 32000)
        assert case.moved(dx, dy).trace(curvebuf) == [(x + dx, y + dy) for x, y in case.trace(curvebuf)], case


@pytest.mark.parametrize("kind", KINDS)
def test_any_window_shows_exactly_the_traced_pixels(kind):
    rng = random.Random(3)
    for case in cases(kind, 15, sizes=(20, 240, 1500), seed=2):
        traced = case.trace(curvebuf)
        for _ in range(6):
            width, height = rng.choice([1, 5, 30]), rng.choice([1, 5, 30])
            x, y = rng.choice(traced)
            left, top = x - rng.randrange(width), y - rng.randrange(height)
            canvas, pixels = grey(curvebuf, width, height, left, top)
            case.draw(canvas, 1)
            inside = {(x, y) for x, y in traced if 0 <= x - left < width and 0 <= y - top < height}
            assert lit(pixels, left, top) == inside, (case, left, top, width, height)


@pytest.mark.parametrize("kind", KINDS)
def test_work_follows_the_visible_part(kind, monkeypatch):
    """A walk of the whole of such a curve would take hundreds of runs."""
    runs = count_runs(monkeypatch)
    for case in huge_cases(kind, 6):
        x, y = oracle.curve(case)(np.array([0.4]))[0].round().astype(int).tolist()
        canvas, _ = grey(curvebuf, 32, 32, x - 16, y - 16)
        runs.clear()
        case.draw(canvas, 1)
        assert 0 < len(runs) < (200 if kind == "direct" else 60), case


@pytest.mark.parametrize("method", ["reduced", "direct"])
@pytest.mark.parametrize("scale", [1, 3, 40, 400])
@pytest.mark.parametrize(
    "shape",
    [
        (0, 0, 3, 3, 0, 3, 3, 0),  # a cusp
        (0, 0, 5, 3, -2, 3, 3, 0),  # a loop
        (0, 0, 4, 2, -4, 2, 0, 0),  # a loop that closes on its ends
        (0, 0, 0, 0, 3, 2, 3, 2),  # a line with no speed at its ends
        (0, 0, 5, 5, -2, -2, 3, 3),  # a line that turns back twice
        (0, 0, 2, 4, 4, 4, 6, 0),  # exactly a quadratic
        (0, 0, 1, 3, 2, -3, 3, 0),  # y is a cubic in x
        (0, 0, 0, 0, 0, 0, 0, 0),
    ],
)
def test_singular_cubics(checked, shape, scale, method):
    case = Case("cubic", tuple(value * scale for value in shape), {"method": method})
    oracle.Tally().check(case, case.trace(checked))


def test_the_direct_method_never_reduces_a_true_cubic(monkeypatch):
    monkeypatch.setattr("curvebuf._kernels.hairline.walk.start_curve", None)
    for shape in [
        (0, 0, 90, 90, 0, 90, 90, 0),
        (0, 0, 150, 90, -60, 90, 90, 0),
        (0, 0, 300, 101, -90, -31, 200, 67),
    ]:
        case = Case("cubic", shape, {"method": "direct"})
        oracle.Tally().check(case, case.trace(curvebuf))


@pytest.mark.parametrize("kind", ["quad_spline", "cubic_spline"])
@pytest.mark.parametrize("options", [{}, {"through": False}, {"closed": True}])
def test_a_long_spline_has_no_seam_between_its_blocks(checked, kind, options):
    rng = random.Random(4)
    count = 52 if options.get("closed") else 130
    case = Case(kind, ([(6 * i, rng.randint(0, 40)) for i in range(count)],), options)
    oracle.Tally().check(case, case.trace(checked))


def test_the_oracle_rejects_a_pixel_out_of_place():
    case = Case("line", (0, 0, 4, 0))
    with pytest.raises(AssertionError, match="strays"):
        oracle.Tally().check(case, [(0, 0), (1, 0), (2, 1), (3, 0), (4, 0)])
    with pytest.raises(AssertionError, match="misses"):
        oracle.Tally().check(Case("quad", (0, 0, 8, 0, 0, 0)), [(0, 0), (1, 0), (2, 0), (1, 0), (0, 0)])


def test_a_stroked_path_of_one_curve_has_that_curves_pixels(checked):
    for kind, verb in ("cubic", "cubic_to"), ("quad", "quad_to"), ("line", "line_to"):
        for case in cases(kind, 8, sizes=(20, 200)):
            canvas, pixels = grey(checked, 201, 201)
            canvas.stroke_path(getattr(checked.Path().move_to(*case.args[:2]), verb)(*case.args[2:]), 1)
            assert lit(pixels) == set(case.trace(curvebuf)), case


def test_a_path_of_many_segments_keeps_the_contract(checked):
    rng = random.Random(7)
    for _ in range(25):
        path, truth = checked.Path(), []
        for _ in range(2):
            start = at = rng.randrange(60), rng.randrange(60)
            path.move_to(*at)
            for kind in rng.choices(["line", "quad", "cubic"], k=4):
                rest = [rng.randrange(60) for _ in range({"line": 2, "quad": 4, "cubic": 6}[kind])]
                getattr(path, kind + "_to")(*rest)
                truth.append(Case(kind, (*at, *rest)))
                at = rest[-2:]
            if rng.random() < 0.5:
                path.close()
                truth.append(Case("line", (*at, *start)))
        canvas, pixels = grey(checked, 60, 60)
        canvas.stroke_path(path, 1)
        points = np.vstack([oracle.dense(oracle.curve(case)) for case in truth])
        assert oracle.distances(list(lit(pixels)), points).max() <= oracle.STRAY, truth
        assert oracle.distances(points, list(lit(pixels))).max() <= oracle.MISS, truth
