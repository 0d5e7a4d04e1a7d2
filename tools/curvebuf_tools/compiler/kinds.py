"""The types of the subset, and how C spells them."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass, field


class Refusal(Exception):
    """Source that is outside the subset. The message starts with the file and the line."""


@dataclass(frozen=True)
class Scalar:
    name: str
    c: str

    def __str__(self) -> str:
        return self.name


INT = Scalar("int", "int")
BOOL = Scalar("bool", "int")
OBJECT = Scalar("an object", "Object")
NONE = Scalar("None", "void")
KEYWORDS = Scalar("**keywords", "const Keywords *")
TABLE = Scalar("a table", "")  # a constant tuple of ints or bytes, whose C type depends on its use


@dataclass(frozen=True)
class Storage:
    """How an int lies in a field or an array."""

    c: str
    size: int
    low: int
    high: int


UINT8 = Storage("uint8_t", 1, 0, 255)
INT8 = Storage("int8_t", 1, -128, 127)
INT16 = Storage("int16_t", 2, -32768, 32767)
UINT16 = Storage("uint16_t", 2, 0, 65535)
INT32 = Storage("int", 4, -(1 << 31), (1 << 31) - 1)


@dataclass(frozen=True)
class Array:
    name: str
    item: Storage

    @property
    def c(self) -> str:
        return self.item.c + " *"

    def __str__(self) -> str:
        return self.name


ARRAYS = {"U8": Array("U8", UINT8), "I16": Array("I16", INT16), "I32": Array("I32", INT32)}


@dataclass
class Field:
    kind: "Kind"
    storage: Storage | None = None  # of an int or a bool
    embedded: bool = False
    count: int = 1  # of an embedded array


@dataclass(eq=False)
class Record:
    name: str
    tag: str
    node: ast.ClassDef
    fields: dict[str, Field] = field(default_factory=dict)

    @property
    def c(self) -> str:
        return f"struct {self.tag} *"

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Records:
    item: Record

    @property
    def c(self) -> str:
        return self.item.c

    def __str__(self) -> str:
        return f"list[{self.item}]"


@dataclass(frozen=True)
class Tuple:
    items: tuple["Kind", ...]

    @property
    def is_pair(self) -> bool:
        """Two ints, for which runtime.h has a type."""
        return self.items == (INT, INT)

    def made(self, parts: Sequence[str]) -> str:
        return f"PAIR({', '.join(parts)})" if self.is_pair else f"(({self.c}){{{', '.join(parts)}}})"

    def item(self, whole: str, index: int) -> str:
        return f"ITEM{index}({whole})" if self.is_pair else f"{whole}.item{index}"

    @property
    def c(self) -> str:
        if self.is_pair:
            return "Pair"
        words = (item.c.replace("struct ", "").replace(" *", "_p") for item in self.items)
        return f"struct tuple{len(self.items)}_" + "_".join(words)

    def __str__(self) -> str:
        return f"tuple[{', '.join(map(str, self.items))}]"


Kind = Scalar | Array | Record | Records | Tuple
Pointer = Array | Record | Records
NUMBERS = (INT, BOOL)

_RESERVED = frozenset(
    """asm auto case char const default do double enum extern float goto inline int linux long memcpy memset
    register restrict short signed sizeof static struct switch typedef typeof union unix unsigned void
    volatile word""".split()
)


def c_name(name: str) -> str:
    """A local's or a field's name in C."""
    clashes = name in _RESERVED or name != name.lower() or name.startswith("rt_") or name.endswith("_")
    return name + "_" if clashes else name


def declare(kind: Kind, name: str) -> str:
    return kind.c + name if kind.c.endswith("*") else f"{kind.c} {name}"


def embedded_record(part: Field) -> Record | None:
    """The kind of record of which a field embeds one or more."""
    inner = part.kind.item if isinstance(part.kind, Records) else part.kind
    return inner if part.embedded and isinstance(inner, Record) else None


def holds_objects(record: Record) -> bool:
    """Whether a fresh record needs more than zeros, since None is not a null pointer."""
    return any(
        part.kind == OBJECT or ((inner := embedded_record(part)) is not None and holds_objects(inner))
        for part in record.fields.values()
    )


def size_of(part: Field) -> int:
    """A field's size on a 32-bit chip, without padding."""
    if inner := embedded_record(part):
        return part.count * sum(map(size_of, inner.fields.values()))
    if part.embedded and isinstance(part.kind, Array):
        return part.count * part.kind.item.size
    return part.storage.size if part.storage else 4
