"""Text in a box: wrapping, the limit on lines, and `measure`."""

import textwrap

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from curvebuf import Font
from support.assets import ASSETS, block, built_font, grey

LETTERS = "abcdefgh5-.,(…日本語の文。「」\u0301"


@pytest.fixture(scope="module")
def mono(tmp_path_factory):
    """At size 32 each character advances 2 pixels, and is a bar whose height tells which it is."""
    glyphs = {letter: (64, block(0, 0, 32, 32 * (i + 1))) for i, letter in enumerate(LETTERS)} | {
        " ": (64, "")
    }
    return Font.load(built_font(tmp_path_factory.mktemp("mono"), glyphs, 1024))


def read(font, text, columns, **options):
    """Write the text, and read its lines back from the pixels. `measure` must have foreseen them."""
    options |= {"width": columns and 2 * columns, "line_height": 30}
    width, height = font.measure(text, 32, **options)
    count = (height - sum(font.metrics(32)[:2])) // 30 + 1
    canvas, pixels = grey(60, 30 * count + 30)
    canvas.write(font, text, 0, 30, 32, 255, **options)
    bars = (pixels[:, ::2] > 127).reshape(-1, 30, 30).sum(1)
    *lines, beyond = ("".join((" " + LETTERS)[bar] for bar in row).rstrip() for row in bars)
    assert not beyond and width == 2 * max(map(len, lines))
    return "|".join(lines)


@pytest.mark.parametrize("aa", [True, False])
@pytest.mark.parametrize(
    "text, columns, lines",
    [
        ("abc de fgh", 6, "abc de|fgh"),
        ("abc de fgh", 5, "abc|de|fgh"),
        ("abc    de  ", 4, "abc|de"),
        ("  ab cd\r\n\nef\u2028g", 4, "  ab|cd||ef|g"),
        ("  abcd ef", 4, "abcd|ef"),
        ("     abcde", 4, "abcd|e"),
        ("a bc-def", 6, "a bc-|def"),
        ("a bc-def", 4, "a|bc-|def"),
        ("abc -55", 5, "abc|-55"),
        ("a bc\u2011def", 6, "a|bc-def"),
        ("a bc\xaddef", 5, "a bc-|def"),
        ("a bc\xaddef", 4, "a|bc-|def"),
        ("a bc\xaddef", 7, "a bcdef"),
        ("abc\u200bdef", 5, "abc|def"),
        ("a abcdefgh b", 3, "a|abc|def|gh|b"),
        ("a 55\xa0cd", 5, "a|55 cd"),
        ("ab\xa0cd", 3, "a|b c|d"),
        ("a\xa0b c", 1, "a b|c"),
        ("abe\u0301", 3, "ab|e\u0301"),
        ("日本語の文", 2, "日本|語の|文"),
        ("日本語。の文", 3, "日本|語。の|文"),
        ("日本「語」の", 3, "日本|「語」|の"),
        ("日abc本", 3, "日|abc|本"),
        ("日本\u2060語", 2, "日|本語"),
        ("ab", 0.1, "a|b"),
        ("", 3, ""),
    ],
)
def test_where_lines_break(mono, text, columns, lines, aa):
    assert read(mono, text, columns, aa=aa) == lines


@pytest.mark.parametrize(
    "text, columns, most, lines",
    [
        ("abc de fgh", 6, 2, "abc de|fgh"),
        ("abc de fgh", 6, 1, "abc d…"),
        ("abc de fgh", 5, 1, "abc…"),
        ("ab cdefgh", 6, 1, "ab cd…"),
        ("ab cd ef gh", 4, 2, "ab|cd…"),
        ("ab\ncd\nef", None, 2, "ab|cd…"),
        ("ab\n \n", 6, 1, "ab"),
        ("abc", 1, 1, "…"),
        ("abc", 0.5, 1, "a"),
    ],
)
def test_the_last_line_ends_with_an_ellipsis(mono, text, columns, most, lines):
    assert read(mono, text, columns, max_lines=most) == lines


@given(st.lists(st.text("abcdefgh", min_size=1, max_size=6), min_size=1, max_size=7), st.integers(6, 20))
def test_words_wrap_as_textwrap_has_them(mono, words, columns):
    text = " ".join(words)
    assert read(mono, text, columns) == "|".join(textwrap.wrap(text, columns))


SANS = Font.load((ASSETS / "sans.cbf").read_bytes())


def picture(text, x=0, **options):
    canvas, pixels = grey(70, 60)
    canvas.write(SANS, text, x, 30, 12, 255, valign="middle", **options)
    return pixels


@pytest.mark.parametrize("align, x", [("left", 0), ("center", 35), ("right", 69)])
def test_wrapped_lines_align_as_separate_ones_do_and_dots_stand_in_for_an_ellipsis(align, x):
    ours = picture("To be, or not to be: that is it", x, align=align, width=50, max_lines=2)
    assert SANS.measure("To be, or", 12)[0] <= 50 < SANS.measure("To be, or not", 12)[0]
    cuts = ("not to be:"[:end].rstrip() + "..." for end in range(10, 0, -1))
    last = next(cut for cut in cuts if SANS.measure(cut, 12)[0] <= 50)
    assert ours.any() and np.array_equal(ours, picture("To be, or\n" + last, x, align=align))


@given(st.text("AVTo. -\xad", max_size=20), st.floats(6, 40), st.floats(1, 9), st.booleans())
def test_kerned_text_keeps_within_its_width_and_fits_its_own(text, size, ems, aa):
    for most in None, 2:
        assert SANS.measure(text, size, aa=aa, width=ems * size, max_lines=most)[0] <= ems * size + 0.02
    text = text.strip()
    width, height = SANS.measure(text, size, aa=aa)
    assert SANS.measure(text, size, aa=aa, width=width)[1] == height
