"""Code outside the subset is refused with its file, its line and the reason."""

import pytest

from curvebuf_tools.compiler.kinds import Refusal
from support.kernels import package

START = """__all__ = ["f"]
class Box(Record):
    x: int = 0
    def __init__(self) -> None:
        self.cells = i32(2)
def g(a: int, *, b: int = 0) -> int:
    return a
def f(n: int, data: U8, box: Box, thing: Object) -> None:
"""
STATEMENTS = {
    "x = n / 2": "no /",
    "x = n + 0x80000000": "32 bits",
    "x = n << 32": "shift by 32",
    "x = 1 // 0": "zero",
    "n = 0.5": "int is wanted",
    "x = [n]": "List",
    "x = f'{n}'": "JoinedStr",
    "x = lambda: 1": "Lambda",
    "x = (i for i in thing)": "GeneratorExp",
    "with thing: pass": "With",
    "global G": "Global",
    "del thing.x": "Delete",
    "raise": "one exception",
    "x = data[-1]": "negative",
    "x = data[1:]": "use view",
    "x = len(data)": "U8 cannot become an object",
    "thing(box)": "Box cannot become an object",
    "thing(*thing)": r"\*arguments",
    "box.y = 1": "no field y",
    "box.cells = None": "part of its record",
    "data = box.cells": "U8 is wanted here, not I32",
    "records(Box, 2)[0] = box": "cannot be assigned",
    "flag = True; flag = n": "bool is wanted",
    "n: bool = True": "already int",
    "x = n is None": "`is`",
    "x = y; y = 1": "y is not defined",
    "x = nowhere": "nowhere is not defined",
    "x = g": "not a value",
    "g()": "missing its argument a",
    "g(1, 2)": "1 positional",
    "g(1, c=2)": "unexpected or repeated argument c",
    "a, b = n, n, n": "2 values",
    "for i in range(0, 9, n): pass": "step is a constant",
    "for i in data: pass": "U8",
    "super().f()": "frame",
    "from .absent import h": "no kernel module",
    "x = = 1": "syntax",
}
# The fault is in the last line of each.
MODULES = {
    "print(1)": "only imports, constants and definitions",
    "def f(*a: int) -> None: pass": r"\*arguments",
    "def f(a) -> None: pass": "a needs an annotation",
    "def f(): pass": "return annotation",
    "def f() -> int: return L[0]\nL = [1]": "no mutable globals",
    "def f(r: 'R') -> None: pass\nclass R(Record):\n    x: int = 1": "starts as 0",
    "def f(r: 'R') -> None: pass\nclass R(Record):\n    def m(self) -> None: pass": "only annotated fields",
    "def f() -> None: pass\nNEEDS = ('unit',)": "no unit that can load first",
    "def f(n: int) -> int:\n    if n:\n        return 1\n    n += 1": "must end by returning",
    "class R(Record):\n    x: int = 0\ndef f() -> R:\n    r = R()\n    return r": ("on the stack"),
}


def refused(tmp_path, source, reason):
    line = source.count("\n") + 2
    with pytest.raises(Refusal, match=rf"unit\.py:{line}: .*{reason}"):
        package(tmp_path / "refused", unit=source).sources()


@pytest.mark.parametrize("statement", STATEMENTS)
def test_a_statement(statement, tmp_path):
    refused(tmp_path, f"{START}    {statement}", STATEMENTS[statement])


@pytest.mark.parametrize("source", MODULES)
def test_a_definition(source, tmp_path):
    refused(tmp_path, '__all__ = ["f"]\n' + source, MODULES[source])
