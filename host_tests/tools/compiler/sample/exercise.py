"""Prints what the sample kernels give, under any interpreter."""

import gc
import sys
from array import array

from ._kernels import first
from .helpers import Base

print("lazy", first.lazily(-1), "sample._kernels.second" in sys.modules)
print("lazy", first.Pen().doubled(4, by=3), first.lazily(3), first.lazily(2))
from ._kernels.second import twice  # noqa: E402

EDGES = (-(1 << 31) + 1, -(1 << 30) - 1, -70001, -8, -1, 1, 3, 8, 65536, 1 << 30, (1 << 31) - 1)
for a in EDGES + (0,):
    for b in EDGES:
        print("arithmetic", first.arithmetic(a, b))
        for divisor in (1, 3, 40000, 123456789, (1 << 31) - 1):
            if abs(a * b // divisor) < 1 << 31:
                print("wide", first.wide(a, b, divisor, 31 if divisor > 3 else divisor - 1))
for a in range(-1, 5):
    print("logic", [first.logic(a, b) for b in range(6)])
print("loops", [first.loops(n) for n in range(12)], first.fibonacci(12), first.ONE)
print("tuples", first.tuples(3, 4), first.tuples(-9, 4))
print("tables", [first.tables(i) for i in range(3)])
data, words = bytearray(range(8)), array("i", [5, -900, 7, 30000, 9])
print("arrays", first.arrays(data, words), list(data), list(words))
for index in range(4):
    for count in range(0, 40, 1 + index):
        data = bytearray(150)
        print("fills", first.fills(data, index, count), sum(i * i * byte for i, byte in enumerate(data)))
print("structures", first.structures(4))
print("ordering", first.ordering())
scene = first.make([str(n) for n in range(3)], bytearray(b"abc"))
gc.collect()
litter = [bytearray(b"xyz" * n) for n in range(60)]
print("kept", first.kept(scene), first.kept(scene))
print("objects", first.objects(Base(), [1, 2, 7]))
print("texts", [first.texts(cap) for cap in ("round", "butt", "".join(["squ", "are"]), "x" * 20, 3, 0.5, [])])
box = array("f", [0])
print("sorts", [first.sorts(value, box) for value in (1, 1 - (1 << 30), 1 << 30, -2.5, True)])
print("binding", first.binding(1, c=True), first.binding(c=False, b=-4, a="a", e=0, d=2))
pen = first.Pen(scale=2)
print(
    "class",
    pen.stroke(3),
    pen.stroke(cap="round", x=1, width=4),
    pen.LIMIT,
    pen.inherited(),
    twice(2, width=3),
)
for bad in (
    lambda: first.texts(None),
    lambda: first.objects(Base(), []),
    lambda: pen.stroke(1, colour=2),
    lambda: first.binding(1),
    lambda: first.binding(1, 2, 3),
    lambda: first.binding(1, a=1, c=1),
    lambda: first.binding(1, c=1, z=1),
):
    try:
        bad()
    except Exception as error:
        print("errors", type(error).__name__)
