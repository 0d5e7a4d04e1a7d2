"""SVG's features, converted and drawn by the library, against resvg."""

import random

import numpy as np
import pytest

from curvebuf_tools.convert import regions, svg
from support.assets import assert_alike, by_resvg, in_colour, svg_text

STOPS = '<stop stop-color="red"/><stop offset=".4" stop-color="gold"/><stop offset="1" stop-color="navy"/>'
SQUARE = '<rect x="4" y="4" width="40" height="40" %s/>'
ZIGZAG = '<path d="M6 40 16 10 26 38 42 8" fill="none" stroke="teal" stroke-width="5" %s/>'
STAR = '<path d="M24 3 37 43 3 18H45L11 43Z" %s/>'
DISCS = '<circle cx="18" cy="20" r="14" fill="red"/><circle cx="30" cy="28" r="14" fill="blue" %s/>'
PAINTED = SQUARE % 'fill="url(#g)"'
MASK = '<mask id="m">%s</mask><g mask="url(#m)">' + DISCS % "" + "</g>"
ARROW = (
    '<marker id="m" viewBox="0 0 10 10" refX="3" refY="5" %s><path d="M0 0 10 5 0 10Z" fill="%s"/></marker>'
)

CASES = {
    "basic shapes": '<rect x="2" y="2" width="20" height="14" rx="5"/><circle cx="35" cy="10" r="8"/>'
    '<ellipse cx="12" cy="28" rx="10" ry="6"/><polygon points="26,22 46,24 34,34"/>'
    '<g stroke="red" stroke-width="3" fill="none"><line x1="2" y1="44" x2="20" y2="38"/>'
    '<polyline points="26 44 32 38 38 44 44 38"/></g>',
    "radii cut to fit": '<rect x="4" y="10" width="40" height="20" rx="90" ry="6"/>',
    "minified path": '<path d="M4 24c.5-22 20-22 20-4s19 9 19-9a9 14 20 011 30q-9-9-18 2t-20-4z"/>',
    "nonzero": STAR % "",
    "evenodd": STAR % 'fill-rule="evenodd"',
    "round stroke": ZIGZAG % 'stroke-linecap="round" stroke-linejoin="round"',
    "square and bevel": ZIGZAG % 'stroke-linecap="square" stroke-linejoin="bevel"',
    "miter limit": ZIGZAG % 'stroke-miterlimit="2.6"',
    "dashes": ZIGZAG % 'stroke-dasharray="7 3 2" stroke-dashoffset="-4"',
    "dots": '<path d="M12 12h0M34 30z" stroke="red" stroke-width="14" stroke-linecap="round"/>',
    "squashed stroke": ZIGZAG % 'transform="matrix(1 .2 0 .4 0 9)"',
    "stroke blended once": STAR % 'fill="none" stroke="red" stroke-width="4" stroke-opacity=".5"',
    "stroke first": STAR % 'fill="gold" stroke="red" stroke-width="5" paint-order="stroke"',
    "nested transforms": '<g transform="translate(24) rotate(40)"><g transform="scale(.5,.7)skewX(15)">'
    + SQUARE % 'transform="rotate(10 24 24)"'
    + "</g></g>",
    "transform origin": STAR % 'transform="rotate(30) scale(.8)" transform-origin="center"',
    "units": '<rect x="10%" y="1mm" width=".3in" height="18pt"/><circle cx="2em" cy="2.2pc" r="20%"/>',
    "use": '<defs><path id="a" d="M0 0h14L0 14z"/></defs><use href="#a" x="4" y="4" fill="red"/>'
    '<use xlink:href="#a" x="9" y="9" transform="scale(2)" fill="blue"/>',
    "symbol": '<symbol id="s" viewBox="0 0 4 2"><circle cx="2" cy="1" r="1.4"/></symbol>'
    '<use href="#s" x="4" y="4" width="40" height="36"/>',
    "nested svg": '<svg x="8" y="8" width="30" height="20" viewBox="0 0 9 9"'
    ' preserveAspectRatio="xMaxYMin slice">'
    '<circle cx="4" cy="4" r="5"/></svg>',
    "cascade": "<style>rect{fill:red} g>.a{fill:blue} #b{fill:gold!important} /**/ .a{fill:lime}</style>"
    '<g><rect class="x a" width="20" height="20" fill="pink"/></g><rect x="24" width="20" height="20"/>'
    '<rect id="b" y="24" width="20" height="20" style="fill:black"/>'
    '<rect class="a" x="24" y="24" width="20" height="20" style="fill:teal"/>',
    "colours": '<path d="M0 0h20v20H0z" fill="rgb(100%,40%,0%)"/><path d="M24 0h20v20H24z" fill="#08f8"/>'
    '<path d="M0 24h20v20H0z" fill="hsl(120,60%,40%)"/>'
    '<g color="purple"><path d="M24 24h20v20H24z" fill="currentColor"/></g>',
    "hidden": SQUARE % 'display="none"'
    + '<g visibility="hidden"><circle r="30"/><circle cx="34" cy="34" r="9" visibility="visible"/></g>',
    "switch": '<switch><foreignObject requiredExtensions="x"/>' + STAR % "" + SQUARE % "" + "</switch>",
    "group opacity": '<g opacity=".5">' + DISCS % "" + "</g>",
    "opacity in opacity": '<g opacity=".6">' + DISCS % 'opacity=".5"' + STAR % 'fill-opacity=".4"' + "</g>",
    "opacity of fill and stroke": STAR % 'fill="red" stroke="blue" stroke-width="5" opacity=".5"',
    "clip": '<clipPath id="c">' + STAR % 'clip-rule="evenodd"' + '<circle r="14"/></clipPath>'
    '<g clip-path="url(#c)"><path d="M0 0h24v48H0z" fill="red"/><path d="M24 0h24v48H24z"/></g>',
    "clip by bounds": '<clipPath id="c" clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".4"/>'
    '</clipPath><g clip-path="url(#c)" transform="rotate(9)">' + DISCS % "" + "</g>",
    "clipped clip": '<clipPath id="d"><circle r="34"/></clipPath><clipPath id="c" clip-path="url(#d)">'
    + STAR % ""
    + "</clipPath>"
    + SQUARE % 'clip-path="url(#c)"',
    "solid mask": '<mask id="m">'
    + SQUARE % 'fill="#fff"'
    + STAR % ""
    + '</mask><g mask="url(#m)">'
    + DISCS % ""
    + "</g>",
    "alpha mask": '<mask id="m" style="mask-type:alpha" maskUnits="userSpaceOnUse"'
    ' x="0" y="0" width="30" height="48">' + STAR % 'fill="#d9d9d9"' + "</mask>" + SQUARE % 'mask="url(#m)"',
    "markers": ARROW
    % ('orient="auto"', "red")
    + '<path d="M8 36Q8 12 22 12L30 34A19 16 0 0 0 42 20" fill="none"'
    ' stroke="teal" stroke-width="3" style="marker:url(#m)"/>',
    "marker in its line's colour": ARROW % ('orient="auto-start-reverse"', "context-stroke")
    + '<path d="M14 34 40 9" stroke="teal" stroke-width="5" marker-start="url(#m)"/>',
    "linear": f'<linearGradient id="g" y2="1">{STOPS}</linearGradient>' + PAINTED,
    "far larger than the picture": f'<linearGradient id="g" x1="-400" x2="600">{STOPS}</linearGradient>'
    + PAINTED,
    "reflected": f'<linearGradient id="g" x2=".4" spreadMethod="reflect">{STOPS}</linearGradient>' + PAINTED,
    "template": f'<linearGradient id="t" gradientUnits="userSpaceOnUse">{STOPS}</linearGradient>'
    '<linearGradient id="g" xlink:href="#t" x1="9" x2="40" gradientTransform="skewX(20)"/>' + PAINTED,
    "radial with a focus": f'<radialGradient id="g" fx=".3" fy=".35">{STOPS}</radialGradient>'
    '<rect y="9" width="48" height="28" fill="url(#g)"/>',
    "two stops at the start": '<linearGradient id="g" x1=".5"><stop stop-color="blue"/>'
    f"{STOPS}</linearGradient>" + PAINTED,
    "two stops at the end": f'<linearGradient id="g" x2=".5">{STOPS}<stop offset="1" stop-color="lime"/>'
    "</linearGradient>" + PAINTED,
    "two stops at a focal circle": '<radialGradient id="g" fr=".25"><stop stop-color="#f44"/>'
    f"{STOPS}</radialGradient>" + PAINTED,
    "radial, inwards": f'<radialGradient id="g" r=".1" fr=".6">{STOPS}</radialGradient>' + PAINTED,
    "template of the other kind": f'<radialGradient id="t" y2="1">{STOPS}</radialGradient>'
    '<linearGradient id="g" href="#t"/>' + PAINTED,
    "origin of a gradient": '<radialGradient id="g" gradientTransform="scale(.5)" transform-origin=".5 .9">'
    f"{STOPS}</radialGradient>" + PAINTED,
    "fallback for no stops": '<linearGradient id="g"/>' + SQUARE % 'fill="url(#g) teal"',
    "origin of a clip": '<clipPath id="c" transform="rotate(36)" transform-origin="center">'
    + STAR % ""
    + "</clipPath>"
    + SQUARE % 'clip-path="url(#c)"',
    "group in a clip": '<clipPath id="c"><g><circle r="30"/></g>'
    + STAR % ""
    + "</clipPath>"
    + SQUARE % 'clip-path="url(#c)"',
    "hidden shapes have bounds": '<clipPath id="c" clipPathUnits="objectBoundingBox">'
    '<circle cx=".5" cy=".5" r=".5"/></clipPath><g clip-path="url(#c)">'
    + SQUARE % 'visibility="hidden"'
    + '<path d="M4 4H24V24H4Z"/></g>',
    "context paint": '<defs><use id="b" href="#a" fill="context-stroke" stroke="context-fill"/>'
    + STAR % 'id="a" fill="context-fill" stroke="context-stroke" stroke-width="3"'
    + '</defs><use href="#b" fill="red" stroke="gold"/>',
    "context gradient": f'<linearGradient id="g">{STOPS}</linearGradient><defs><g id="a" fill="context-fill">'
    '<circle cx="10" cy="12" r="9"/><rect x="24" y="9" width="20" height="20" transform="rotate(20)"/></g>'
    '</defs><use href="#a" x="3" y="3" fill="url(#g)"/>',
    "languages": SQUARE % 'systemLanguage="ru"'
    + "<switch>"
    + SQUARE % 'systemLanguage="ven"'
    + STAR % 'fill="red" systemLanguage="fr, en-GB"'
    + SQUARE % ""
    + "</switch>",
    "markers on a rectangle": ARROW % ("", "red") + '<rect x="12" y="12" width="20" height="20" fill="none"'
    ' stroke="teal" stroke-width="3" marker-mid="url(#m)"/>',
    "negative radius": '<rect x="4" y="4" width="40" height="40" rx="-3" ry="18"/>',
    "sheet that is not CSS": '<style type="text/other">path{fill:red}</style>' + STAR % "",
    "nearly white mask": MASK % (STAR % 'fill="#fefefe"'),
    "grey masks": MASK % (SQUARE % 'fill="#999"' + STAR % 'fill="#fff" opacity=".7"' + '<circle r="22"/>'),
    "gradient mask": '<linearGradient id="g"><stop stop-color="#fff"/><stop offset="1" stop-opacity=".2"'
    ' stop-color="#333"/></linearGradient>' + MASK % (PAINTED + STAR % 'opacity=".5"'),
    "masked mask": '<mask id="n"><circle r="36" fill="#ccc"/></mask>'
    + (MASK % (STAR % 'fill="#fff"')).replace('id="m"', 'id="m" mask="url(#n)"'),
    "many faded shapes": '<g opacity=".5">'
    + "".join(
        f'<rect x="{i % 16 * 3}" y="{i // 16 * 3}" width="2" height="2" fill="#{i:03x}"/>' for i in range(256)
    )
    + "</g>",
    "fading stroke": '<linearGradient id="g"><stop stop-color="red"/>'
    '<stop offset="100%" style="stop-color:red;stop-opacity:0"/></linearGradient>'
    + ZIGZAG
    % "style=\"stroke:url('#g')\"",
}


def converted(folder, text):
    (folder / "in.svg").write_text(text, "utf-8")
    return svg.convert(folder / "in.svg")


@pytest.mark.parametrize("name", CASES)
def test_feature_matches_resvg(tmp_path, name):
    text = svg_text(CASES[name])
    data, warnings = converted(tmp_path, text)
    assert warnings == []
    assert_alike(in_colour(data), by_resvg(text))


@pytest.mark.parametrize(
    "root",
    [
        'viewBox="-10 5 60 60"',
        'width="48" height="48"',
        'width="1in" height="72pt" viewBox="0,0,48,48"',
        'width="100%" height="100%" viewBox="0 0 48 48"',
        'width="48" height="48" viewBox="0 0 96 48"',
        'width="48" height="48" viewBox="0 0 96 48" preserveAspectRatio="none"',
        'viewBox="0 0 96 48"',
    ],
)
def test_view_box(tmp_path, root):
    text = svg_text(STAR % "", root)
    assert_alike(in_colour(converted(tmp_path, text).data), by_resvg(text))


@pytest.mark.parametrize("scale, offset", [(1e-4, 0), (1e5, 0), (1, 3e7)])
def test_the_size_of_the_units_makes_no_difference(tmp_path, scale, offset):
    def picture(k, x):
        circle = f'<circle cx="{x + 24 * k}" cy="{24 * k}" r="{15 * k}" '
        circle += f'fill="none" stroke="red" stroke-width="{5 * k}"/>'
        return svg_text(circle, f'viewBox="{x} 0 {48 * k} {48 * k}"')

    assert_alike(in_colour(converted(tmp_path, picture(scale, offset)).data), by_resvg(picture(1, 0)))


@pytest.mark.parametrize(
    "content, same",
    [
        ('<g style="--ink:red">' + STAR % 'fill="var(--ink, blue)"' + "</g>", STAR % 'fill="red"'),
        (STAR % 'style="fill:var(--ink, rgb(0,0,255))"', STAR % 'fill="blue"'),
        (
            '<rect width="20" height="9" '
            'style="transform:scale(2);transform-box:fill-box;transform-origin:100% 0"/>',
            '<rect width="20" height="18"/>',
        ),
        (
            '<path d="M4 24h40" stroke="red" stroke-width="9" pathLength="4" stroke-dasharray="1"/>',
            '<path d="M4 24h10m10 0h10" stroke="red" stroke-width="9"/>',
        ),
    ],
)
def test_what_resvg_lacks_matches_its_plain_spelling(tmp_path, content, same):
    assert_alike(in_colour(converted(tmp_path, svg_text(content)).data), by_resvg(svg_text(same)))


DISC = '<circle cx="24" cy="24" r="18" %s/>'
FILTERED = DISC % 'fill="#e08030" filter="url(#f)"'


@pytest.mark.parametrize(
    "primitives",
    [
        '<feColorMatrix type="saturate" values="0"/>',
        '<feColorMatrix type="hueRotate" values="120" color-interpolation-filters="sRGB"/>',
        '<feColorMatrix values="0 0 1 0 0  0 .5 0 0 0  1 0 0 0 0  0 0 0 .6 0"/>',
        '<feFlood flood-color="teal" flood-opacity=".7"/><feComposite in2="SourceAlpha" operator="in"/>',
        '<feComponentTransfer><feFuncR type="table" tableValues="1 0"/><feFuncG type="gamma" exponent="2"/>'
        '<feFuncB type="linear" slope="0" intercept=".5"/></feComponentTransfer>',
        '<feBlend in2="SourceGraphic" mode="multiply"/>',
        '<feOffset in="SourceAlpha" result="a"/><feMerge><feMergeNode in="a"/>'
        '<feMergeNode in="SourceGraphic"/></feMerge>',
    ],
)
def test_a_filter_that_recolours_matches_resvg(tmp_path, primitives):
    text = svg_text(f'<filter id="f">{primitives}</filter>{FILTERED}')
    assert_alike(in_colour(converted(tmp_path, text).data), by_resvg(text))


INNER_SHADOW = (
    '<feGaussianBlur in="SourceAlpha" stdDeviation="1"/><feOffset dy="1"/>'
    '<feComposite in2="SourceAlpha" operator="arithmetic" k2="-1" k3="1"/>'
)


@pytest.mark.parametrize(
    "primitives, content",
    [
        (INNER_SHADOW, DISC % 'fill="#e08030"' + DISC % 'filter="url(#f)"'),
        (INNER_SHADOW + '<feBlend in2="SourceGraphic"/>', FILTERED),
        (
            '<feGaussianBlur stdDeviation="2"/><feComposite in2="SourceAlpha" operator="out"/>',
            DISC % 'fill="#e08030"' + DISC % 'filter="url(#f)"',
        ),
        (
            '<feOffset in="SourceAlpha" dy="2"/><feGaussianBlur stdDeviation="2"/>',
            '<circle cx="27" cy="27" r="18" filter="url(#f)"/>' + DISC % 'fill="#e08030"',
        ),
        ('<feTurbulence/><feComposite in2="SourceGraphic" operator="in"/>', FILTERED),
    ],
    ids=["on a black copy", "on the shape", "outer shadow on top", "drop shadow", "noise"],
)
def test_a_shadow_leaves_the_shape_its_own_colour(tmp_path, primitives, content):
    data, warnings = converted(tmp_path, svg_text(f'<filter id="f">{primitives}</filter>{content}'))
    assert len(warnings) == 1 and "its filter" in warnings[0]
    assert_alike(in_colour(data), by_resvg(svg_text(DISC % 'fill="#e08030"')))


@pytest.mark.parametrize("side", [0.7, 1, 1.3], ids=["apart", "touching", "overlapping"])
@pytest.mark.parametrize(
    "around",
    [
        "%s",
        '<clipPath id="c">%s</clipPath>' + SQUARE % 'clip-path="url(#c)"',
        '<mask id="c"><path d="M0 0H24V24H0Z" fill="#fff"/>%s</mask>' + SQUARE % 'mask="url(#c)"',
    ],
    ids=["drawn", "clip", "mask"],
)
def test_many_shapes_take_work_in_proportion(tmp_path, monkeypatch, side, around):
    """The work is in checking edges. Joining the squares one at a time checks each some 30 times."""
    checked = []
    sides = regions._sides
    monkeypatch.setattr(regions, "_sides", lambda path: checked.append(regions.size(path)) or sides(path))
    cells = random.Random(1).sample(range(24 * 24), 300)
    squares = "".join(f'<rect x="{n % 24}" y="{n // 24}" width="{side}" height="{side}"/>' for n in cells)
    text = svg_text(around % squares, 'viewBox="0 0 24 24"')
    data, warnings = converted(tmp_path, text)
    assert sum(checked) <= 15 * 5 * len(cells) and not warnings
    assert np.abs(in_colour(data) - by_resvg(text)).mean() < (2.5 if side == 1 else 6)


def test_curves_stay_curves(tmp_path):
    assert len(converted(tmp_path, svg_text('<circle cx="24" cy="24" r="20"/>')).data) < 80


@pytest.mark.parametrize(
    "content, words",
    [
        ('<text id="title">Hi</text>', '<text id="title">: it is left out'),
        ('<image href="data:image/png;base64,AAAA"/>', "<image>"),
        ("<foreignObject/>", "<foreignObject>"),
        ("<flowRoot/>", "<flowRoot>"),
        ('<filter id="f"/><g id="shadow" filter="url(#f)"/>', '<g id="shadow">: its filter'),
        ('<pattern id="g"/>' + PAINTED, '<pattern id="g">'),
        (PAINTED, "<rect>: there is no element '#g'"),
        (
            f'<linearGradient id="g">{STOPS}</linearGradient>'
            '<mask id="m"><circle r="9" fill="url(#g)"/></mask>'
            '<circle r="1" fill="url(#g)" mask="url(#m)"/>',
            "both it and its mask have gradients",
        ),
        ('<circle style="r:1px"/>', "<circle>: the CSS property r"),
        ('<linearGradient><stop><set attributeName="offset"/></stop></linearGradient>', "<set>"),
        ('<circle r="1"><animate attributeName="r"/></circle>', "<animate>"),
        ('<g style="mix-blend-mode:multiply"/>', "<g>: its mix-blend-mode"),
        ("<style>@media print{path{fill:red}}</style>", "<style>: the @media rule"),
        ('<path d="M0 0h1v1 L oops"/>', "<path>: path data: expected a number at position 11"),
        ('<circle r="wide"/>', "<circle>: cannot read 'wide'"),
        ('<circle r="1" fill="blurple"/>', "<circle>: cannot read 'blurple'"),
        ('<g transform="spin(3)"/>', "<g>: cannot read the transform"),
        ('<path d="M0 0H1e20V1e20"/>', "<path>: its coordinates are too large"),
        ('<path d="M0 0H40" stroke="red" stroke-dasharray="1e-6"/>', "<path>: it has more than 5,000 dashes"),
        ('<linearGradient id="g" href="#g"/>' + PAINTED, "goes round in a circle"),
    ],
)
def test_what_is_lost_is_named_and_the_rest_is_drawn(tmp_path, content, words):
    data, warnings = converted(tmp_path, svg_text(f"\n{content}\n" + STAR % ""))
    assert [warning for warning in warnings if words in warning and warning.startswith("line 2: ")], warnings
    assert_alike(in_colour(data), by_resvg(svg_text(STAR % "")))
