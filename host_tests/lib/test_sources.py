"""Rules that the library's source keeps."""

import ast
import sys
from collections import defaultdict

import pytest

import curvebuf
from curvebuf_tools import resources

SOURCES = {file.relative_to(resources.LIBRARY).as_posix(): file for file in resources.LIBRARY.rglob("*.py")}
BUILT_IN = {
    *("array", "asyncio", "binascii", "errno", "framebuf", "gc", "io", "machine", "math", "micropython"),
    *("os", "struct", "sys", "time", "uctypes", "vfs", "curvebuf_board"),
}

# Imports point from a later layer to an earlier one, or within one.
LAYERS = [
    ("__init__", "_loading", "_viper", "_halfwords", "_wide", "_check", "_points"),
    ("geometry", "_spline", "_transform"),
    ("_walk",),
    ("trace", "_paint", "_pixels", "_basics", "_layout"),
    ("_surface", "_smooth", "_path", "_svgpath", "_gradient"),
    ("_quick", "_hairlines", "_dispatch", "_stock", "_canvas", "_figures", "_assets", "_drawing", "_font"),
]


def tree(name):
    return ast.parse(SOURCES[name].read_text("utf-8"))


def imports(node):
    """The imports that run on a board."""
    if isinstance(node, ast.Import | ast.ImportFrom):
        yield node
    elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            yield from imports(child)


def layer(path):
    top = path.split("/")[0].removesuffix(".py")
    return next((index for index, members in enumerate(LAYERS) if top in members), len(LAYERS))


@pytest.mark.parametrize("name", sorted(SOURCES))
def test_imports_are_built_in_or_point_down(name):
    for node in imports(tree(name)):
        if isinstance(node, ast.ImportFrom) and node.level:
            package = name.split("/")[: -node.level]
            for alias in node.names:
                path = [*package, *(node.module or alias.name).split(".")]
                if f"{path[0]}.py" in SOURCES or f"{path[0]}/__init__.py" in SOURCES:
                    assert layer(path[0]) <= layer(name), ast.unparse(node)
        else:
            modules = (
                [node.module] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
            )
            assert set(modules) <= BUILT_IN


def test_a_constant_has_one_value_in_all_the_hairline_modules():
    sharing = (
        "_walk/",
        "_paint/",
        "_surface",
        "_pixels",
        "_basics",
        "_canvas",
        "_hairlines",
        "_stock",
        "_layout",
    )
    values = defaultdict(dict)
    for name in SOURCES:
        if name.startswith(sharing) and "implicit" not in name:
            for node in tree(name).body:
                if isinstance(node, ast.Assign) and ast.unparse(node.value).startswith("const("):
                    values[node.targets[0].id][name] = eval(ast.unparse(node.value.args[0]))
    assert len(values["_RUNS"]) > 5
    assert not {constant: uses for constant, uses in values.items() if len(set(uses.values())) > 1}


def test_the_public_modules_are_the_documented_ones():
    assert {name.split("/")[0] for name in SOURCES if name[0] != "_"} == {"drivers", "geometry", "instruments", "trace.py"}


def test_a_build_for_another_chip_says_so(monkeypatch):
    def incompatible(name):
        raise ValueError("incompatible .mpy arch")

    monkeypatch.delitem(sys.modules, "curvebuf._capture", raising=False)
    monkeypatch.setitem(vars(curvebuf._loading), "__import__", incompatible)
    with pytest.raises(ImportError, match="another chip.*curvebuf deploy"):
        curvebuf._load("_capture")
