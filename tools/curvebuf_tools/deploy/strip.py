"""Prepares the library's source for a board, without what it never needs. Every line keeps its number.

mpy-cross itself drops comments, docstrings, annotations and the body of `if False:`.
"""

import functools
import re
from collections.abc import Iterator, Mapping

_UNNEEDED = re.compile(
    rb"^(?:TYPE_CHECKING = .*|del TYPE_CHECKING|from \.+_compat import const)\r?$", re.MULTILINE
)


@functools.cache
def for_a_board(source: bytes) -> bytes:
    """The source with `TYPE_CHECKING` made a literal, so that no name that it guards reaches the heap,
    and with no import of `const`, which MicroPython's compiler knows by itself."""
    return re.sub(rb"\bTYPE_CHECKING\b", b"False", _UNNEEDED.sub(b"", source))


def _imported(path: str, sources: Mapping[str, bytes]) -> Iterator[str]:
    """The files among `sources` that a module imports at its top level."""
    for dots, module in re.findall(r"^from (\.+)([\w.]+) import", sources[path].decode(), re.MULTILINE):
        name = "/".join([*path.split("/")[: -len(dots)], *module.split(".")]) + ".py"
        if name in sources:
            yield name


def leaves_first(path: str, sources: Mapping[str, bytes]) -> bytes:
    """A unit's entry module, which first imports all that it needs, one module at a time.

    As bytecode, the kernels' imports within imports would overflow a board's stack.
    """
    order: list[str] = []

    def visit(name: str, within: tuple[str, ...]) -> None:
        if name not in order and name not in within:
            for inner in _imported(name, sources):
                visit(inner, (*within, name))
            order.append(name)

    visit(path, ())
    imports = "".join(f"__import__({name[:-3].replace('/', '.')!r}); " for name in order[:-1])
    return re.sub(rb"^(?=from \.)", imports.encode(), sources[path], count=1, flags=re.MULTILINE)
