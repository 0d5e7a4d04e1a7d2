"""Every interpreter draws the same pixels."""

import pytest

from support import interpreters, scenes

PAINTS = ("c", "c", "c", "LinearGradient(0, 0, 64, 0, [(0, (255, 0, 9)), (1, (0, 90, 255), 128)])")
SCRIPT = """
from binascii import crc32
for index, draw in enumerate(CALLS):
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
    source = (
        scenes.IMPORTS
        + "CALLS = [\n"
        + "".join(f"lambda canvas, c: {call},\n" for call in calls)
        + "]"
        + SCRIPT
    )
    expected = interpreters.run("cpython", source).split()
    assert len(set(expected)) > 0.8 * len(calls)
    found = interpreters.run(name, source).split()
    assert len(found) == len(calls)
    assert [call for call, first, second in zip(calls, expected, found) if first != second] == []
