"""The same cases under CPython, 64-bit machine code, 32-bit bytecode and the emulated Pico."""

import json

import numpy as np
import pytest

from support import interpreters, oracle
from support.cases import FILLED, KINDS, WITHOUT_FLOATS, cases, huge_cases
from support.pictures import FORMATS

HALF = 8

IN_WINDOWS = """
from curvebuf import Canvas
size = %d
def window(x, y):
    global buffer
    buffer = bytearray(size * size)
    canvas = Canvas(buffer, size, size, 6)
    canvas._bind(buffer, x, y, size, size)
    return canvas
"""


def windows(name, shapes):
    """For each shape, the pixels that an interpreter draws around one of its points."""
    centres = [oracle.curve(case)(np.array([0.37]))[0].round().astype(int).tolist() for case in shapes]
    size = 2 * HALF + 1
    calls = [
        f"window({x - HALF}, {y - HALF}).{case.call(1)}; print(buffer.hex())"
        for case, (x, y) in zip(shapes, centres)
    ]
    lines = interpreters.run_each(name, IN_WINDOWS % size, calls)
    for case, (x, y), line in zip(shapes, centres, lines):
        drawn = [
            (x - HALF + at % size, y - HALF + at // size) for at, on in enumerate(bytes.fromhex(line)) if on
        ]
        yield case, (x, y), drawn


@pytest.mark.parametrize("name", interpreters.BOARDS)
def test_the_contract_holds_at_the_limits_and_int_curves_agree(name):
    shapes = [case for kind in KINDS for case in huge_cases(kind, 2) + cases(kind, 1)]
    for (case, centre, drawn), (_, _, on_host) in zip(windows(name, shapes), windows("cpython", shapes)):
        oracle.check_window(case, drawn, centre, HALF)
        if case.kind in WITHOUT_FLOATS and not case.options:
            assert drawn == on_host, case


@pytest.mark.parametrize("name", interpreters.BOARDS)
def test_traces_keep_the_contract(name):
    shapes = [
        case for kind in KINDS for case in cases(kind, 12 if name == "micropython" else 2, sizes=(8, 30))
    ]
    calls = [f"print([list(p) for p in trace.{case.call()}])" for case in shapes]
    lines = interpreters.run_each(name, "from curvebuf import trace\n", calls)
    for case, line in zip(shapes, lines):
        oracle.Tally().check(case, json.loads(line))


@pytest.mark.parametrize("name", interpreters.BOARDS)
def test_every_format_gets_the_same_bytes(name):
    calls = [case.call(5) for kind in WITHOUT_FLOATS for case in cases(kind, 2, sizes=(60,))[:2]]
    calls += [
        case.call(2, True)
        for kind in set(FILLED) & set(WITHOUT_FLOATS)
        for case in cases(kind, 1, sizes=(40,))[:1]
    ]
    calls += ["line(-9, 3, 70, 40, 3, dash=(3, 2))", "rect(5, -3, 20, 30, 0)", "fill_rect(3, 9, 30, 11, 1)"]
    drawing = "".join(f"    canvas.{call}\n" for call in sorted(calls))
    script = (
        "from curvebuf import Canvas\n"
        f"for format in {sorted(FORMATS.values())}:\n"
        "    buffer = bytearray(2 * 48 * 37)\n"
        "    canvas = Canvas(buffer, 43, 37, format, 45)\n"
        f"    canvas.clip(1, 2, 41, 33)\n{drawing}"
        "    print(buffer.hex())\n"
    )
    drawn = interpreters.run(name, script).split()
    assert drawn == interpreters.run("cpython", script).split()
    assert all(any(bytes.fromhex(line)) for line in drawn)


@pytest.mark.parametrize("name", interpreters.NATIVE)
def test_the_four_common_shapes_allocate_nothing(name):
    script = """
import gc, micropython
from curvebuf import Canvas
def draw(canvas):
    canvas.line(3, 60, 50, 17, 1)
    canvas.ellipse(30, 30, 20, 11, 1)
    canvas.ellipse(30, 30, 9, 11, 1, True)
    canvas.quad(3, 20, 10, -40, 60, 50, 1)
    canvas.cubic(0, 63, 40, -40, 90, 100, 63, 0, 1)
for format in range(7):
    canvas = Canvas(bytearray(2 * 64 * 64), 64, 64, format)
    draw(canvas)
    micropython.heap_lock()
    draw(canvas)
    micropython.heap_unlock()
    print(canvas.pixel(30, 30))
"""
    assert interpreters.run(name, script).split() == ["1"] * 7


def test_hairlines_load_no_smooth_drawing():
    script = "import sys\nfrom curvebuf import Canvas\ncanvas = Canvas(bytearray(64), 8, 8, 6)\n"
    script += "".join(f"canvas.{cases(kind, 1)[0].call(1)}\n" for kind in KINDS)
    script += "canvas.circle(4, 4, 3, 1, dash=(2, 2))\nprint(*sys.modules)"
    loaded = interpreters.run("cpython", script).split()
    assert "curvebuf._kernels.hairline.parabolas" in loaded
    assert not [name for name in loaded if name.startswith(("curvebuf._kernels.smooth", "curvebuf._path"))]
