"""Writes checks into a kernel module, wherever the translator finds ints and arrays."""

import ast
import copy
from typing import Any

from ..compiler import kinds
from ..compiler.kinds import INT, INT32, OBJECT, TABLE, Kind, Storage
from ..compiler.program import Function, Module
from ..compiler.statements import Translation

_MAY_OVERFLOW = ast.Add | ast.Sub | ast.Mult | ast.LShift | ast.FloorDiv


def _name(name: str) -> ast.Name:
    return ast.Name(name, ast.Load())


def _call(check: str, *arguments: Any) -> ast.Call:
    given = [each if isinstance(each, ast.expr) else ast.Constant(each) for each in arguments]
    return ast.Call(_name("_check_" + check), given, [])


def _guarded(value: ast.expr, test: Any, message: str, *details: ast.expr) -> ast.expr:
    """`v if test(v := value) else fault(message)`, which is much faster than a call."""
    held = ast.NamedExpr(ast.Name("_checked", ast.Store()), value)
    return ast.IfExp(test(held), _name("_checked"), _call("fault", message, _name("_checked"), *details))


def _within(value: ast.expr, low: int, end: int | ast.expr, message: str) -> ast.expr:
    limit = end if isinstance(end, ast.expr) else ast.Constant(end)
    return _guarded(
        value, lambda v: ast.Compare(ast.Constant(low), [ast.LtE(), ast.Lt()], [v, limit]), message, limit
    )


def _fitting(value: ast.expr, storage: Storage = INT32) -> ast.expr:
    return _within(value, storage.low, storage.high + 1, f"{{}} does not fit in {8 * storage.size} bits")


def _unboxed(value: ast.expr, kind: Kind | None) -> ast.expr:
    if isinstance(kind, kinds.Array):
        return _call("array", value, kind.item.size)
    return _call("int", value) if kind == INT else value


class _Checker(ast.NodeTransformer):
    def __init__(self, function: Function) -> None:
        translation = Translation(function)
        # The module's tree is still needed as it is, to translate its importers.
        copies: dict[int, Any] = {}
        self.function = copy.deepcopy(function.node, copies)
        self.kinds = {copies[id(node)]: kind for node, kind in translation.kinds.items()}
        self.unboxed = {copies[id(node)]: kind for node, kind in translation.unboxed.items()}
        self._temporaries = 0

    def _temporary(self) -> str:
        self._temporaries += 1
        return f"_checked{self._temporaries}"

    def visit(self, node: Any) -> Any:
        loaded = not isinstance(getattr(node, "ctx", None), ast.Store)
        changed = super().visit(node)
        return _unboxed(changed, self.unboxed[node]) if loaded and node in self.unboxed else changed

    def visit_Assert(self, node: ast.Assert) -> ast.stmt:
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if self.kinds.get(node) != INT:
            return node
        if not isinstance(node.right, ast.Constant):
            if isinstance(node.op, ast.LShift | ast.RShift):
                node.right = _within(node.right, 0, 32, "shift by {}")
            if isinstance(node.op, ast.FloorDiv | ast.Mod):
                node.right = _guarded(node.right, lambda divisor: divisor, "division by {}")
        constant = isinstance(node.left, ast.Constant) and isinstance(node.right, ast.Constant)
        return _fitting(node) if isinstance(node.op, _MAY_OVERFLOW) and not constant else node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> Any:
        if isinstance(node.op, ast.USub) and isinstance(node.operand, ast.Constant | ast.BinOp):
            if all(not isinstance(part, ast.Name) for part in ast.walk(node)):
                return node
        self.generic_visit(node)
        return _fitting(node) if isinstance(node.op, ast.USub) and self.kinds.get(node) == INT else node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        grows = isinstance(node.func, ast.Name) and node.func.id in ("abs", "int")
        return _fitting(node) if grows and self.kinds.get(node) == INT else node

    def visit_Subscript(self, node: ast.Subscript) -> ast.expr:
        kind = self.kinds.get(node.value)
        self.generic_visit(node)
        if isinstance(kind, kinds.Array | kinds.Records) or kind == TABLE:
            name = node.value.id if isinstance(node.value, ast.Name) else self._temporary()
            if not isinstance(node.value, ast.Name):
                node.value = ast.NamedExpr(ast.Name(name, ast.Store()), node.value)
            node.slice = _within(
                node.slice, 0, _call("len", _name(name)), "index {} is outside a buffer of {}"
            )
        return node

    def _storage(self, target: ast.expr) -> Storage | None:
        match target, self.kinds.get(getattr(target, "value", None)):
            case ast.Subscript(), kinds.Array(item=item):
                return item
            case ast.Attribute(attr=name), kinds.Record(fields=fields):
                return fields[name].storage
        return None

    def _assignments(self, target: ast.expr, value: ast.expr) -> list[ast.stmt]:
        """`target = value`, where the value has its checks already."""
        if isinstance(target, ast.Tuple | ast.List):
            names = [self._temporary() for _ in target.elts]
            steps: list[ast.stmt] = [
                ast.Assign([ast.Tuple([ast.Name(n, ast.Store()) for n in names], ast.Store())], value)
            ]
            for each, name in zip(target.elts, names, strict=True):
                steps += self._assignments(each, _name(name))
            return steps
        value, storage = _unboxed(value, self.unboxed.get(target)), self._storage(target)
        if storage and storage != INT32:
            value = _fitting(value, storage)
        return [ast.Assign([self.visit(target)], value)]

    def _assign(self, node: ast.stmt, targets: list[ast.expr], value: ast.expr) -> list[ast.stmt]:
        steps: list[ast.stmt] = []
        value = self.visit(value)
        if len(targets) > 1:
            name = self._temporary()
            steps, value = [ast.Assign([ast.Name(name, ast.Store())], value)], _name(name)
        for target in targets:
            steps += self._assignments(target, value)
        return [ast.copy_location(step, node) for step in steps]

    def visit_Assign(self, node: ast.Assign) -> list[ast.stmt]:
        return self._assign(node, node.targets, node.value)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> Any:
        return self._assign(node, [node.target], node.value) if node.value else node

    def visit_AugAssign(self, node: ast.AugAssign) -> Any:
        target: Any = node.target
        if self.kinds[target] == OBJECT:
            return self.generic_visit(node)
        steps = []
        for part in ("value", "slice"):  # each is evaluated once
            if (inner := getattr(target, part, None)) and not isinstance(inner, ast.Name | ast.Constant):
                name = self._temporary()
                steps += self._assign(node, [ast.Name(name, ast.Store())], inner)
                setattr(target, part, stand_in := _name(name))
                self.kinds[stand_in] = self.kinds[inner]
        before = copy.copy(target)
        before.ctx = ast.Load()
        result = ast.BinOp(before, node.op, node.value)
        self.kinds[result] = self.kinds[target]
        return steps + self._assign(node, [target], result)


def _checked(function: Function, from_python: bool) -> ast.FunctionDef:
    checker = _Checker(function)
    node = checker.function
    body = ast.Module(node.body, [])
    checker.visit(body)
    entry = [_unboxed(_name(each.name), each.kind) for each in function.parameters if from_python]
    node.body = [ast.Expr(check) for check in entry if isinstance(check, ast.Call)] + body.body
    return node


def with_checks(module: Module) -> ast.Module:
    exported = [
        entry.lookup(name) for entry in module.program.entries.values() for name in entry.names("__all__")
    ]
    replacements = {id(f.node): _checked(f, bool(f.owner) or f in exported) for f in module.functions()}
    return ast.fix_missing_locations(copy.deepcopy(module.tree, replacements))
