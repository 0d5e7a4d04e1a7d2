"""Font, and Canvas.write."""

import unicodedata

import numpy as np
import pytest
from scipy import ndimage

from curvebuf import Canvas, Font, LinearGradient, Transform
from support import interpreters
from support.assets import ASSETS, MONO_HLSB, block, boxes, built_font, grey

SANS = (ASSETS / "sans.cbf").read_bytes()


@pytest.fixture(scope="module")
def blocks(tmp_path_factory):
    """At size 10: ascent 8, descent 2 and lines 11 apart. A is 2 x 3 pixels in an advance of 3."""
    glyphs = {"A": (300, block(0, 0, 200, 300)), " ": (100, "")}
    return Font.load(built_font(tmp_path_factory.mktemp("blocks"), glyphs))


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    """3,000 scattered characters, whose advance and ink tell them apart."""
    glyphs = {chr(0x4E00 + 7 * i): (500 + i, block(0, 0, 100 + i // 4, 500)) for i in range(3000)}
    return built_font(tmp_path_factory.mktemp("large"), glyphs)


@pytest.mark.parametrize(
    "text, options, corners",
    [
        ("AA A", {}, [(20, 17), (23, 17), (27, 17)]),
        ("AA", {"align": "center"}, [(17, 17), (20, 17)]),
        ("AA\nA", {"align": "right"}, [(14, 17), (17, 17), (17, 28)]),
        ("A\r\n\nA", {"line_height": 4}, [(20, 17), (20, 25)]),
        ("A", {"valign": "top"}, [(20, 25)]),
        ("A", {"valign": "middle"}, [(20, 20)]),
        ("A\nA", {"valign": "bottom"}, [(20, 4), (20, 15)]),
        ("AA", {"transform": Transform(e=-9, f=4)}, [(11, 21), (14, 21)]),
        ("AA\nA", {"angle": 180}, [(16, 21), (19, 10), (19, 21)]),
        ("", {}, []),
    ],
)
def test_layout(blocks, text, options, corners):
    canvas, pixels = grey(40, 40)
    canvas.write(blocks, text, 20, 20, 10, 255, **options)
    assert boxes(pixels) == [(x, y, 2, 3) for x, y in corners]


def test_a_positive_angle_turns_clockwise(blocks):
    canvas, pixels = grey(40, 40)
    canvas.write(blocks, "AA", 20, 20, 10, 255, angle=90)
    assert boxes(pixels) == [(21, 20, 3, 2), (21, 23, 3, 2)]


def test_fractions_of_a_pixel_and_alpha(blocks):
    canvas, pixels = grey(4, 5)
    canvas.write(blocks, "A", 0.25, 3.5, 10, 255, alpha=128)
    expected = np.outer([0.5, 1, 1, 0.5, 0], [0.75, 1, 0.25, 0]) * 128
    assert np.abs(pixels - expected).max() <= 3


def test_measuring(blocks):
    assert blocks.metrics(10) == (8, 2, 11)
    assert blocks.measure("A\nAA A", 10) == pytest.approx((10, 21))
    assert blocks.measure("A\nA", 10, line_height=4)[1] == 14
    assert blocks.measure("", 10) == (0, 10)
    assert blocks.measure("AAA", 12)[0] == pytest.approx(10.8)
    assert blocks.measure("AAA", 12, aa=False)[0] == 12


@pytest.mark.parametrize("character", "B\0😀\U0010ffff")
def test_a_missing_character_is_a_hollow_box(blocks, character):
    canvas, pixels = grey(40, 40)
    canvas.write(blocks, character, 0, 38, 50, 255)
    assert character not in blocks
    assert boxes(pixels) == [(4, 3, 22, 35)] and pixels[20, 15] == 0


def test_every_character_of_a_large_font_is_found(large):
    loaded = Font.load(large)
    for i in range(0, 3000 * 11, 11):
        i %= 3000
        assert round(loaded.measure(chr(0x4E00 + 7 * i), 1000)[0]) == 500 + i
        assert chr(0x4E01 + 7 * i) not in loaded


@pytest.mark.pico
def test_heap_of_a_large_font(large):
    script = """
import gc
from curvebuf import Canvas, Font, Transform
def used():
    gc.collect()
    return gc.mem_alloc()
Font.load("large.cbf").close()
before = used()
font = Font.load("large.cbf", cache=4096)
print(used() - before)
canvas = Canvas(bytearray(32 * 32), 32, 32, 6)
other = Font.load("large.cbf", cache=0)
canvas.write(other, "\u4e00", 0, 20, 20, 255)
characters = [chr(0x4E00 + 7 * i) for i in range(60)]  # which MicroPython keeps for ever
before = used()
for character in characters:
    canvas.write(font, character, 0, 20, 20, 255)
print(used() - before)
"""
    idle, cache = map(int, interpreters.run("pico", script, {"large.cbf": large}).split())
    assert idle < 4096 and 4096 <= cache <= 4096 + 64


@pytest.mark.parametrize("aa", [True, False])
@pytest.mark.parametrize("budget", [600, 100_000])
def test_the_cache_changes_no_pixel(budget, aa):
    pictures = []
    for loaded in (Font.load(SANS, cache=0), Font.load(SANS, cache=budget)):
        canvas, pixels = grey(90, 60)
        for i in range(36):
            canvas.write(loaded, "Tj@Tj", i * 1.3 - 9, 9 + i * 1.4, 9 + i % 3 * 4, 255 - i * 7, aa=aa)
        pictures.append(pixels.astype(int))
    assert pictures[0].any() and (pictures[0] == pictures[1]).all()


def test_the_cache_grows_from_a_first_glyph_of_any_area():
    for size in range(52, 64):
        pictures = []
        for loaded in (Font.load(SANS, cache=0), Font.load(SANS)):
            canvas, pixels = grey(80, 60)
            canvas.write(loaded, "31", 2, 55, size, 255)
            pictures.append(pixels.tolist())
        assert pictures[0] == pictures[1]


@pytest.mark.parametrize("options", [{}, {"aa": False}, {"angle": 25}])
def test_clipped_pieces_join_without_a_seam(options):
    loaded = Font.load(SANS)
    (whole, expected), (canvas, pixels) = grey(60, 50), grey(60, 50)
    whole.write(loaded, "j@W(\nÅy_", 2, 15, 18, 255, **options)
    for top in range(0, 50, 5):
        for left in range(0, 60, 12):
            canvas.clip(left, top, 12, 5)
            canvas.write(loaded, "j@W(\nÅy_", 2, 15, 18, 255, **options)
    assert expected.any() and (pixels == expected).all()


def one_bit(loaded, text, size, width=32):
    buffer = bytearray(width // 8 * 32)
    Canvas(buffer, width, 32, MONO_HLSB).write(loaded, text, 2, 22, size, 1)
    return np.unpackbits(np.frombuffer(buffer, np.uint8)).reshape(32, width)


@pytest.mark.parametrize("size", range(9, 21))
def test_small_one_bit_letters_keep_their_pieces_and_holes(size):
    loaded = Font.load(SANS)
    holes = dict.fromkeys("abdegopqADOPQR0469", 1) | dict.fromkeys("B8", 2)
    wrong = []
    for letter in "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789":
        ink = one_bit(loaded, letter, size)
        shape = ndimage.label(ink, np.ones((3, 3)))[1], ndimage.label(1 - ink)[1] - 1
        if shape != (2 if letter in "ij" else 1, holes.get(letter, 0)):
            wrong.append(letter)
    assert wrong == []


@pytest.mark.parametrize("size", range(9, 21))
def test_small_one_bit_letters_are_level_and_apart(size):
    ink = one_bit(Font.load(SANS), "nonmuezacs", size, 160)
    found = ndimage.find_objects(ndimage.label(ink, np.ones((3, 3)))[0])
    assert len(found) == 10
    assert len({(rows.start, rows.stop) for rows, _ in found}) == 1 and found[0][0].stop == 22


@pytest.mark.parametrize(
    "name, value",
    [
        *[
            ("text", 21.5),
            ("x", float("nan")),
            ("size", -1),
            ("size", 5000),
            ("c", None),
            ("align", "middle"),
        ],
        *[("valign", "left"), ("line_height", -1), ("alpha", -1), ("angle", "up"), ("transform", 3)],
        *[("width", -1), ("width", "wide"), ("max_lines", 0), ("max_lines", 1.5), ("colour", 1)],
    ],
)
def test_a_bad_argument_is_named_before_anything_is_drawn(blocks, name, value):
    canvas, pixels = grey(8, 8)
    with pytest.raises((TypeError, ValueError), match=rf"\b{name}\b"):
        canvas.write(blocks, **{"text": "A", "x": 0, "y": 6, "size": 10, "c": 255, name: value})
    assert not pixels.any()


def test_text_that_runs_far_past_the_screen(checked):
    canvas, pixels = grey(8, 8, checked)
    for options in ({}, {"angle": 1e-4}):
        pixels.fill(0)
        canvas.write(
            checked.Font.load(SANS), "I" * 201, 4, 4, 4096, 255, align="center", valign="middle", **options
        )
        assert (pixels == 255).all()


def test_a_closed_font_says_so():
    loaded = Font.load(ASSETS / "sans.cbf")
    loaded.close()
    with pytest.raises(ValueError, match="closed"):
        loaded.measure("A", 10)


def written(loaded, text, size=20, **options):
    canvas, pixels = grey(90, 30)
    canvas.write(loaded, text, 2, 22, size, 255, **options)
    return pixels.tolist()


@pytest.mark.parametrize("aa", [True, False])
def test_invisible_characters_change_nothing_not_even_kerning(aa):
    loaded = Font.load(SANS)
    assert loaded.measure("AV", 20)[0] < loaded.measure("A", 20)[0] + loaded.measure("V", 20)[0]
    expected = written(loaded, "AV", aa=aa)
    for (
        character
    ) in "\r\xad\u034f\u061c\u180e\u200b\u200c\u200d\u200e\u202a\u2060\u2066\ufe0f\ufeff\U000e0041":
        assert written(loaded, f"{character}A{character}V", aa=aa) == expected, hex(ord(character))


def test_a_soft_hyphen_and_a_joiner_are_invisible_in_a_font_that_draws_them(tmp_path):
    loaded = Font.load(built_font(tmp_path, dict.fromkeys("A\xad\u200d", (300, block(0, 0, 200, 300)))))
    assert written(loaded, "A\xad\u200dA") == written(loaded, "AA")


def test_every_space_of_unicode_is_a_blank():
    loaded = Font.load(SANS)
    spaces = [chr(code) for code in range(0x3001) if unicodedata.category(chr(code)) == "Zs"]
    assert len(spaces) == 17
    for space in spaces:
        assert not np.any(written(loaded, space)) and 1 < loaded.measure(space, 20)[0] <= 20
    for character, model in "\xa0 ", "\t ", "\u20070", "\u2008.", "\u2011-":
        assert loaded.measure(character, 20) == loaded.measure(model, 20)
    widths = [loaded.measure(space, 24)[0] for space in "\u2002\u2003\u2004\u2006\u3000"]
    assert widths == pytest.approx([12, 24, 8, 4, 24], abs=0.02)
    assert written(loaded, "a\u2011b") == written(loaded, "a-b")


def test_a_font_with_no_space_still_leaves_one(large):
    assert not np.any(written(Font.load(large), " \xa0")) and Font.load(large).measure(" ", 20)[0] == 5


@pytest.mark.parametrize("newline", "\v\f\x85\u2028\u2029")
def test_every_newline_of_unicode(blocks, newline):
    assert blocks.measure(f"AA{newline}A", 10) == pytest.approx((6, 21))


@pytest.mark.parametrize("options", [{}, {"aa": False}, {"transform": (1, 0, 0, 1, 0, 0)}])
@pytest.mark.parametrize("em", [512, 4000])
def test_fallbacks_give_what_a_font_lacks_at_the_same_size(tmp_path, em, options):
    last = Font.load(built_font(tmp_path, {"C": (em // 2, block(0, 0, em // 4, em // 2))}, em))
    second = dict.fromkeys("AB", (500, block(0, 0, 400, 100)))
    second = Font.load(built_font(tmp_path, second), fallback=last)
    first = Font.load(built_font(tmp_path, {"A": (300, block(0, 0, 200, 300))}), fallback=second)
    canvas, pixels = grey(60, 30)
    canvas.write(first, "ABCA", 2, 22, 20, 255, **options)
    assert boxes(pixels) == [(2, 16, 4, 6), (8, 20, 8, 2), (18, 12, 5, 10), (28, 16, 4, 6)]
    assert first.measure("ABCA", 20)[0] == pytest.approx(32)
    assert "C" in first and "D" not in first and "A" not in last
    with pytest.raises(TypeError, match="fallback"):
        Font.load(SANS, fallback="sans.cbf")


@pytest.mark.parametrize("size", range(8, 25))
def test_a_character_of_many_strokes_stays_within_its_em_on_one_bit(tmp_path, size):
    bars = "".join(block(100, bottom, 900, bottom + 40) for bottom in range(-80, 801, 80))
    ink = one_bit(Font.load(built_font(tmp_path, {"量": (1000, bars)})), "量", size)
    rows = np.flatnonzero(ink.any(1))
    assert 0.8 * size - 1 <= np.ptp(rows) + 1 <= size
    assert ndimage.label(ink)[1] >= min(12, (size - 1) // 2) - 1  # as many strokes as can be kept apart


def test_text_in_a_gradient(blocks):
    (canvas, pixels), (plain, expected) = grey(40, 12), grey(40, 12)
    ramp = LinearGradient(0, 0, 39, 0, ((0, 50), (1, 250)))
    canvas.write(blocks, "AAAAAA", 1, 9, 20, ramp)
    for left in range(1, 37, 6):
        plain.fill_rect(left, 3, 4, 6, ramp)
    assert expected.any() and (pixels == expected).all()


class Counted:
    """A font's file, which counts its reads."""

    reads = 0

    def __init__(self, *arguments):
        self._file = open(*arguments)

    def readinto(self, buffer):
        Counted.reads += 1
        return self._file.readinto(buffer)

    def __getattr__(self, name):
        return getattr(self._file, name)


def test_the_default_cache_holds_a_dashboard_and_moves_on_to_the_next_screen(monkeypatch):
    monkeypatch.setattr("curvebuf._envelope.open", Counted, raising=False)
    loaded, (canvas, _) = Font.load(ASSETS / "sans.cbf"), grey(120, 30)

    def reads(*texts):
        Counted.reads = 0
        for text, size in texts:
            canvas.write(loaded, text, 3, 22, size, 255)
        return Counted.reads

    dashboard = [("Workshop", 20), ("Mon 10:09", 14), ("21.5°", 21), ("48%", 21), ("14°", 21), ("72%", 20)]
    dashboard += [(label, 12) for label in ("Inside", "Humidity", "Outside", "Battery")]
    assert reads(*dashboard) > 20 and reads(*dashboard) == 0
    menu = [("ABCDEFG", 22), ("JKLNPQR", 22), ("STUVXYZ", 22)]
    assert reads(*menu) > 10 and min(reads(*menu) for _ in range(25)) == 0


def test_a_full_heap_only_stops_the_cache_growing(monkeypatch):
    def scarce(size):
        if size > 1024:
            raise MemoryError
        return bytearray(size)

    expected, loaded = written(Font.load(SANS), "abcdefgh"), Font.load(SANS)
    monkeypatch.setattr("curvebuf._envelope.bytearray", scarce, raising=False)
    assert written(loaded, "abcdefgh") == expected


def test_a_screenful_of_characters_is_measured_again_without_the_file():
    loaded = Font.load(ASSETS / "sans.cbf")
    text = "abcdefghijklmnopqrstuvwxyz0123456789 .:%°HMOW"
    sizes = [loaded.measure(character, 20) for character in text]
    loaded._file.close()
    assert [loaded.measure(character, 20) for character in text] == sizes


@pytest.mark.parametrize("aa", [True, False])
def test_recorded_text_outlives_its_font_and_the_cache(aa):
    loaded, (canvas, pixels) = Font.load(ASSETS / "sans.cbf", cache=900), grey(90, 30)
    expected = written(loaded, "To é\xa0Ty", aa=aa)
    part = canvas.record(lambda canvas: canvas.write(loaded, "To é\xa0Ty", 2, 22, 20, 255, aa=aa))
    loaded.close()
    canvas.replay(part)
    assert pixels.tolist() == expected


@pytest.mark.curvebuf_board("pico-display-2.0")
def test_a_changed_digit_sends_little_and_leaves_no_trace(simulator, display):
    loaded = Font.load(SANS)

    def show(text, background=0):
        simulator.bytes_sent = 0
        display.render(lambda canvas: canvas.write(loaded, text, 40, 64, 21, 0xFFFF), background=background)
        return simulator.bytes_sent

    show("Inside 21.5°")
    assert show("Inside 21.5°") == 0 and 0 < show("Inside 21.6°") < 3000
    changed = np.asarray(simulator.image())
    show("", 1)
    show("Inside 21.6°")
    assert changed.any() and (changed == np.asarray(simulator.image())).all()


@pytest.mark.parametrize("interpreter", interpreters.BOARDS)
def test_micropython_draws_what_cpython_draws(interpreter):
    script = f"""
from curvebuf import Canvas, Font, Transform
font = Font.load({"'/input/sans.cbf'" if interpreter == "wasm" else "'sans.cbf'"})
buffer = bytearray(48 * 32)
canvas = Canvas(buffer, 48, 32, 6)
canvas.write(font, "To °é", 1, 14, 16, 255)
canvas.write(font, "Eggs\u00a0°\u3000and ham", 1, 28, 12, 255, aa=False, width=46, max_lines=1)
print(buffer.hex())
"""
    canvas, pixels = grey(48, 32)
    canvas.write(Font.load(SANS), "To °é", 1, 14, 16, 255)
    canvas.write(Font.load(SANS), "Eggs\u00a0°\u3000and ham", 1, 28, 12, 255, aa=False, width=46, max_lines=1)
    theirs = np.frombuffer(
        bytes.fromhex(interpreters.run(interpreter, script, {"sans.cbf": SANS}).strip()), np.uint8
    )
    assert np.abs(theirs - pixels.ravel().astype(int)).max() <= 2
