"""Loads each module when it is first used, so that a program pays only for what it draws."""

import gc
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

ON_MICROPYTHON = sys.implementation.name == "micropython"
PACKAGE = __name__[:-9]

# Each public name and its module. In one string, the unused ones take no room among the interned names.
_HOMES = (
    "Canvas:_canvas Display:_display Drawing:_drawing Font:_font LinearGradient:_gradient Path:_path "
    "RadialGradient:_gradient Transform:_transform open_display:_boards open_input:_input unload:_unload"
)

# An import within an import takes 0.6 KB of a Pico's 8 KB stack, so these modules have others loaded first.
_FIRST = (
    "_walk.turned:pieces _walk.curves:pieces _walk.splines:pieces _walk.branch:implicit_walker:implicit "
    "_smooth.shapes:curves _smooth.figures:curves:engine:stroke _smooth.paths:curves:engine "
    "_smooth.blend:curves:engine _smooth.dash:joins:fragments"
)

swapped: "list[Any]" = []  # the stand-ins that have given up their places, for `unload` to put back

if ON_MICROPYTHON and sys.maxsize >> 32:
    from ._wide import mount

    mount(sys.modules[PACKAGE])


def _after(table: str, key: str) -> "list[str]":
    """What follows the key in its entry of a table."""
    for entry in table.split():
        if entry.startswith(key + ":"):
            return entry.split(":")[1:]
    return []


def load(module: str) -> "Any":
    """One of this package's modules. Code built for another chip gets an error that says so."""
    name = PACKAGE + "." + module
    if name not in sys.modules:
        if ON_MICROPYTHON and gc.isenabled():
            gc.collect()  # or the code would land among garbage, and leave the heap in pieces
        held = [(name,) * 14 for _ in range(12)]  # noqa: F841 (as in __init__.py)
        try:
            for first in _after(_FIRST, module):
                __import__(name[: name.rfind(".") + 1] + first)
            __import__(name)
        except ValueError as error:
            if ".mpy" not in str(error):
                raise
            raise ImportError(
                "curvebuf was compiled for another chip or MicroPython version (%s): "
                "run `curvebuf deploy` again" % error
            )
    return sys.modules[name]


class Later:
    """A stand-in for a module's global `name`. Its first call loads the real function into its place.

    That is `function` of `module`, or else `name` without any underscore before it. A call through a stand-in
    takes 0.5 KB more stack, so the outer callers write `(_name or _name.load())(...)`.
    """

    def __init__(
        self, namespace: "dict[str, Any]", name: str, module: str, function: str = "", within: str = ""
    ) -> None:
        self.facts = namespace, name, module, function, within  # one tuple takes the least heap

    def __bool__(self) -> bool:
        return False

    def load(self) -> "Any":
        namespace, name, module, function, within = self.facts
        if namespace[name] is self:
            namespace[name] = getattr(load(within + module), function or name.lstrip("_"))
            swapped.append(self)
        return namespace[name]

    def __call__(self, *arguments: "Any") -> "Any":
        return self.load()(*arguments)


def public(name: str) -> "Any":
    """One of the package's public names."""
    if name in ("drivers", "geometry", "trace"):
        return load(name)
    for home in _after(_HOMES, name):
        value = getattr(load(home), name)
        setattr(sys.modules[PACKAGE], name, value)
        return value
    raise AttributeError("module 'curvebuf' has no attribute '%s'" % name)
