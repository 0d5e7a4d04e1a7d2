"""Translates expressions other than calls."""

import ast
import operator
from dataclasses import replace
from typing import Any

from . import kinds
from .kinds import BOOL, INT, NONE, NUMBERS, OBJECT, TABLE, Kind, c_name
from .program import Class, Constant, Function, Import, Meaning
from .values import ACTS, READS, STABLE, Lazy, Name, Value, Values, after, is_interned, literal

# Each operator in C, in Python, and as the firmware numbers it.
_BINARY: dict[type, tuple[str, Any, int]] = {
    ast.BitOr: ("({} | {})", operator.or_, 22),
    ast.BitXor: ("({} ^ {})", operator.xor, 23),
    ast.BitAnd: ("({} & {})", operator.and_, 24),
    ast.LShift: ("({} << {})", operator.lshift, 25),
    ast.RShift: ("({} >> {})", operator.rshift, 26),
    ast.Add: ("({} + {})", operator.add, 27),
    ast.Sub: ("({} - {})", operator.sub, 28),
    ast.Mult: ("({} * {})", operator.mul, 29),
    ast.MatMult: ("", None, 30),
    ast.FloorDiv: ("rt_divide({}, {})", operator.floordiv, 31),
    ast.Div: ("", None, 32),
    ast.Mod: ("rt_modulo({}, {})", operator.mod, 33),
    ast.Pow: ("", operator.pow, 34),
}
_IN_PLACE = -13  # from an operator's number to that of its augmented assignment
_UNARY: dict[type, tuple[str, Any, int]] = {
    ast.UAdd: ("+", operator.pos, 0),
    ast.USub: ("-", operator.neg, 1),
    ast.Invert: ("~", operator.invert, 2),
}
_COMPARISONS: dict[type, tuple[str, int]] = {
    ast.Lt: ("<", 0),
    ast.Gt: (">", 1),
    ast.Eq: ("==", 2),
    ast.LtE: ("<=", 3),
    ast.GtE: (">=", 4),
    ast.NotEq: ("!=", 5),
}
_CONTAINED = 6


class Expressions(Values):
    def __init__(self, function: Function) -> None:
        super().__init__(function)
        self.variables: dict[str, Value] = {}
        self.local_imports: dict[str, Meaning | Lazy] = {}
        self.assigned = {
            node.id
            for node in ast.walk(function.node)
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)
        }
        # For the checked mode: each expression's type, and what each unboxed object becomes.
        self.kinds: dict[ast.AST, Kind] = {}
        self.unboxed: dict[ast.AST, Kind] = {}

    def value(self, node: ast.expr) -> Value:
        outer, self.node = self.node, node
        translate = getattr(self, "_" + type(node).__name__.lower(), None)
        if translate is None:
            raise self.refusal(f"{ast.unparse(node)} is outside the subset ({type(node).__name__})")
        value: Value = translate(node)
        self.kinds[node] = value.kind
        self.node = outer
        return value

    def typed(self, node: ast.expr, kind: Kind) -> Value:
        value = self.value(node)
        if value.kind == OBJECT:
            self.unboxed[node] = kind
        outer, self.node = self.node, node
        value = self.convert(value, kind)
        self.node = outer
        return value

    def condition(self, node: ast.expr) -> Value:
        if not isinstance(node, ast.BoolOp):
            return self.truth(self.value(node))
        return _joined(
            " && " if isinstance(node.op, ast.And) else " || ", [*map(self.condition, node.values)]
        )

    def meaning(self, node: ast.expr) -> Meaning | Lazy | None:
        """What a name that is not a variable stands for."""
        if not isinstance(node, ast.Name) or node.id in self.variables or node.id in self.assigned:
            return None
        return self.local_imports.get(node.id) or self.module.lookup(node.id)

    def _constant(self, node: ast.Constant) -> Value:
        return literal(self.module.evaluate(node))

    def _name(self, node: ast.Name) -> Value:
        if node.id in self.variables:
            return self.variables[node.id]
        match meaning := self.meaning(node):
            case Constant(value):
                return literal(value)
            case Import():
                return Value(self.use(meaning), OBJECT)
            case Function() | Class() | Lazy():
                exported = meaning.function if isinstance(meaning, Lazy) else meaning
                for entry in self.module.program.entries.values():
                    for name in entry.names("__all__"):
                        if entry.lookup(name) is exported:
                            return self.import_now(Import(entry.name, name))
            case None:
                raise self.refusal(f"{node.id} is not defined before this line")
        raise self.refusal(f"{node.id} is not a value in a kernel")

    def import_now(self, imported: Import) -> Value:
        c = f"rt_import({self.use(Name(imported.module))})"
        return Value(
            f"rt_import_from({c}, {self.use(Name(imported.name))})" if imported.name else c, OBJECT, ACTS
        )

    def _tuple(self, node: ast.Tuple) -> Value:
        items = tuple(map(self.value, node.elts))
        if all(item.constant for item in items):
            return literal(tuple(item.constant.value for item in items if item.constant))
        kind = kinds.Tuple(tuple(self.common_kind([item]) for item in items))
        return Value("", kind, max(item.order for item in items), items=items)

    def _attribute(self, node: ast.Attribute) -> Value:
        return self.attribute(self.value(node.value), node.attr)

    def attribute(self, base: Value, name: str) -> Value:
        if not isinstance(base.kind, kinds.Record):
            return self.combine(
                f"rt_attribute({{}}, {self.use(Name(name))})", [self.boxed(base)], OBJECT, ACTS
            )
        part = base.kind.fields.get(name)
        if part is None:
            raise self.refusal(f"{base.kind} has no field {name}")
        self.spell(base.kind)
        c = f"{base.c}->{c_name(name)}"
        if part.embedded:
            return Value(f"(&{c})" if isinstance(part.kind, kinds.Record) else c, part.kind, base.order)
        return Value(c, part.kind, max(base.order, READS))

    def boxed(self, base: Value) -> Value:
        """The object of which an attribute or an item is wanted."""
        if base.kind not in (OBJECT, TABLE):
            raise self.refusal(f"{base.kind} has no such attribute or item")
        return self.convert(base, OBJECT)

    def _slice(self, node: ast.Slice) -> Value:
        parts = [self.value(part) if part else literal(None) for part in (node.lower, node.upper, node.step)]
        return self.invoke("FIRMWARE(new_slice)", [self.convert(part, OBJECT) for part in parts], OBJECT)

    def _subscript(self, node: ast.Subscript) -> Value:
        base = self.value(node.value)
        return self.item(base, self.index(base, node.slice))

    def index(self, base: Value, node: ast.expr) -> Value:
        if base.kind == OBJECT:
            return self.typed(node, OBJECT)
        if isinstance(node, ast.Slice):
            raise self.refusal("an array has no slices: use view")
        index = self.typed(node, INT)
        if index.constant and index.constant.value < 0:
            raise self.refusal("an array has no negative indexes")
        return index

    def item(self, base: Value, index: Value) -> Value:
        if base.kind == TABLE:
            return Value(f"{self.table(base)}[{index.c}]", INT, index.order)
        if isinstance(base.kind, kinds.Array):
            return self.combine("{}[{}]", [base, index], INT, READS)
        if isinstance(base.kind, kinds.Records):
            self.spell(base.kind)
            return self.combine("(&{}[{}])", [base, index], base.kind.item)
        return self.invoke("rt_item", [self.boxed(base), index], OBJECT)

    def _unaryop(self, node: ast.UnaryOp) -> Value:
        if isinstance(node.op, ast.Not):
            return _negated(self.condition(node.operand))
        sign, fold, number = _UNARY[type(node.op)]
        operand = self.value(node.operand)
        if operand.constant and isinstance(operand.constant.value, int | float):
            return literal(fold(operand.constant.value))
        if operand.kind == OBJECT:
            return self.combine(f"FIRMWARE(unary_op)({number}, {{}})", [self.boxed(operand)], OBJECT, ACTS)
        return self.combine(f"({sign}{{}})", [self.convert(operand, INT)], INT)

    def _binop(self, node: ast.BinOp) -> Value:
        return self.binary(node.op, self.value(node.left), self.value(node.right))

    def binary(self, op: ast.operator, left: Value, right: Value, in_place: bool = False) -> Value:
        form, fold, number = _BINARY[type(op)]
        if OBJECT in (left.kind, right.kind):
            operands = [self.convert(left, OBJECT), self.convert(right, OBJECT)]
            return self.combine(
                f"rt_binary({{}}, {{}}, {number + in_place * _IN_PLACE})", operands, OBJECT, ACTS
            )
        if left.constant and right.constant and fold:
            try:
                return literal(fold(left.constant.value, right.constant.value))
            except (ArithmeticError, TypeError, ValueError) as error:
                raise self.refusal(str(error)) from None
        if not form:
            raise self.refusal("ints have no /, ** or @ in a kernel")
        logical = left.kind == right.kind == BOOL and isinstance(op, ast.BitAnd | ast.BitOr | ast.BitXor)
        left, right = self.convert(left, INT), self.convert(right, INT)
        if right.constant:
            amount = right.constant.value
            if isinstance(op, ast.LShift | ast.RShift) and not 0 <= amount < 32:
                raise self.refusal(f"a shift by {amount}")
            if isinstance(op, ast.FloorDiv | ast.Mod) and amount > 0 and amount & amount - 1 == 0:
                form = (
                    f"({{}} & {amount - 1})"
                    if isinstance(op, ast.Mod)
                    else f"({{}} >> {amount.bit_length() - 1})"
                )
        return self.combine(form, [left, right], BOOL if logical else INT)

    def _boolop(self, node: ast.BoolOp) -> Value:
        values = [*map(self.value, node.values)]
        kind, both = self.common_kind(values), isinstance(node.op, ast.And)
        if kind == BOOL:
            return _joined(" && " if both else " || ", values)
        result = self.convert(values[-1], kind)
        for value in reversed(values[:-1]):
            steps: list[str] = []
            first = self.share(value, steps)
            test, kept = self.truth(first), self.convert(first, kind).c
            c = f"({test.c} ? {result.c} : {kept})" if both else f"({test.c} ? {kept} : {result.c})"
            result = Value(after(steps, c), kind, max(value.order, test.order, result.order))
        return result

    def _ifexp(self, node: ast.IfExp) -> Value:
        test, options = self.condition(node.test), [self.value(node.body), self.value(node.orelse)]
        kind = self.common_kind(options)
        yes, no = (self.convert(option, kind) for option in options)
        return Value(f"({test.c} ? {yes.c} : {no.c})", kind, max(test.order, yes.order, no.order))

    def _compare(self, node: ast.Compare) -> Value:
        return self._chain(self.value(node.left), node.ops, [*map(self.value, node.comparators)])

    def _chain(self, left: Value, ops: list[ast.cmpop], rest: list[Value]) -> Value:
        if len(ops) == 1:
            return self._comparison(ops[0], left, rest[0])
        steps: list[str] = []
        first = self.hold(left, steps) if left.order > STABLE else left
        middle = self.share(rest[0], steps)
        both = _joined(
            " && ", [self._comparison(ops[0], first, middle), self._chain(middle, ops[1:], rest[1:])]
        )
        return Value(after(steps, both.c), BOOL, max(both.order, left.order, rest[0].order))

    def _comparison(self, op: ast.cmpop, left: Value, right: Value) -> Value:
        if isinstance(op, ast.In | ast.NotIn):
            found = self._membership(left, right)
            return found if isinstance(op, ast.In) else _negated(found)
        if isinstance(op, ast.Is | ast.IsNot):
            kind = self.common_kind([left, right])
            if kind == INT or (NONE in (left.kind, right.kind) and INT in (left.kind, right.kind)):
                raise self.refusal("`is` compares references and objects, not ints")
            form = "({} == {})" if isinstance(op, ast.Is) else "({} != {})"
            return self.combine(form, [self.convert(left, kind), self.convert(right, kind)], BOOL)
        sign, number = _COMPARISONS[type(op)]
        if OBJECT not in (left.kind, right.kind):
            return self.combine(
                f"({{}} {sign} {{}})", [self.convert(left, INT), self.convert(right, INT)], BOOL
            )
        operands = [self.convert(left, OBJECT), self.convert(right, OBJECT)]
        if isinstance(op, ast.Eq | ast.NotEq) and right.constant and is_interned(right.constant.value):
            same = self.invoke("rt_is_text", operands, BOOL)
            return same if isinstance(op, ast.Eq) else _negated(same)
        return self.combine(f"rt_compare({{}}, {{}}, {number})", operands, BOOL, ACTS)

    def _membership(self, left: Value, right: Value) -> Value:
        options = right.items
        if right.constant and right.kind == TABLE and left.kind in NUMBERS:
            options = tuple(map(literal, right.constant.value))
        if options is None:
            operands = [self.convert(left, OBJECT), self.convert(right, OBJECT)]
            return self.combine(f"rt_compare({{}}, {{}}, {_CONTAINED})", operands, BOOL, ACTS)
        steps: list[str] = []
        sought = self.share(left, steps)
        options = tuple(self.hold(option, steps) if right.order == ACTS else option for option in options)
        found = _joined(" || ", [self._comparison(ast.Eq(), sought, option) for option in options])
        return Value(after(steps, found.c), BOOL, max(found.order, left.order, right.order))


def _joined(sign: str, tests: list[Value]) -> Value:
    return Value(f"({sign.join(test.c for test in tests)})", BOOL, max(test.order for test in tests))


def _negated(test: Value) -> Value:
    return replace(test, c=f"(!{test.c})", constant=None)
