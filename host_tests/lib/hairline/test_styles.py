"""Dashes, alpha and filled pies on plain hairlines, and the record of what changed."""

import math
import random

import numpy as np
import pytest
from scipy import ndimage

import curvebuf
from support import oracle
from support.cases import FILLED, KINDS, Case, cases
from support.pictures import grey, lit


@pytest.mark.parametrize("kind", KINDS)
def test_dashes_are_pixels_of_the_curve_whatever_the_clip(checked, kind):
    for case in cases(kind, 4, sizes=(60, 200)):
        traced = case.trace(curvebuf)
        whole, everything = grey(checked, 800, 800, -300, -300)
        case.draw(whole, 1, dash=(4.5, 3, 0, 3), dash_offset=-2)
        dashes = lit(everything, -300, -300)
        assert dashes <= set(traced)
        left, top = (value - 9 for value in traced[len(traced) // 2])
        canvas, pixels = grey(checked, 20, 20, left, top)
        case.draw(canvas, 1, dash=(4.5, 3, 0, 3), dash_offset=-2)
        assert lit(pixels, left, top) == {
            (x, y) for x, y in dashes if 0 <= x - left < 20 and 0 <= y - top < 20
        }


@pytest.mark.parametrize(
    "case",
    [
        *[Case("line", (0, 0, 290, y)) for y in (0, 120, 290)],
        Case("circle", (150, 150, 140)),
        Case("cubic", (0, 0, 400, 0, -100, 290, 290, 290)),
        Case("polyline", ([(0, 0), (200, 83), (30, 250)],)),
    ],
    ids=str,
)
def test_dashes_follow_the_true_length(case):
    canvas, pixels = grey(curvebuf, 300, 300)
    case.draw(canvas, 1, dash=(12, 8))
    points = oracle.dense(oracle.curve(case))
    along = np.concatenate([[0], np.hypot(*np.diff(points, axis=0).T).cumsum()])
    slack = 1.5 + 0.006 * along
    phase = along % 20
    drawn = oracle.distances(points, list(lit(pixels))) < 0.9
    assert drawn[(phase > slack) & (phase < 12 - slack) & (along < 600)].all()
    assert not drawn[(phase > 12 + slack) & (phase < 20 - slack) & (along < along[-1] - 2)].any()
    assert ndimage.label(pixels, np.ones((3, 3)))[1] == pytest.approx(math.ceil(along[-1] / 20), abs=1)


def test_a_dashed_line_from_far_away_keeps_its_phase(checked):
    canvas, pixels = grey(checked, 10, 1)
    canvas.line(-(10**20), 0, 10**20, 0, 1, dash=(3, 2))
    assert pixels.tolist() == [[1, 1, 1, 0, 0] * 2]


@pytest.mark.parametrize("dash", [(), (0, 0), [0.01, 0.01], (32767,)])
def test_a_pattern_with_no_gap_to_see_is_solid(checked, dash):
    canvas, pixels = grey(checked, 20, 20)
    canvas.circle(9, 9, 8, 1, dash=dash)
    assert lit(pixels) == set(curvebuf.trace.circle(9, 9, 8))


@pytest.mark.parametrize("kind", KINDS)
def test_alpha_blends_the_same_pixels_once(checked, kind):
    for case in cases(kind, 3, sizes=(20, 90)):
        for extra in [(), (True,)] if kind in FILLED else [()]:
            (plain, opaque), (canvas, blended) = grey(curvebuf, 90, 90), grey(checked, 90, 90)
            canvas.fill(40)
            case.draw(plain, 1, *extra)
            case.draw(canvas, 240, *extra, alpha=128)
            assert np.abs(blended - np.where(opaque, 40 + 200 * 128 / 255, 40)).max() <= 1, case


def test_a_filled_pie_is_its_sector():
    y, x = np.mgrid[-60:61, -60:61]
    for case in cases("pie", 60, sizes=(110,)):
        r, start, end = case.args[2:]
        case = Case("pie", (0, 0, r, start, end))
        canvas, pixels = grey(curvebuf, 121, 121, -60, -60)
        case.draw(canvas, 1, True)
        inside = (np.hypot(x, y) < r) & (
            (np.degrees(np.arctan2(y, x)) - min(start, end)) % 360 < abs(end - start)
        )
        wrong = np.argwhere(inside != pixels.astype(bool))
        assert not (inside & (pixels == 0)).any(), case
        assert (
            oracle.distances(wrong[:, ::-1] - 60, oracle.dense(oracle.curve(case))).max(initial=0) <= 0.8
        ), case


def test_a_fill_of_quadrants_is_those_of_the_whole(checked):
    y, x = np.mgrid[-20:21, -30:31]
    quadrants = [(x >= 0) & (y <= 0), (x <= 0) & (y <= 0), (x <= 0) & (y >= 0), (x >= 0) & (y >= 0)]
    whole, everything = grey(curvebuf, 61, 41)
    whole.ellipse(30, 20, 30, 19, 1, True)
    for mask in range(16):
        canvas, pixels = grey(checked, 61, 41)
        canvas.ellipse(30, 20, 30, 19, 200, True, mask, alpha=51)
        chosen = sum(quadrant for bit, quadrant in enumerate(quadrants) if mask >> bit & 1) > 0
        assert (pixels == 40 * everything * chosen).all(), mask


@pytest.mark.parametrize("kind", ["line", "polyline", "circle", "cubic"])
def test_translucent_dashes_are_the_opaque_ones(checked, kind):
    for case in cases(kind, 2, sizes=(600,)):
        (plain, opaque), (canvas, blended) = grey(curvebuf, 600, 200), grey(checked, 600, 200)
        case.draw(plain, 40, dash=(5, 3))
        case.draw(canvas, 200, dash=(5, 3), alpha=51)
        assert (blended == opaque).all(), case


def test_each_subpath_starts_the_pattern_again(checked):
    canvas, pixels = grey(checked, 7, 2)
    canvas.stroke_path(checked.Path().move_to(0, 0).line_to(6, 0).move_to(0, 1).line_to(6, 1), 1, dash=(3, 2))
    assert pixels.tolist() == [[1, 1, 1, 0, 0, 1, 1]] * 2


def test_the_changed_area_holds_every_changed_pixel(checked):
    rng = random.Random(6)
    for case in [case for kind in KINDS for case in cases(kind, 6, sizes=(8, 20))]:
        canvas, pixels = grey(checked, 100, 100)
        boxes = []
        canvas._watch(lambda *box, boxes=boxes: boxes.append(box))
        fill = [True] if case.kind in FILLED and rng.random() < 0.5 else []
        case.moved(rng.randint(-5, 90), rng.randint(-5, 90)).draw(canvas, 1, *fill)
        for left, top, right, bottom in boxes:
            assert 0 <= left <= right < 100 and 0 <= top <= bottom < 100
            pixels[top : bottom + 1, left : right + 1] = 0
        assert not pixels.any(), case
