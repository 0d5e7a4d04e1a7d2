"""Pictures on every kind of canvas, against their files as docs/formats.md reads them, and Pillow."""

import numpy as np
import pytest
from PIL import Image

import curvebuf
from curvebuf_tools.standins import framebuf
from support import interpreters
from support.assets import ASSETS
from support.cbi import decoded, encoded

WIDTH, HEIGHT = 45, 37
RGB565, GS8 = 1, 6
TOPS = (1, 0, 15, 1, 1, 3, 255)
LAYOUTS = [(layout, "little") for layout in range(7)] + [(RGB565, "big")]
GREY, COLOUR, OPACITY = 0, 1, 2


def noise(kind, width=30, height=20):
    """A file of random pixels, of which a third are clear and a third opaque if they have opacity."""
    rng = np.random.default_rng(kind)
    cells = rng.integers(0, 256, (height, width, 1 + (kind & 1) + (kind >> 1)))
    if kind & OPACITY:
        cells[..., -1] = (3 * cells[..., -1] - 255).clip(0, 255)
    return encoded(cells, kind)


class Screen:
    def __init__(self, library, layout, byteorder="little", width=WIDTH, height=HEIGHT, blank=False):
        self.layout, self.byteorder, self.size = layout, byteorder, (width, height)
        length = 2 * (width + 16) * (height + 8)
        self.buffer = bytearray(length if blank else np.random.default_rng(9).bytes(length))
        self.frame = framebuf.FrameBuffer(self.buffer, width, height, layout, width + 6)
        self.canvas = library.Canvas(self.buffer, width, height, layout, width + 6, byteorder=byteorder)

    def raw(self):
        return np.array([[self.frame.pixel(x, y) for x in range(self.size[0])] for y in range(self.size[1])])

    def levels(self):
        raw = self.raw()
        if self.layout != RGB565:
            return raw[..., None]
        raw = raw >> 8 | (raw & 255) << 8 if self.byteorder == "big" else raw
        return np.stack([raw >> 11, raw >> 5 & 63, raw & 31], -1)


def ideal(rgba, layout):
    """The levels that a canvas with no steps would hold."""
    if layout == RGB565:
        return rgba[..., :3] >> [3, 2, 3]
    return rgba[..., :3] @ [[0.299], [0.587], [0.114]] * TOPS[layout] / 255


@pytest.mark.parametrize("kind, alpha", [(0, 255), (1, 255), (2, 255), (3, 255), (1, 100), (3, 200)])
@pytest.mark.parametrize("layout, byteorder", LAYOUTS)
def test_each_pixel_is_within_a_level_of_the_files(checked, layout, byteorder, kind, alpha):
    data = noise(kind)
    screen, untouched = Screen(checked, layout, byteorder), Screen(checked, layout, byteorder)
    expected = screen.levels().astype(float)
    screen.canvas.draw(checked.Picture.load(data), 19, -3, alpha=alpha)

    shown = decoded(data)[3:, :26]
    share = np.zeros((HEIGHT, WIDTH, 1))
    share[:17, 19:] = shown[..., 3:] * alpha / 255**2
    expected[:17, 19:] += (ideal(shown, layout) - expected[:17, 19:]) * share[:17, 19:]
    error = screen.levels() - expected
    assert np.abs(error).max() <= {RGB565: 1.1, GS8: 2}.get(layout, 1.05)
    assert abs(error[:17, 19:].mean()) <= (0.3 if layout == GS8 else 0.05)
    assert not error[share[..., 0] == 0].any()
    assert layout != RGB565 or not error[share[..., 0] == 1].any()
    untouched.frame.blit(screen.frame, 0, 0)
    assert screen.buffer == untouched.buffer, "the padding changed"


@pytest.mark.parametrize("layout", [0, 2, 3, 4, 5, GS8])
def test_dithering_keeps_every_grey_and_leaves_exact_ones_plain(layout):
    greys = np.arange(0, 256, 17)
    screen = Screen(curvebuf, layout, width=8 * len(greys), height=8)
    screen.canvas.draw(curvebuf.Picture.load(encoded(greys[None, :, None], GREY)), 0, 0, screen.size)
    tiles, wanted = screen.raw().reshape(8, -1, 8), greys * TOPS[layout] / 255
    assert np.abs(tiles.mean((0, 2)) - wanted).max() <= 1 / 64
    assert not np.ptp(tiles, axis=(0, 2))[wanted % 1 == 0].any()


@pytest.mark.parametrize("layout", [0, 2, 5, GS8])
def test_white_and_black_in_a_colour_file_have_no_specks(layout):
    screen = Screen(curvebuf, layout, width=16, height=8)
    screen.canvas.draw(
        curvebuf.Picture.load(encoded(np.array([[[0, 0], [255, 255]]]), COLOUR)), 0, 0, (16, 8)
    )
    assert (screen.raw() == [0] * 8 + [TOPS[layout]] * 8).all()


@pytest.mark.parametrize("kind", range(4))
@pytest.mark.parametrize(
    "stored, size",
    [((700, 3), None), ((30, 20), (90, 40)), ((30, 20), (10, 4)), ((4096, 2), (4, 2)), ((1, 1), (300, 2))],
)
def test_scaling_takes_the_nearest_pixel(checked, kind, stored, size):
    data = noise(kind, *stored)
    width, height = size or stored
    screen = Screen(checked, RGB565, width=width, height=height, blank=True)
    screen.canvas.draw(checked.Picture.load(data), 0, 0, size)
    rgba = np.array(Image.fromarray(decoded(data).astype("u1")).resize((width, height), Image.NEAREST), int)
    assert np.abs(screen.levels() - ideal(rgba, RGB565) * rgba[..., 3:] / 255).max() <= (
        1.1 if kind > 1 else 0
    )


@pytest.mark.parametrize(
    "arguments, options, box",
    [
        ((2.4, 2.5), {}, (2, 3, 10, 7)),
        ((1, 1, 20), {}, (1, 1, 21, 11)),
        ((1, 1, [5, 9.6]), {}, (1, 1, 6, 11)),
        ((1, 1, 20), {"keep_aspect": True}, (1, 6, 21, 16)),
        ((1, 1, (40, 8)), {"keep_aspect": True}, (13, 1, 29, 9)),
        ((-32000, -32000, (32767, 32010)), {}, (0, 0, WIDTH, 10)),
        ((1, 1, 0), {}, None),
        ((1, 1), {"alpha": 0}, None),
    ],
)
def test_where_it_goes(checked, arguments, options, box):
    screen = Screen(checked, GS8, blank=True)
    picture = checked.Picture.load(encoded(np.full((4, 8, 1), 255), GREY))
    screen.canvas.draw(picture, *arguments, **options)
    assert (picture.width, picture.height) == (8, 4)
    assert Image.fromarray(screen.raw().astype("u1")).getbbox() == box


@pytest.mark.parametrize("layout", [0, 2, RGB565, GS8])
def test_a_colour_paints_a_grey_icon_and_no_other_picture(layout):
    screen = Screen(curvebuf, layout, width=3, height=1, blank=True)
    c = screen.canvas.rgb(255, 200, 0)
    screen.canvas.draw(curvebuf.Picture.load(encoded(np.array([[[9, 255], [9, 0]]]), OPACITY)), 0, 0, c=c)
    screen.canvas.draw(curvebuf.Picture.load(encoded(np.array([[[0]]]), GREY)), 2, 0, c=c)
    assert screen.raw().tolist() == [[c, 0, 0]]


@pytest.mark.parametrize("size", [None, (41, 33)])
@pytest.mark.parametrize("layout", range(7))
def test_clips_and_moves_change_no_pixel(layout, size):
    picture = curvebuf.Picture.load(noise(COLOUR | OPACITY))
    whole, tiled, moved = (Screen(curvebuf, layout, blank=True) for _ in range(3))
    whole.canvas.draw(picture, 0, 0, size)
    moved.canvas.draw(picture, 3, 2, size)
    for x in range(0, WIDTH, 13):
        for y in range(0, HEIGHT, 5):
            tiled.canvas.clip(x, y, 13, 5)
            tiled.canvas.draw(picture, 0, 0, size)
    assert whole.raw().any() and tiled.buffer == whole.buffer
    assert (moved.raw()[2:, 3:] == whole.raw()[:-2, :-3]).all()


class Driver:
    def __init__(self, frame):
        self.pixel, self.fill_rect = frame.pixel, frame.fill_rect


@pytest.mark.parametrize("kind", range(4))
@pytest.mark.parametrize("layout", [3, 2, RGB565])
def test_a_driver_gets_the_same_pixels(layout, kind):
    picture = curvebuf.Picture.load(noise(kind, 12, 9))
    direct, driven = Screen(curvebuf, layout), Screen(curvebuf, layout)
    direct.canvas.draw(picture, 2, 3, 36)
    curvebuf.Canvas(Driver(driven.frame), WIDTH, HEIGHT, layout, byteorder="little").draw(picture, 2, 3, 36)
    assert driven.buffer == direct.buffer != Screen(curvebuf, layout).buffer


@pytest.mark.parametrize(
    "arguments, options, error, name",
    [
        ((float("nan"), 0), {}, ValueError, "x"),
        ((0, 1e9), {}, ValueError, "y"),
        ((0, 0, -1), {}, ValueError, "size"),
        ((0, 0, "big"), {}, TypeError, "size"),
        ((0, 0, 9, "red"), {}, TypeError, "c"),
        ((0, 0), {"alpha": 256}, ValueError, "alpha"),
        ((0, 0), {"angle": 30}, TypeError, "angle"),
        ((0, 0), {"tint": True}, TypeError, r"draw\(\).*tint"),
    ],
)
def test_a_bad_argument_is_named_before_any_pixel_changes(arguments, options, error, name):
    screen = Screen(curvebuf, GS8, blank=True)
    with pytest.raises(error, match=rf"\b{name}\b"):
        screen.canvas.draw(curvebuf.Picture.load(noise(GREY)), *arguments, **options)
    assert not any(screen.buffer)


def test_a_picture_that_is_too_large_or_shrinks(tmp_path):
    with pytest.raises(ValueError, match="too large"):
        curvebuf.Picture.load(noise(GREY, 4097, 1))
    (tmp_path / "a.cbi").write_bytes(noise(COLOUR, 400, 400))
    picture, canvas = curvebuf.Picture.load(tmp_path / "a.cbi"), Screen(curvebuf, GS8).canvas
    (tmp_path / "a.cbi").write_bytes(b"")
    with pytest.raises(ValueError, match="a.cbi is damaged"):
        canvas.draw(picture, 0, 0, 20)


@pytest.mark.parametrize(
    "board",
    [
        pytest.param(name, marks=pytest.mark.curvebuf_board(name))
        for name in ("pico-lcd-1.14", "pico-ssd1306", "pico-ssd1327", "pico-epaper-2.13")
    ],
)
def test_bands_and_partial_redraws_show_what_a_whole_frame_does(simulator, board):
    lake, balloon = (curvebuf.Picture.load(ASSETS / f"{name}.cbi") for name in ("lake", "balloon"))

    def scene(x, sprite):
        def draw(canvas):
            canvas.draw(lake, -9, -50)
            canvas.draw(sprite, x, 3, 40, alpha=230)
            lake.close()

        return draw

    display = curvebuf.open_display(buffer_size=8192)
    display.render(scene(5, balloon))
    display.render(scene(18, lake))
    display.render(scene(18, balloon))
    redrawn = np.array(simulator.image())
    display = curvebuf.open_display(buffer_size=65536)
    scene(18, balloon)(display)
    display.show()
    assert redrawn.any() and (redrawn == simulator.image()).all()


EVERYWHERE = """
from binascii import crc32
from curvebuf import Canvas, Picture
pictures = [Picture.load("%d.cbi" % kind) for kind in range(4)]
for layout in range(7):
    buffer = bytearray(2 * 48 * 24)
    canvas = Canvas(buffer, 48, 24, layout)
    for at, picture in enumerate(pictures):
        canvas.draw(picture, 11 * at - 3, at, (17, 19) if at & 1 else None, alpha=255 if layout & 1 else 222)
    print(crc32(buffer))
"""


@pytest.mark.parametrize("interpreter", interpreters.NATIVE)
def test_machine_code_gives_the_same_pixels(interpreter):
    files = {f"{kind}.cbi": noise(kind) for kind in range(4)}
    assert interpreters.run(interpreter, EVERYWHERE, files) == interpreters.run("cpython", EVERYWHERE, files)


PHOTOGRAPH = """
import gc
from curvebuf import Canvas, Picture
canvas = Canvas(bytearray(320 * 240 // 8), 320, 240, 0)
canvas.fill(0)
gc.collect()
gc.disable()
before = gc.mem_alloc()
picture = Picture.load("lake.cbi")
loaded = gc.mem_alloc()
canvas.draw(picture, 0, 0)
drawn = gc.mem_alloc()
gc.collect()
print(gc.mem_alloc() - before, drawn - loaded)
"""


def test_a_photograph_stays_in_its_file():
    files = {"lake.cbi": (ASSETS / "lake.cbi").read_bytes()}
    kept, drawing = map(int, interpreters.run("micropython", PHOTOGRAPH, files).split())
    assert kept + drawing <= 3072  # which leaves room for the window that all pictures share
