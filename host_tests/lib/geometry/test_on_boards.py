"""Geometry on MicroPython (24-bit floats on the Pico) against the doubles that other tests judge."""

import ast
import re

import pytest

from curvebuf import geometry
from support import interpreters

# Far from the origin, nearly a cusp, and with extreme weights.
CUBIC = "[(32000, -32000), (32100, -31900), (32000, -255201 / 8), (32100, -32000)]"
WEIGHTS = "[1, 256, 1 / 256, 2]"
FAR = 0.01  # a float's last bit at 32,000 is 0.002 or 0.004

CALLS = [
    (f"evaluate({CUBIC}, 3 / 8, {WEIGHTS})", FAR),
    (f"derivative({CUBIC}, 3 / 8)", 1e-4),
    (f"split({CUBIC}, 1 / 4)", FAR),
    (f"split_rational({CUBIC}, {WEIGHTS}, 1 / 2)", FAR),
    ("normalize_weights([2, 3, 5, 7])", 0),
    (f"turns({CUBIC}, {WEIGHTS})", 0),
    (f"inflections({CUBIC})", 0),
    ("self_intersection([(0, 0), (32767, 32766), (-1, 32766), (32766, 0)])", 0),
    ("to_quadratics([(0, 0), (8, 0), (16, 4), (16, 16)], 1 / 8)", 0),
    ("to_conics([(0, 0), (8, 0), (16, 4), (16, 16)], [1, 2, 1 / 2, 1], 2)", 0),
    ("roots([1001 * 1002 * 1003, -3012011, 3006, -1])", 0),
    ("roots([1 / 16, -1 / 2, 3 / 2, -2, 1])", 0),
    ("roots([1, -float(2**60), 1])", 0),
    (f"implicit_form({CUBIC}, {WEIGHTS})", 0),
    ("polynomial(lambda x, y: 1 - 2 * ((x - 32001 / 2) / 3) ** 6 - y)", 0),
    (f"through_points({CUBIC})", 0),
    (f"hermite(*{CUBIC})", 0),
    (f"to_coefficients({CUBIC})", 0),
    (f"from_coefficients({CUBIC})", 0),
    ("fit_cubic((0, 0), (4097, 4096), (3, 9), (9, 9), (4096, 4095))", 0),
    ("arc_error(32767, 1)", 0),
    ("arc_to_cubics(0, 0, 100, 3630, 3750)", 1e-4),
    ("ellipse_to_rect(32767, 1, 719 / 8)", 0),
    ("rect_to_ellipse(4000, 3000, 11999999)", 0),
    (f"spline_corners({CUBIC}, 3, True)", FAR),
]


def numbers(value):
    if isinstance(value, dict):
        value = sorted(value.items())
    return [n for item in value for n in numbers(item)] if isinstance(value, list | tuple) else [value]


def test_every_public_function_is_called():
    assert {re.match(r"\w+", call)[0] for call, _ in CALLS} == set(dir(geometry))


@pytest.mark.parametrize("interpreter", interpreters.NATIVE)
def test_a_board_agrees_with_a_pc(interpreter):
    # A board can read a float constant with its last bit wrong, so the fractions are worked out on it.
    calls = [re.sub(r"(\d+) / ", r"float(\1) / ", call) for call, _ in CALLS]
    source = "from curvebuf import geometry\n" + "".join(f"print(geometry.{call})\n" for call in calls)
    lines = interpreters.run(interpreter, source).splitlines()
    wrong = []
    for (call, slack), line in zip(CALLS, lines, strict=True):
        got, expected = numbers(ast.literal_eval(line)), numbers(eval("geometry." + call))
        exact = all(isinstance(n, int) for n in expected)
        if got != (expected if exact else pytest.approx(expected, rel=3e-6, abs=slack)):
            wrong.append(f"{call}: {got} for {expected}")
    assert not wrong, "\n".join(wrong)


def test_a_function_loads_only_what_it_needs():
    source = "import sys\nfrom curvebuf.geometry import evaluate\nprint(*sorted(sys.modules))"
    loaded = {name for name in interpreters.run("cpython", source).split() if name.startswith("curvebuf.")}
    geometry_modules = {f"curvebuf.geometry{name}" for name in ("", "._bezier", "._exact", "._roots")}
    assert loaded == geometry_modules | {"curvebuf._check"}
