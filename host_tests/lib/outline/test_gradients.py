"""Gradients, against resvg."""

import io

import numpy as np
import pytest
from PIL import Image

import curvebuf
from curvebuf import LinearGradient, Path, RadialGradient
from support.areas import drawn

STOPS = [(0.1, (250, 250, 250)), (0.4, (20, 20, 20)), (0.9, (200, 200, 200), 90), (1, (250, 250, 250))]
GREY = [(0, (0, 0, 0)), (1, (255, 255, 255))]
COVER = Path.from_svg("M-200 -200H300V300H-200z")


def reference(element, attributes, spread, own, outer):
    resvg = pytest.importorskip("resvg_py")
    stops = "".join(
        f'<stop offset="{stop[0]}" stop-color="rgb{stop[1]}" stop-opacity="{(*stop, 255)[2] / 255}"/>'
        for stop in STOPS
    )
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="-0.5 -0.5 64 64" width="64" height="64">'
        f'<{element} id="g" gradientUnits="userSpaceOnUse" {attributes} spreadMethod="{spread}" '
        f'gradientTransform="matrix{own}">{stops}</{element}><rect x="-1" y="-1" width="70" height="70"/>'
        f'<path d="M-200 -200H300V300H-200z" fill="url(#g)" transform="matrix{outer}"/></svg>'
    )
    return np.array(Image.open(io.BytesIO(bytes(resvg.svg_to_bytes(svg_string=svg)))).convert("L"), int)


KINDS = {
    "linear": ("linearGradient", 'x1="12" y1="9" x2="40" y2="25"', LinearGradient, (12, 9, 40, 25), {}),
    "radial": ("radialGradient", 'cx="30" cy="28" r="22"', RadialGradient, (30, 28, 22), {}),
    "focal": (
        "radialGradient",
        'cx="30" cy="28" r="26" fx="22" fy="24"',
        RadialGradient,
        (30, 28, 26),
        {"focus": (22, 24)},
    ),
}
SAME, SKEW, TURN = (1, 0, 0, 1, 0, 0), (1.3, 0.2, 0.4, 0.8, -9, 2), (0.8, 0.6, -0.6, 0.8, 25, -9)


@pytest.mark.parametrize(
    "spread, own, outer", [("pad", SAME, SAME), ("reflect", SKEW, SAME), ("repeat", SKEW, TURN)]
)
@pytest.mark.parametrize("kind", KINDS)
def test_gradients_are_svgs(checked, kind, spread, own, outer):
    element, attributes, make, geometry, options = KINDS[kind]
    paint = make(*geometry, STOPS, spread=spread, transform=own, **options)
    picture = drawn(checked, lambda canvas: canvas.fill_path(COVER, paint, aa=True, transform=outer))
    error = np.abs(picture - reference(element, attributes, spread, own, outer))
    assert error.mean() <= 1 and error.max() <= 6


@pytest.mark.parametrize("t", [0, 0.25, 0.5, 1])
def test_each_offset_lies_on_a_circle_between_the_focus_and_the_rim(checked, t):
    paint = RadialGradient(32, 32, 28, GREY, focus=(24, 32), focus_radius=4)
    picture = drawn(checked, lambda canvas: canvas.fill_path(COVER, paint))
    x, r = round(24 + 8 * t), round(4 + 24 * t)
    assert np.abs(picture[[32, 32, 32 - r, 32 + r], [x - r, x + r, x, x]] - 255 * t).max() <= 1


@pytest.mark.parametrize("byteorder", ["big", "little"])
def test_rgb565_is_dithered_to_the_true_colour(checked, byteorder):
    buffer, first, last = bytearray(8192), np.array((10, 60, 200)), np.array((34, 50, 180))
    paint = LinearGradient(0, 0, 63, 0, [(0, first.tolist()), (1, last.tolist())])
    checked.Canvas(buffer, 64, 64, 1, byteorder=byteorder).fill_path(COVER, paint)
    words = np.frombuffer(buffer, ">u2" if byteorder == "big" else "<u2").reshape(64, 64)
    colours = np.stack([(words >> 11) / 31, (words >> 5 & 63) / 63, (words & 31) / 31], 2) * 255
    exact = first + (last - first) * (np.arange(16)[:, None] * 4 + 1.5) / 63
    assert np.abs(colours.reshape(64, 16, 4, 3).mean((0, 2)) - exact).max() <= 1.5  # a step of red is 8


@pytest.mark.parametrize("layout", range(7))
def test_a_raw_colour_is_never_dithered(checked, layout):
    c, buffers = 0x9A65, (bytearray(512), bytearray(512))
    for buffer, paint in zip(buffers, (c, LinearGradient(0, 0, 9, 9, [(0, c), (1, c)]))):
        checked.Canvas(buffer, 16, 16, layout).circle(8, 8, 6, paint, True, aa=True)
    assert any(buffers[0]) and buffers[0] == buffers[1]


def test_one_bit_shows_greys_as_patterns():
    buffer = bytearray(512)
    curvebuf.Canvas(buffer, 64, 64, 3).fill_path(COVER, LinearGradient(0, 0, 0, 63, GREY))
    density = np.unpackbits(np.frombuffer(buffer, np.uint8)).reshape(16, 256).mean(1)
    assert np.abs(density - (np.arange(16) * 4 + 1.5) / 63).max() < 0.06


@pytest.mark.parametrize(
    "paint",
    [
        LinearGradient(9, 9, 9, 9, GREY),
        RadialGradient(9, 9, 0, GREY, spread="repeat"),
        LinearGradient(-32767, 0, -32766.99, 0, GREY),
        RadialGradient(32767, -32767, 0.01, GREY, focus=(0, 0), focus_radius=9),
        LinearGradient(0, 0, 9, 0, GREY[1:]),
    ],
)
def test_gradients_of_no_size_or_far_away_show_their_last_colour(checked, paint):
    assert (drawn(checked, lambda canvas: canvas.fill_path(COVER, paint)) == 255).all()


def test_equal_offsets_make_a_hard_edge_and_alpha_multiplies():
    paint = LinearGradient(0, 0, 63, 0, [(0.5, 100), (0.5, 200, 128)])
    picture = drawn(curvebuf, lambda canvas: canvas.fill_path(COVER, paint, alpha=128))
    assert picture[9].tolist() == [50] * 64


@pytest.mark.parametrize(
    "name, make",
    [
        ("x1", lambda: LinearGradient(0, 0, float("nan"), 1, GREY)),
        ("r", lambda: RadialGradient(0, 0, -1, GREY)),
        ("focus", lambda: RadialGradient(0, 0, 1, GREY, focus=3)),
        ("spread", lambda: LinearGradient(0, 0, 1, 1, GREY, spread="mirror")),
        ("transform", lambda: LinearGradient(0, 0, 1, 1, GREY, transform=(1, 2))),
        ("stops", lambda: LinearGradient(0, 0, 1, 1, [])),
        ("stops", lambda: LinearGradient(0, 0, 1, 1, GREY[::-1])),
        ("stops", lambda: LinearGradient(0, 0, 1, 1, [(0, (1, 2))])),
        ("stops", lambda: LinearGradient(0, 0, 1, 1, [(0, (1, 2, 300))])),
        ("stops", lambda: LinearGradient(0, 0, 1, 1, [3])),
    ],
)
def test_bad_arguments_are_named(name, make):
    with pytest.raises((ValueError, TypeError), match=rf"\b{name}\b"):
        make()
