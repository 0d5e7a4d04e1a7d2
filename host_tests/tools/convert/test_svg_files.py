"""`curvebuf svg`: files as editors save them, files past the limits, and what is written."""

import gzip
import os

import pytest

from curvebuf_tools.cli import main
from curvebuf_tools.convert import svg
from curvebuf_tools.errors import UserError
from support.assets import svg_text

CONTENT = (
    '<title>Café</title><defs><circle id="é" r="9"/></defs><use xlink:href="#é" x="20" y="20" fill="red"/>'
)
PLAIN = svg_text(CONTENT)
ILLUSTRATOR = f"""<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
  <!ENTITY ns_svg "http://www.w3.org/2000/svg"> <!ENTITY ns_xlink "http://www.w3.org/1999/xlink">
  <!ENTITY ns_ai "urn:illustrator"> <!ENTITY st0 "fill:red;">
]>
<svg xmlns="&ns_svg;" xmlns:xlink="&ns_xlink;" xmlns:i="&ns_ai;" viewBox="0 0 48 48" xml:space="preserve">
<switch><foreignObject requiredExtensions="&ns_ai;"><i:pgfRef/></foreignObject>
<g i:extraneous="self">{CONTENT.replace('fill="red"', 'style="&st0;"')}</g></switch>
<i:pgf>AAAA</i:pgf></svg>"""
INKSCAPE = """<svg:svg xmlns:svg="http://www.w3.org/2000/svg" xmlns:pad="urn:editor" viewBox="0 0 48 48">
<pad:namedview/><svg:metadata><pad:about/></svg:metadata><svg:g pad:label="Layer 1">
<svg:circle cx="20" cy="20" r="9" style="fill:#ff0000;-inkscape-stroke:none;marker:none;font-size:medium"/>
</svg:g></svg:svg>"""


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\r\n{PLAIN}'


def converted(folder, data):
    (folder / "in.svg").write_bytes(data.encode() if isinstance(data, str) else data)
    return svg.convert(folder / "in.svg")


SPELLINGS = {
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "UTF-16": declared("UTF-16").encode("utf-16"),
    "UTF-16, big-endian, unmarked": declared("UTF-16").encode("utf-16-be"),
    "UTF-16, declared as UTF-8": declared("UTF-8").encode("utf-16"),
    "UTF-8, declared as UTF-16": declared("UTF-16").encode(),
    "Latin-1": declared("ISO-8859-1").encode("latin-1"),
    "Latin-1, undeclared": PLAIN.encode("latin-1"),
    "Shift JIS": declared("Shift_JIS").replace("é", "表").encode("shift_jis"),
    "blank lines first": "\n\n" + declared("UTF-8"),
    "gzip": gzip.compress(PLAIN.encode("utf-16")),
    "no namespace": PLAIN.replace('xmlns="http://www.w3.org/2000/svg"', ""),
    "old Mac line ends, and padding": declared("UTF-8").replace("\r\n", "\r") + "\r\0\0",
    "a licence before the declaration": "<!-- MIT -->\n" + declared("UTF-8"),
    "from a page": f'<svg viewbox="0 0 48 48">{CONTENT}</svg>'.replace("Café", "Caf&eacute;&nbsp;&amp;"),
    "from JSX": svg_text('<circle cx="20" cy="20" r="9" fill="red" stroke="blue" strokeWidth="0"/>'),
    "keywords in capitals": svg_text(CONTENT + '<circle r="9" style="display:NONE"/>'),
    "Illustrator": ILLUSTRATOR,
    "Inkscape": INKSCAPE,
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_every_spelling_gives_the_same_drawing(tmp_path, name):
    plain = converted(tmp_path, svg_text('<circle cx="20" cy="20" r="9" fill="red"/>'))
    assert converted(tmp_path, SPELLINGS[name]) == (plain.data, [])


def _multiplying(levels, each):
    return "".join(each(level) for level in range(1, levels + 1))


REFUSALS = {
    "not an SVG file, or a damaged one: no element found": "",
    "not an SVG file, or a damaged one: .* line 1": PLAIN[:-20],
    "its root element is <html>": "<html/>",
    "it is a web page": "<!DOCTYPE html><html><body><br><svg/>",
    "it is a bitmap image; convert it with `curvebuf image`": b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
    "it is an SVG font": svg_text('<defs><font><glyph d="M0 0h9v9z"/></font></defs>', ""),
    "gzip compression is damaged": gzip.compress(PLAIN.encode())[:-20],
    "neither a viewBox nor": svg_text("", ""),
    "positive width and height": svg_text("", 'viewBox="0 0 0 9"'),
    "holds more than 8 MiB": gzip.compress(b" " * (9 << 20)),
    "nested more than 64 deep": svg_text("<g>" * 5000 + "</g>" * 5000),
    "more than 20,000 elements": svg_text("<g/>" * 20_000),
    "more than 50,000 path segments": svg_text(f'<path d="M0 0{"h1" * 900_000}"/>'),
    "more than 2,000 style rules": svg_text(f"<style>{'a{fill:red}' * 2001}</style>"),
    "<g id='a'> refers to itself": svg_text('<g id="a"><use href="#a"/></g>'),
    "<clipPath id='a'> refers to itself": svg_text(
        '<clipPath id="a" clip-path="url(#a)"><circle r="9"/></clipPath><circle r="9" clip-path="url(#a)"/>'
    ),
    "expanded, it has more than 20,000 elements": svg_text(
        '<g id="g0"/>'
        + _multiplying(12, lambda n: f'<g id="g{n}">' + f'<use href="#g{n - 1}"/>' * 10 + "</g>")
    ),
    "expanded, elements are nested": svg_text(
        '<g id="g0"/>' + _multiplying(70, lambda n: f'<use id="g{n}" href="#g{n - 1}"/>')
    ),
    "entities expand to more than": '<!DOCTYPE svg [<!ENTITY e0 "0123456789">'
    + _multiplying(7, lambda n: f'<!ENTITY e{n} "{f"&e{n - 1};" * 20}">')
    + "]>"
    + svg_text("<desc>&e7;</desc>"),
    "entities are nested": '<!DOCTYPE svg [<!ENTITY a "&a;">]>' + svg_text("<desc>&a;</desc>"),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refusal_names_the_cause(tmp_path, message):
    with pytest.raises(UserError, match=message):
        converted(tmp_path, REFUSALS[message])


@pytest.mark.parametrize(
    "prolog, content",
    [
        ("", '<use href="{folder}/other.svg#a"/>'),
        ("", '<circle r="40" fill="url({folder}/other.svg#g)"/>'),
        ('<!DOCTYPE svg [<!ENTITY other SYSTEM "{folder}/other.svg">]>', "&other;"),
        ('<?xml-stylesheet href="{folder}/other.css"?>', ""),
        ("", '<style>@import "{folder}/other.css";</style>'),
    ],
)
def test_no_outside_reference_is_followed(tmp_path, prolog, content):
    paint = '<linearGradient id="g"><stop stop-color="blue"/></linearGradient>'
    (tmp_path / "other.svg").write_text(svg_text(paint + '<circle id="a" r="40"/>'))
    (tmp_path / "other.css").write_text("circle { stroke: blue }")
    data, warnings = converted(
        tmp_path, (prolog + svg_text(content + CONTENT)).format(folder=tmp_path.as_uri())
    )
    assert data == converted(tmp_path, PLAIN).data
    assert len(warnings) == 1


SYMBOLS = (
    '<symbol id="dot" viewBox="10 10 48 48"><circle cx="30" cy="30" r="9" fill="red"/></symbol>'
    '<symbol id="bar" viewBox="0 0 8 4"><use href="#part"/></symbol>'
    '<defs><path id="part" d="M0 0h8v1H0z"/></defs>'
)


@pytest.mark.parametrize("root", ["", 'style="display:none" width="0" height="0"', 'viewBox="0 0 9 9"'])
def test_a_sprite_sheet_names_its_symbols_and_gives_them_up(tmp_path, capsys, root):
    (tmp_path / "sheet.svg").write_text(svg_text(SYMBOLS, root))
    command = ["svg", str(tmp_path / "sheet.svg"), "-o", str(tmp_path / "out")]
    assert main(command) == 1
    assert (
        "sprite sheet, which shows nothing itself; choose with --symbol from dot, bar"
        in capsys.readouterr().err
    )
    assert main([*command, "--symbol", "star"]) == 1
    assert "no symbol 'star'; it has dot, bar" in capsys.readouterr().err
    assert main([*command, "--symbol", "dot,bar"]) == 0
    bar = svg_text('<path d="M0 0h8v1H0z"/>', 'viewBox="0 0 8 4"')
    assert (tmp_path / "out" / "dot.cbd").read_bytes() == converted(tmp_path, PLAIN).data
    assert (tmp_path / "out" / "bar.cbd").read_bytes() == converted(tmp_path, bar).data


def test_one_bad_file_does_not_stop_the_others(tmp_path, capsys):
    (tmp_path / "bad.svg").write_text("<svg")
    (tmp_path / "good.svgz").write_bytes(gzip.compress(PLAIN.encode()))
    names = [str(tmp_path / name) for name in ("bad.svg", "absent.svg", "good.svgz")]
    assert main(["svg", *names, "-o", str(tmp_path / "out")]) == 1
    assert os.listdir(tmp_path / "out") == ["good.cbd"]
    out, err = capsys.readouterr()
    assert "converted 1 of 3" in out and "bad.svg: error" in err and "absent.svg: error" in err


def test_folders_and_patterns_are_expanded_and_names_may_not_clash(tmp_path, capsys):
    for name in ("line/a.svg", "line/b.svg", "solid/a.svg"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(PLAIN if "line" in name else svg_text('<circle r="5"/>'), "utf-8")
    out = tmp_path / "out"
    assert main(["svg", str(tmp_path / "line"), str(tmp_path / "solid" / "*.svg"), "-o", str(out)]) == 1
    assert (out / "a.cbd").read_bytes() == (out / "b.cbd").read_bytes()
    assert "already holds" in capsys.readouterr().err


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch, capsys):
    def full(*_):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.svg").write_text(PLAIN, "utf-8")
    (tmp_path / "a.cbd").write_bytes(b"old")
    monkeypatch.setattr(os, "replace", full)
    assert main(["svg", str(tmp_path / "a.svg"), "-o", str(tmp_path)]) == 1
    assert (tmp_path / "a.cbd").read_bytes() == b"old"
    assert sorted(os.listdir(tmp_path)) == ["a.cbd", "a.svg"]
    assert "No space left" in capsys.readouterr().err
