"""Works out which of the library's modules a program can reach, by reading both.

It errs on the side of too many. A function counts as called when its name stands anywhere in the program
or in library code that has been reached, whatever object the name belongs to. The imports in it then count.
"""

import ast
import functools
import posixpath
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from .. import resources
from . import build
from .application import Application

_PACKAGE = "curvebuf/__init__.py"
_DRIVERS = "curvebuf/drivers/"
_FOREIGN = "curvebuf/_foreign"  # the way to other people's drivers

# The kernels turn to these units only for a command that one of these names has made.
_USED_WITH = {
    "assets": ("Font", "Drawing"),
    "shading": ("LinearGradient", "RadialGradient", "Drawing"),
    "parts": ("submit_stock", "record"),
    "pictures": ("Picture",),
    "rare": ("implicit", "method"),
    "splining": ("quad_spline", "cubic_spline"),
    "redraw": ("Display", "open_display", "new_history", "record"),
}

# Modules that a board has, and that never use curvebuf.
_FIRMWARE = {
    "machine",
    "micropython",
    "framebuf",
    "network",
    "bluetooth",
    "rp2",
    "esp",
    "esp32",
    "pyb",
    "vfs",
}
_FIRMWARE |= {"neopixel", "ntptime", "dht", "onewire", "ds18x20", "requests", "umqtt", "espnow", "deflate"}
_FIRMWARE |= {"curvebuf", "curvebuf_board", *sys.stdlib_module_names}


@dataclass
class _Code:
    """A module's top level, or a function."""

    names: set[str] = field(default_factory=set)
    imports: set[str] = field(default_factory=set)  # paths with no suffix, not all of which exist
    inside: list[tuple[str, "_Code"]] = field(default_factory=list)  # what counts once a name is mentioned


def _gather(node: ast.AST, code: _Code, folder: str, in_class: bool = False) -> None:
    children: Iterable[ast.AST] = ()
    match node:
        case ast.If(ast.Constant(False), _, children):
            pass
        case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) if not name.startswith("__"):
            function = _Code()
            code.inside.append(("." * in_class + name, function))
            for child in (*node.args.defaults, *filter(None, node.args.kw_defaults), *node.decorator_list):
                _gather(child, code, folder)
            code, children = function, node.body
        case ast.Assign([ast.Name("_HOMES")], ast.Dict() as homes):  # a package's names, loaded on first use
            for name, module in ast.literal_eval(homes).items():
                code.inside.append(("." + name, _Code(imports={f"{folder}/{module.replace('.', '/')}"})))
        case ast.Assign([ast.Name("NEEDS")], units):
            code.imports.update(f"{folder}/{unit}" for unit in ast.literal_eval(units))
        case ast.Assign([ast.Name("__all__")]):
            pass
        case ast.Assign(_, ast.Name(name)) if in_class:  # a method's other name
            code.names.update((name, "." + name))
        case _:
            code.names.update(_names(node))
            for module in _imports(node, folder):
                uses = _USED_WITH.get(module.removeprefix(build.KERNELS)) if "/_kernels" in folder else None
                code.inside += [("." + use, _Code(imports={module})) for use in uses or ()]
                code.imports.update(() if uses else [module])
            children = ast.iter_child_nodes(node)
    for each in children:
        _gather(each, code, folder, isinstance(node, ast.ClassDef))


def _names(node: ast.AST) -> list[str]:
    """A name that may be a method's, or a package's attribute, comes with a dot before it as well."""
    match node:
        case ast.Name(name):
            return [name]
        case ast.Attribute(_, name) | ast.alias(name) | ast.keyword(str(name)):
            return [name, "." + name]
        case ast.Call(ast.Name("getattr" | "hasattr"), [_, ast.Constant(str(name)), *_]):
            return [name, "." + name]
    return []


def _imports(node: ast.AST, folder: str) -> Iterator[str]:
    match node:
        case ast.ImportFrom(module, aliases, level) if level:
            base = posixpath.normpath(f"{folder}/{'../' * (level - 1)}{(module or '').replace('.', '/')}")
            yield base
            if not module or (resources.LIBRARY.parent / base).is_dir():
                yield from (f"{base}/{alias.name}" for alias in aliases)


@functools.cache
def _library() -> dict[str, _Code]:
    library = {}
    for path, source in build.library_sources().items():
        library[path] = _Code()
        _gather(ast.parse(build.for_a_board(source)), library[path], posixpath.dirname(path))
    return library


def _files(module: str) -> Iterator[str]:
    """The source files that run when a module is imported."""
    while module:
        yield from (path for path in (module + ".py", module + "/__init__.py") if path in _library())
        module = posixpath.dirname(module)


def _words(sources: Iterable[bytes]) -> set[str]:
    """Every identifier of a program, and every word in its strings but for docstrings."""
    words: set[str] = set()
    for tree in map(ast.parse, sources):
        docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        for node in ast.walk(tree):
            words.update(_names(node))
            if isinstance(node, ast.alias | ast.ImportFrom):
                words.update((getattr(node, "name", None) or getattr(node, "module", None) or "").split("."))
            elif isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in docstrings:
                words.update(re.findall(r"\w+", node.value))
    return words | {"." + word for word in words}


def _makes_a_canvas(source: bytes) -> bool:
    """Whether a program does more with the name `Canvas` than import it and annotate with it."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        match node:
            case ast.arg():
                node.annotation = None
            case ast.FunctionDef() | ast.AsyncFunctionDef():
                node.returns = None
            case ast.ImportFrom():
                node.names = [each for each in node.names if each.asname] or [ast.alias("_")]
    return "Canvas" in _words([ast.unparse(tree).encode()])


def doubt(application: Application) -> str | None:
    """Why reading this program may not show all that it uses."""
    own = {path.removeprefix("lib/").partition("/")[0].removesuffix(".py") for path in application.modules}
    for name in sorted(application.imports - own - _FIRMWARE):
        if name.removeprefix("u") not in _FIRMWARE:
            return f"it imports {name}, whose source is not beside it"
    for source in (application.main, *application.modules.values()):
        for node in ast.walk(ast.parse(source)):
            match node:
                case ast.Call(ast.Name("getattr" | "__import__" as name), [*_, _] as arguments):
                    if not any(isinstance(each, ast.Constant) for each in arguments[:2]):
                        return f"it gives {name} a name that it works out"
                case ast.Name("eval" | "exec" | "execfile" as name):
                    return f"it uses {name}"
                case ast.ImportFrom(str(module), [ast.alias("*")]) if module.startswith("curvebuf"):
                    return f"it imports * from {module}"
    return None


def everything(drivers: Iterable[str] | None) -> set[str]:
    """The library's source files, with all drivers or only those files of the drivers' folder."""
    wanted = {"curvebuf/" + name for name in drivers or ()}
    return {path for path in _library() if drivers is None or path in wanted or not path.startswith(_DRIVERS)}


def needed(sources: Sequence[bytes], drivers: Iterable[str] | None, ours: Iterable[bytes] = ()) -> set[str]:
    """The part of `everything` that these programs can reach, with `ours`, which draw only on buffers."""
    library, allowed, names = _library(), everything(drivers), _words([*sources, *ours])
    unused = set() if any(map(_makes_a_canvas, sources)) else {_FOREIGN}
    # The program may import any module by its name, and a profile names its driver.
    roots = {path for path in library if set(re.sub(r"(/__init__)?\.py$", "", path).split("/")[1:]) <= names}
    if names & {"open_display", "drivers"}:
        roots.update(path for path in allowed if path.startswith(_DRIVERS))
    modules = {_PACKAGE.removesuffix(".py"), *(path.removesuffix(".py") for path in roots)}
    reached: set[str] = set()
    ready: list[_Code] = []
    waiting: list[tuple[str, _Code]] = []
    while modules or ready:
        found = {path for module in modules for path in _files(module)} - reached
        reached |= found
        ready += [library[path] for path in found]
        modules = {module for code in ready for module in code.imports} - unused
        for code in ready:
            names |= code.names
            waiting += code.inside
        ready = [code for name, code in waiting if name in names]
        waiting = [(name, code) for name, code in waiting if name not in names]
    return reached & allowed
