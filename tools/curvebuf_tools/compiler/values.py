"""Translated expressions: their conversions, and the order in which they are evaluated."""

import ast
import re
import zlib
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from . import kinds
from .kinds import BOOL, INT, KEYWORDS, NONE, NUMBERS, OBJECT, TABLE, Kind, Refusal, declare
from .program import Constant, Function, Import

# How an expression depends on the order of evaluation.
STABLE, READS, ACTS = range(3)


@dataclass(frozen=True)
class Value:
    c: str
    kind: Kind
    order: int = STABLE
    constant: Constant | None = None
    items: tuple["Value", ...] | None = None  # of a tuple display


# What a function's C refers to, besides functions, records, tuples, constants and imports.


@dataclass(frozen=True)
class Name:
    """An attribute's name."""

    text: str


@dataclass(frozen=True)
class Table:
    items: tuple[int, ...]
    storage: kinds.Storage


@dataclass(frozen=True)
class Lazy:
    """A function of another unit, which is loaded on first use."""

    unit: str
    function: Function


@dataclass(frozen=True)
class Forward:
    """A call that takes from `**keywords` all the parameters that are not `given`."""

    callee: Function | Lazy
    given: tuple[str, ...]


def symbol(thing: Any) -> str:
    """The C name of something that a function refers to."""
    match thing:
        case Function():
            return thing.c
        case Lazy(unit, function):
            return f"{function.c}__in_{unit}"
        case Forward(callee, given):
            return "__".join((symbol(callee), "given", *given))
        case Name(text):
            return "NAME_" + _identifier(text)
        case Import(module, name):
            return "IMPORTED_" + _identifier(name if module == "builtins" else f"{module}.{name}")
        case Table(items, storage):
            return f"table_{storage.c}_{len(items)}_{zlib.crc32(repr(items).encode()):08x}"
    return "CONSTANT_" + _identifier(thing.text)


def _identifier(text: str) -> str:
    plain = re.sub(r"[^A-Za-z0-9_]+", "_", text)
    return text if plain == text else f"{plain.strip('_')[:24]}_{zlib.crc32(text.encode()):08x}"


def is_interned(value: Any) -> bool:
    """Whether a constant is a string that every firmware can intern."""
    return isinstance(value, str) and len(value.encode()) < 256


def literal(value: Any) -> Value:
    constant = Constant.of(value)
    if value is None:
        return Value("0", NONE, constant=constant)
    if isinstance(value, int):
        text = (
            "(-2147483647 - 1)" if value == kinds.INT32.low else f"({value})" if value < 0 else f"{value:d}"
        )
        return Value(text, BOOL if isinstance(value, bool) else INT, constant=constant)
    table = isinstance(value, bytes | tuple) and value and all(type(item) is int for item in value)
    return Value(symbol(constant), TABLE if table else OBJECT, constant=constant)


class Values:
    """The part of a function's translator that converts and combines values."""

    def __init__(self, function: Function) -> None:
        self.function = function
        self.module = function.module
        self.node: ast.AST = function.node  # where a refusal points
        self.uses: Counter[Any] = Counter()
        self._temporaries = 0

    def refusal(self, reason: str) -> Refusal:
        return self.module.refusal(self.node, reason)

    def use(self, thing: Any) -> str:
        self.uses[thing] += 1
        return symbol(thing)

    def spell(self, kind: Kind) -> str:
        """A type in C, which the unit then defines."""
        if isinstance(kind, kinds.Tuple | kinds.Record | kinds.Records):
            self.uses[kind] += 1
        return kind.c

    def temporary(self) -> str:
        self._temporaries += 1
        return f"t{self._temporaries}_"

    def hold(self, value: Value, steps: list[str]) -> Value:
        """Evaluate a value now, by adding to `steps`, and return what then stands for it."""
        if value.constant:
            return value
        if value.items is not None:
            return replace(value, order=STABLE, items=tuple(self.hold(item, steps) for item in value.items))
        if value.kind == NONE:
            steps.append(value.c + ";")
            return literal(None)
        name = self.temporary()
        self.spell(value.kind)
        steps.append(f"{declare(value.kind, name)} = {value.c};")
        return Value(name, value.kind)

    def share(self, value: Value, steps: list[str]) -> Value:
        """`hold` a value that is used twice, unless it is a plain name."""
        return value if value.c.isidentifier() else self.hold(value, steps)

    def in_order(self, values: Sequence[Value], steps: list[str]) -> list[Value]:
        """Hold those values that C might otherwise evaluate later than Python does."""
        ordered = []
        for index, value in enumerate(values):
            later = max((other.order for other in values[index + 1 :]), default=STABLE)
            ordered.append(self.hold(value, steps) if value.order + later > ACTS else value)
        return ordered

    def combine(
        self, form: str | Callable[..., str], values: Sequence[Value], kind: Kind, order: int = STABLE
    ) -> Value:
        """Put values into a form, to be evaluated from left to right."""
        steps: list[str] = []
        parts = [value.c for value in self.in_order(values, steps)]
        c = form.format(*parts) if isinstance(form, str) else form(*parts)
        return Value(after(steps, c), kind, max([order, *(value.order for value in values)]))

    def invoke(self, name: str, values: Sequence[Value], kind: Kind, order: int = ACTS) -> Value:
        return self.combine(lambda *parts: f"{name}({', '.join(parts)})", values, kind, order)

    def with_objects(self, form: str, values: Sequence[Value]) -> Value:
        """Evaluate a form in which `items_` is an array of the values, boxed."""
        items = [self.convert(value, OBJECT) for value in values]
        return self.combine(
            lambda *parts: after([f"Object items_[] = {{{', '.join(parts)}}};"], form), items, OBJECT, ACTS
        )

    def table(self, value: Value, storage: kinds.Storage | None = None) -> str:
        """A constant table as a pointer to `storage`, or to the narrowest type that holds it."""
        assert value.constant
        items = tuple(value.constant.value)
        narrowest = (kinds.UINT8, kinds.INT8, kinds.INT16, kinds.UINT16, kinds.INT32)
        for option in [storage] if storage else narrowest:
            if option.low <= min(items) and max(items) <= option.high:
                return f"(({option.c} *)FAR({self.use(Table(items, option))}))"
        raise self.refusal("the table's values do not fit its type")

    def truth(self, value: Value) -> Value:
        if value.constant:
            return literal(bool(value.constant.value))
        if value.kind == OBJECT:
            return self.invoke("rt_truth", [value], BOOL)
        if value.kind == KEYWORDS:
            return Value(f"({value.c} && {value.c}->left)", BOOL)
        if value.kind == NONE or isinstance(value.kind, kinds.Tuple):
            raise self.refusal(f"{value.kind} has no truth value here")
        return value if value.kind == BOOL else Value(f"({value.c} != 0)", BOOL, value.order)

    def convert(self, value: Value, kind: Kind) -> Value:
        if kind == OBJECT:
            return self._box(value)
        if isinstance(kind, kinds.Tuple):
            return self._as_tuple(value, kind)
        if kind == INT and value.kind in NUMBERS:
            if value.constant and not kinds.INT32.low <= value.constant.value <= kinds.INT32.high:
                raise self.refusal(f"{value.constant.value} does not fit in 32 bits")
            return replace(value, kind=INT)
        if value.kind == kind:
            return value
        if value.kind == OBJECT and kind == BOOL:
            return self.truth(value)
        if value.kind == OBJECT and kind == INT and not value.constant:
            return self.invoke("rt_unbox", [value], INT)
        if isinstance(kind, kinds.Pointer):
            if value.kind == NONE and value.constant:
                return Value(f"(({self.spell(kind)})0)", kind)
            if value.kind == OBJECT:
                return self.combine(f"(({self.spell(kind)})rt_buffer({{}}))", [self._box(value)], kind, ACTS)
            if value.kind == TABLE and isinstance(kind, kinds.Array):
                return Value(self.table(value, kind.item), kind)
        raise self.refusal(f"{kind} is wanted here, not {value.kind}")

    def _box(self, value: Value) -> Value:
        if value.constant:
            plain = value.constant.value
            if plain is None or isinstance(plain, bool):
                c = repr(plain).upper()
            elif isinstance(plain, int) and -(1 << 30) <= plain < 1 << 30:
                c = f"SMALL({plain})"
            else:
                c = self.use(value.constant)
            return Value(c, OBJECT, constant=value.constant)
        if value.kind == OBJECT:
            return value
        if value.kind == NONE:
            return Value(f"({value.c}, NONE)", OBJECT, value.order)
        if value.kind in NUMBERS:
            return self.invoke("rt_box" if value.kind == INT else "rt_box_bool", [value], OBJECT, STABLE)
        if isinstance(value.kind, kinds.Tuple):
            steps: list[str] = []
            items = self.unpack(value, len(value.kind.items), steps)
            boxed = self.with_objects(f"FIRMWARE(new_tuple)({len(items)}, items_)", items)
            return replace(boxed, c=after(steps, boxed.c))
        raise self.refusal(f"{value.kind} cannot become an object")

    def _as_tuple(self, value: Value, kind: kinds.Tuple) -> Value:
        if value.kind == kind and value.items is None:
            return value
        steps: list[str] = []
        items = self.unpack(value, len(kind.items), steps)
        items = [self.convert(item, wanted) for item, wanted in zip(items, kind.items, strict=True)]
        self.spell(kind)
        made = self.combine(lambda *parts: kind.made(parts), items, kind)
        return Value(after(steps, made.c), kind, max(made.order, value.order))

    def unpack(self, value: Value, count: int, steps: list[str]) -> list[Value]:
        """The items of a tuple, or of an object that should have `count`."""
        if value.items is not None:
            items = list(value.items)
        elif value.constant and isinstance(value.constant.value, tuple):
            items = [literal(item) for item in value.constant.value]
        elif isinstance(value.kind, kinds.Tuple):
            whole = self.hold(value, steps).c
            items = [
                Value(value.kind.item(whole, index), kind) for index, kind in enumerate(value.kind.items)
            ]
        else:
            name, boxed = self.temporary(), self.convert(value, OBJECT).c
            steps.append(f"Object {name}[{count}]; FIRMWARE(unpack_sequence)({boxed}, {count}, {name});")
            items = [Value(f"{name}[{index}]", OBJECT) for index in reversed(range(count))]
        if len(items) != count:
            raise self.refusal(f"{count} values are wanted here, not {len(items)}")
        return items

    def common_kind(self, values: Sequence[Value]) -> Kind:
        """The type of an expression that gives one of `values`."""
        found = list(dict.fromkeys(value.kind for value in values))
        tuples = [kind for kind in found if isinstance(kind, kinds.Tuple)]
        pointers = [kind for kind in found if isinstance(kind, kinds.Pointer)]
        if pointers or (tuples and OBJECT not in found and NONE not in found):
            return (pointers or tuples)[0]
        if all(kind in NUMBERS for kind in found):
            return INT if INT in found else BOOL
        if found == [TABLE]:
            all_bytes = all(value.constant and isinstance(value.constant.value, bytes) for value in values)
            return kinds.ARRAYS["U8" if all_bytes else "I32"]
        return OBJECT


def after(steps: Sequence[str], c: str) -> str:
    """A C expression that first runs some statements."""
    return f"({{ {' '.join(steps)} {c}; }})" if steps else c
