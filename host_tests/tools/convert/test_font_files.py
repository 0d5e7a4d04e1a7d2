"""`curvebuf font`, judged by FreeType and by fonts whose right answers are built in."""

import gzip
import json
from pathlib import Path

import numpy as np
import pytest
from fontTools.ttLib import TTCollection, newTable
from fontTools.ttLib.tables._k_e_r_n import KernTable_format_0
from fontTools.ttLib.tables.TupleVariation import TupleVariation

from curvebuf import Font
from curvebuf_tools import artwork
from curvebuf_tools.cli import main
from curvebuf_tools.convert import font
from support.assets import block, by_freetype, font_builder, grey

DEJAVU = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
needs_dejavu = pytest.mark.skipif(not DEJAVU.exists(), reason=f"{DEJAVU} is not installed")

LETTERS = {
    " ": (250, ""),
    "o": (560, "M280-10C-30-10-30 510 280 510S590-10 280-10ZM280 70C470 70 470 430 280 430S90 70 280 70Z"),
    "T": (600, block(255, 0, 345, 700) + block(20, 620, 580, 700)),  # The two overlap.
    "V": (620, "M10 700H110L310 110 510 700H610L360 0H260Z"),
    "´": (300, "M90 580 190 740H290L160 580Z"),
}
BLOCKS = {character: (500, block(100, 0, 400, 500)) for character in "ABCDEАБ."}


def converted(folder, builder, *flags):
    builder.save(folder / "in.font")
    assert main(["font", str(folder / "in.font"), "-o", str(folder / "out.cbf"), *flags]) == 0
    return Font.load((folder / "out.cbf").read_bytes())


def error_in_ink(ours, source, text, kerning=()):
    canvas, pixels = grey(40 + 22 * len(text), 48)
    canvas.write(ours, text, 4, 34, 32, 255)
    theirs = by_freetype(source, text, 32, pixels.shape, 4, 34, kerning)
    return np.abs(pixels - theirs).sum() / theirs.sum()


@pytest.mark.parametrize("flavor", [None, "woff", "woff2"])
@pytest.mark.parametrize("truetype", [True, False], ids=["TrueType", "CFF"])
def test_outlines_match_freetype(tmp_path, truetype, flavor):
    builder = font_builder(LETTERS, truetype)
    builder.save(tmp_path / "plain")
    builder.font.flavor = flavor
    assert error_in_ink(converted(tmp_path, builder), tmp_path / "plain", "To VooT oVo") <= 0.1


def test_the_shipped_cff_font_matches_freetype(tmp_path):
    artwork.build_sans(tmp_path / "sans.otf")
    ours = Font.load(artwork.ASSETS / "sans.cbf")
    kerning = {"To": -0.08, "AV": -0.07, "VA": -0.07}
    assert error_in_ink(ours, tmp_path / "sans.otf", "Today 21.5 °C, AVA jumps & 48% quiz", kerning) <= 0.1


@needs_dejavu
def test_dejavu_sans_is_small_and_matches_freetype():
    data = font.convert(DEJAVU).data
    assert len(data) <= 12_000
    assert error_in_ink(Font.load(data), DEJAVU, "AVATAR To Wave: quick jumps 0123 & @%") <= 0.1


def test_composites_are_moved_scaled_and_mirrored(tmp_path):
    parts = {
        "ó": [("o", (1, 0, 0, 1, 0, 0)), ("´", (1, 0, 0, 1, 120, 0))],
        "ò": [("ó", (-1, 0, 0, 1, 560, 0))],
        "°": [("o", (0.5, 0, 0, 0.5, 40, 400))],
    }
    ours = converted(
        tmp_path, font_builder(LETTERS | dict.fromkeys(parts, (560, "")), components=parts), "--all"
    )
    assert error_in_ink(ours, tmp_path / "in.font", "óò°") <= 0.1


@pytest.mark.parametrize("em", [64, 1000, 2048, 16384])
def test_any_em(tmp_path, em):
    ours = converted(tmp_path, font_builder({"A": (em, block(0, 0, em // 2, em // 4))}, em=em))
    canvas, pixels = grey(32, 32)
    canvas.write(ours, "A", 0, 32, 32, 255)
    assert (pixels[24:, :16] == 255).all() and pixels.sum() == 255 * 8 * 16


def kerning_of(ours, pair):
    return round(ours.measure(pair, 1000)[0] - 1000)


@pytest.mark.parametrize("extension", ["", "useExtension"])
def test_gpos_pairs_override_classes_and_lookups_add(tmp_path, extension):
    builder = font_builder(BLOCKS)
    builder.addOpenTypeFeatures(f"""
        lookup one {extension} {{ pos g41 g43 -10; pos g42 g44 0; pos [g41 g42] [g43 g44] -80; }} one;
        lookup two {{ pos g41 g44 -5; pos g45 g45 30; }} two;
        feature kern {{ lookup one; lookup two; }} kern;
        feature cpsp {{ pos g43 g43 99; }} cpsp;""")
    ours = converted(tmp_path, builder)
    expected = {"AC": -10, "AD": -85, "BC": -80, "BD": 0, "EE": 30, "CA": 0, "CC": 0}
    assert {pair: kerning_of(ours, pair) for pair in expected} == expected


def test_only_the_kerning_of_the_texts_own_script_applies(tmp_path):
    builder = font_builder(BLOCKS)
    builder.addOpenTypeFeatures("""
        languagesystem DFLT dflt; languagesystem latn dflt; languagesystem cyrl dflt;
        feature kern {
            script latn; pos g41 g2E -40; pos g2E g2E -7;
            script cyrl; pos g41 g2E -40; pos g410 g411 -60; pos g2E g410 -20;
        } kern;""")
    ours = converted(tmp_path, builder, "--all")
    assert [kerning_of(ours, pair) for pair in ("A.", "..", "АБ", ".А")] == [-40, -7, -60, -20]


def test_kern_table(tmp_path):
    builder = font_builder(BLOCKS)
    subtable = KernTable_format_0()
    subtable.coverage, subtable.kernTable = 1, {("g41", "g42"): -70}
    table = builder.font["kern"] = newTable("kern")
    table.version, table.kernTables = 0, [subtable]
    ours = converted(tmp_path, builder)
    assert (kerning_of(ours, "AB"), kerning_of(ours, "BA")) == (-70, 0)


def variable():
    """A stem 100 wide at weight 400, and 300 wide at 900, where it also kerns by -100 with itself."""
    builder = font_builder({"I": (500, block(0, 0, 100, 500))})
    builder.setupFvar(
        [("wght", 400, 400, 900, "Weight")], [{"location": {"wght": 900}, "stylename": "Black"}]
    )
    corners = [(200 if x else 0, 0) for x, _ in builder.font["glyf"]["g49"].coordinates]
    builder.setupGvar(
        {"g49": [TupleVariation({"wght": (0, 1, 1)}, [*corners, (0, 0), (200, 0), (0, 0), (0, 0)])]}
    )
    builder.addOpenTypeFeatures("feature kern { pos g49 g49 (wght=400:0 wght=900:-100); } kern;")
    return builder


@pytest.mark.parametrize(
    "flags, stem, width",
    [([], 2, 20), (["--instance", "black"], 6, 26), (["--instance", "wght=650"], 4, 23)],
)
def test_variable_instance(tmp_path, flags, stem, width):
    ours = converted(tmp_path, variable(), *flags)
    canvas, pixels = grey(20, 20)
    canvas.write(ours, "I", 0, 20, 20, 255)
    assert pixels[15].sum() / 255 == pytest.approx(stem, abs=0.05)
    assert ours.measure("II", 20)[0] == pytest.approx(width)


def test_characters_are_chosen_and_the_missing_are_reported(tmp_path, capsys):
    (tmp_path / "strings.txt").write_text("Б\r\n", "utf-16")
    glyphs = BLOCKS | dict.fromkeys("😀é ", BLOCKS["A"])
    flags = ["--chars", "😀e\u0301Ω", "--ranges", "U+41-42", "--chars-from", str(tmp_path / "strings.txt")]
    ours = converted(tmp_path, font_builder(glyphs), *flags)
    assert {character for character in glyphs if character in ours} == set("AB😀éБ ")
    report = capsys.readouterr().err
    assert "3 missing" in report and "U+03A9 Ω" in report


@pytest.mark.parametrize(
    "name, data, flags",
    [
        ("a.json", json.dumps({"1": "äБ€😀 \\u0041"}).encode(), []),
        ("a.json", json.dumps(["äБ€😀"]).encode("utf-16-le"), []),
        ("a.py", rb'"\xe4 \N{CYRILLIC CAPITAL LETTER BE} \U0001F600"' + " €".encode("cp1252"), []),
        ("a.xml", b"<s>&auml;&#1041;&euro;&#x1F600;</s>", []),
        ("a.txt", "ä€\r\n".encode("cp1252"), ["--chars", "Б😀"]),
        ("a.txt", "Б€".encode("cp1251"), ["--chars", "ä😀", "--encoding", "cp1251"]),
        ("a.po", '"charset=windows-1251" Б€'.encode("cp1251"), ["--chars", "ä😀"]),
    ],
)
def test_a_file_gives_the_characters_that_it_means(tmp_path, name, data, flags):
    (tmp_path / name).write_bytes(data)
    glyphs = dict.fromkeys("äБ€😀дÁÃ" + "A" * name.endswith("json"), BLOCKS["A"])
    ours = converted(tmp_path, font_builder(glyphs), "--chars-from", str(tmp_path / name), *flags)
    assert {character for character in glyphs if character in ours} == set("äБ€😀")


@pytest.mark.parametrize("encoding", [0, 1], ids=["symbol", "Unicode"])
def test_a_symbol_font_is_reached_by_ascii_and_by_its_own_codes(tmp_path, encoding):
    builder = font_builder({"\uf020": (250, ""), "\uf041": (700, block(0, 0, 500, 500))})
    builder.font["cmap"].tables = [table := builder.font["cmap"].getcmap(3, 1)]
    table.platEncID = encoding
    for flags in ([], ["--ranges", "F020-F0FF"], ["--chars", "A"]):
        assert converted(tmp_path, builder, *flags).measure("A \uf041", 100)[0] == pytest.approx(165)


def featured():
    """Each glyph is told by its advance."""
    widths = {"1": 300, "2": 500, "a": 400, "b": 410, "①": 600, "②": 600, "A": 700, "α": 800, "β": 900}
    builder = font_builder(
        {character: (width, block(0, 0, width, 500)) for character, width in widths.items()}
    )
    builder.addOpenTypeFeatures("""
        feature tnum { sub [g31 g32] by [g2460 g2461]; } tnum;
        lookup small useExtension { sub g61 by g41; } small;
        feature smcp { lookup small; } smcp;
        feature ss01 { sub g41 by g3B2; } ss01;
        feature salt { sub g62 from [g3B1 g3B2]; } salt;
        feature liga { sub g61 g62 by g41; } liga;
        feature kern { pos g31 g32 -50; pos g41 g62 -30; } kern;""")
    return builder


@pytest.mark.parametrize(
    "features, widths",
    [
        ("tnum", {"12": 1200, "11": 1200, "ab": 810}),
        ("smcp", {"12": 750, "a": 700, "ab": 1080}),
        ("ss01,smcp", {"a": 900}),
        ("salt", {"b": 800}),
        ("salt=2", {"b": 900}),
    ],
)
def test_features_swap_glyphs_with_their_kerning(tmp_path, features, widths):
    ours = converted(tmp_path, featured(), "--features", features)
    assert {text: round(ours.measure(text, 1000)[0]) for text in widths} == widths


def test_a_feature_of_ligatures_is_refused(tmp_path, capsys):
    featured().save(tmp_path / "in.ttf")
    assert main(["font", str(tmp_path / "in.ttf"), "-o", str(tmp_path), "--features", "liga"]) == 1
    assert "choose from salt, smcp, ss01, tnum" in capsys.readouterr().err


def test_a_font_without_tabular_digits_gets_them(tmp_path):
    builder = font_builder({"1": (200, block(0, 0, 200, 500)), "2": (600, block(0, 0, 600, 500))})
    builder.addOpenTypeFeatures("feature kern { pos g31 g32 -50; } kern;")
    ours = converted(tmp_path, builder, "--features", "tnum")
    assert {round(ours.measure(text, 100)[0]) for text in ("11", "12", "22")} == {120}
    canvas, pixels = grey(8, 10)
    canvas.write(ours, "1", 0, 10, 10, 255)
    assert list(pixels[7] > 128) == [0, 0, 1, 1, 0, 0, 0, 0]


@pytest.mark.parametrize(
    "text, words",
    [
        ("שלום", ["Hebrew", "backwards"]),
        ("سلام", ["Arabic", "backwards", "will not join"]),
        ("नमस्ते", ["Devanagari", "conjuncts"]),
        ("தமிழ்", ["Tamil"]),
        ("น้ำ", ["Thai", "tone marks"]),
        ("e\u0301", ["composed: é"]),
        ("q\u0301", ["combining marks", "U+0301"]),
        ("🇩🇪", ["flags"]),
        ("é Привет 日本語 한글\u00a0\u200b", []),
    ],
)
def test_what_will_look_wrong_is_told(tmp_path, capsys, text, words):
    converted(
        tmp_path, font_builder(dict.fromkeys(text.strip("\xa0\u200b") + "é", BLOCKS["A"])), "--chars", text
    )
    report = capsys.readouterr().err
    assert all(word in report for word in words) and report.count("warning") == bool(words)


@pytest.mark.parametrize("flags", [[], ["--chars", "home"]])
def test_an_icon_font_of_ligatures_gives_the_code_to_use(tmp_path, capsys, flags):
    builder = font_builder(dict.fromkeys("home\ue88a", BLOCKS["A"]))
    builder.addOpenTypeFeatures("feature liga { sub g68 g6F g6D g65 by gE88A; } liga;")
    converted(tmp_path, builder, *flags)
    assert "--ranges E88A, and write '\\ue88a' for home" in capsys.readouterr().err


def test_a_face_of_a_collection(tmp_path, capsys):
    collection = TTCollection()
    collection.fonts = [font_builder(BLOCKS).font, font_builder(LETTERS).font]
    collection.fonts[1]["name"].setName("Other", 1, 3, 1, 0x409)
    collection.fonts[1]["name"].setName("Other", 1, 1, 0, 0)
    assert "T" in converted(tmp_path, collection, "--face", "1")
    assert main(["font", str(tmp_path / "in.font"), "-o", str(tmp_path / "x.cbf")]) == 1
    assert "--face: 0 Test, 1 Other" in capsys.readouterr().err
    assert main(["font", str(tmp_path / "in.font"), "-o", str(tmp_path / "x.cbf"), "--face", "2"]) == 1
    assert "--face: 0 Test, 1 Other" in capsys.readouterr().err


@pytest.mark.parametrize(
    "change, flags, message",
    [
        (lambda data: b"", [], "is not a font"),
        (lambda data: data[: len(data) // 2], [], "is damaged"),
        (lambda data: b"STARTFONT 2.1\nFONT fixed\n", [], "is a BDF bitmap font"),
        (lambda data: gzip.compress(b"\x01fcp" + bytes(40)), [], "is a PCF bitmap font"),
        (lambda data: b"%!PS-AdobeFont-1.0: Test", [], "is a Type 1 font"),
        (lambda data: b"PK\x03\x04" + data, [], "is a ZIP archive"),
        (bytes, ["--features", "smcp"], "'smcp' is not in this font; choose from tnum"),
        (bytes, ["--features", "tabular"], "not a feature's tag"),
        (bytes, ["--chars", ""], "give no characters"),
        (bytes, ["--chars", "x y"], "It has 49"),
        (bytes, ["--instance", "Bold"], "choose from wght=400..900, Black"),
        (bytes, ["--instance", "wght=1000"], "choose from"),
        (bytes, ["--chars", "xyz"], "none of these characters"),
        (bytes, ["--ranges", "7E-20"], "hexadecimal"),
    ],
)
def test_refusal_names_the_cause_and_keeps_the_old_output(tmp_path, capsys, change, flags, message):
    source, output = tmp_path / "in.ttf", tmp_path / "out.cbf"
    variable().save(source)
    source.write_bytes(change(source.read_bytes()))
    output.write_bytes(b"old")
    assert main(["font", str(source), "-o", str(output), *flags]) == 1
    assert message in capsys.readouterr().err
    assert output.read_bytes() == b"old"


def test_an_output_that_ends_in_a_slash_is_a_folder(tmp_path):
    featured().save(tmp_path / "sans.ttf")
    assert main(["font", str(tmp_path / "sans.ttf"), "-o", f"{tmp_path}/assets/"]) == 0
    assert "a" in Font.load(tmp_path / "assets" / "sans.cbf")


def test_the_font_is_not_overwritten(tmp_path):
    font_builder(BLOCKS).save(source := tmp_path / "in.ttf")
    before = source.read_bytes()
    assert main(["font", str(source), "-o", str(source)]) == 1
    assert source.read_bytes() == before
