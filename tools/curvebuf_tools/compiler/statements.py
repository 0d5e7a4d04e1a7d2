"""Translates a function's statements."""

import ast
from collections.abc import Callable

from . import kinds
from .calls import Calls
from .kinds import INT, KEYWORDS, NONE, OBJECT, TABLE, Kind, c_name, declare
from .program import Function, Import
from .values import Lazy, Name, Value, literal


def _may_finish(body: list[ast.stmt]) -> bool:
    """Whether running some statements can reach their end."""
    match body:
        case [*_, ast.Return() | ast.Raise()]:
            return False
        case [*_, ast.If(_, yes, no)]:
            return _may_finish(yes) or _may_finish(no)
        case [*_, ast.While(ast.Constant(True), inner)]:
            return any(map(_breaks, inner))
    return True


def _breaks(node: ast.stmt) -> bool:
    return (
        any(map(_breaks, node.body + node.orelse))
        if isinstance(node, ast.If)
        else isinstance(node, ast.Break)
    )


class Translation(Calls):
    """One function in C. With `bound`, it takes the binder's array of objects and returns an object."""

    def __init__(self, function: Function, bound: bool = False) -> None:
        super().__init__(function)
        self.bound = bound
        self.lines: list[str] = []
        self._depth = 1
        self._on_stack: set[str] = set()  # the variables that hold such a record
        for index, parameter in enumerate(function.parameters):
            self.spell(parameter.kind)
            if not bound:
                self.variables[parameter.name] = Value(c_name(parameter.name), parameter.kind)
            elif parameter.kind in (OBJECT, KEYWORDS):
                cast = "" if parameter.kind == OBJECT else f"({KEYWORDS.c})"
                self.variables[parameter.name] = Value(f"({cast}given_[{index}])", parameter.kind)
            else:
                self._set_variable(parameter.name, Value(f"given_[{index}]", OBJECT), parameter.kind)
        self.spell(function.result)
        self._statements(function.node.body)
        if function.result == OBJECT or bound:
            self._emit("return NONE;")
        if function.result not in (OBJECT, NONE) and _may_finish(function.node.body):
            self.node = function.node.body[-1]
            raise self.refusal(f"{function.name} must end by returning {function.result}")
        self.lines[:0] = ["    " + line for line in self.declarations]

    def _emit(self, *lines: str) -> None:
        self.lines += ["    " * self._depth + line for line in lines]

    def _statements(self, body: list[ast.stmt]) -> None:
        for node in body:
            self.node = node
            translate = getattr(self, f"_{type(node).__name__.lower()}_statement", None)
            if translate is None:
                raise self.refusal(f"this statement is outside the subset ({type(node).__name__})")
            translate(node)

    def _block(self, head: str, body: list[ast.stmt], first: Callable[[], None] | None = None) -> None:
        self._emit(head + " {")
        self._depth += 1
        if first:
            first()
        self._statements(body)
        self._depth -= 1
        self._emit("}")

    def _pass_statement(self, node: ast.stmt) -> None:
        pass

    _assert_statement = _pass_statement

    def _break_statement(self, node: ast.Break) -> None:
        self._emit("break;")

    def _continue_statement(self, node: ast.Continue) -> None:
        self._emit("continue;")

    def _expr_statement(self, node: ast.Expr) -> None:
        if not isinstance(node.value, ast.Constant):
            self._emit(self.value(node.value).c + ";")

    def _return_statement(self, node: ast.Return) -> None:
        result = self.function.result
        value = self.typed(node.value, result) if node.value else self.convert(literal(None), result)
        if isinstance(result, kinds.Record) and self._is_on_stack(node.value):
            raise self.refusal("a record on the stack cannot be returned: use new")
        if self.bound:
            self._emit(f"return {self.convert(value, OBJECT).c};")
        elif result == NONE:
            self._emit(*([] if value.constant else [value.c + ";"]), "return;")
        else:
            self._emit(f"return {value.c};")

    def _is_on_stack(self, node: ast.expr | None) -> bool:
        if isinstance(node, ast.Name):
            return node.id in self._on_stack
        return isinstance(node, ast.Call) and isinstance(self.meaning(node.func), kinds.Record)

    def _raise_statement(self, node: ast.Raise) -> None:
        if node.exc is None or node.cause:
            raise self.refusal("raise takes one exception")
        self._emit(f"rt_raise({self.typed(node.exc, OBJECT).c});")

    def _import_statement(self, node: ast.Import | ast.ImportFrom) -> None:
        program = self.module.program
        units = {entry.name: unit for unit, entry in program.entries.items()}
        for name, imported in self.module.imports(node).items():
            meaning = program.follow(imported)
            if isinstance(meaning, Import):
                self._set_variable(name, self.import_now(meaning))
            elif isinstance(meaning, Function) and imported.module in units:
                lazy = self.local_imports[name] = Lazy(units[imported.module], meaning)
                self.use(lazy)
                self._emit(f"load_{lazy.unit}();")
            else:
                self.local_imports[name] = meaning

    _importfrom_statement = _import_statement

    def _if_statement(self, node: ast.If, keyword: str = "if") -> None:
        self._block(f"{keyword} ({self.condition(node.test).c})", node.body)
        match node.orelse:
            case [ast.If() as other]:
                self._if_statement(other, "else if")
            case [_, *_]:
                self._block("else", node.orelse)

    def _while_statement(self, node: ast.While) -> None:
        if node.orelse:
            raise self.refusal("a loop has no else in a kernel")
        self._block(f"while ({self.condition(node.test).c})", node.body)

    def _for_statement(self, node: ast.For) -> None:
        if node.orelse:
            raise self.refusal("a loop has no else in a kernel")
        at = self.temporary()
        if isinstance(node.iter, ast.Call) and self.meaning(node.iter.func) == Import("builtins", "range"):
            head, item = self._range(node.iter, at), Value(at, INT)
        elif (source := self.value(node.iter)).kind == KEYWORDS:
            left = f"{source.c}->left >> {at}"
            head = f"if ({source.c}) for (int {at} = 0; {left}; {at}++) if ({left} & 1)"
            item = Value(f"{source.c}->pairs[2 * {at}]", OBJECT)
        elif source.kind == TABLE and source.constant:
            head = f"for (int {at} = 0; {at} < {len(source.constant.value)}; {at}++)"
            item = self.item(source, Value(at, INT))
        else:
            state = self.temporary()
            start = f"{state}[4], {at} = FIRMWARE(getiter)({self.boxed(source).c}, {state})"
            head, item = f"for (Object {start}; ({at} = FIRMWARE(iternext)({state}));)", Value(at, OBJECT)
        self._block(head, node.body, lambda: self._assign(node.target, item))

    def _range(self, call: ast.Call, at: str) -> str:
        if not 1 <= len(call.args) <= 3 or call.keywords:
            raise self.refusal("range takes one to three arguments")
        given = [self.typed(argument, INT) for argument in call.args]
        start, stop, step = [literal(0), *given, literal(1)] if len(given) == 1 else [*given, literal(1)][:3]
        if not step.constant or step.constant.value == 0:
            raise self.refusal("a range's step is a constant other than 0")
        end, sign = self.temporary(), "<" if step.constant.value > 0 else ">"
        return f"for (int {at} = {start.c}, {end} = {stop.c}; {at} {sign} {end}; {at} += {step.c})"

    def _annassign_statement(self, node: ast.AnnAssign) -> None:
        kind = self.module.kind(node.annotation)
        if isinstance(node.target, ast.Name):
            self._declare(node.target.id, kind)
        if node.value:
            self._assign_statement(ast.Assign([node.target], node.value))

    def _assign_statement(self, node: ast.Assign) -> None:
        value = self.value(node.value)
        steps: list[str] = []
        if len(node.targets) > 1:
            value = self.hold(value, steps)
        self._emit(*steps)
        for target in node.targets:
            self._assign(target, value)
            if isinstance(target, ast.Name) and self._is_on_stack(node.value):
                self._on_stack.add(target.id)

    def _augassign_statement(self, node: ast.AugAssign) -> None:
        target, steps = node.target, list[str]()
        if isinstance(target, ast.Name):
            before = self.value(target)
            self._assign(target, self.binary(node.op, before, self.value(node.value), in_place=True))
            return
        base = self.share(self.value(target.value), steps)
        if isinstance(target, ast.Attribute):
            key: Value | str = target.attr
            before = self.attribute(base, target.attr)
        else:
            key = self.share(self.index(base, target.slice), steps)
            before = self.item(base, key)
        self._emit(*steps)
        self.kinds[target] = self._store(
            base, key, self.binary(node.op, before, self.value(node.value), True)
        )

    def _assign(self, target: ast.expr, value: Value) -> None:
        steps: list[str] = []
        match target:
            case ast.Name(name):
                self.kinds[target] = self._set_variable(name, value)
            case ast.Tuple(targets) | ast.List(targets):
                items = self.unpack(value, len(targets), steps)
                if value.items is not None:
                    items = [self.hold(item, steps) for item in items]
                self._emit(*steps)
                for each, item in zip(targets, items, strict=True):
                    self._assign(each, item)
            case ast.Attribute(owner, name):
                self.kinds[target] = self._store(self.value(owner), name, value)
            case ast.Subscript(owner, index):
                base = self.value(owner)
                self.kinds[target] = self._store(base, self.index(base, index), value)
            case _:
                raise self.refusal(f"cannot assign to {ast.unparse(target)}")
        if value.kind == OBJECT and target in self.kinds:
            self.unboxed[target] = self.kinds[target]

    def _declare(self, name: str, kind: Kind) -> None:
        if name not in self.variables:
            self.spell(kind)
            self.variables[name] = Value(c_name(name), kind)
            self.declarations.append(declare(kind, c_name(name)) + ";")
        elif self.variables[name].kind != kind:
            raise self.refusal(f"{name} is already {self.variables[name].kind}")

    def _set_variable(self, name: str, value: Value, kind: Kind | None = None) -> Kind:
        if name == "_" and name in self.variables and self.variables[name].kind != value.kind:
            self._emit(value.c + ";")
            return value.kind
        if name not in self.variables:
            self._declare(name, kind or self.common_kind([value]))
        variable = self.variables[name]
        self._emit(f"{variable.c} = {self.convert(value, variable.kind).c};")
        return variable.kind

    def _store(self, base: Value, key: Value | str, value: Value) -> Kind:
        """Store into an attribute, where `key` is its name, or an item. Python evaluates `value` first."""
        steps: list[str] = []
        if base.kind == OBJECT:
            helper = "rt_set_attribute" if isinstance(key, str) else "rt_set_item"
            key = Value(self.use(Name(key)), INT) if isinstance(key, str) else key
            value, base, key = self.in_order([self.convert(value, OBJECT), self.boxed(base), key], steps)
            self._emit(*steps, f"{helper}({base.c}, {key.c}, {value.c});")
            return OBJECT
        if isinstance(key, str):
            place = self.attribute(base, key)
            if isinstance(base.kind, kinds.Record) and base.kind.fields[key].embedded:
                raise self.refusal(f"{key} is part of its record, and cannot be assigned")
            value, base = self.in_order([self.convert(value, place.kind), base], steps)
            place = self.attribute(base, key)
        elif isinstance(base.kind, kinds.Array):
            value, base, key = self.in_order([self.convert(value, INT), base, key], steps)
            place = Value(f"{base.c}[{key.c}]", INT)
        else:
            raise self.refusal(f"the items of {base.kind} cannot be assigned")
        self._emit(*steps, f"{place.c} = {value.c};")
        return place.kind
