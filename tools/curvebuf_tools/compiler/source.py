"""Writes a unit as one C file."""

import zlib
from dataclasses import dataclass
from typing import Any

from . import kinds
from .kinds import KEYWORDS, NONE, OBJECT, Record, c_name, declare
from .program import Class, Constant, Function, Import, Parameter
from .statements import Translation
from .units import Plan, Unit, callees
from .values import Forward, Lazy, Name, Table, Value, Values, symbol

_REQUIRED = 255  # in place of a default's index
_ATTRIBUTES = {"inline": "INLINE ", "noinline": "NOINLINE ", "fast": "FAST "}
_RUNTIME_IMPORTS = [Import("builtins", name) for name in ("int", "float", "bytearray", "OverflowError")]
_BINDER_MESSAGES = {
    "TOO_MANY": "%s() takes at most %d positional arguments",
    "UNEXPECTED": "%s() got an unexpected keyword argument '%s'",
    "REPEATED": "%s() got multiple values for argument '%s'",
    "MISSING": "%s() is missing the argument '%s'",
}
_MISMATCH = "kernels of different builds: install again"


@dataclass
class Source:
    c: str
    names: list[str]  # the .mpy file's table of interned strings
    objects: list[Any]  # and that of constants, with None where the unit keeps something else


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
        else:
            for item in kind.items:
                self.add(item)
            items = " ".join(declare(item, f"item{index};") for index, item in enumerate(kind.items))
            self.definitions.append(f"{kind.c} {{ {items} }};")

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
        self.definitions.append(_braces(f"struct {record.tag}", lines) + ";")
        if clearing:
            loop = ["for (int i = 0; i < count; i++) {", *("    " + line for line in clearing), "}"]
            head = f"static {record.c}{record.tag}__clear({record.c}first, int count)"
            self.definitions.append(_braces(head, [*loop, "return first;"]))


def _braces(head: str, lines: list[str]) -> str:
    return "\n".join([head + " {", *("    " + line for line in lines), "}"])


def interface_hash(unit: Unit) -> int:
    """Changes with anything that another unit must agree on."""
    types = Types()
    for function in unit.offered:
        for kind in (function.result, *(parameter.kind for parameter in function.parameters)):
            types.add(kind)
    prototypes = [prototype(function, function.c) for function in unit.offered]
    return zlib.crc32("".join(types.definitions + prototypes).encode()) >> 1


class Writer:
    def __init__(self, plan: Plan, unit: Unit) -> None:
        self.plan, self.unit = plan, unit
        self.types = Types()
        self.names: dict[str, int] = {}
        self.objects: dict[Any, int] = {}
        self.seen: set[Any] = set()
        self.macros: list[str] = []
        self.prototypes: list[str] = []
        self.data: list[str] = []
        self.functions: list[str] = []

    def name(self, text: str) -> int:
        return self.names.setdefault(text, len(self.names))

    def slot(self, thing: Any) -> int:
        """Where the unit's table of objects keeps a constant, an import or a link."""
        if thing not in self.objects:
            self.objects[thing] = len(self.objects)
            if isinstance(thing, Constant):
                self._intern(thing.value)
            if isinstance(thing, Constant | Import):
                self.macros.append(f"#define {symbol(thing)} OBJECTS[{self.objects[thing]}]")
        return self.objects[thing]

    def _intern(self, value: Any) -> None:
        """The loader gives a string its interned form if it has one, which is compared by identity."""
        if isinstance(value, str) and len(value.encode()) < 256:
            self.name(value)
        elif isinstance(value, tuple):
            for item in value:
                self._intern(item)

    def write(self) -> Source:
        unit = self.unit
        exported = unit.callable_from_python()
        called = {c.function if isinstance(c, Lazy) else c for t in unit.held.values() for c in callees(t)}
        called.update(unit.offered)
        # Signatures name their objects in one byte, so they take the first slots.
        for function in exported:
            self._signature(f"{function.c}__signature", function, function.parameters, f"{function.c}__bound")
        for translation in unit.held.values():
            for thing in translation.uses:
                if isinstance(thing, Forward):
                    self._need(thing)
        for imported in _RUNTIME_IMPORTS:
            self.slot(imported)
        for function, translation in unit.held.items():
            if function in called:
                hints = "".join(_ATTRIBUTES[hint] for hint in sorted(function.hints))
                self._function(f"static {hints}{prototype(function, function.c)}", translation)
        for function in exported:
            hint = "FAST " * ("fast" in function.hints)
            head = f"static {hint}Object {function.c}__bound(Object *restrict given_)"
            if function in called:
                self._bound_wrapper(head, function)
            else:
                self._function(head, Translation(function, bound=True))
        self._start()
        parts = [
            [
                f"/* Generated from {unit.entry.name}. */",
                *self.macros,
                '#include "runtime.h"',
                '#include "linking.h"',
            ],
            self.types.declarations,
            self.types.definitions,
            self.prototypes,
            self.data,
        ]
        c = "\n\n".join([*("\n".join(part) for part in parts), *self.functions]) + "\n"
        return Source(
            c, list(self.names), [t.value if isinstance(t, Constant) else None for t in self.objects]
        )

    def _function(self, head: str, translation: Translation) -> None:
        self._define(head, [line[4:] for line in translation.lines], translation)

    def _define(self, head: str, lines: list[str], translator: Values) -> None:
        self.prototypes.append(head + ";")
        self.functions.append(_braces(head, lines))
        for thing in translator.uses:
            self._need(thing)

    def _need(self, thing: Any) -> None:
        if thing in self.seen:
            return
        self.seen.add(thing)
        match thing:
            case Constant() | Import():
                self.slot(thing)
            case Name(text):
                self.macros.append(f"#define {symbol(thing)} {self.name(text)}")
            case Table(items, storage):
                self._data(
                    f"{storage.c} {symbol(thing)}[] ALIGNED", symbol(thing), ", ".join(map(str, items))
                )
            case Function() if thing in self.unit.linked:
                self._link(thing.c, thing, self.unit.linked[thing])
            case Lazy(name, function):
                self._lazy(thing, self.plan.units[name], function)
            case Forward():
                self._forward(thing)
            case _:
                self.types.add(thing)

    def _data(self, declaration: str, name: str, values: str) -> None:
        self.data.append(f"const {declaration} = {{{values}}};\nDECLARE_FAR({name})")

    def _link_slot(self, other: Unit) -> int:
        """Two slots: the other unit's table of functions, and its module, which keeps that alive."""
        first = self.slot((other, "table"))
        self.slot((other, "module"))
        return first

    def _link_call(self, other: Unit) -> str:
        return f"rt_link({self._link_slot(other)}, {self.name(other.entry.name)}, {interface_hash(other)})"

    def _link(self, name: str, function: Function, holder: Unit) -> None:
        for kind in (function.result, *(parameter.kind for parameter in function.parameters)):
            self.types.add(kind)
        entry = f"LINKED({self._link_slot(holder)})->functions[{holder.offered.index(function)}]"
        self.macros.append(f"#define {name} (({prototype(function, '(*)')}){entry})")

    def _lazy(self, call: Lazy, other: Unit, function: Function) -> None:
        holder = other.linked.get(function, other)
        if holder is self.unit:
            self.macros.append(f"#define {symbol(call)} {function.c}")
        else:
            self._link(symbol(call), function, holder)
        if other not in self.seen:
            self.seen.add(other)
            loaded = [self.unit, *self.unit.needs]
            calls = [self._link_call(each) for each in (*other.needs, other) if each not in loaded]
            self.macros.append(f"#define LOAD_{other.name} {'; '.join(calls)}")

    def _signature(self, name: str, function: Function, parameters: list[Parameter], body: str) -> None:
        named = [parameter for parameter in parameters if parameter.kind != KEYWORDS]
        slots = []
        for parameter in named:
            slots.append(self.slot(Constant.of(parameter.name)))
            slots.append(self.slot(function.default(parameter.default)) if parameter.default else _REQUIRED)
        if len(self.objects) >= _REQUIRED:
            raise function.module.refusal(function.node, "the unit has too many parameter names and defaults")
        positional = function.positional if body != "0" else 0
        fields = [body, "rt_objects", self.slot(Constant.of(function.name)), positional, len(named)]
        fields += [int(len(named) < len(parameters)), f"{{{', '.join(map(str, slots))}}}"]
        self._data(f"Signature {name}", name, ", ".join(map(str, fields)))

    def _unboxed(self, values: Values, parameters: list[Parameter], lines: list[str]) -> dict[str, str]:
        """Parameters from the binder's array, converted one after another."""
        found = {}
        for index, parameter in enumerate(parameters):
            value = Value(f"given_[{index}]", OBJECT)
            if parameter.kind not in (OBJECT, KEYWORDS):
                value = values.hold(values.convert(value, parameter.kind), lines)
            found[parameter.name] = value.c
        return found

    def _bound_wrapper(self, head: str, function: Function) -> None:
        values, lines = Values(function), list[str]()
        arguments = self._unboxed(values, function.parameters, lines)
        call = Value(f"{function.c}({', '.join(arguments.values())})", function.result)
        self._define(head, [*lines, f"return {values.convert(call, OBJECT).c};"], values)

    def _forward(self, call: Forward) -> None:
        function = call.callee.function if isinstance(call.callee, Lazy) else call.callee
        name, values = symbol(call), Values(function)
        given = [parameter for parameter in function.parameters if parameter.name in call.given]
        rest = [parameter for parameter in function.parameters if parameter.name not in call.given]
        self._signature(f"{name}__signature", function, rest, "0")
        lines = [f"Object given_[{len(rest) + 1}];", "Keywords rest_ = *keywords_;"]
        lines.append(f"rt_bind(FAR({name}__signature), given_, 0, &rest_);")
        arguments = {each.name: c_name(each.name) for each in given} | self._unboxed(values, rest, lines)
        listed = ", ".join(arguments[parameter.name] for parameter in function.parameters)
        lines.append(f"{'return ' * (function.result != NONE)}{values.use(call.callee)}({listed});")
        heads = [*(declare(each.kind, c_name(each.name)) for each in given), "const Keywords *keywords_"]
        self._define("static " + declare(function.result, f"{name}({', '.join(heads)})"), lines, values)

    def _start(self) -> None:
        """What runs when the unit is imported."""
        unit = self.unit
        lines = [self._link_call(other) + ";" for other in unit.needs]
        if unit.needs:
            self.macros.append(f"#define SHARED LINKED({self._link_slot(unit.needs[0])})")
        else:
            self.slot(Import("builtins", "TypeError"))
            for macro, text in _BINDER_MESSAGES.items():
                self.macros.append(f"#define {macro} OBJECTS[{self.slot(Constant.of(text))}]")
        definitions = self._members("module", "MODULE(self)", unit.exports)
        imports = [
            f"{{{slot}, {self.name(thing.module)}, {self.name(thing.name or thing.module)}}}"
            for thing, slot in self.objects.items()
            if isinstance(thing, Import)
        ]
        self._data("Import unit_imports[]", "unit_imports", ", ".join(imports))
        lines += [f"rt_import_all(FAR(unit_imports), {len(imports)});", *definitions]
        offered = ", ".join(function.c for function in unit.offered)
        self._data("Unit unit_table", "unit_table", f"{interface_hash(unit)}, SHARED_RUNTIME, {{{offered}}}")
        for macro, text in (("TABLE", "_table"), ("BUILTINS", "builtins"), ("ERROR", "ImportError")):
            self.macros.append(f"#define NAME_OF_{macro} {self.name(text)}")
        self.macros.append(f"#define MISMATCH OBJECTS[{self.slot(Constant.of(_MISMATCH))}]")
        exported = [function for each in self.plan.units.values() for function in each.callable_from_python()]
        widest = max((len(function.parameters) for function in exported), default=0)
        self.macros.append(f"#define MOST_PARAMETERS {(widest + 8) // 8 * 8}")
        lines += ["rt_publish(MODULE(self), FAR(unit_table));", "return NONE;"]
        self.functions.append(_braces("Object unit_start(Object self)", lines))

    def _members(self, tag: str, owner: str, members: dict[str, Any]) -> list[str]:
        """Statements that give a module or a class its attributes."""
        lines, rows = [], []
        for name, member in members.items():
            if isinstance(member, Class):
                lines += self._class(name, member)
                lines.append(f"rt_set_attribute({owner}, {self.name(name)}, class_{name});")
            elif isinstance(member, Function):
                rows.append(f"{{{self.name(name)}, 0, &{member.c}__signature}}")
            else:
                rows.append(f"{{{self.name(name)}, {self.slot(member)}, 0}}")
        if rows:
            self._data(f"Member members_{tag}[]", f"members_{tag}", ", ".join(rows))
            lines.append(f"rt_define(self, {owner}, FAR(members_{tag}), {len(rows)});")
        return lines

    def _class(self, name: str, made: Class) -> list[str]:
        bases = made.bases
        maker, title = self.slot(Import("builtins", "type")), self.slot(Constant.of(made.node.name))
        listed = ", ".join(f"OBJECTS[{self.slot(base)}]" for base in bases)
        parents = f"FIRMWARE(new_tuple)({len(bases)}, (Object[]){{{listed}}})"
        arguments = f"OBJECTS[{title}], {parents}, FIRMWARE(new_dict)(0)"
        line = f"Object class_{name} = rt_call3(OBJECTS[{maker}], {arguments});"
        return [line, *self._members(f"of_{name}", f"class_{name}", made.members)]
