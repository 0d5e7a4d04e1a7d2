"""Shares the functions out among the units."""

import ast
from dataclasses import dataclass, field
from typing import Any

from .program import Class, Constant, Function, Module, Program
from .statements import Translation
from .values import Forward, Lazy

# A function's size in expressions, up to which a copy is smaller than calls through a table.
_TINY, _FOR_EACH_CALL = 12, 4


@dataclass(eq=False)
class Unit:
    name: str
    entry: Module
    needs: list["Unit"]  # directly or not, in the order of loading
    exports: dict[str, Function | Class | Constant]
    methods: list[Function]  # that lie here, though another unit's class has them
    elsewhere: dict[Function, "Unit"] = field(default_factory=dict)  # and the other way round
    shares_runtime: bool = False
    held: dict[Function, Translation] = field(default_factory=dict)
    linked: dict[Function, "Unit"] = field(default_factory=dict)  # who holds what this one only calls
    offered: list[Function] = field(default_factory=list)  # to other units

    def callable_from_python(self) -> list[Function]:
        found: list[Any] = []
        for export in self.exports.values():
            found += export.members.values() if isinstance(export, Class) else [export]
        here = [
            each for each in dict.fromkeys(found) if isinstance(each, Function) and each not in self.elsewhere
        ]
        return here + self.methods

    def offer(self, function: Function) -> None:
        if function not in self.offered:
            self.offered.append(function)


def callees(translation: Translation) -> list[Function | Lazy]:
    things = (thing.callee if isinstance(thing, Forward) else thing for thing in translation.uses)
    return [thing for thing in things if isinstance(thing, Function | Lazy)]


def _size(function: Function) -> int:
    code = [node for node in function.node.body if not isinstance(getattr(node, "value", 0), ast.Constant)]
    return sum(isinstance(node, ast.expr) for line in code for node in ast.walk(line))


def _methods(entry: Module) -> list[Function]:
    found = []
    for name in map(ast.unparse, getattr(entry.definitions.get("METHODS"), "elts", ())):
        owner = entry.lookup(name)
        if not isinstance(owner, Class):
            raise entry.refusal(entry.definitions["METHODS"], f"{name} is not a plain class")
        found += [
            each for each in owner.members.values() if isinstance(each, Function) and each.owner == name
        ]
    return found


class Plan:
    """Which unit holds each function, and which functions are called across units."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.units: dict[str, Unit] = {}
        self._translations: dict[Function, Translation] = {}
        for name in program.entries:
            self._add(name, ())
        for unit in self.units.values():
            for needed in unit.needs:
                needed.shares_runtime |= needed is unit.needs[0]
                needed.elsewhere.update(dict.fromkeys(unit.methods, unit))
        roots = {name: unit.callable_from_python() for name, unit in self.units.items()}
        self.lazy = self._lazy_calls([function for functions in roots.values() for function in functions])
        for name, unit in self.units.items():
            wanted = [call.function for call in self.lazy if call.unit == name]
            for function in roots[name]:
                self._hold(unit, function)
            for function in wanted:
                self._reach(unit, function)
            self._copy_small_functions(unit)
            for function, holder in unit.linked.items():
                holder.offer(function)
            for function in wanted:
                unit.linked.get(function, unit).offer(function)

    def translation(self, function: Function) -> Translation:
        if function not in self._translations:
            self._translations[function] = Translation(function)
        return self._translations[function]

    def _add(self, name: str, waiting: tuple[str, ...]) -> Unit:
        if name not in self.units:
            entry, needs = self.program.entries[name], []
            for other in entry.names("NEEDS"):
                if other not in self.program.entries or other in (*waiting, name):
                    raise entry.refusal(entry.definitions["NEEDS"], f"{other} is no unit that can load first")
                needed = self._add(other, (*waiting, name))
                needs += [*needed.needs, needed]
            exports = {}
            for export in entry.names("__all__"):
                meaning = entry.lookup(export)
                if not isinstance(meaning, Function | Class | Constant):
                    reason = f"{export} is not a kernel function, a plain class or a constant"
                    raise entry.refusal(entry.definitions["__all__"], reason)
                exports[export] = meaning
            self.units[name] = Unit(name, entry, list(dict.fromkeys(needs)), exports, _methods(entry))
        return self.units[name]

    def _lazy_calls(self, roots: list[Function]) -> list[Lazy]:
        found, seen = dict[Lazy, None](), set(roots)
        for function in roots:  # which grows
            for callee in callees(self.translation(function)):
                if isinstance(callee, Lazy):
                    found[callee] = None
                    callee = callee.function
                if callee not in seen:
                    seen.add(callee)
                    roots.append(callee)
        return list(found)

    def _reach(self, unit: Unit, function: Function) -> None:
        holder = next((other for other in unit.needs if function in other.held), None)
        if function in unit.held or holder is None or "inline" in function.hints:
            self._hold(unit, function)
        else:
            unit.linked[function] = holder

    def _copy_small_functions(self, unit: Unit) -> None:
        for function in list(unit.linked):
            calls = sum(translation.uses[function] for translation in unit.held.values())
            if not callees(self.translation(function)) and _size(function) <= _TINY + _FOR_EACH_CALL * calls:
                self._hold(unit, function)

    def _hold(self, unit: Unit, function: Function) -> None:
        if function not in unit.held:
            unit.linked.pop(function, None)
            unit.held[function] = self.translation(function)
            for callee in callees(unit.held[function]):
                if isinstance(callee, Function):
                    self._reach(unit, callee)
