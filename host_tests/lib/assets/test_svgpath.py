"""SVG's path grammar."""

import random

import pytest
from fontTools.pens.recordingPen import RecordingPen
from fontTools.svgLib.path import parse_path
from hypothesis import given
from hypothesis import strategies as st

from curvebuf import _svgpath
from support import interpreters

RECORDER = """
class Recorder(list):
    def __getattr__(self, name):
        return lambda *numbers: self.append(" ".join([name[0].upper() if name != "close" else "Z"]
                                                     + ["%g" % float(n) for n in numbers]))
"""
exec(RECORDER, scope := {})

CASES = {
    "": "",
    " \t\r\n": "",
    "M.5.5-.5-.5": "M 0.5 0.5, L -0.5 -0.5",
    "M1e-3+1E2 2.,1.e1": "M 0.001 100, L 2 10",
    "M01.5 007": "M 1.5 7",
    "m1 2 3 4 , 5 6": "M 1 2, L 4 6, L 9 12",
    "M1 2h3 4v-1V5H0": "M 1 2, L 4 2, L 8 2, L 8 1, L 8 5, L 0 5",
    "M0 0a5 5 0 0110 0 5 5 0 1,0.5.5": "M 0 0, A 5 5 0 0 1 10 0, A 5 5 0 1 0 10.5 0.5",
    "M0 0A-5-6-30 1 1 2 3": "M 0 0, A 5 6 330 1 1 2 3",
    "M0 0C1 2 3 4 5 5s1 1 2 2": "M 0 0, C 1 2 3 4 5 5, C 7 6 6 6 7 7",
    "M0 0Q1 2 3 3t2 0 2 0": "M 0 0, Q 1 2 3 3, Q 5 4 5 3, Q 5 2 7 3",
    "M0 0Q1 2 3 3S4 4 5 5T6 6": "M 0 0, Q 1 2 3 3, C 3 3 4 4 5 5, Q 5 5 6 6",
    "M1 1h4zl2 2Zm1 1": "M 1 1, L 5 1, Z, M 1 1, L 3 3, Z, M 2 2",
}
ERRORS = {
    "L1 2": "expected M or m at position 0",
    " 1 2": "expected M or m at position 1",
    "M1": "expected a number at position 2",
    "M,1 2": "expected a number at position 1",
    "M1,,2": "expected a number at position 3",
    "M1 2,": "expected a number at position 5",
    "M1 2 3": "expected a number at position 6",
    "M1 2L.L": "expected a number at position 5",
    "M1 2e": "expected a command at position 4",
    "M1 2z3 4": "expected a command at position 5",
    "M1 2 é": "expected a command at position 5",
    "M1 2\0": "expected a command at position 4",
    "M0 0a1 1 0 2 0 1 1": "expected a flag, 0 or 1, at position 11",
    "M1e999 0": "the number is too large at position 1",
}


@pytest.mark.parametrize("interpreter", interpreters.ALL)
def test_grammar(interpreter):
    script = f"""{RECORDER}
from curvebuf._svgpath import parse
for text in {[*CASES, *ERRORS]!r}:
    path = Recorder()
    try:
        parse(text, path)
        print(", ".join(path))
    except ValueError as error:
        print(error)
"""
    expected = [*CASES.values(), *(f"path data: {message}" for message in ERRORS.values())]
    assert interpreters.run(interpreter, script).splitlines() == expected


@st.composite
def commands(draw):
    letter = draw(st.sampled_from("LlHhVvCcSsQqTt"))
    count = {"l": 2, "h": 1, "v": 1, "c": 6, "s": 4, "q": 4, "t": 2}[letter.lower()] * draw(st.integers(1, 2))
    return letter + " ".join(str(draw(st.integers(-400, 400)) / 4) for _ in range(count)).replace(" -", "-")


@given(st.lists(commands(), max_size=8))
def test_agrees_with_fonttools(parts):
    text = "m3 4" + "".join(parts)
    ours, theirs = scope["Recorder"](), RecordingPen()
    _svgpath.parse(text, ours)
    parse_path(text, theirs)
    assert ours == [
        " ".join([name[0].upper(), *(f"{value:g}" for point in points for value in point)])
        for name, points in theirs.value[:-1]
    ]


def test_a_coordinate_out_of_range_gives_its_position(checked):
    with pytest.raises(ValueError, match="32767.* at position 8"):
        checked.Path.from_svg("M0 0L1 1L40000 0")


def test_fuzz_from_svg(checked):
    rng = random.Random(4)
    words = [
        *"MmLlHhVvCcSsQqTtAaaZz,.-e\0é",
        *" 0 0 1 1 ".split(" "),
        "1e-30",
        "32767",
        "-32767",
        "1e30",
        "9.5",
    ]
    canvas = checked.Canvas(bytearray(16 * 16), 16, 16, 6)
    parsed = 0
    for _ in range(4000):
        tokens = rng.choice(list(CASES)).replace("-", " -").split(" ")
        for _ in range(rng.randrange(1, 4)):
            at = rng.randrange(len(tokens) + 1)
            tokens[at : at + rng.randrange(2)] = [rng.choice(words)]
        try:
            path = checked.Path.from_svg(" ".join(tokens))
        except ValueError as error:
            assert "at position" in str(error)
        else:
            canvas.fill_path(path, 255, aa=True)
            parsed += 1
    assert 100 < parsed < 3900
