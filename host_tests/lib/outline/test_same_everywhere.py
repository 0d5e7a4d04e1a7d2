"""Every interpreter draws the same pixels."""

import pytest

from support import interpreters, scenes

PAINTS = ("c", "c", "c", "LinearGradient(0, 0, 64, 0, [(0, (255, 0, 9)), (1, (0, 90, 255), 128)])")
SCRIPT = """
from binascii import crc32
def show(index, draw):
    buffer = bytearray(b"\\x21\\x43" * 2048)
    draw(Canvas(buffer, 48, 40, (1, 6, 1, 2, 1, 0)[index % 6]), 0xFAD5)
    print(crc32(buffer))
"""


@pytest.mark.parametrize("name", interpreters.BOARDS)
def test_same_pixels_as_cpython(name):
    count = {"micropython": 140, "wasm": 28, "pico": 14}[name]
    calls = [scenes.call(seed, -8, 52, paints=PAINTS, exact=True) for seed in range(count)]
    calls += [
        "canvas.circle(-22000, 23000, 31824, c, width=9, aa=True)",
        "canvas.cubic(-32767, -32767, 32767, -9000, -32767, 9000, 32767, 32767, c, width=40, aa=True)",
    ]
    statements = [f"show({index}, lambda canvas, c: {call})" for index, call in enumerate(calls)]
    expected = interpreters.run_each("cpython", scenes.IMPORTS + SCRIPT, statements)
    assert len(set(expected)) > 0.8 * len(calls)
    found = interpreters.run_each(name, scenes.IMPORTS + SCRIPT, statements, few=5)
    assert [call for call, first, second in zip(calls, expected, found) if first != second] == []


FLOATING = """
from curvebuf import Canvas, Path, RadialGradient, Transform
path = Path.from_svg("M8 20a12 8 30 1 1 20 6l-9 9z").rotated(20, 16, 16).scaled(0.9)
place = Transform().scaled(1.1, 0.9).translated(2, 3)
paint = RadialGradient(16, 16, 14, [(0, (255, 255, 255)), (1, 40, 200)], focus=(12, 14), spread="reflect")
buffer = bytearray(1600)
canvas = Canvas(buffer, 40, 40, 6)
canvas.fill_path(path, paint, aa=True, transform=place)
canvas.stroke_path(path, 255, width=2, aa=True, dash=[4, 2.5], transform=place)
canvas.rotated_ellipse(20, 20, 17, 6.5, 50, 90, aa=True)
canvas.arc(20, 20, 9, 44.9, 45.2, 200, width=12, cap="square", aa=True)
canvas.line(-(10**12), 30, 10**12, 31, 120, aa=True, dash=(3, 3))
print(*path.bounds(transform=place))
print(*(int(path.contains(x, 16)) for x in range(40)))
print(*buffer)
"""


@pytest.mark.parametrize("name", ["micropython", "wasm", pytest.param("pico", marks=pytest.mark.slow)])
def test_what_is_prepared_in_floats_is_nearly_the_same(name):
    expected, found = (
        [
            [float(word) for word in line.split()]
            for line in interpreters.run(interpreter, FLOATING).splitlines()
        ]
        for interpreter in ("cpython", name)
    )
    assert found[0] == pytest.approx(expected[0], abs=1e-3) and found[1] == expected[1] and any(found[1])
    assert found[2] == pytest.approx(expected[2], abs=3)
