"""Drawing, and Canvas.draw."""

import itertools
import random
from pathlib import Path

import numpy as np
import pytest

from curvebuf import Canvas, Drawing, LinearGradient
from curvebuf_tools.convert import svg
from support import interpreters
from support.assets import ASSETS, MONO_HLSB, RGB565, assert_alike, by_resvg, grey, in_colour, svg_text

FLAG = '<path d="M0 0H48V48H0ZM24 0V12H48V0Z" fill-rule="evenodd"/>'  # a square with its top right cut out


@pytest.fixture
def make(tmp_path):
    def make(content, *root):
        (tmp_path / "in.svg").write_text(svg_text(content, *root))
        return svg.convert(tmp_path / "in.svg").data

    return make


def picture(data, *place, **options):
    canvas, pixels = grey(8, 6)
    canvas.draw(Drawing.load(data), *place, 255, **options)
    return " ".join("".join(".+#"[int(value > 2) + int(value > 252)] for value in row) for row in pixels)


@pytest.mark.parametrize(
    "place, options, rows",
    [
        ((1, 1, 4), {}, "........ .##..... .####... .####... .####... ........"),
        ((0, 1, (8, 4)), {}, "........ ####.... ######## ######## ######## ........"),
        ((0, 1, (8, 4)), {"keep_aspect": True}, "........ ..##.... ..####.. ..####.. ..####.. ........"),
        ((1.5, 1, 4), {}, "........ .+#+.... .+###+.. .+###+.. .+###+.. ........"),
        ((1, 1, 4), {"angle": 90}, "........ .####... .####... .###.... .###.... ........"),
        (
            (1, 1, 4),
            {"transform": (-1, 0, 0, 1, 7, 0)},
            "........ .....##. ...####. ...####. ...####. ........",
        ),
        ((1, 1, 4), {"alpha": 128}, "........ .++..... .++++... .++++... .++++... ........"),
        ((1.3, 1.3, 4), {"aa": False}, "........ .##..... .####... .####... .####... ........"),
        ((-2, -1, 4), {}, "##...... ##...... ##...... ........ ........ ........"),
        ((1, 1, 0), {}, "........ ........ ........ ........ ........ ........"),
        ((-9000, -9000, 20000), {}, "######## ######## ######## ######## ######## ########"),
    ],
)
def test_placing(make, place, options, rows):
    assert picture(make(FLAG), *place, **options) == rows


def test_nothing_is_drawn_outside_the_view_box(make):
    data = make('<circle cx="24" cy="24" r="90"/>')
    assert picture(data, 2, 1, 4) == "........ ..####.. ..####.. ..####.. ..####.. ........"


def test_a_wide_view_box_fills_the_square_unless_its_aspect_is_kept(make):
    data = make('<rect width="96" height="48"/>', 'viewBox="0 0 96 48"')
    assert Drawing.load(data).aspect == 2
    assert picture(data, 0, 0, 4) == "####.... ####.... ####.... ####.... ........ ........"
    assert picture(data, 0, 0, 4, keep_aspect=True) == "........ ####.... ####.... ........ ........ ........"


@pytest.mark.parametrize(
    "left, right, c, expected",
    [
        ("red", "red", 0x1F00, ["blue", "blue"]),
        ("red", "red", None, ["red", "red"]),
        ("red", "lime", 0x1F00, ["red", "lime"]),
        ("red", "currentColor", 0x1F00, ["red", "blue"]),
        ("red", "currentColor", None, ["red", "black"]),
    ],
)
def test_what_c_colours(make, left, right, c, expected):
    halves = '<rect width="24" height="48" fill="%s"/><rect x="24" width="24" height="48" fill="%s"/>'
    assert (in_colour(make(halves % (left, right)), c) == by_resvg(svg_text(halves % (*expected,)))).all()


def test_current_colour_in_a_gradient(make):
    content = (
        '<linearGradient id="g"><stop stop-color="%s"/><stop offset="1" stop-color="red"/></linearGradient>'
    )
    content += '<circle cx="24" cy="24" r="20" fill="url(#g)"/>'
    assert_alike(in_colour(make(content % "currentColor"), 0x1F00), by_resvg(svg_text(content % "blue")))


def test_tint_colours_every_shape(make):
    ramp = (
        '<linearGradient id="g"><stop stop-color="lime"/><stop offset="1" stop-color="red"/></linearGradient>'
    )
    shapes = '<circle cx="14" cy="14" r="12" fill="%s"/><rect x="24" y="28" width="20" height="9" fill="%s"/>'
    data = make(ramp + shapes % ("navy", "url(#g)"))
    assert_alike(in_colour(data, 0x1F00, tint=True), by_resvg(svg_text(shapes % ("blue", "blue"))))
    assert_alike(in_colour(data, None, tint=True), by_resvg(svg_text(ramp + shapes % ("navy", "url(#g)"))))


def square(left, right, fill):
    """Its sides lie on the 12 x 12 pixels of `middle_row`."""
    inset = 4 * min(left, 12 - right, 5)
    return f'<path d="M{4 * left} {inset}H{4 * right}V{48 - inset}H{4 * left}Z" fill="{fill}"/>'


def middle_row(data, c, **options):
    """On 1 bit, over the other colour. # is `c`."""
    buffer = bytearray(b"\xff" * 24 if c == 0 else 24)
    canvas = Canvas(buffer, 12, 12, MONO_HLSB)
    canvas.draw(Drawing.load(data), 0, 0, 12, c, **options)
    return "".join(".#"[canvas.pixel(x, 6) == (1 if c is None else c)] for x in range(12))


RING = '<path d="M0 0H48V48H0ZM8 8V40H40V8Z" fill="navy"/>'


@pytest.mark.parametrize("c", [0, 1])
@pytest.mark.parametrize(
    "content, row",
    [
        (square(0, 5, "navy") + square(7, 12, "red"), "#####..#####"),
        (square(0, 5, "navy") + square(7, 12, "yellow"), "#####..#####"),
        (square(1, 11, "navy") + square(4, 8, "white"), ".###....###."),
        (square(1, 11, "red") + square(3, 9, "white") + square(5, 7, "navy"), ".##..##..##."),
        (square(1, 11, "gold") + square(4, 8, "black"), ".###....###."),
        (square(1, 11, "navy") + square(4, 8, "black"), ".##########."),
        (RING + square(4, 8, "yellow"), "##..####..##"),
    ],
)
def test_on_one_bit_c_inks_every_shape_and_keeps_details_apart(make, content, row, c):
    assert middle_row(make(content), c) == row


def test_on_one_bit_white_paper_is_no_negative_and_no_c_keeps_the_threshold(make):
    card = make(square(0, 12, "white") + square(4, 8, "navy"))
    assert middle_row(card, 0) == "....####...."
    assert middle_row(card, 1) == middle_row(card, None) == "####....####"
    assert middle_row(card, 1, tint=True) == "############"
    assert middle_row(make(square(0, 5, "navy") + square(7, 12, "yellow")), None) == ".......#####"


def test_a_gradient_as_c(make):
    (canvas, pixels), (plain, expected) = grey(8, 8), grey(8, 8)
    ramp = LinearGradient(0, 0, 7, 0, ((0, 50), (1, 250)))
    canvas.draw(Drawing.load(make(FLAG)), 0, 0, 8, ramp)
    plain.fill(ramp)
    expected[:2, 4:] = 0
    assert (pixels == expected).all()


def test_a_recorded_drawing_keeps_its_colours_on_another_canvas():
    drawing = Drawing.load(Path(__file__).parent / "released" / "badge.cbd")
    (canvas, pixels), (direct, expected) = grey(24, 24), grey(24, 24)
    canvas.replay(grey(24, 24)[0].record(lambda canvas: canvas.draw(drawing, 0, 0, 24)))
    direct.draw(drawing, 0, 0, 24)
    assert expected.any() and (pixels == expected).all()


@pytest.fixture(scope="module")
def mosaic(tmp_path_factory):
    """Over 40 KB: 16 x 16 ragged tiles, each in its own colour."""
    rng, tiles = random.Random(1), ""
    for y, x in itertools.product(range(16), repeat=2):
        turns = np.linspace(0, 6.2, 56)
        points = [
            (1.5 + r * np.cos(turn), 1.5 + r * np.sin(turn)) for turn in turns for r in [rng.uniform(1, 1.4)]
        ]
        spelled = " ".join(f"{3 * x + across:.2f},{3 * y + down:.2f}" for across, down in points)
        tiles += f'<polygon points="{spelled}" fill="rgb({16 * x},{16 * y},90)"/>'
    folder = tmp_path_factory.mktemp("mosaic")
    (folder / "in.svg").write_text(svg_text(tiles))
    (folder / "mosaic.cbd").write_bytes(svg.convert(folder / "in.svg").data)
    assert (folder / "mosaic.cbd").stat().st_size > 40_000
    return folder


@pytest.mark.parametrize("interpreter", ["micropython", pytest.param("pico", marks=pytest.mark.pico)])
def test_a_large_drawing_is_drawn_from_its_file(mosaic, interpreter):
    script = """
import gc
from curvebuf import Canvas, Drawing
buffer = bytearray(b"\\xff\\xff" * 48 * 48)
canvas = Canvas(buffer, 48, 48, 1)
gc.collect()
before = gc.mem_alloc()
gc.disable()
drawing = Drawing.load("mosaic.cbd")
print(gc.mem_alloc() - before)
gc.enable()
canvas.draw(drawing, 0, 0, 48)
print(buffer.hex())
"""
    taken, pixels = interpreters.run(
        interpreter, script, {"mosaic.cbd": (mosaic / "mosaic.cbd").read_bytes()}
    ).split()
    words = np.frombuffer(bytes.fromhex(pixels), ">u2").reshape(48, 48).astype(int)
    ours = np.stack([(words >> 11) * 255 // 31, (words >> 5 & 63) * 255 // 63, (words & 31) * 255 // 31], 2)
    assert int(taken) < 6000
    assert np.abs(ours - by_resvg((mosaic / "in.svg").read_text())).mean() < 5


@pytest.mark.parametrize("angle", [0, 33])
def test_bands_join_without_a_seam(angle):
    drawing = Drawing.load(ASSETS / "cloud-sun.cbd")
    whole, banded = bytearray(64 * 64 * 2), bytearray(64 * 64 * 2)
    Canvas(whole, 64, 64, RGB565).draw(drawing, 3, 2.5, 57, 0, angle=angle)
    canvas = Canvas(banded, 64, 64, RGB565)
    for top in range(0, 64, 3):
        canvas.clip(0, top, 64, 3)
        canvas.draw(drawing, 3, 2.5, 57, 0, angle=angle)
    assert any(whole) and banded == whole


@pytest.mark.parametrize(
    "name, value",
    [
        *[("x", float("nan")), ("y", "0"), ("size", -1), ("size", (1, 2, 3)), ("size", 1e9), ("c", "red")],
        *[
            ("alpha", 256),
            ("colour", 1),
            ("angle", float("inf")),
            ("transform", (1, 2)),
            ("transform", (9e3, 0, 0, 1, 0, 0)),
        ],
    ],
)
def test_a_bad_argument_is_named_before_anything_is_drawn(make, name, value):
    canvas, pixels = grey(8, 8)
    with pytest.raises((TypeError, ValueError), match=rf"\b{name}\b"):
        canvas.draw(Drawing.load(make(FLAG)), **{"x": 0, "y": 0, "size": 8, "c": 255, name: value})
    assert not pixels.any()


def test_the_source_may_be_a_path_or_any_bytes(make, tmp_path):
    data = make(FLAG)
    (tmp_path / "flag.cbd").write_bytes(data)
    sources = [bytearray(data), memoryview(data), tmp_path / "flag.cbd", str(tmp_path / "flag.cbd")]
    assert {picture(source, 1, 1, 4) for source in sources} == {picture(data, 1, 1, 4)}
    with pytest.raises(TypeError, match="source"):
        Drawing.load(3)


@pytest.mark.parametrize("interpreter", interpreters.BOARDS)
def test_on_micropython(interpreter):
    script = f"""
from curvebuf import Canvas, Drawing
buffer = bytearray(b"\\xff\\xff" * 24 * 24)
Canvas(buffer, 24, 24, 1).draw(Drawing.load({(ASSETS / "cloud-sun.cbd").read_bytes()!r}), 0, 0, 24, 0)
print(buffer.hex())
"""
    words = np.frombuffer(bytes.fromhex(interpreters.run(interpreter, script).strip()), ">u2").reshape(24, 24)
    green = (words.astype(int) >> 5 & 63) * 255 // 63
    assert np.abs(green - by_resvg((ASSETS / "source" / "cloud-sun.svg").read_text(), 24)[..., 1]).max() <= 24
