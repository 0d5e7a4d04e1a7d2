"""What reaches the glass of other people's drivers, against the same calls on a plain buffer."""

import ast
import importlib
from pathlib import Path

import numpy as np
import pytest

import curvebuf
from curvebuf import Canvas, LinearGradient
from curvebuf_tools import standins
from curvebuf_tools.standins import framebuf
from support import interpreters

with standins.enable():
    foreign = importlib.import_module("support.foreign")

W, H = foreign.W, foreign.H
ASSETS = Path(__file__).parents[3] / "firmware" / "assets"
RED, GREEN, BLUE, WHITE, BLACK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 255), (0, 0, 0)
PALETTE = [BLACK, GREEN, RED, (140, 0, 0), BLUE, (255, 255, 0), (100, 100, 100), (255, 0, 255), (0, 255, 255)]
PALETTE += [(0, 100, 0), (0, 80, 0), (0, 0, 90), BLACK, BLACK, BLACK, WHITE]

BLENDING = (
    "HighFirst LowFirst BlueFirst Negative Bits444 Bits332 Bits233 Readable TrueColour ColourHolder".split()
)
BLENDING += ["ReadsAndBlits", "Lcd160", "Wrapper"]
WRITE_ONLY = "St7789 SizeMethods Ili9341 Rows St7735 WriteOnlyBlueFirst".split()
WRITE_ONLY += "Blitting Blocks Images ReadsBlack ReadsWhite ReadsWrongly".split()

PRELUDE = f"""
from curvebuf import Canvas, Drawing, Font, LinearGradient, Picture, RadialGradient
FONT, ICON = Font.load("{ASSETS}/sans.cbf"), Drawing.load("{ASSETS}/cloud-sun.cbd")
LAKE, BALLOON = Picture.load("{ASSETS}/lake.cbi"), Picture.load("{ASSETS}/balloon.cbi")
RAMP = LinearGradient(0, 0, 47, 0, [(0, (255, 0, 0)), (1, (0, 90, 255))])
"""
SCENES = {
    "disc": "c.circle(22, 20, 15.3, c.rgb(255, 0, 0), True, aa=True)",
    "veil": "c.circle(22, 20, 15, c.rgb(255, 255, 0), True, alpha=150)",
    "hairlines": "c.cubic(0, 39, 9, -30, 40, 70, 47, 0, c.rgb(255, 0, 0)); "
    "c.circle(9, 9, 8, c.rgb(0, 255, 0), dash=(4, 2))",
    "text": "c.write(FONT, 'Ag', 2, 28, 28, c.rgb(255, 255, 0)); c.text('hi', 30, 0, c.rgb(255, 0, 0))",
    "ramp": "c.fill(RAMP)",
    "glow": "c.circle(22, 20, 18, RadialGradient(22, 20, 18, "
    "[(0, c.rgb(255, 0, 0)), (1, (0, 255, 0), 60)]), True, aa=True)",
    "drawing": "c.draw(ICON, 2, 0, 40)",
    "picture": "c.draw(LAKE, 0, 0, (48, 40))",
    "sprite": "c.draw(BALLOON, 4, 0, 40, alpha=200)",
    "part": "c.replay(c.record(lambda c: c.circle(0, 0, 12, RAMP, True, aa=True)), 21, 18)",
}
GROUND = "c.fill(c.rgb(0, 0, 255)); "
NAMES = {}
exec(PRELUDE, NAMES)


@pytest.fixture(autouse=True)
def with_framebuf():
    with standins.enable():
        yield


def glass(driver):
    return np.array([[driver.seen(x, y) for x in range(W)] for y in range(H)], float)


def shown(driver, calls, *layout, **options):
    exec(calls, {**NAMES, "c": Canvas(driver, *layout, **options)})
    return glass(driver)


def plain(calls):
    panel = foreign.Lcd()
    exec(calls, {**NAMES, "c": Canvas(panel.buffer, W, H, framebuf.RGB565)})
    return glass(panel)


def blurred(picture):
    return picture.reshape(H // 4, 4, W // 4, 4, 3).mean((1, 3))


@pytest.mark.parametrize("scene", SCENES)
@pytest.mark.parametrize("name", BLENDING)
def test_colours_are_within_a_level_of_a_plain_buffers(name, scene):
    driver, calls = getattr(foreign, name)(), GROUND + SCENES[scene]
    error = shown(driver, calls) - plain(calls)
    assert np.abs(error).max() <= driver.step + 9
    if scene in ("ramp", "picture"):  # dithered, so true on average
        assert np.abs(blurred(error)).mean() < 4


@pytest.mark.parametrize("scene", ["disc", "hairlines", "text", "ramp", "picture", "part"])
@pytest.mark.parametrize("name", WRITE_ONLY)
def test_a_driver_that_cannot_be_read_has_true_colours_and_hard_edges(name, scene):
    calls = GROUND + SCENES[scene]
    picture, smooth = shown(getattr(foreign, name)(), calls), plain(calls)
    apart = np.abs(picture - smooth).max(-1)
    assert apart.max() <= 135 and (apart > 9).mean() < (0.15 if scene in ("disc", "text", "part") else 1e-9)


@pytest.mark.parametrize("byteorder, red", [(None, 0xF800), ("little", 0xF800), ("big", 0x00F8)])
@pytest.mark.parametrize("name", ["St7789", "LowFirst"])
def test_an_explicit_byteorder_decides(name, byteorder, red):
    assert Canvas(getattr(foreign, name)(), byteorder=byteorder).rgb(*RED) == red


@pytest.mark.parametrize("name", ["BlueFirst", "Negative", "Bits332", "TrueColour"])
def test_rgb_is_the_drivers_own(name):
    driver = getattr(foreign, name)()
    assert Canvas(driver).rgb(200.0, 99, 31) == driver.rgb(200, 99, 31)
    with pytest.raises(ValueError, match="r must"):
        Canvas(driver).rgb(256, 0, 0)


@pytest.mark.parametrize(
    "calls, most",
    [
        ("c.circle(22, 20, 18, 0xF800, True, aa=True)", 37),
        ("c.circle(22, 20, 18, 0xF800, True, alpha=200)", 37),
        ("c.circle(22, 20, 16, 0xF800, width=4, aa=True)", 2 * 37),
        ("c.line(47, 3, 0, 5, 0xF800)", 3),
        ("c.line(3, 39, 5, 0, 0xF800, alpha=200)", 3),
        ("c.write(FONT, 'H', 2, 36, 40, 0xF800)", 2 * 30),
        ("c.text('--', 0, 0, 0xF800)", 2),
        ("c.fill(LinearGradient(0, 0, 9, 0, [(0, 0xF800), (1, 0xF800)]))", 40),
    ],
)
@pytest.mark.parametrize("name", ["St7789", "Ili9341", "St7735"])
def test_runs_open_one_window_each(name, calls, most):
    driver = getattr(foreign, name)()
    inked = shown(driver, calls)[..., 0] > 0
    assert 0 < driver.windows <= most and inked.sum() > 4 * driver.windows
    assert (inked != (plain(calls.replace("0xF800", "0x00F8"))[..., 0] > 127)).sum() <= 4


@pytest.mark.parametrize("scene", ["ramp", "picture"])
@pytest.mark.parametrize("name", ["Blitting", "Blocks", "Images"])
def test_a_row_of_many_colours_opens_one_window(name, scene):
    driver, slow = getattr(foreign, name)(), foreign.St7789()
    assert (shown(driver, SCENES[scene]) == shown(slow, SCENES[scene])).all()
    assert driver.windows <= H + 1 < slow.windows / 10


def test_pixels_go_in_bulk_only_where_their_bytes_are_certain():
    swapping = foreign.Blitting()
    swapping.needs_swap = True
    for driver, options in (swapping, {}), (foreign.Blitting(), {"byteorder": "big"}):
        driver.blit_buffer = lambda *_: pytest.fail("it does not swap the bytes as `pixel` does")
        shown(driver, SCENES["ramp"], **options)


def test_a_black_edge_is_not_blended_with_what_a_loose_wire_reads():
    calls = "c.fill(0xFFFF); c.circle(22, 20, 15.3, 0, True, aa=True)"
    assert (shown(foreign.ReadsBlack(), calls) == shown(foreign.St7789(), calls)).all()


def test_colour_e_paper_gets_its_inks_by_their_names():
    driver = foreign.SevenInks()
    canvas = Canvas(driver)
    assert [canvas.rgb(*colour) for colour in driver.INKS] == list(range(7))
    picture = shown(driver, "c.fill(1); c.circle(22, 20, 15.3, 0, True, aa=True)")
    assert {tuple(colour) for row in picture for colour in row} == {BLACK, WHITE}
    calls = SCENES["picture"]
    assert np.abs(blurred(shown(driver, calls) - plain(calls))).mean() < 30


def test_a_pixel_that_only_forwards_is_bypassed_so_that_edges_blend():
    driver, calls = foreign.GreyForwarder(), "c.circle(22, 20, 15.3, c.rgb(255, 255, 255), True, aa=True)"
    assert np.abs(shown(driver, calls) - plain(calls)).max() <= 17


def test_a_pixel_that_does_more_than_forward_is_called():
    class Flagging(foreign.GreyForwarder):
        def pixel(self, x, y, c):
            self.framebuf.pixel(x, y, c)
            self.dirty = True

    class Inverting(foreign.GreyForwarder):
        def pixel(self, x, y, c):
            self.framebuf.pixel(x, y, 15 - c)

    flagging, inverting = Flagging(), Inverting()
    for driver in flagging, inverting:
        Canvas(driver).pixel(3, 4, 5)
    assert flagging.dirty and inverting.framebuf.pixel(3, 4) == 10


@pytest.mark.parametrize("kind", [foreign.Indexed, foreign.IndexedNegative])
def test_a_palette_gives_its_nearest_colours(kind):
    driver = kind(PALETTE)
    canvas = Canvas(driver)
    assert [canvas.rgb(*colour) for colour in PALETTE] == [PALETTE.index(colour) for colour in PALETTE]
    for ink, along_its_edge in (15, {0, 6, 15}), (2, {0, 3, 2}):
        canvas.fill(0)
        canvas.circle(22, 20, 15.3, ink, True, aa=True)
        assert {driver.pixel(x, y) for x in range(W) for y in range(H)} == along_its_edge
    driver.define(12, (255, 128, 0))
    assert canvas.rgb(250, 120, 9) == 12
    driver.grey = True
    assert [canvas.rgb(level, level, level) for level in (0, 119, 255)] == [0, 7, 15]


@pytest.mark.parametrize("scene", ["ramp", "drawing", "picture"])
@pytest.mark.parametrize("kind", [foreign.Indexed, foreign.IndexedNegative])
def test_a_blank_palette_is_filled_and_shows_a_likeness(kind, scene):
    calls = GROUND + SCENES[scene]
    assert np.abs(blurred(shown(kind(), calls) - plain(calls))).mean() < 16


@pytest.mark.parametrize("inverted", [0, 1])
def test_a_one_bit_drivers_own_threshold_counts(inverted):
    class Mono(foreign.Lcd):
        mode = framebuf.MONO_HLSB
        lut = bytearray(4)  # e-paper's waveform
        rgb = staticmethod(lambda r, g, b: int(max(r, g, b) > 127) ^ inverted)
        decode = staticmethod(lambda raw: (255 * (raw ^ inverted),) * 3)

    assert Canvas(Mono()).rgb(*RED) == 1 ^ inverted
    columns = shown(Mono(), "c.fill(LinearGradient(0, 0, 47, 0, [(0, (0, 0, 0)), (1, (255, 255, 255))]))")
    assert np.abs(blurred(columns)[0, :, 0] - np.linspace(8, 247, W // 4)).max() < 25


def test_the_documented_threshold_on_one_bit():
    canvas = Canvas(bytearray(8), 8, 8, framebuf.MONO_VLSB)
    assert [canvas.rgb(*colour) for colour in (RED, BLUE, GREEN, (127,) * 3, (128,) * 3)] == [0, 0, 1, 0, 1]


@pytest.mark.parametrize(
    "make",
    [foreign.Holder, foreign.Max7219, foreign.Forwarder, foreign.Sh1106, foreign.Sh1107]
    + [lambda: foreign.Sh1106(True), lambda: foreign.Sh1107(True)],
)
@pytest.mark.parametrize(
    "calls", ["c.line(10, 33, 14, 35, 1)", "c.circle(30, 9, 8, c.rgb(255, 255, 255), True)"]
)
def test_one_bit_drivers_show_what_is_drawn(make, calls):
    driver = make()
    canvas = Canvas(driver)
    assert (canvas.width, canvas.height, canvas.rgb(*WHITE)) == (W, H, 1)
    assert (shown(driver, calls).any(-1) == plain(calls).any(-1)).all()


@pytest.mark.parametrize("layout", [(W, H), (W, H, framebuf.MONO_HLSB), (W, H, framebuf.MONO_VLSB), (20, 20)])
def test_a_size_and_format_may_still_be_given_for_a_holder(layout):
    assert shown(foreign.Max7219(), "c.hline(1, 2, 9, 1)", *layout).any(-1).sum() == 9


@pytest.mark.parametrize("name", ["Bits332", "BlueFirst", "Indexed", "Holder", "Max7219", "GreyForwarder"])
def test_a_buffer_is_drawn_on_directly(name):
    assert Canvas(getattr(foreign, name)())._buffer is not None


def test_what_cannot_work_says_what_to_type():
    with pytest.raises(TypeError, match=r"Canvas\(driver.imageblack\) or Canvas\(driver.imagered\)"):
        Canvas(foreign.TwoInks())
    with pytest.raises(TypeError, match=r"Canvas\(buffer, width, height, format\)"):
        Canvas(foreign.Windows())

    class Parts(foreign.Windows):
        def pixel(self, x, y, r, g, b):
            pass

    with pytest.raises(TypeError, match="wrap it"):
        Canvas(Parts(), W, H).pixel(0, 0, 1)


@pytest.mark.parametrize("name", ["fill_rectangle", "hline", "blit_buffer"])
def test_a_method_that_only_has_a_known_name_is_left_alone(name):
    methods = {"width": W, "height": H, "pixel": foreign.St7789.pixel, name: lambda self, one: None}
    driver, calls = type("Other", (foreign.Windows,), methods)(), GROUND + SCENES["part"]
    assert (shown(driver, calls) == shown(foreign.St7789(), calls)).all()


def test_a_driver_of_bytes_that_is_given_no_format_never_gets_a_wider_colour():
    class Matrix:
        levels = bytearray(64)

        def pixel(self, x, y, c=None):
            if c is None:
                return self.levels[8 * y + x]
            self.levels[8 * y + x] = c

    canvas = Canvas(Matrix(), 8, 8)
    canvas.line(0, 0, 7, 7, 200)
    assert Matrix.levels[::9] == bytes([200] * 8) and canvas.pixel(3, 3) == 200


def test_one_gradient_serves_canvases_of_every_kind():
    ramp = LinearGradient(0, 0, 9, 0, [(0, RED), (1, RED)])
    for kind in foreign.Lcd, foreign.BlueFirst, foreign.Lcd, foreign.Bits332, foreign.Lcd:
        driver = kind()
        curvebuf.Canvas(driver).fill(ramp)
        assert driver.seen(5, 5) == RED


def test_the_machine_code_gives_the_same_pictures():
    others = "Indexed", "Holder", "Max7219", "Forwarder", "GreyForwarder", "SevenInks"
    source = Path(foreign.__file__).read_text() + PRELUDE + f"""
import sys
for name in {[*BLENDING, *WRITE_ONLY, *others]}:
    driver = globals()[name]()
    c = Canvas(driver)
    {GROUND + "; ".join(SCENES[scene] for scene in ("picture", "glow", "text", "drawing", "hairlines"))}
    print([sum(driver.seen(x, y)[0] * (x + 1) + driver.seen(x, y)[2] for x in range(W)) for y in range(H)])
"""  # fmt: skip
    assert interpreters.run("micropython", source) == interpreters.run("cpython", source)


def test_what_only_construction_needs_leaves_the_heap_and_an_odd_address_is_refused():
    source = """
import framebuf, sys
from curvebuf import Canvas
class Oled(framebuf.FrameBuffer):
    pass
odd = memoryview(bytearray(129))[1:]
Canvas(bytearray(8), 8, 8, 0)
before = set(sys.modules)
Canvas(Oled(odd, 8, 8, 0)).line(0, 0, 7, 7, 1)
print(sorted(set(sys.modules) - before))
for arguments in (odd, 8, 8, 1), (Oled(odd, 8, 8, 1),):
    try:
        Canvas(*arguments)
    except ValueError as error:
        print(error)
"""
    loaded, *errors = interpreters.run("micropython", source).splitlines()
    assert ast.literal_eval(loaded) == []
    assert ["even address" in error for error in errors] == [True, True]
