"""Makes viper's `ptr32` loads signed on 64-bit MicroPython, as they are on a board.

On a 64-bit host such a load fills the upper half with zeros, so a stored -1 comes back as 4294967295.
Extending the sign in the source would slow every board down. So on those hosts alone, the package's
modules are read through a small file system that turns each load `p[i]` into `(p[i] << 32 >> 32)`.
A pointer is recognised by `p: ptr32` or `p = ptr32(...)` in its own function.
"""

import io
import os

import vfs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MOUNT = "/.curvebuf"
_DECORATOR = "@micropython.viper\n"


def _last_name(text: str) -> str:
    start = len(text)
    while start and (text[start - 1].isalpha() or text[start - 1].isdigit() or text[start - 1] in "_."):
        start -= 1
    return text[start:]


def _signed(kernel: str) -> str:
    """One viper function, with its `ptr32` loads sign-extended."""
    pointers = [_last_name(part) for mark in (": ptr32", " = ptr32(") for part in kernel.split(mark)[:-1]]
    waiting = []  # the text before each bracket that is still open
    text = ""
    for index, part in enumerate(kernel.split("[")):
        if index:
            waiting.append(text)
            text = ""
        pieces = part.split("]")
        text += pieces[0]
        for after in pieces[1:]:
            before = waiting.pop() if waiting else ""
            name = _last_name(before)
            element = "%s[%s]" % (name, text)
            operator = after[1:].split(" ", 1)[0] if after[:1] == " " else ""
            if name in pointers:
                if operator in (">>=", "//=", "%="):
                    raise SyntaxError("%s %s would not be signed: write it out in full" % (element, operator))
                if operator not in ("=", "+=", "-=", "*=", "|=", "&=", "^=", "<<="):
                    element = "(%s << 32 >> 32)" % element
            text = before[: len(before) - len(name)] + element + after
    return "[".join(waiting + [text])


def widened(source: str) -> str:
    """A module's source with every viper function made safe for 64 bits. Line numbers stay."""
    parts = source.replace("\r\n", "\n").split(_DECORATOR)
    for index in range(1, len(parts)):
        kernel, gap, rest = parts[index].partition("\n\n\n")
        parts[index] = _signed(kernel) + gap + rest
    return _DECORATOR.join(parts)


class _Sources:
    """As much of a file system as `import` needs."""

    def __init__(self, folder: str) -> None:
        self.folder = folder if folder.startswith("/") else os.getcwd() + "/" + folder

    def mount(self, read_only: bool, make: bool) -> None:
        pass

    def umount(self) -> None:
        pass

    def stat(self, path: str) -> "Any":
        return os.stat(self.folder + path)

    def open(self, path: str, mode: str) -> "Any":
        with open(self.folder + path, "rb") as file:
            content = file.read()
        return io.BytesIO(widened(content.decode()).encode() if path.endswith(".py") else content)


def mount(package: "Any") -> None:
    """Have the package's modules imported through `_Sources` from now on."""
    try:
        vfs.umount(_MOUNT)
    except OSError:
        pass
    vfs.mount(_Sources(package.__path__), _MOUNT)
    package.__path__ = _MOUNT
