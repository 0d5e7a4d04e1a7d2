"""Finds the modules and data files that a program uses, by reading it. It is never run."""

import ast
import glob
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from .. import text_files
from ..errors import UserError

PROFILE = "curvebuf_board.py"
CALIBRATION = ".curvebuf_touch"  # belongs to one board's screen, so it never travels

_OURS = (".cbd", ".cbf", ".cbi")
_CODE = (".py", ".mpy")
_REWIRING = (None, "profile", "driver", "supply")  # keywords of open_display; None is **
_NEVER = {"__pycache__", "node_modules", "site-packages"}
_PLACEHOLDER = re.compile(r"%[-+ #0-9.]*[sdixXr]|\{[^{}]*\}")


def _text(node: ast.AST) -> str:
    """The string that an expression builds, with {} for the parts that are not known."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return node.value
    if isinstance(node, ast.JoinedStr):
        return "".join(map(_text, node.values))
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return _text(node.left) + _text(node.right)
    return "{}"


def _called(node: ast.AST) -> str | None:
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else None


def _running(node: ast.AST) -> Iterator[ast.AST]:
    """The nodes of a module, without docstrings and what only a type checker reads."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    yield node
    typing = isinstance(node, ast.If) and ast.unparse(node.test).endswith("TYPE_CHECKING")
    typing = typing and not isinstance(getattr(node, "test", None), ast.UnaryOp)
    for child in getattr(node, "orelse", ()) if typing else ast.iter_child_nodes(node):
        yield from _running(child)


class Application:
    """A program and what it needs, as {path on the board: content}."""

    def __init__(self, program: Path, include: Iterable[str] = ()) -> None:
        if program.is_dir():
            program = program / "main.py"
        if not program.is_file():
            raise UserError(f"there is no program {program}")
        if program.suffix != ".py":
            raise UserError(f"{program} is not a Python program: name the .py file that starts yours")
        self.program, self.folder = program, program.absolute().parent
        self.main = text_files.python_source(program)
        self.modules: dict[str, bytes] = {}  # sources, to be compiled
        self.data: dict[str, bytes] = {}  # copied as they are
        self.uses_drivers = False  # it builds a display by hand, or opens a profile of its own
        self.imports: set[str] = set()  # the top-level modules that it imports, here or not
        self.missing: set[str] = set()  # drawings and fonts that it names, and that are not there

        self._read(program.absolute(), self.main)
        self._add(file for file in self._matches(self.folder, "*") if file.suffix in _OURS)
        for pattern in include:
            self._include(pattern)
        self._check()

    def _name(self, file: Path) -> str:
        return file.relative_to(self.folder).as_posix()

    @staticmethod
    def _private(path: Path) -> bool:
        """Whether this belongs to the user's tools: .git, a virtual environment and the like."""
        return path.name.startswith(".") or path.name in _NEVER or (path / "pyvenv.cfg").is_file()

    def _matches(self, base: Path, pattern: str) -> list[Path]:
        found = [base]
        for part in pattern.split("/"):
            if part not in ("", "."):
                names = [f / name for f in found for name in sorted(glob.glob(part, root_dir=f))]
                found = [path for path in names if not self._private(path)]
        return [path for path in found if path != base]

    def _below(self, folder: Path, above: tuple[Path, ...] = ()) -> Iterator[Path]:
        for path in self._matches(folder, "*"):
            if path.is_file():
                yield path
            elif path.is_dir() and path.resolve() not in (*above, folder.resolve()):  # links may loop
                yield from self._below(path, (*above, folder.resolve()))

    def _add(self, files: Iterable[Path]) -> None:
        for file in files:
            name = self._name(file)
            if (
                not file.is_file()
                or name in self.modules
                or name in self.data
                or name in (PROFILE, CALIBRATION)
            ):
                continue
            if file.suffix == ".py":
                # boot.py is found only as source.
                (self.data if name == "boot.py" else self.modules)[name] = source = text_files.python_source(
                    file
                )
                self._read(file, source)
            elif file.suffix != ".mpy" or not file.with_suffix(".py").is_file():
                self.data[name] = file.read_bytes()

    def _include(self, pattern: str) -> None:
        given = Path(pattern)
        # A shell expands patterns from the working directory, and others are relative to the program.
        if given.exists() and given.absolute().is_relative_to(self.folder) and ".." not in given.parts:
            found = [given.absolute()]
        elif given.is_absolute() or ".." in given.parts or not given.parts:
            found = []
        else:
            found = [path for path in sorted(self.folder.glob(pattern)) if not self._hidden(path, given)]
        if not found:
            raise UserError(f"--include {pattern} matches nothing in {self.folder}, the program's folder")
        for path in found:
            files = self._below(path) if path.is_dir() else [path]
            self._add(file for file in files if file != self.program.absolute())

    def _hidden(self, path: Path, pattern: Path) -> bool:
        """Whether a wildcard, and not a name in the pattern, has led into something private."""
        inside = (step for step in (path, *path.parents) if self.folder in step.parents)
        return any(self._private(step) and step.name not in pattern.parts for step in inside)

    def _import(self, name: str, bases: Iterable[Path]) -> None:
        top, _, rest = name.partition(".")
        if top == "curvebuf":
            self.uses_drivers |= rest.startswith("drivers")
            return
        for base in bases if top.isidentifier() else ():
            for path in (base / top / "__init__.py", base / f"{top}.py", base / f"{top}.mpy"):
                if path.is_file():
                    # A package comes whole, since it may import its parts by computed names.
                    package = self._below(path.parent) if path.parent != base else [path]
                    self._add(file for file in package if file.suffix in _CODE + _OURS)
                    return
            if (base / top).is_dir() and not self._private(base / top):
                self._import(rest, [base / top])

    def _named(self, text: str, bases: Iterable[Path], listed: bool) -> None:
        """Add the files that a string names. `listed` says that the program lists that folder."""
        if not 0 < len(text) < 200 or not text.isprintable() or "\\" in text or ":" in text:
            return
        pattern = re.sub(r"\*+", "*", _PLACEHOLDER.sub("*", glob.escape(text)))
        first, slash, _ = pattern.lstrip("/").partition("/")
        # Wildcards alone would match everything: it takes a folder's name or an extension as well.
        if "*" in pattern and not (slash and first not in ("*", ".")) and not re.search(r"\.\w+$", pattern):
            return
        found = [path for base in bases for path in self._matches(base, pattern)]
        for path in found:
            if path.is_dir() and "*" not in pattern:
                whole = listed or text.endswith("/")
                files = self._below(path)
                self._add(f for f in files if f.suffix in _OURS or whole and f.suffix not in _CODE)
            elif path.suffix not in _CODE:
                self._add([path])
        if not found and text.endswith(_OURS) and "*" not in pattern and Path(text).suffix:
            self.missing.add(text)

    def _read(self, file: Path, source: bytes) -> None:
        try:
            nodes = list(_running(ast.parse(source)))
        except (SyntaxError, ValueError) as error:
            line = f", line {error.lineno}" if getattr(error, "lineno", None) else ""  # type: ignore[union-attr]
            raise UserError(f"{self._name(file)}{line} does not compile: {error.args[0]}") from None
        search = [self.folder, self.folder / "lib"]
        computed = any(_called(node) == "__import__" for node in nodes)
        listed = [n.args[0] for n in nodes if _called(n) in ("listdir", "ilistdir") and n.args]  # type: ignore[attr-defined]
        for node in nodes:
            if isinstance(node, ast.Call) and _called(node) == "open_display":
                self.uses_drivers |= bool(node.args) or any(k.arg in _REWIRING for k in node.keywords)
            elif isinstance(node, ast.Attribute) and node.attr == "drivers":
                self.uses_drivers = True
            elif isinstance(node, ast.Import):
                for alias in node.names:
                    self.imports.add(alias.name.partition(".")[0])
                    self._import(alias.name, search)
            elif isinstance(node, ast.ImportFrom):
                bases = [file.parents[min(node.level, len(file.parents)) - 1]] if node.level else search
                if node.module and not node.level:
                    self.imports.add(node.module.partition(".")[0])
                for alias in node.names:
                    name = f"{node.module}.{alias.name}" if node.module else alias.name
                    self._import(name, [base for base in bases if base.is_relative_to(self.folder)])
            elif isinstance(node, (ast.Constant, ast.JoinedStr, ast.BinOp)):
                text = _text(node)
                self._named(text, {self.folder, file.parent}, node in listed)
                if computed:
                    self._computed_import(text, search)

    def _computed_import(self, text: str, search: list[Path]) -> None:
        """In a module that calls `__import__`, any string may be a module's name, or its start."""
        start = _PLACEHOLDER.split(text)[0]
        if text not in ("main", self.program.stem):
            self._import(text, search)
        if start != text and re.fullmatch(r"[\w.]+", start):
            for base in search:
                self._add(self._matches(base, start.replace(".", "/") + "*.py"))

    def _check(self) -> None:
        names = {name.rpartition("/")[2] for name in self.data}
        self.missing = {text for text in self.missing if text.rpartition("/")[2] not in names}
        if "main.py" in self.modules:
            if self.program.name != "main.py":
                raise UserError(
                    f"{self.program.name} becomes main.py on the board, so it cannot bring another main.py: "
                    "rename that one"
                )
            del self.modules["main.py"]
        for name in self.modules:
            if any(other.startswith(name[:-3] + "/") for other in [*self.modules, *self.data]):
                raise UserError(f"on a board the folder {name[:-3]} would hide {name}: rename one of them")
