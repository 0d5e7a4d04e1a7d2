"""Reads the kernel modules, and says what each module-level name means."""

import ast
import builtins
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from . import kinds
from .kinds import BOOL, INT, KEYWORDS, NONE, OBJECT, Field, Kind, Record, Records, Refusal

PRIMITIVES = "subset"
_PURE_BUILTINS = "abs bool bytes divmod int len max min ord pow range round sum tuple".split()
_STORAGE = {"Byte": kinds.UINT8, "Short": kinds.INT16}
_ALLOCATORS = {"u8": "U8", "i16": "I16", "i32": "I32"}


@dataclass(frozen=True)
class Primitive:
    """A name from subset.py."""

    name: str


@dataclass(frozen=True)
class Import:
    """An object from outside the kernels: a module's attribute, or with no name the module."""

    module: str
    name: str = ""
    where: str = field(default="", compare=False)


@dataclass(frozen=True)
class Constant:
    value: Any = field(compare=False)
    text: str  # tells 1 from 1.0 and True

    @staticmethod
    def of(value: Any) -> "Constant":
        return Constant(value, repr(value))


@dataclass(frozen=True)
class Alias:
    """Another name for a type."""

    module: "Module"
    node: ast.expr


@dataclass
class Parameter:
    name: str
    kind: Kind
    default: ast.expr | None


@dataclass(eq=False)
class Function:
    module: "Module"
    node: ast.FunctionDef
    owner: str = ""  # the class of a method

    @property
    def name(self) -> str:
        return self.node.name

    @property
    def c(self) -> str:
        return "__".join(filter(None, (self.module.tag, self.owner, self.name)))

    @cached_property
    def parameters(self) -> list[Parameter]:
        """The positional parameters, the keyword-only ones, and `**keywords`."""
        given = self.node.args
        if given.vararg:
            raise self.module.refusal(self.node, "*arguments are not supported")
        positional = given.posonlyargs + given.args
        defaults = [None] * (len(positional) - len(given.defaults)) + given.defaults + given.kw_defaults
        found: list[Parameter] = []
        for argument, default in zip(positional + given.kwonlyargs, defaults, strict=True):
            if argument.annotation is None and not (self.owner and not found):
                raise self.module.refusal(argument, f"parameter {argument.arg} needs an annotation")
            kind = self.module.kind(argument.annotation) if argument.annotation else OBJECT
            found.append(Parameter(argument.arg, OBJECT if isinstance(kind, kinds.Tuple) else kind, default))
        return found + ([Parameter(given.kwarg.arg, KEYWORDS, None)] if given.kwarg else [])

    def default(self, node: ast.expr) -> Constant | Import:
        meaning = self.module.lookup(node.id) if isinstance(node, ast.Name) else None
        return meaning if isinstance(meaning, Import) else Constant.of(self.module.evaluate(node))

    @property
    def positional(self) -> int:
        return len(self.node.args.posonlyargs + self.node.args.args)

    @cached_property
    def result(self) -> Kind:
        if self.node.returns is None:
            raise self.module.refusal(self.node, f"{self.name} needs a return annotation")
        return NONE if "NoReturn" in ast.unparse(self.node.returns) else self.module.kind(self.node.returns)

    @cached_property
    def hints(self) -> set[str]:
        found = set()
        for node in self.node.decorator_list:
            meaning = self.module.lookup(node.id) if isinstance(node, ast.Name) else None
            if not (isinstance(meaning, Primitive) and meaning.name in ("inline", "noinline", "fast")):
                raise self.module.refusal(node, "the only decorators are inline, noinline and fast")
            found.add(meaning.name)
        return found


@dataclass(eq=False)
class Class:
    """A plain class, whose methods are compiled. It takes in the members of its bases in the kernels."""

    module: "Module"
    node: ast.ClassDef

    @cached_property
    def _parents(self) -> list["Class | Import"]:
        found: list[Any] = [self.module.lookup(getattr(base, "id", "")) for base in self.node.bases]
        if self.node.decorator_list or not all(isinstance(base, Class | Import) for base in found):
            raise self.module.refusal(self.node, "a class has no decorators, and its bases are plain classes")
        return found

    @property
    def bases(self) -> list[Import]:
        """Those that ordinary modules define."""
        return [
            base for each in self._parents for base in (each.bases if isinstance(each, Class) else [each])
        ]

    @cached_property
    def members(self) -> dict[str, Function | Constant]:
        found: dict[str, Function | Constant] = {}
        for parent in reversed(self._parents):
            found.update(parent.members if isinstance(parent, Class) else {})
        for node in filter(_has_effect, self.node.body):
            if isinstance(node, ast.FunctionDef):
                found[node.name] = Function(self.module, node, self.node.name)
            elif (assignment := _assignment(node)) is None:
                raise self.module.refusal(node, "a class holds only methods and constants")
            elif assignment[1] is not None:
                name, value = assignment
                alias = found.get(value.id) if isinstance(value, ast.Name) else None
                found[name] = alias or Constant.of(self.module.evaluate(value))
        return found


Meaning = Primitive | Import | Constant | Alias | Function | Class | Record


def _has_effect(node: ast.stmt) -> bool:
    docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return not (docstring or isinstance(node, ast.Pass | ast.Assert))


def _assignment(node: ast.stmt) -> tuple[str, Any] | None:
    """The name and the value, if there is one, of `name = value` or `name: kind = value`."""
    match node:
        case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, value):
            return name, value
    return None


class Module:
    def __init__(self, program: "Program", name: str, path: Path) -> None:
        self.program, self.name, self.path = program, name, path
        self.tag = name.removeprefix(program.package).strip(".").replace(".", "_")
        self.package = name if path.name == "__init__.py" else name.rpartition(".")[0]
        try:
            self.tree = ast.parse(path.read_bytes(), str(path))
        except SyntaxError as error:
            raise Refusal(f"{path}:{error.lineno}: {error.msg}") from None
        self.definitions: dict[str, Any] = {}
        self._meanings: dict[str, Meaning] = {}
        self._scan(self.tree.body)

    def refusal(self, node: ast.AST, reason: str) -> Refusal:
        return Refusal(f"{self.path}:{getattr(node, 'lineno', 1)}: {reason}")

    def _scan(self, body: list[ast.stmt]) -> None:
        for node in filter(_has_effect, body):
            match node:
                case ast.FunctionDef(name) | ast.ClassDef(name):
                    self.definitions[name] = node
                case ast.Import() | ast.ImportFrom():
                    self.definitions.update(self.imports(node))
                case ast.If(ast.Name("TYPE_CHECKING")):
                    self._scan(node.orelse + node.body)
                case ast.Assign([ast.Tuple(targets)], value):
                    for index, target in enumerate(targets):
                        item = ast.copy_location(ast.Subscript(value, ast.Constant(index), ast.Load()), node)
                        self.definitions[ast.unparse(target)] = ast.fix_missing_locations(item)
                case _ if assignment := _assignment(node):
                    self.definitions[assignment[0]] = assignment[1]
                case _:
                    raise self.refusal(node, "a kernel module holds only imports, constants and definitions")

    def imports(self, node: ast.Import | ast.ImportFrom) -> dict[str, Import]:
        if any(alias.name == "*" or "." in alias.name for alias in node.names):
            raise self.refusal(node, "import plain names, one by one")
        if isinstance(node, ast.Import):
            return {alias.asname or alias.name: Import(alias.name) for alias in node.names}
        base = self.package.rsplit(".", node.level - 1)[0] if node.level else ""
        source = ".".join(filter(None, (base, node.module)))
        return {
            alias.asname or alias.name: Import(source, alias.name, f"{self.path}:{node.lineno}")
            for alias in node.names
        }

    def lookup(self, name: str) -> Meaning | None:
        if name not in self._meanings:
            if name not in self.definitions:
                return Import("builtins", name) if hasattr(builtins, name) else None
            self._meanings[name] = self._define(name, self.definitions[name])
        return self._meanings[name]

    def _define(self, name: str, node: Any) -> Meaning:
        match node:
            case Import():
                return self.program.follow(node)
            case ast.FunctionDef():
                return Function(self, node)
            case ast.ClassDef(bases=[ast.Name(base)]) if self.lookup(base) == Primitive("Record"):
                record = self._meanings[name] = Record(name, f"{self.tag}__{name}", node)
                self._read_fields(record)
                return record
            case ast.ClassDef():
                return Class(self, node)
            case ast.Name(other) if meaning := self.lookup(other):
                return meaning
            case ast.Subscript(ast.Name("tuple" | "list")):
                return Alias(self, node)
        return Constant.of(self.evaluate(node))

    def evaluate(self, node: ast.expr) -> Any:
        """The value of a constant expression."""
        names: dict[str, Any] = {"__builtins__": {name: getattr(builtins, name) for name in _PURE_BUILTINS}}
        for part in ast.walk(node):
            if isinstance(part, ast.Name):
                meaning = self.lookup(part.id)
                if isinstance(meaning, Constant):
                    names[part.id] = meaning.value
                elif meaning == Import("micropython", "const"):
                    names[part.id] = int
        try:
            value = eval(compile(ast.Expression(node), str(self.path), "eval"), names)
        except Exception as error:
            raise self.refusal(node, f"{ast.unparse(node)} is not a constant: {error}") from None
        if not _is_immutable(value):
            raise self.refusal(node, f"a {type(value).__name__} is not a constant: no mutable globals")
        return value

    def kind(self, node: ast.expr) -> Kind:
        """What an annotation means."""
        match node:
            case ast.Constant(None):
                return NONE
            case ast.Constant(str(text)):
                return self.kind(ast.parse(text, mode="eval").body)
            case ast.BinOp(left, ast.BitOr(), ast.Constant(None)):
                kind = self.kind(left)
                return kind if isinstance(kind, kinds.Pointer) else OBJECT
            case ast.Subscript(ast.Name("list"), item):
                kind = self.kind(item)
                return Records(kind) if isinstance(kind, Record) else OBJECT
            case ast.Subscript(ast.Name("tuple"), ast.Tuple(items)) if ast.unparse(items[-1]) != "...":
                return kinds.Tuple(tuple(map(self.kind, items)))
            case ast.Name(name):
                match self.lookup(name):
                    case Import("builtins", "int") | Primitive("Byte" | "Short"):
                        return INT
                    case Import("builtins", "bool"):
                        return BOOL
                    case Primitive(array) if array in kinds.ARRAYS:
                        return kinds.ARRAYS[array]
                    case Record() as record:
                        return record
                    case Alias(module, aliased):
                        return module.kind(aliased)
        return OBJECT

    def _read_fields(self, record: Record) -> None:
        for node in filter(_has_effect, record.node.body):
            match node:
                case ast.AnnAssign(ast.Name(name), annotation, value):
                    if value is not None and self.evaluate(value) not in (0, None):
                        raise self.refusal(node, "a field starts as 0, False or None")
                    kind = self.kind(annotation)
                    if isinstance(kind, kinds.Tuple):
                        kind = OBJECT
                    whole = _STORAGE.get(ast.unparse(annotation), kinds.INT32) if kind == INT else None
                    record.fields[name] = Field(kind, kinds.UINT8 if kind == BOOL else whole)
                case ast.FunctionDef("__init__"):
                    record.fields.update(map(self._embedded_part, filter(_has_effect, node.body)))
                case _:
                    raise self.refusal(node, "a record holds only annotated fields and __init__")

    def _embedded_part(self, node: ast.stmt) -> tuple[str, Field]:
        match node:
            case ast.Assign(
                [ast.Attribute(ast.Name("self"), name)], ast.Call(ast.Name(maker), arguments)
            ) | ast.AnnAssign(ast.Attribute(ast.Name("self"), name), _, ast.Call(ast.Name(maker), arguments)):
                match self.lookup(maker), arguments:
                    case Record() as record, []:
                        return name, Field(record, embedded=True)
                    case Primitive(array), [count] if array in _ALLOCATORS:
                        return name, Field(kinds.ARRAYS[_ALLOCATORS[array]], None, True, self.evaluate(count))
                    case Primitive("records"), [item, count] if isinstance(inner := self.kind(item), Record):
                        return name, Field(Records(inner), None, True, self.evaluate(count))
        raise self.refusal(node, "a record's __init__ only makes its embedded records and arrays")

    def names(self, variable: str) -> list[str]:
        """The strings of `__all__` or `NEEDS`."""
        return list(ast.literal_eval(self.definitions[variable])) if variable in self.definitions else []

    def functions(self) -> list[Function]:
        """Every function and method that is defined here."""
        found: list[Any] = []
        for name, node in self.definitions.items():
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                meaning = self.lookup(name)
                found += meaning.members.values() if isinstance(meaning, Class) else [meaning]
        return [
            function
            for function in dict.fromkeys(found)
            if isinstance(function, Function) and function.module is self
        ]


def _is_immutable(value: Any) -> bool:
    if isinstance(value, tuple):
        return all(map(_is_immutable, value))
    return value is None or isinstance(value, int | float | str | bytes)


class Program:
    """The kernel package that lies in `folder` and is imported as `package`."""

    def __init__(self, folder: Path, package: str) -> None:
        self.folder, self.package = folder, package
        self._modules: dict[str, Module] = {}

    def module(self, name: str) -> Module | None:
        """A kernel module by its full name, or None for any other."""
        if name not in self._modules and name.startswith(self.package + "."):
            stem = self.folder.joinpath(*name.removeprefix(self.package + ".").split("."))
            for path in (stem / "__init__.py", stem.with_suffix(".py")):
                if path.is_file():
                    self._modules[name] = Module(self, name, path)
        return self._modules.get(name)

    def follow(self, imported: Import) -> Meaning:
        """What an import means: the kernels' own definition, or else the import itself."""
        if imported.module == f"{self.package}.{PRIMITIVES}":
            return Primitive(imported.name)
        module = self.module(imported.module)
        if module is None and not imported.module.startswith(self.package):
            return imported
        meaning = module.lookup(imported.name) if module else None
        if meaning is None:
            raise Refusal(f"{imported.where}: no kernel module {imported.module} defines {imported.name}")
        return meaning

    @cached_property
    def entries(self) -> dict[str, Module]:
        """The entry module of each unit."""
        stems = [path.stem for path in sorted(self.folder.glob("*.py"))]
        modules = {
            stem: self.module(f"{self.package}.{stem}")
            for stem in stems
            if stem not in ("__init__", PRIMITIVES)
        }
        return {
            stem: module for stem, module in modules.items() if module and "__all__" in module.definitions
        }
