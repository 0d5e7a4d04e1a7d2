"""Lays records and tuples out as C structs."""

from typing import Any

from . import kinds
from .kinds import OBJECT, Record, c_name, declare
from .program import Function


def prototype(function: Function, name: str) -> str:
    parameters = ", ".join(declare(each.kind, c_name(each.name)) for each in function.parameters)
    return declare(function.result, f"{name}({parameters or 'void'})")


class Types:
    """The C definitions of records and tuples, each after those that it embeds."""

    def __init__(self) -> None:
        self.declarations: list[str] = []
        self.definitions: list[str] = []
        self._seen: set[Any] = set()
        self._defined: set[Record] = set()

    def add(self, kind: Any) -> None:
        kind = kind.item if isinstance(kind, kinds.Records) else kind
        if not isinstance(kind, Record | kinds.Tuple) or kind.c in self._seen:
            return
        self._seen.add(kind.c)
        if isinstance(kind, Record):
            self.declarations.append(f"struct {kind.tag};")
            for part in kind.fields.values():
                self.add(part.kind)
            self._define(kind)
        elif not kind.is_pair:
            for item in kind.items:
                self.add(item)
            items = " ".join(declare(item, f"item{index};") for index, item in enumerate(kind.items))
            self.definitions.append(f"{kind.c} {{ {items} }};")

    def add_those_of(self, function: Function) -> None:
        for kind in (function.result, *(parameter.kind for parameter in function.parameters)):
            self.add(kind)

    def _define(self, record: Record) -> None:
        if record in self._defined:
            return
        self._defined.add(record)
        lines, clearing = [], []
        # Small fields come first, since Thumb's short loads reach 32 bytes, 32 halfwords or 32 words.
        for name, part in sorted(record.fields.items(), key=lambda f: (f[1].embedded, kinds.size_of(f[1]))):
            name, inner = c_name(name), kinds.embedded_record(part)
            if inner:
                self._define(inner)
                single = isinstance(part.kind, Record)
                lines.append(f"struct {inner.tag} {name}{'' if single else f'[{part.count}]'};")
                if kinds.holds_objects(inner):
                    clearing.append(f"{inner.tag}__clear({'&' * single}first[i].{name}, {part.count});")
            elif part.embedded and isinstance(part.kind, kinds.Array):
                lines.append(f"{part.kind.item.c} {name}[{part.count}] ALIGNED;")
            else:
                lines.append(f"{part.storage.c} {name};" if part.storage else declare(part.kind, name) + ";")
                clearing += [f"first[i].{name} = NONE;"] * (part.kind == OBJECT)
        self.definitions.append(braces(f"struct {record.tag}", lines) + ";")
        if clearing:
            loop = ["for (int i = 0; i < count; i++) {", *("    " + line for line in clearing), "}"]
            head = f"static {record.c}{record.tag}__clear({record.c}first, int count)"
            self.definitions.append(braces(head, [*loop, "return first;"]))


def braces(head: str, lines: list[str]) -> str:
    return "\n".join([head + " {", *("    " + line for line in lines), "}"])
