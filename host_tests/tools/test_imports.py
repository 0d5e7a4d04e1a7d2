"""The host package's modules import each other in no circle, wherever an import is written."""

import ast
import graphlib
from importlib.util import resolve_name
from pathlib import Path

import curvebuf_tools

PACKAGE = Path(curvebuf_tools.__file__).parent
MODULES = {
    ".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): file
    for file in PACKAGE.rglob("*.py")
}


def imported(name):
    """Imports inside functions and for type checking count too."""
    file = MODULES[name]
    package = name if file.stem == "__init__" else name.rpartition(".")[0]
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                yield f"{source}.{alias.name}" if f"{source}.{alias.name}" in MODULES else source


def test_there_is_no_circle():
    graph = {name: set(imported(name)) & MODULES.keys() for name in MODULES}
    assert "curvebuf_tools.convert.svg.references" in graph["curvebuf_tools.convert.svg.scene"]
    graphlib.TopologicalSorter(graph).prepare()
