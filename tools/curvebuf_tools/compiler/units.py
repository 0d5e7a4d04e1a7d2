"""Shares the functions out among the units."""

import ast
from dataclasses import dataclass, field
from typing import Any

from .program import Class, Constant, Function, Module, Program
from .statements import Translation
from .values import Forward, Lazy

_TINY = 16  # nodes in a function that is cheaper to copy than to call through a table


@dataclass(eq=False)
class Unit:
    name: str
    entry: Module
    needs: list["Unit"]  # directly or not, in the order of loading
    exports: dict[str, Function | Class | Constant]
    held: dict[Function, Translation] = field(default_factory=dict)
    linked: dict[Function, "Unit"] = field(default_factory=dict)  # who holds what this one only calls
    offered: list[Function] = field(default_factory=list)  # to other units

    def callable_from_python(self) -> list[Function]:
        found: list[Any] = []
        for export in self.exports.values():
            found += export.members.values() if isinstance(export, Class) else [export]
        return [function for function in dict.fromkeys(found) if isinstance(function, Function)]

    def offer(self, function: Function) -> None:
        if function not in self.offered:
            self.offered.append(function)


def callees(translation: Translation) -> list[Function | Lazy]:
    things = (thing.callee if isinstance(thing, Forward) else thing for thing in translation.uses)
    return [thing for thing in things if isinstance(thing, Function | Lazy)]


def is_copied(translation: Translation) -> bool:
    """Whether every unit that calls a function has its own copy."""
    function = translation.function
    code = [node for node in function.node.body if not isinstance(getattr(node, "value", 0), ast.Constant)]
    size = sum(isinstance(node, ast.expr) for line in code for node in ast.walk(line))
    return "inline" in function.hints or (size <= _TINY and not callees(translation) and not function.hints)


class Plan:
    """Which unit holds each function, and which functions are called across units."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.units: dict[str, Unit] = {}
        self._translations: dict[Function, Translation] = {}
        for name in program.entries:
            self._add(name, ())
        roots = {name: unit.callable_from_python() for name, unit in self.units.items()}
        lazy = self._lazy_calls([function for functions in roots.values() for function in functions])
        for name, unit in self.units.items():
            wanted = [call.function for call in lazy if call.unit == name]
            for function in roots[name]:
                self._hold(unit, function)
            for function in wanted:
                self._reach(unit, function)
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
            self.units[name] = Unit(name, entry, list(dict.fromkeys(needs)), exports)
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
        if function in unit.held or holder is None or is_copied(self.translation(function)):
            self._hold(unit, function)
        else:
            unit.linked[function] = holder
            holder.offer(function)

    def _hold(self, unit: Unit, function: Function) -> None:
        if function not in unit.held:
            unit.linked.pop(function, None)
            unit.held[function] = self.translation(function)
            for callee in callees(unit.held[function]):
                if isinstance(callee, Function):
                    self._reach(unit, callee)
