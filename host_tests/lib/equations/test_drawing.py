"""`implicit` and the direct cubic on a canvas: styles, clips, and what is remembered."""

import random

import numpy as np
import pytest

from curvebuf import Canvas, LinearGradient, _implicit, open_display, trace
from curvebuf._kernels.equations import cubic, pen
from curvebuf.geometry import polynomial
from curvebuf_tools.simulator import Simulator
from support.panels import board

GS8 = 6
SIZE = 64
CIRCLE = polynomial(lambda x, y: (x - 32) ** 2 + (y - 30) ** 2 - 625)
RING = CIRCLE, 57, 30, 57, 30


def drawn(draw, clip=(0, 0, SIZE, SIZE)):
    pixels = bytearray(SIZE * SIZE)
    canvas = Canvas(pixels, SIZE, SIZE, GS8)
    canvas.clip(*clip)
    draw(canvas)
    return np.frombuffer(pixels, np.uint8).reshape(SIZE, SIZE).astype(int)


def lit(picture):
    return {(x, y) for y, x in np.argwhere(picture)}


def counted(monkeypatch, module, name):
    calls, function = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *arguments: calls.append(1) or function(*arguments))
    return calls


def test_a_canvas_sets_the_traced_pixels_once_each():
    eight = polynomial(
        lambda x, y: ((x - 32) ** 2 + (y - 9) ** 2) ** 2 - 400 * ((x - 32) ** 2 - (y - 9) ** 2)
    )
    picture = drawn(lambda canvas: canvas.implicit(eight, 52, 9, 52, 9, 255, alpha=100))
    assert lit(picture) == set(trace.implicit(eight, 52, 9, 52, 9))
    assert set(picture.flat) == {0, 100}


def test_dashes_keep_their_share_of_a_hairline():
    dashed = lit(drawn(lambda canvas: canvas.implicit(*RING, 255, dash=(6, 3))))
    solid = set(trace.implicit(*RING))
    assert dashed < solid and len(dashed) / len(solid) == pytest.approx(2 / 3, abs=0.05)


def test_a_wide_smooth_ring_has_the_true_coverage():
    y, x = (np.mgrid[: 8 * SIZE, : 8 * SIZE] + 0.5) / 8 - 0.5
    truth = 255 * (np.abs(np.hypot(x - 32, y - 30) - 25) < 2).reshape(SIZE, 8, SIZE, 8).mean((1, 3))
    wrong = np.abs(drawn(lambda canvas: canvas.implicit(*RING, 255, width=4, aa=True)) - truth)
    assert wrong.max() <= 32 and wrong[truth % 255 > 0].mean() <= 5


def test_a_gradient_runs_across_the_curve():
    paint = LinearGradient(7, 0, 57, 0, [(0, (50, 50, 50)), (1, (250, 250, 250))])
    picture = drawn(lambda canvas: canvas.implicit(*RING, paint, width=3))
    assert picture[[30, 5, 30], [7, 32, 57]] == pytest.approx([50, 150, 250], abs=3)


def test_a_speck_with_round_caps_is_a_dot():
    speck = polynomial(lambda x, y: (x - 9) ** 2 + (y - 9) ** 2)
    picture = drawn(lambda canvas: canvas.implicit(speck, 9, 9, 9, 9, 255, width=6, cap="round", aa=True))
    assert picture.sum() / 255 == pytest.approx(9 * np.pi, rel=0.05)


def test_the_last_four_routes_are_remembered(monkeypatch):
    monkeypatch.setattr(_implicit, "_recent", [])
    searches = counted(monkeypatch, _implicit, "Curve")
    for n in 1, 2, 3, 4, 1, 5, 1, 3, 2:
        assert len(list(trace.implicit({(1, 0): 1, (0, 1): -1}, 0, 0, n, n))) == n + 1
    assert len(searches) == 6


def test_a_polynomial_that_is_changed_in_place_is_not_mistaken_for_the_old():
    f = {(0, 1): 100, (2, 0): 1, (0, 0): -100}
    assert (0, 1) in trace.implicit(f, -10, 0, 10, 0)
    f[0, 1] = 20
    assert (0, 5) in trace.implicit(f, -10, 0, 10, 0)


@pytest.mark.parametrize("size", [100, 700])
def test_a_clip_never_changes_a_direct_cubic(size):
    rng = random.Random(size)
    for _ in range(12):
        points = [rng.randint(-size, size) for _ in range(8)]
        pixels = np.array(list(trace.cubic(*points, method="direct")))
        shift = 32 - pixels[rng.randrange(len(pixels))]
        moved = (np.reshape(points, (4, 2)) + shift).ravel().tolist()
        left, top = rng.randint(0, 32), rng.randint(0, 32)
        picture = drawn(lambda c, moved=moved: c.cubic(*moved, 1, method="direct"), (left, top, 32, 32))
        assert lit(picture) == {(x, y) for x, y in pixels + shift if 0 <= x - left < 32 and 0 <= y - top < 32}


def test_the_equation_gives_most_of_an_ordinary_cubic(monkeypatch):
    steps = counted(monkeypatch, pen, "step")
    pixels = list(trace.cubic(0, 0, 300, 101, -90, -31, 200, 67, method="direct"))
    pixels += trace.cubic(0, 200, 40, -100, 160, 300, 240, 20, method="direct")
    pixels += trace.cubic(0, 0, 100, 200, 200, 200, 300, 0, method="direct")  # really a quadratic
    assert len(steps) > 0.7 * len(pixels)


def test_a_vast_direct_cubic_is_walked_only_where_it_shows(monkeypatch):
    pieces = counted(monkeypatch, cubic, "follow")
    points = -32000, 32000, -11000, -32000, 11000, 32000, 32000, -32000
    assert (0, 0) in lit(drawn(lambda canvas: canvas.cubic(*points, 1, method="direct")))
    assert 0 < len(pieces) < 20


@pytest.mark.parametrize("rows", [5, SIZE])
def test_a_display_redraws_curves_that_change_within_the_same_box(rows):
    def scene(power):
        def draw(canvas):
            f = polynomial(lambda x, y: (x - 32) ** power + (y - 30) ** power - 25**power)
            canvas.implicit(f, *RING[1:], 0xFFFF)
            canvas.cubic(2, 2, 60, 9 * power, 2, 60, 60, 60, 0xFFFF, method="direct")

        return draw

    with Simulator(board("st7789", buffer_size=2 * SIZE * rows, panel="64x64", offset=(0, 0))) as simulator:
        display = open_display()
        for power in 2, 4, 2:
            display.render(scene(power))
            assert lit(np.array(simulator.image().convert("L"))) == lit(drawn(scene(power)))
