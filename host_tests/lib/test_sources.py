"""Rules that the library's source keeps."""

import ast

import pytest

import curvebuf
from curvebuf_tools import resources
from support import interpreters

SOURCES = {file.relative_to(resources.LIBRARY).as_posix(): file for file in resources.LIBRARY.rglob("*.py")}
BUILT_IN = {
    *(
        "array",
        "asyncio",
        "binascii",
        "errno",
        "framebuf",
        "gc",
        "io",
        "machine",
        "collections",
        "rp2",
        "math",
        "micropython",
    ),
    *("os", "struct", "sys", "time", "uctypes", "vfs", "curvebuf_board"),
}

# At its top, a kernel module imports from its own layer or an earlier one.
LAYERS = [
    ("subset", "fixed", "boxes", "matrix", "curves", "splines", "commands", "dashes", "segments"),
    ("pixels",),
    ("raster",),
    ("stage",),
    ("outline", "hairline"),
    ("run", "equations"),
    ("calls",),
    ("stored", "text", "changes"),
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


def layer(top):
    return next((index for index, members in enumerate(LAYERS) if top in members), len(LAYERS))


def targets(name, node):
    """The modules that a relative import names, as lists of path parts."""
    package = name.split("/")[: -node.level]
    return [[*package, *(node.module or alias.name).split(".")] for alias in node.names]


@pytest.mark.parametrize("name", sorted(SOURCES))
def test_imports_are_relative_or_built_in(name):
    for node in imports(tree(name)):
        if isinstance(node, ast.Import):
            assert {alias.name for alias in node.names} <= BUILT_IN
        else:
            assert node.level or node.module in BUILT_IN


@pytest.mark.parametrize("name", sorted(name for name in SOURCES if name.startswith("_kernels/")))
def test_the_kernels_layers_point_down(name):
    own = layer(name.split("/")[1].removesuffix(".py"))
    for node in tree(name).body:
        if isinstance(node, ast.ImportFrom) and node.level:
            for path in targets(name, node):
                assert path[0] != "_kernels" or layer(path[1]) <= own, ast.unparse(node)


def test_no_code_depends_on_micropythons_own_compilers():
    decorators = {
        ast.unparse(decorator)
        for name in SOURCES
        for node in ast.walk(tree(name))
        for decorator in getattr(node, "decorator_list", ())
    }
    assert decorators and not {"micropython.viper", "micropython.native"} & decorators


def test_the_public_modules_are_the_documented_ones():
    assert {name.split("/")[0] for name in SOURCES if name[0] != "_"} == {
        "drivers",
        "geometry",
        "instruments",
        "trace.py",
    }


def test_a_build_for_another_chip_says_so(monkeypatch):
    def incompatible(*arguments):
        raise ValueError("incompatible .mpy arch")

    monkeypatch.setitem(vars(curvebuf), "__import__", incompatible)
    with pytest.raises(ImportError, match="another chip.*curvebuf deploy"):
        curvebuf._load("_canvas")


@pytest.mark.parametrize("name", ["cpython", "micropython"])
def test_a_star_import_gives_the_public_names(name):
    script = "from curvebuf import *\nprint(Canvas.__name__, Path.__name__, callable(open_display))"
    assert interpreters.run(name, script).split() == ["Canvas", "Path", "True"]
