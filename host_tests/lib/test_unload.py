"""`unload` frees the drawing code, and drawing goes on as before."""

import pytest

from curvebuf_tools import resources
from support import interpreters

SCRIPT = """
import gc, sys
from curvebuf import Canvas, Font, LinearGradient, Path, geometry, trace, unload

path, font = Path.from_svg("M2 2q30 0 20 25z"), Font.load("sans.cbf", cache=0)
paint = LinearGradient(0, 0, 30, 0, ((0, 40), (1, 255)))
waiting = trace.conic(0, 0, 9, 0, 9, 9, 2)
next(waiting)

def picture():
    buffer = bytearray(32 * 32)
    canvas = Canvas(buffer, 32, 32, 6)
    canvas.cubic(0, 0, 40, 0, -9, 31, 31, 31, 1)
    canvas.rotated_ellipse(16, 16, 14, 5, 30, 2, dash=(3, 2))
    canvas.circle(8, 8, 5, 3, True)
    canvas.fill_path(path, paint, aa=True)
    canvas.line(0, 30, 30, 9, 99, width=3, aa=True)
    canvas.write(font, "a", 9, 20, 14, 200)
    return bytes(buffer), geometry.evaluate([(0, 0), (4, 8)], 0.5), list(trace.quad(0, 0, 3, 0, 3, 3))

def used():
    gc.collect()
    return gc.mem_alloc() if sys.implementation.name == "micropython" else 1000 * len(sys.modules)

first = picture()
loaded = used()
unload()
freed = loaded - used()
print(picture() == first, list(waiting)[-1] == (9, 9), freed)
"""


@pytest.mark.parametrize("name, least", [("cpython", 20_000), ("micropython", 20_000)])
def test_the_heap_comes_back_and_the_picture_stays(name, least):
    font = (resources.FIRMWARE / "assets" / "sans.cbf").read_bytes()
    same, finished, freed = interpreters.run(name, SCRIPT, {"sans.cbf": font}).split()
    assert (same, finished) == ("True", "True")
    assert int(freed) > least
