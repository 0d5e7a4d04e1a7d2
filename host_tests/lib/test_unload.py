"""`unload` gives heap back under MicroPython, and drawing goes on as before."""

import pytest

from support import interpreters

SCRIPT = """
import gc
import curvebuf
from curvebuf import Canvas, Path, trace, unload

def picture():
    pixels = bytearray(32 * 32)
    canvas = Canvas(pixels, 32, 32, 6)
    cusp = curvebuf.geometry.polynomial(lambda x, y: 64 * (y - 9) ** 2 - (x - 2) ** 3)
    canvas.implicit(cusp, 18, 1, 18, 17, 1)
    canvas.cubic(0, 0, 40, 0, -9, 31, 31, 31, 2, method="direct")
    canvas.fill_path(Path.from_svg("M2 22a9 9 0 0 0 20 5z"), 3)
    return bytes(pixels), curvebuf.geometry.turns([(0, 0), (4, 8), (8, 0)])

def used():
    gc.collect()
    return gc.mem_alloc()

waiting = trace.implicit({(1, 1): 1, (0, 0): -12}, 2, 6, 6, 2)
next(waiting)
first = picture()
assert set(first[0]) == {0, 1, 2, 3}
for _ in range(ROUNDS):
    loaded = used()
    unload()
    print(loaded, used())
    assert picture() == first
assert list(waiting)[-1] == (6, 2)
"""


def heap(interpreter, rounds):
    """The bytes in use before and after each `unload`."""
    lines = interpreters.run(interpreter, f"ROUNDS = {rounds}" + SCRIPT).splitlines()
    return [tuple(map(int, line.split())) for line in lines]


def test_the_heap_comes_back_every_time():
    rounds = heap("micropython", 12)
    assert all(loaded - left > 30_000 for loaded, left in rounds), rounds
    assert rounds[-1][1] - rounds[1][1] < 1000, rounds


@pytest.mark.pico
@pytest.mark.slow
def test_a_pico_gets_20_kb_back():
    [(loaded, left)] = heap("pico", 1)
    assert loaded - left > 20_000


def test_it_is_safe_before_anything_is_loaded_and_in_the_middle_of_a_call():
    source = """
from curvebuf import Canvas, unload

class Driver:
    count = 0

    def pixel(self, x, y, c):
        self.count += 1
        unload()

unload()
driver = Driver()
canvas = Canvas(driver, 16, 16, 6)
for _ in range(2):
    canvas.implicit({(1, 0): 1, (0, 1): -1}, 0, 0, 9, 9, 1)
print(driver.count)
"""
    assert [interpreters.run(name, source).strip() for name in ("cpython", "micropython")] == ["20", "20"]
