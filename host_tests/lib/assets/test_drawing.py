"""Drawing, and Canvas.draw."""

import numpy as np
import pytest

from curvebuf import Canvas, Drawing
from curvebuf_tools.convert import svg
from support import interpreters
from support.assets import ASSETS, RGB565, assert_alike, by_resvg, grey, in_colour, svg_text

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
