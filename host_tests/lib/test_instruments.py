"""Instruments, judged by their pixels; ticks by exact fractions; easings by CSS's definition."""

import math
import random
from array import array
from collections import deque, namedtuple
from fractions import Fraction
from functools import partial

import numpy as np
import pytest

from curvebuf import Canvas, Font
from curvebuf.instruments import (
    Finger,
    Theme,
    Tween,
    bar,
    button,
    chart,
    dial,
    easing,
    ring,
    slider,
    sparkline,
    toggle,
)
from curvebuf.instruments._scale import ticks
from curvebuf_tools import resources
from curvebuf_tools.standins import framebuf
from support import interpreters

pytestmark = pytest.mark.usefixtures("simulator")
SANS = (resources.FIRMWARE / "assets" / "sans.cbf").read_bytes()
NAN, INF = math.nan, math.inf
Event = namedtuple("Event", "kind x y button", defaults=[None])


class Sheet:
    """A canvas in the theme's background, whose raw pixels come as an array."""

    def __init__(self, w, h, format=framebuf.RGB565, font=True, **style):
        self.buffer = bytearray(2 * w * h)
        self.canvas = Canvas(self.buffer, w, h, format, byteorder="little")
        self.theme = Theme(self.canvas, Font.load(SANS) if font else None, **style)
        self.written = []
        write = self.canvas.write
        self.canvas.write = lambda *given, **keys: (self.written.append(given[1:4]), write(*given, **keys))

    def show(self, instrument, box, value, *more, **keys):
        self.canvas.fill(self.theme.background)
        self.written.clear()
        instrument(self.canvas, box, value, self.theme, *more, **keys)
        w, h = self.canvas.width, self.canvas.height
        if self.canvas.format == framebuf.MONO_HLSB:
            return np.unpackbits(np.frombuffer(self.buffer, np.uint8))[: w * h].reshape(h, w)
        kind = "<u2" if self.canvas.format == framebuf.RGB565 else np.uint8
        return np.frombuffer(self.buffer, kind)[: w * h].reshape(h, w).copy()


# Ticks


@pytest.mark.parametrize(
    "low, high, most, labels",
    [
        (0, 100, 5, "0 20 40 60 80 100"),
        (18.3, 26.1, 5, "18 20 22 24 26 28"),
        (0.1, 0.3, 4, "0.10 0.15 0.20 0.25 0.30"),
        (-0.7, 0.4, 3, "-1.0 -0.5 0 0.5"),
        (0, 48000, 5, "0 10k 20k 30k 40k 50k"),
        (1e6, 3e6, 2, "1M 2M 3M"),
        (0, 4e-9, 2, "0 2e-9 4e-9"),
    ],
)
def test_ticks_that_a_person_would_choose(low, high, most, labels):
    assert [text for _, text in ticks(low, high, most, True)] == labels.split()


def test_ticks_are_the_finest_round_numbers_that_fit():
    rng = random.Random(1)
    steps = [digit * Fraction(10) ** power for power in range(-20, 20) for digit in (1, 2, 5)]
    for _ in range(300):
        unit, most = Fraction(10) ** rng.randint(-9, 9), rng.randint(2, 8)
        low = rng.randint(-90, 90) * unit
        high = low + rng.randint(1, 90) * unit
        step = next(s for s in steps if math.ceil(high / s) - math.floor(low / s) <= most)
        wanted = [n * step for n in range(math.floor(low / step), math.ceil(high / step) + 1)]
        found = ticks(float(low), float(high), most, True)
        assert [value for value, _ in found] == pytest.approx(wanted, rel=1e-9)
        assert [
            Fraction(t.replace("k", "e3").replace("M", "e6").replace("G", "e9")) for _, t in found
        ] == wanted


# Values


@pytest.mark.parametrize(
    "value, degrees", [(-20, 135), (-5, 202.5), (10, 270), (33, 373.5), (99, 405), (-INF, 135)]
)
def test_the_needle_points_at_the_value(value, degrees):
    sheet = Sheet(201, 201)
    sheet.canvas.round = True
    y, x = np.nonzero(sheet.show(dial, (0, 0, 201, 201), value, -20, 40, format="") == sheet.theme.ink)
    offsets = (x - 100) + 1j * (y - 100)
    turn = offsets[abs(offsets) > 20].mean() / np.exp(1j * np.radians(degrees))
    assert abs(np.angle(turn, deg=True)) < 1


def test_a_dials_labels_stand_at_their_values():
    sheet = Sheet(241, 241)
    sheet.canvas.round = True
    sheet.show(dial, (0, 0, 241, 241), None, 0, 8000, format="")
    places = {text: complex(x - 120, y - 125) for text, x, y in sheet.written if text}
    assert list(places) == ["0", "2000", "4000", "6000", "8000"]
    for text, place in places.items():
        assert abs(np.angle(place / np.exp(1j * np.radians(135 + 270 * int(text) / 8000)), deg=True)) < 2


@pytest.mark.parametrize("value", [10, 50, 85])
def test_a_ring_fills_clockwise_from_the_top(value):
    sheet = Sheet(161, 161)
    y, x = np.nonzero(sheet.show(ring, (0, 0, 161, 161), value) == sheet.theme.accent)
    turns = (np.degrees(np.arctan2(x - 80, 80 - y)) + 10) % 360 - 10
    assert (turns.min(), turns.max()) == pytest.approx((-4, 3.6 * value + 4), abs=1.5)  # with its round ends


@pytest.mark.parametrize("value, length", [(25, 50), (70, 140), (100, 200), (1e9, 200), (10**400, 200)])
def test_a_bar_is_as_long_as_its_value(value, length):
    sheet = Sheet(200, 200)
    level = np.nonzero(sheet.show(bar, (0, 0, 200, 11), value)[5] == sheet.theme.accent)[0]
    upright = np.nonzero(sheet.show(bar, (0, 0, 11, 200), value)[:, 5] == sheet.theme.accent)[0]
    assert (level.min(), level.max()) == pytest.approx((0, length - 1), abs=1)
    assert (upright.min(), upright.max()) == pytest.approx((200 - length, 199), abs=1)


def test_a_hard_edged_bar_that_ends_between_pixels_stays_on_its_base():
    assert not Sheet(8, 24, framebuf.MONO_HLSB).show(bar, (0, 0, 4, 21), 50)[21:].any()


@pytest.mark.parametrize("instrument", [dial, ring, bar])
@pytest.mark.parametrize("value, text", [(None, "--"), (NAN, "--"), (INF, "--"), (250, "250"), (-0.2, "0")])
def test_the_number_tells_the_truth(instrument, value, text):
    sheet = Sheet(120, 100)
    lit = (sheet.show(instrument, None, value) == sheet.theme.accent).any()
    assert [each[0] for each in sheet.written if each[0]] == [text]
    assert not lit if value is None or math.isnan(value) else lit or value < 0


@pytest.mark.parametrize("instrument", [dial, ring, bar])
@pytest.mark.parametrize(
    "value, format, forms",
    [(1013.6, "%.1f hPa", {"1013.6 hPa", "1014"}), (21.86, "%.2f °C", {"21.86 °C", "21.9", "22"})],
)
def test_a_number_that_lacks_room_is_rounded_and_never_cut(instrument, value, format, forms):
    sheet, seen = Sheet(140, 140), set()
    for w in range(8, 140, 3):
        sheet.show(instrument, (0, 0, w, w), value, format=format)
        seen |= {text for text, _, _ in sheet.written}
    assert seen <= forms and len(seen) > 1


def test_a_label_is_not_cut_inside_a_number():
    sheet, seen = Sheet(90, 20), set()
    for w in range(3, 90):
        sheet.show(button, (0, 0, w, 20), "Zone 12.5 m²")
        seen |= {text for text, _, _ in sheet.written}
    assert {"Zone 12.5 m²", "Zone 12.5", "Zon."} <= seen
    assert all("12.5" in text or "1" not in text for text in seen)


@pytest.mark.parametrize("instrument, h", [(dial, 32), (dial, 64), (ring, 32)])
def test_in_a_low_wide_box_the_text_stands_beside(instrument, h):
    sheet = Sheet(128, h)
    lit = sheet.show(instrument, None, 100, label="Oil") == sheet.theme.accent
    assert [text for text, _, _ in sheet.written] == ["100", "Oil"]
    assert min(x for _, x, _ in sheet.written) > np.nonzero(lit)[1].max() + 15


@pytest.mark.parametrize("low, high", [(0, 20), (-40, 125), (0, 8000), (3.3, 0)])
def test_a_dials_ticks_are_evenly_spaced(low, high):
    sheet, turns = Sheet(241, 241), []
    sheet.canvas.round = True
    sheet.canvas.line = lambda x, y, *_: turns.append(math.degrees(math.atan2(x - 120, 120 - y)))
    sheet.show(dial, (0, 0, 241, 241), None, low, high)
    steps = np.diff(sorted(turns))
    assert (
        np.ptp(steps) < 0.01 and -135.1 < min(turns) < steps[0] - 135 and 135 - steps[0] < max(turns) < 135.1
    )


def test_a_theme_has_colour_on_a_driver_of_8_bit_colours():
    class Driver(framebuf.FrameBuffer):
        rgb = staticmethod(lambda r, g, b: r & 0xE0 | g >> 3 & 0x1C | b >> 6)

    theme = Theme(Canvas(Driver(bytearray(64 * 48), 64, 48, framebuf.GS8)), accent=(255, 0, 0))
    assert (theme.accent, theme.ink) == (0xE0, 0xFF) and theme.track != theme.background


def row_of(sheet, value):
    """Where the chart's own labels say that a value lies."""
    values, rows = np.transpose([(float(text), y) for text, _, y in sheet.written if text])
    return np.polyval(np.polyfit(values, rows, 1), value)


@pytest.mark.parametrize("kind", ["line", "area", "bars"])
@pytest.mark.parametrize("count", [20, 130, 1000, 4999])
def test_a_chart_keeps_its_peaks(kind, count):
    rng, sheet = random.Random(count), Sheet(240, 160)
    for _ in range(3):
        values = [rng.uniform(-3, 3) for _ in range(count)]
        up, down = rng.sample(range(count - count // 8), 2)
        values[up], values[down] = 87, -61
        values[(up + 1) if up + 1 != down else up - 1] = NAN if count > 20 else 0
        pixels = sheet.show(chart, None, values, -100, 100, kind=kind)
        grid = np.nonzero((pixels == sheet.theme.track).sum(1) > 100)[0]
        columns = np.nonzero(pixels[grid[0]] == sheet.theme.track)[0]
        y, x = np.nonzero((pixels >> 5 & 63 > 32) & (pixels >> 11 < 8))  # mostly the accent
        for index, value, found in ((up, 87, y.argmin()), (down, -61, y.argmax())):
            assert y[found] == pytest.approx(np.interp(value, (-100, 100), grid[[-1, 0]]), abs=1.6)
            assert x[found] == pytest.approx(np.interp(index, (0, count - 1), columns[[0, -1]]), abs=9)


def test_a_charts_labels_name_the_heights_of_its_samples():
    sheet = Sheet(240, 160)
    pixels = sheet.show(chart, None, [13, 13, 13, 47, 47, 47])
    assert [text for text, _, _ in sheet.written] == ["10", "20", "30", "40", "50"]
    for column, value in ((60, 13), (200, 47)):
        row = np.nonzero(pixels[:, column] == sheet.theme.accent)[0].mean()
        assert row == pytest.approx(row_of(sheet, value) - 5, abs=1.5)  # a baseline is half a digit lower


@pytest.mark.parametrize("missing", [None, NAN, INF])
@pytest.mark.parametrize("each", [4, 400])
def test_missing_samples_leave_a_gap(missing, each):
    sheet = Sheet(200, 40)
    lit = (sheet.show(sparkline, None, [1] * each + [missing] * each + [2] * each) == sheet.theme.accent).any(
        0
    )
    assert lit[5:50].all() and lit[150:190].all() and not lit[75:125].any()


def test_equal_samples_lie_along_the_middle_and_any_sequence_will_do():
    sheet = Sheet(100, 41)
    pixels = sheet.show(sparkline, None, [7] * 9)
    assert np.nonzero(pixels[:, 50] != sheet.theme.background)[0].mean() == pytest.approx(20, abs=0.5)
    for values in ((7,) * 9, array("f", [7] * 9), deque([7] * 9), bytes([7] * 9)):
        assert (sheet.show(sparkline, None, values) == pixels).all()


# Any box, panel and value

NUMBERS = [None, NAN, INF, -INF, -5, 0, 0.01, 37.5, 100, 123456789, -1e29]
SERIES = [
    *(
        [],
        [5],
        [None],
        [NAN] * 300,
        [3, 3, 3],
        [0, 0],
        [None, 1, NAN, 2, INF, 3, 4],
        [-1e29, 1e29],
        [1e-25, 2e-25],
    ),
    *([1e6, 1e6 + 1], [-250, 900] * 400, [-3, -8, -1], [0.001 * n for n in range(50)], [10**400, 1]),
]


def anything(rng):
    label = rng.choice(["", "Oil", "Jaggy pressure (WWW), 量"])
    ends = rng.choice([(0, 100), (100, 0), (5, 5), (-0.02, 0.07), (0, 250000)])
    limits = rng.choice([(None, None), (0, None), (None, 0), (-1, 2), (4, 4)])
    text = {"label": label, "format": rng.choice(["%.0f", "%.1f °C", "%d%%", ""])}
    for instrument in (dial, ring, bar):
        yield instrument, rng.choice(NUMBERS), ends, text
    yield slider, rng.choice(NUMBERS), ends, {}
    yield toggle, rng.choice([True, False, 0.4, None]), (), {}
    yield button, rng.choice([label, "+", "-"]), (rng.random() < 0.5,), {}
    yield sparkline, rng.choice(SERIES), limits, {}
    for kind in ("line", "area", "bars"):
        across = rng.choice([None, (-60, 0), (2030, 1990), (1, 1)])
        yield chart, rng.choice(SERIES), limits, {"kind": kind, "across": across, **text}


@pytest.mark.parametrize("font", [True, False])
@pytest.mark.parametrize("format", [framebuf.RGB565, framebuf.GS8, framebuf.MONO_HLSB])
def test_everything_shows_and_stays_in_its_box(format, font):
    rng = random.Random(format * 2 + font)
    sheet = Sheet(256, 224, format, font, light=font)
    sizes = [
        (64, 48),
        (128, 32),
        (128, 64),
        (72, 40),
        (50, 28),
        (40, 13),
        (rng.randint(170, 230), rng.randint(170, 200)),
        (0, 0),
        (-4, 9),
    ]
    sizes += [(rng.randint(1, top), rng.randint(1, top)) for top in (12, 30, 30, 60, 60, 130, 130)]
    for w, h in sizes:
        for instrument, value, more, keys in anything(rng):
            case = instrument.__name__, w, h, str(value)[:40], more, keys
            drawn = sheet.show(instrument, (12, 12, w, h), value, *more, **keys) != sheet.theme.background
            assert drawn.any() or min(w, h) < 32, case
            drawn[12 : 12 + h, 12 : 12 + w] = False
            assert not drawn.any(), case


def test_with_no_box_they_stay_on_round_glass():
    sheet = Sheet(240, 240)
    sheet.canvas.round = True
    sheet.theme = Theme(sheet.canvas, sheet.theme.font)
    for instrument, value, more, keys in anything(random.Random(3)):
        y, x = np.nonzero(sheet.show(instrument, None, value, *more, **keys) != sheet.theme.background)
        assert np.hypot(x - 119.5, y - 119.5).max() < 120


@pytest.mark.curvebuf_board("pico-epaper-2.13", "pico-ssd1306", "pico-ssd1327", "pico-lcd-1.14")
def test_a_theme_is_light_only_on_e_paper(display, simulator):
    theme = Theme(display)
    display.render(lambda canvas: ring(canvas, None, 50, theme), background=theme.background)
    assert (sum(simulator.image().getpixel((1, 1))) > 384) == (display.width == 250)


@pytest.mark.parametrize("font", [True, False])
def test_bands_and_redrawing_give_the_fresh_picture(simulator, font):
    from curvebuf import open_display

    def draw(value, canvas):
        dial(canvas, (0, 0, 90, 90), value, theme, label="rpm")
        ring(canvas, (90, 0, 60, 60), value, theme)
        bar(canvas, (150, 0, 90, 30), value, theme, label="Oil")
        slider(canvas, (0, 100, 90, 20), value, theme)
        chart(canvas, (100, 62, 140, 72), [n * value % 47 for n in range(300)], theme, kind="area")

    pictures = []
    for size, values in ((4800, (10, 12, NAN, 64)), (1 << 20, (64,))):
        display = open_display(buffer_size=size)
        theme = Theme(display, Font.load(SANS) if font else None)
        for value in values:
            display.render(partial(draw, value), background=theme.background)
        pictures.append(simulator.image())
    assert pictures[0] == pictures[1]


@pytest.mark.parametrize(
    "instrument, box, value, keys, error, words",
    [
        (dial, (1, 2, 3), 5, {}, TypeError, "box must be"),
        (ring, None, "5", {}, TypeError, "value must be"),
        (bar, None, 5, {"high": NAN}, ValueError, "high must be"),
        (ring, None, 5, {"format": "{:.1f}"}, TypeError, "format must be"),
        (bar, None, 5, {"label": 7}, TypeError, "label must be"),
        (sparkline, None, 5, {}, TypeError, "values must be"),
        (chart, None, [1, "2"], {}, TypeError, "values must be"),
        (chart, None, [1], {"kind": "pie"}, ValueError, "kind must be"),
        (chart, None, [1], {"low": 3, "high": 2}, ValueError, "low must not"),
    ],
)
def test_a_mistake_is_named(instrument, box, value, keys, error, words):
    with pytest.raises(error, match=words):
        Sheet(64, 48).show(instrument, box, value, **keys)


# Controls


def test_a_finger_works_only_what_it_came_down_on():
    finger, key, rail = Finger(), (0, 0, 20, 20), (0, 30, 200, 21)

    def after(*event):
        finger.follow(Event(*event))
        return finger.holds(key), finger.tapped(key), finger.slide(rail, "kept")

    assert after("press", 19, 19) == (True, False, "kept")
    assert after("move", 10, 40) == (False, False, "kept")
    assert after("release", 10, 40) == (False, False, "kept")
    assert after("press", 5, 5) == (True, False, "kept")
    assert after("release", 5, 5) == (False, True, "kept")
    assert after("press", -1, -1, "a") == (False, False, "kept")
    assert after("press", 199, 40) == (False, False, 100)
    assert after("move", 5, 5) == (False, False, 0)
    assert after("release", 5, 5) == (False, False, 0)
    with pytest.raises(TypeError, match="theme.area"):
        finger.slide(None, 0)


@pytest.mark.parametrize("box, place", [((10, 5, 180, 21), (77, 15)), ((5, 10, 21, 180), (15, 141))])
def test_the_knob_comes_under_the_finger(box, place):
    finger, sheet = Finger(), Sheet(200, 200)
    finger.follow(Event("press", *place))
    y, x = np.nonzero(sheet.show(slider, box, finger.slide(box, 0, -5, 5), -5, 5) == sheet.theme.ink)
    assert (x.mean(), y.mean()) == pytest.approx(place, abs=0.3)


def test_a_toggles_knob_changes_sides():
    sheet = Sheet(70, 40)
    assert sheet.show(toggle, None, False)[20, 20] == sheet.theme.muted
    assert list(sheet.show(toggle, None, True)[20, [20, 50]]) == [sheet.theme.accent, sheet.theme.background]


# Motion

CSS = {"ease": (0.25, 0.1, 0.25, 1), "ease-in": (0.42, 0, 1, 1), "ease-out": (0, 0, 0.58, 1)}
CSS |= {"ease-in-out": (0.42, 0, 0.58, 1), "linear": (0, 0, 1, 1)}


@pytest.mark.parametrize("curve", [*CSS, (1, 0, 0, 1), (0, 1, 0, 1), (1, 0, 1, 0), (0.68, -0.55, 0.27, 1.55)])
def test_an_easing_passes_through_its_bezier_curve(curve):
    (x1, y1, x2, y2), ease = CSS.get(curve, curve), easing(curve)
    for s in np.linspace(0, 1, 41):
        x, y = (3 * (1 - s) ** 2 * s * a + 3 * (1 - s) * s * s * b + s**3 for a, b in ((x1, x2), (y1, y2)))
        assert ease(float(x)) == pytest.approx(y, abs=1e-4)


def test_the_other_easings():
    assert easing("ease")(0.5) == pytest.approx(0.8024034, abs=1e-4)  # as browsers give it
    for t, penners in (
        (0.2, 0.3025),
        (1 / 2.75, 1),
        (1.5 / 2.75, 0.75),
        (2.25 / 2.75, 0.9375),
        (21 / 22, 63 / 64),
    ):
        assert easing("bounce")(t) == pytest.approx(penners)
    assert easing("elastic")(0.2) == pytest.approx(2**-2 * math.sin((2 - 0.75) * math.tau / 3) + 1)
    assert 1.05 < max(easing("back")(n / 50) for n in range(50)) < 1.15
    assert [easing("elastic")(t) for t in (-1, 0, 1, 2)] == [0, 0, 1, 1]
    for wrong in ("easy", (2, 0, 1, 1)):
        with pytest.raises(ValueError, match="(curve|x1) must be"):
            easing(wrong)


def test_a_tween_turns_back_from_where_it_is(simulator):
    tween, seen = Tween(10, 1000, "linear"), []
    for target, ms in ((30, 250), (30, 250), (0, 500), (0, 600)):
        tween.to(target)
        simulator.clock.advance(ms)
        seen.append(tween.now())
    assert seen == pytest.approx([15, 20, 10, 0], abs=0.1)


def test_micropython_draws_the_awkward_values_too():
    source = """
from curvebuf import Canvas
from curvebuf.instruments import Theme, bar, chart, dial, easing, ring, slider, sparkline
pixels = bytearray(128 * 96)
canvas, nan, inf = Canvas(pixels, 128, 96, 6), float("nan"), float("inf")
theme = Theme(canvas)
cases = [(f, v) for f in (bar, dial, ring, slider) for v in (None, nan, -inf, 40, 10**40)]
cases += [(f, v) for f in (chart, sparkline) for v in ([], [1], [nan, None, 2, inf] * 99, [-1e29, 1e29])]
for instrument, value in cases:
    canvas.fill(0)
    instrument(canvas, None, value, theme)
    print(any(pixels))
print("%.3f" % easing("ease")(0.5))
"""
    assert interpreters.run("micropython", source).split() == ["True"] * 28 + ["0.802"]
