"""Translates calls: of kernel functions, of the primitives, of builtins and of objects."""

import ast
from dataclasses import replace

from . import kinds
from .expressions import Expressions
from .kinds import BOOL, INT, KEYWORDS, NONE, NUMBERS, OBJECT, TABLE, Kind, Record
from .program import Function, Import, Parameter, Primitive
from .values import ACTS, READS, STABLE, Forward, Lazy, Name, Value, after, literal

_U8 = kinds.ARRAYS["U8"]
# The primitives that runtime.h defines: their parameters, their result and their dependence on order.
_RUNTIME: dict[str, tuple[tuple[Kind, ...], Kind, int]] = {
    "load16": ((_U8, INT), INT, READS),
    "store16": ((_U8, INT, INT), NONE, ACTS),
    "fill16": ((_U8, INT, INT, INT), NONE, ACTS),
    "fill8": ((_U8, INT, INT, INT), NONE, ACTS),
    "mul_shift": ((INT, INT, INT), INT, STABLE),
    "mul_div": ((INT, INT, INT), INT, STABLE),
    "quotient": ((INT, INT), INT, STABLE),
    "swap16": ((INT,), INT, STABLE),
    "wrapping_mul_add": ((INT, INT, INT), INT, STABLE),
    "utf8": ((OBJECT,), _U8, READS),
    "is_small": ((OBJECT,), BOOL, STABLE),
    "is_float": ((OBJECT,), BOOL, STABLE),
    "float_bits": ((OBJECT, OBJECT), INT, ACTS),
}
_BUILTIN_RESULTS = {"ord": INT, "hasattr": BOOL, "callable": BOOL}


class Calls(Expressions):
    def __init__(self, function: Function) -> None:
        super().__init__(function)
        self.declarations: list[str] = []

    def _call(self, node: ast.Call) -> Value:
        if any(isinstance(argument, ast.Starred) for argument in node.args):
            raise self.refusal("*arguments are not supported")
        match meaning := self.meaning(node.func):
            case Function() | Lazy():
                return self._call_kernel(meaning, node)
            case Record() if not node.args and not node.keywords:
                name = self.temporary()
                self.declarations.append(f"struct {meaning.tag} {name};")
                return self._cleared(
                    meaning, Value(f"({name} = (struct {meaning.tag}){{}}, &{name})", meaning, ACTS)
                )
            case Primitive(name) if not node.keywords:
                return self._call_primitive(name, node.args)
            case Import("builtins", "super" | "locals" | "globals" | "eval" | "exec" as name):
                raise self.refusal(f"{name} needs a Python frame, which a kernel lacks")
            case Import("builtins", name) if node.args and not node.keywords:
                return self._call_builtin(name, [*map(self.value, node.args)])
        return self._call_object(node)

    def _call_kernel(self, callee: Function | Lazy, node: ast.Call) -> Value:
        function = callee.function if isinstance(callee, Lazy) else callee
        parameters = {parameter.name: parameter for parameter in function.parameters}
        if len(node.args) > function.positional:
            raise self.refusal(f"{function.name} takes {function.positional} positional arguments")
        given: dict[str, Value] = {}
        for name, argument in [
            *zip(parameters, node.args, strict=False),
            *((k.arg, k.value) for k in node.keywords),
        ]:
            if name is None:
                given["**"] = self.typed(argument, KEYWORDS)
            elif name in parameters and name not in given:
                given[name] = self.typed(argument, parameters[name].kind)
            else:
                raise self.refusal(f"{function.name} got an unexpected or repeated argument {name}")
        steps: list[str] = []
        order = list(given)
        given = dict(zip(order, self.in_order(list(given.values()), steps), strict=True))
        if "**" in given:
            names = tuple(name for name in parameters if name in given)
            target, arguments = self.use(Forward(callee, names)), [given[name] for name in (*names, "**")]
        else:
            target = self.use(callee)
            arguments = [
                given.get(name) or self._default(function, each) for name, each in parameters.items()
            ]
        self.spell(function.result)
        c = f"{target}({', '.join(argument.c for argument in arguments)})"
        return Value(after(steps, c), function.result, ACTS)

    def _default(self, function: Function, parameter: Parameter) -> Value:
        if parameter.kind == KEYWORDS:
            return Value("0", KEYWORDS)
        if parameter.default is None:
            raise self.refusal(f"{function.name} is missing its argument {parameter.name}")
        default = function.default(parameter.default)
        value = Value(self.use(default), OBJECT) if isinstance(default, Import) else literal(default.value)
        return self.convert(value, parameter.kind)

    def _call_primitive(self, name: str, arguments: list[ast.expr]) -> Value:
        record = self.meaning(arguments[0]) if arguments else None
        match name, arguments:
            case _ if name in _RUNTIME and len(arguments) == len(_RUNTIME[name][0]):
                wanted, result, order = _RUNTIME[name]
                return self.invoke("rt_" + name, [*map(self.typed, arguments, wanted)], result, order)
            case "view", [items, start]:
                array = self.value(items)
                kind = self.common_kind([array])
                if not isinstance(kind, kinds.Array):
                    raise self.refusal(f"view takes an array of ints, not {array.kind}")
                return self.combine("({} + {})", [self.convert(array, kind), self.typed(start, INT)], kind)
            case (("u8" | "i16" | "i32"), [count]):
                kind = kinds.ARRAYS[name.upper()]
                form = f"(({kind.c})rt_buffer(rt_allocate({{}} * {kind.item.size})))"
                return self.combine(form, [self.typed(count, INT)], kind, ACTS)
            case "records", [_, count] if isinstance(record, Record):
                steps: list[str] = []
                number = self.share(self.typed(count, INT), steps).c
                c = f"(({record.c})rt_buffer(rt_allocate({number} * sizeof(struct {record.tag}))))"
                made = self._cleared(record, Value(c, kinds.Records(record), ACTS), number)
                return replace(made, c=after(steps, made.c))
            case "new", [_] if isinstance(record, Record):
                steps = []
                whole = self.hold(Value(f"rt_allocate(sizeof(struct {record.tag}))", OBJECT), steps)
                if kinds.holds_objects(record):
                    steps.append(self._cleared(record, self.convert(whole, record)).c + ";")
                self.spell(record)
                return Value(after(steps, whole.c), OBJECT, ACTS)
        raise self.refusal(f"{name} cannot be called with these arguments")

    def _cleared(self, record: Record, zeroed: Value, count: str = "1") -> Value:
        """Zeroed records, with None in their object fields."""
        self.spell(record)
        return (
            replace(zeroed, c=f"{record.tag}__clear({zeroed.c}, {count})")
            if kinds.holds_objects(record)
            else zeroed
        )

    def _call_builtin(self, name: str, values: list[Value]) -> Value:
        first, numbers = values[0], all(value.kind in NUMBERS for value in values)
        if name in ("min", "max") and numbers and len(values) > 1:
            kind = self.common_kind(values)
            for value in values[1:]:
                first = self.invoke(
                    "rt_" + name, [self.convert(first, INT), self.convert(value, INT)], kind, STABLE
                )
            return first
        if len(values) == 1:
            if name == "abs" and numbers:
                return self.invoke("rt_abs", values, INT, STABLE)
            if name == "bool":
                return self.truth(first)
            if name == "int":
                return (
                    self.convert(first, INT) if numbers else self.invoke("rt_int", [self.boxed(first)], INT)
                )
            if name in ("len", "ord") and first.constant and first.kind in (TABLE, OBJECT):
                return literal((len if name == "len" else ord)(first.constant.value))
        if (name, len(values)) in (("len", 1), ("isinstance", 2)):
            operands = [self.convert(value, OBJECT) for value in values]
            return self.invoke("rt_" + name, operands, INT if name == "len" else BOOL)
        if name == "divmod" and numbers and len(values) == 2:
            steps: list[str] = []
            a, b = (self.share(value, steps) for value in values)
            items = (self.binary(ast.FloorDiv(), a, b), self.binary(ast.Mod(), a, b))
            kind = kinds.Tuple((INT, INT))
            c = self.convert(Value("", kind, items=items), kind).c
            return Value(after(steps, c), kind, max(value.order for value in values))
        result = self._call_with(Value(self.use(Import("builtins", name)), OBJECT), values, [])
        return self.convert(result, _BUILTIN_RESULTS.get(name, OBJECT))

    def _call_object(self, node: ast.Call) -> Value:
        method = node.func if isinstance(node.func, ast.Attribute) else None
        target = self.value(method.value if method else node.func)
        if method and isinstance(target.kind, Record):
            target, method = self.attribute(target, method.attr), None
        target = self.boxed(target)
        values, keywords = [*map(self.value, node.args)], []
        for keyword in node.keywords:
            if keyword.arg is None:
                raise self.refusal("**keywords can be forwarded only to a kernel function")
            keywords += [literal(keyword.arg), self.value(keyword.value)]
        if method is None:
            return self._call_with(target, values, keywords)
        name = self.use(Name(method.attr))
        if len(values) <= 2 and not keywords:
            operands = [target, Value(name, INT), *(self.convert(value, OBJECT) for value in values)]
            return self.invoke(f"rt_method{len(values)}", operands, OBJECT)
        form = f"rt_method(items_, {name}, {len(values)}, {len(keywords) // 2})"
        return self.with_objects(form, [target, Value("0", OBJECT), *values, *keywords])

    def _call_with(self, target: Value, values: list[Value], keywords: list[Value]) -> Value:
        if 1 <= len(values) <= 3 and not keywords:
            operands = [self.convert(value, OBJECT) for value in (target, *values)]
            return self.invoke(f"rt_call{len(values)}", operands, OBJECT)
        return self.with_objects(
            f"rt_call(items_, {len(values) | len(keywords) << 7})", [target, *values, *keywords]
        )
