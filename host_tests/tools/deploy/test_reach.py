"""Which of the library a program gets. host_tests/firmware/test_fit.py runs every example on just that."""

import importlib

import pytest

from curvebuf_tools.deploy import build, reach
from curvebuf_tools.deploy.application import Application
from support.fake_board import FakeBoard

CANVAS = "import curvebuf\nc = curvebuf.Canvas(bytearray(8), 8, 8, 0)\n"


def needed(source):
    return {path.removeprefix("curvebuf/") for path in reach.needed([source.encode()], None)}


@pytest.mark.parametrize(
    "use, module",
    [
        ("curvebuf.Path.from_svg('M0 0')", "_svgpath.py"),
        ("from curvebuf import Font as F", "_font.py"),
        ("import curvebuf.trace as t", "trace.py"),
        ("from curvebuf.geometry import roots", "geometry/_roots.py"),
        ("curvebuf.geometry.roots([1, 2])", "geometry/_roots.py"),
        ("getattr(curvebuf, 'unload')()", "_unload.py"),
        ("from curvebuf.drivers.st7789 import ST7789", "drivers/_tft.py"),
        ("c.cubic(0, 0, 1, 1, 2, 2, 3, 3, 1, method=how)", "_kernels/rare.py"),
        ("c.draw(curvebuf.Picture.load('a.cbi'), 0, 0)", "_kernels/pictures.py"),
        ("c.fill(curvebuf.RadialGradient())", "_kernels/shading.py"),
        ("curvebuf.open_input(c)", "_input/touch.py"),
    ],
)
def test_a_part_comes_only_with_its_use(use, module):
    assert module in needed(CANVAS + use) - needed(CANVAS + f'"""{use}"""')


@pytest.mark.parametrize(
    "program, comes",
    [
        ("from curvebuf import Canvas, open_display\ndef draw(c: Canvas) -> Canvas: open_display()", False),
        ("from curvebuf import Canvas\nCanvas(oled)", True),
        ("from curvebuf import Canvas as C\nC(oled)", True),
        ("import curvebuf\nclass Mine(curvebuf.Canvas): pass", True),
        ("import curvebuf\ngetattr(curvebuf, 'Canvas')(oled)", True),
    ],
)
def test_other_peoples_drivers_come_only_if_the_program_makes_a_canvas(program, comes):
    modules = reach.needed([program.encode()], None, [CANVAS.encode()])
    assert [f"curvebuf/{name}.py" in modules for name in ("_foreign", "_inks", "_palette", "_runs")] == [
        comes
    ] * 4


def test_a_unit_that_holds_methods_of_the_canvas_comes_with_each_of_them():
    """Its machine code is loaded by the call itself, with no import to be read."""
    holders = [path for path, source in build.library_sources().items() if b"\nMETHODS =" in source]
    assert holders
    for path in holders:
        for base in importlib.import_module(path[:-3].replace("/", ".")).METHODS:
            for method in (name for name in vars(base) if not name.startswith("_")):
                assert path in reach.needed([f"{CANVAS}c.{method}()".encode()], None), method


@pytest.mark.parametrize(
    "line, why",
    [
        ("import json, utime, machine, helper", None),
        ("getattr(c, 'line')", None),
        ("import elsewhere", "imports elsewhere"),
        ("import compiled", "imports compiled"),
        ("getattr(c, input())", "getattr"),
        ("__import__(input())", "__import__"),
        ("eval(input())", "eval"),
        ("from curvebuf import *", "imports *"),
    ],
)
def test_where_reading_cannot_tell(project, line, why):
    doubt = reach.doubt(
        Application(project({"main.py": CANVAS + line, "lib/helper.py": "", "compiled.mpy": "M"}))
    )
    assert why in doubt if why else doubt is None


@pytest.mark.parametrize(
    "boot, line, comes",
    [(b"", "", False), (b"# from curvebuf import trace", "", True), (b"", "eval('0')", True)],
)
def test_deploy_counts_boot_py_and_takes_all_in_doubt(tmp_path, project, curvebuf, boot, line, comes):
    with FakeBoard(tmp_path, {"boot.py": boot}).plugged_in() as port:
        printed = curvebuf("deploy", project({"main.py": CANVAS + line}), "--port", port, "--dry-run")
    assert ("curvebuf/trace.mpy" in printed) == comes
