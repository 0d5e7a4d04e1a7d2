"""Writes a unit as one C file."""

import re
import zlib
from collections import Counter
from dataclasses import dataclass
from typing import Any

from .kinds import KEYWORDS, NONE, OBJECT, Tuple, c_name, declare
from .layout import Types, braces, prototype
from .program import Class, Constant, Function, Import, Parameter
from .staleness import HERE, digest
from .statements import Translation
from .units import Plan, Unit, callees
from .values import Forward, Lazy, Name, Table, Value, Values, is_interned, symbol

_NEAR_SLOTS = 32  # that Thumb reaches in one instruction
# What shared.h needs
_SHARED_COUNT = len(re.findall(r"^ +X\(\d+,", (HERE / "linking.h").read_text(), re.MULTILINE))
_BUILTINS = "float tuple list int len isinstance bytearray ImportError OverflowError TypeError".split()
_CONSTANTS = {
    "KNOWN_FLOAT": 1234.5,
    "REFUSAL": "%s() got %s argument %r",
    "TOO_MANY": "no place for positional",
    "UNEXPECTED": "an unexpected keyword",
    "REPEATED": "multiple values for",
    "MISSING": "no value for",
    "MISMATCH": "kernels of different builds",
}


@dataclass
class Source:
    c: str
    names: list[str]  # the .mpy file's table of interned strings
    objects: list[Any]  # and that of constants, with None where the unit keeps something else


def _words(function: Function) -> int:
    """How many words a function is passed on Thumb, with the address for a tuple that it returns."""
    return len(function.parameters) + (isinstance(function.result, Tuple) and not function.result.is_pair)


def interface_hash(unit: Unit) -> int:
    """Changes with anything that another unit must agree on."""
    types = Types()
    for function in unit.offered:
        types.add_those_of(function)
    prototypes = [prototype(function, function.c) for function in unit.offered + unit.methods]
    return zlib.crc32("".join([digest(HERE, "linking.h"), *types.definitions, *prototypes]).encode()) >> 1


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
        if is_interned(value):
            self.name(value)
        elif isinstance(value, tuple):
            for item in value:
                self._intern(item)

    def write(self) -> Source:
        unit = self.unit
        exported = unit.callable_from_python()
        called = {c.function if isinstance(c, Lazy) else c for t in unit.held.values() for c in callees(t)}
        called.update(unit.offered)
        self._first_slots()
        # Signatures name their objects in one byte, so they take the next slots.
        for function in exported:
            self._signature(f"{function.c}__signature", function, function.parameters, f"{function.c}__bound")
        for translation in unit.held.values():
            for thing in translation.uses:
                if isinstance(thing, Forward):
                    self._need(thing)
        for function, translation in unit.held.items():
            if function in called:
                hints = "".join(f"ASKED_{hint} " for hint in sorted(function.hints))
                self._function(f"static {hints}{prototype(function, function.c)}", translation)
        for function in exported:
            hint = "ASKED_fast " * ("fast" in function.hints)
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

    def _first_slots(self) -> None:
        """The runtime's own, the links, and the objects that are used most."""
        self.macros += [f"#define {name} {self.slot(name)}" for name in ("NULL_SLOT", "MODULE_SLOT")]
        for other in self.unit.needs:
            self._link_slot(other)
        uses = sum((translation.uses for translation in self.unit.held.values()), Counter[Any]())
        for thing, _ in uses.most_common():
            if isinstance(thing, Constant | Import) and len(self.objects) < _NEAR_SLOTS:
                self.slot(thing)

    def _function(self, head: str, translation: Translation) -> None:
        self._define(head, [line[4:] for line in translation.lines], translation)

    def _define(self, head: str, lines: list[str], translator: Values) -> None:
        self.prototypes.append(head + ";")
        self.functions.append(braces(head, lines))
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
                self._link(thing, thing, self.unit.linked[thing])
            case Lazy(name, function):
                self._lazy(thing, self.plan.units[name], function)
            case Forward():
                self._forward(thing)
            case Unit():
                self._loader(thing)
            case _:
                self.types.add(thing)

    def _data(self, declaration: str, name: str, values: str) -> None:
        self.data.append(f"const {declaration} = {{{values}}};\nDECLARE_FAR({name})")

    def _link_slot(self, other: Unit) -> int:
        """Two slots: the other unit's table of functions, and its module, which keeps that alive."""
        first = self.slot((other, "table"))
        self.slot((other, "module"))
        return first

    def _link_arguments(self, other: Unit) -> str:
        return f"{self._link_slot(other)}, {self.name(other.entry.name)}, {interface_hash(other)}"

    def _link(self, callee: Function | Lazy, function: Function, holder: Unit) -> None:
        """A detour is smaller than going through the table in several places."""
        self.types.add_those_of(function)
        name, slot = symbol(callee), self._link_slot(holder)
        index = _SHARED_COUNT * holder.shares_runtime + holder.offered.index(function)
        if sum(translation.uses[callee] for translation in self.unit.held.values()) > 1 + isinstance(
            callee, Lazy
        ):
            self.prototypes += [
                prototype(function, name) + ";",
                f"DETOUR({name}, {slot}, {index}, {_words(function)})",
            ]
        else:
            self.macros.append(
                f"#define {name} (({prototype(function, '(*)')})LINKED({slot})->functions[{index}])"
            )

    def _lazy(self, call: Lazy, other: Unit, function: Function) -> None:
        holder = other.linked.get(function, other)
        if holder is self.unit:
            self.macros.append(f"#define {symbol(call)} {function.c}")
        else:
            self._link(call, function, holder)
        self._need(other)

    def _loader(self, other: Unit) -> None:
        """A function that links another unit, and those whose functions it passes on, on first use."""
        holders = {
            other.linked.get(call.function, other) for call in self.plan.lazy if call.unit == other.name
        }
        lines = []
        for each in (*other.needs, other):
            if (each in holders or each is other) and each not in (self.unit, *self.unit.needs):
                need = f"need_{each.name}_for_{other.name}"
                self._data(f"Need {need}", need, self._link_arguments(each))
                lines.append(f"rt_link(FAR(unit_table), FAR({need}));")
        result = "0" if other is self.unit else f"LINKED({self._link_slot(other)})"
        head = f"static const Unit *load_{other.name}(void)"
        self.prototypes.append(head + ";")
        self.functions.append(braces(head, [*lines, f"return {result};"]))

    def _signature(self, name: str, function: Function, parameters: list[Parameter], body: str) -> None:
        named = [parameter for parameter in parameters if parameter.kind != KEYWORDS]
        slots = []
        for parameter in named:
            slots.append(self.slot(Constant.of(parameter.name)))
            slots.append(self.slot(function.default(parameter.default) if parameter.default else "NULL_SLOT"))
        title = self.slot(Constant.of(function.name))
        if max([title, *slots]) > 255:
            raise function.module.refusal(function.node, "the unit has too many parameter names and defaults")
        positional = function.positional if body != "0" else 0
        required = max((index + 1 for index, each in enumerate(named) if not each.default), default=0)
        fields = [body, "rt_objects", title, positional, required, len(named)]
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
        lines = [
            f"Object given_[{len(rest) + 1}];",
            "Keywords rest_ = {0, 0};",
            "if (keywords_) rest_ = *keywords_;",
        ]
        lines.append(f"rt_bind(FAR({name}__signature), given_, 0, &rest_);")
        arguments = {each.name: c_name(each.name) for each in given} | self._unboxed(values, rest, lines)
        listed = ", ".join(arguments[parameter.name] for parameter in function.parameters)
        lines.append(f"{'return ' * (function.result != NONE)}{values.use(call.callee)}({listed});")
        heads = [*(declare(each.kind, c_name(each.name)) for each in given), "const Keywords *keywords_"]
        self._define("static " + declare(function.result, f"{name}({', '.join(heads)})"), lines, values)

    def _start(self) -> None:
        """What runs when the unit is imported."""
        unit = self.unit
        self._need(Name("_table"))
        if unit.needs:
            self.macros.append(f"#define SHARED {self._link_slot(unit.needs[0])}")
            self.macros.append(f"#define NAME_OF_SHARED {self.name(unit.needs[0].entry.name)}")
        else:
            self._provide_for_runtime()
        classes = {name: export for name, export in unit.exports.items() if isinstance(export, Class)}
        plain = {name: export for name, export in unit.exports.items() if name not in classes}
        self._members("unit_members", plain)
        lines = ["rt_start(FAR(unit_table), self, FAR(unit_setup));"]
        for name, made in classes.items():
            lines += self._class(name, made)
        needs = [f"{{{self._link_arguments(other)}}}" for other in unit.needs]
        imports = [
            f"{{{slot}, {self.name(thing.module)}, {self.name(thing.name or thing.module)}}}"
            for thing, slot in self.objects.items()
            if isinstance(thing, Import)
        ]
        self._data("Need unit_needs[]", "unit_needs", ", ".join([*needs, "{0}"]))
        self._data("Import unit_imports[]", "unit_imports", ", ".join([*imports, "{0}"]))
        self._data("Setup unit_setup", "unit_setup", f"unit_needs, unit_imports, unit_members, {len(plain)}")
        shared = "SHARED_FUNCTIONS(AS_ENTRY) " * unit.shares_runtime
        signatures = [f"(void *)&{method.c}__signature" for method in unit.methods]
        offered = ", ".join([function.c for function in unit.offered] + signatures)
        table = f"{interface_hash(unit)}, rt_names, rt_objects, {{{shared}{offered}}}"
        self._data("Unit unit_table", "unit_table", table)
        self.functions.append(braces("Object unit_start(Object self)", [*lines, "return NONE;"]))

    def _provide_for_runtime(self) -> None:
        for name in _BUILTINS:
            self.slot(Import("builtins", name))
        for macro, value in _CONSTANTS.items():
            self.macros.append(f"#define {macro} OBJECTS[{self.slot(Constant.of(value))}]")
        served = [each for each in self.plan.units.values() if self.unit in (each, *each.needs[:1])]
        counts = [len(function.parameters) for each in served for function in each.callable_from_python()]
        self.macros.append(f"#define MOST_PARAMETERS {max(counts, default=0) + 1}")

    def _members(self, table: str, members: dict[str, Any]) -> None:
        """The attributes of a module or a class."""
        rows = []
        for name, member in members.items():
            if other := self.unit.elsewhere.get(member):
                self._need(other)
                row = f"ELSEWHERE, {len(other.offered) + other.methods.index(member)}, load_{other.name}"
            elif isinstance(member, Function):
                row = f"HERE, 0, &{member.c}__signature"
            else:
                row = f"CONSTANT, 0, (void *){self.slot(member)}"
            rows.append(f"{{{self.name(name)}, {row}}}")
        self._data(f"Member {table}[]", table, ", ".join(rows))

    def _class(self, name: str, made: Class) -> list[str]:
        self._members(f"members_of_{name}", made.members)
        maker, title = self.slot(Import("builtins", "type")), self.slot(Constant.of(made.node.name))
        listed = ", ".join(f"OBJECTS[{self.slot(base)}]" for base in made.bases)
        bases = f"FIRMWARE(new_tuple)({len(made.bases)}, (Object[]){{{listed}}})"
        return [
            f"Object {name}_ = rt_call3(OBJECTS[{maker}], OBJECTS[{title}], {bases}, FIRMWARE(new_dict)(0));",
            f"rt_define(FAR(unit_table), {name}_, FAR(members_of_{name}), {len(made.members)});",
            f"rt_set_attribute(MODULE(self), {self.name(name)}, {name}_);",
        ]
