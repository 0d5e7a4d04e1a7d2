"""The checks of `checked`, for viper functions."""

import ast
import copy
from array import array
from types import CodeType
from typing import Any


class ViperFault(BaseException):
    """Not an `Exception`, so that no handler in the library or in a fuzzer can take it for bad input."""


def _fit(value: Any) -> Any:
    if type(value) is int and not -0x80000000 <= value <= 0x7FFFFFFF:
        raise ViperFault(f"{value} does not fit in 32 bits")
    return value


def _count(bits: int) -> int:
    if not 0 <= bits < 32:
        raise ViperFault(f"shift by {bits}")
    return bits


def _divisor(value: Any) -> Any:
    if value == 0:
        raise ViperFault("division by zero")
    return value


def _get(pointer: Any, index: Any) -> Any:
    if type(index) is int and not isinstance(pointer, dict) and not 0 <= index < len(pointer):
        raise ViperFault(f"index {index} is outside a buffer of {len(pointer)}")
    return pointer[index]


def _put(value: Any, pointer: Any, index: Any) -> None:
    if not isinstance(pointer, dict):
        _get(pointer, index)
    try:
        pointer[index] = value
    except (OverflowError, ValueError, TypeError) as error:
        raise ViperFault(f"cannot store {value!r}: {error}") from error


def _argument(value: Any, kind: str) -> Any:
    """A value as it enters viper code, through an annotated argument or a cast."""
    if kind == "int":
        if not isinstance(value, int):
            raise ViperFault(f"{value!r} is not an int")
        return _fit(int(value))
    if kind == "ptr32" and not (isinstance(value, array | memoryview) and value.itemsize == 4):
        raise ViperFault(f"ptr32 of {type(value).__name__}")
    if kind == "ptr8" and memoryview(value).itemsize != 1:
        raise ViperFault("ptr8 of something other than bytes")
    return value


_CHECKS = {"_check" + check.__name__: check for check in (_fit, _count, _divisor, _get, _put, _argument)}
_CASTS = ("int", "ptr8", "ptr32")


def _call(check: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Name("_check_" + check, ast.Load()), list(arguments), [])


class _Kernel(ast.NodeTransformer):
    """Puts the checks into the body of one viper function."""

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.op, ast.LShift | ast.RShift) and not isinstance(node.right, ast.Constant):
            node.right = _call("count", node.right)
        if isinstance(node.op, ast.FloorDiv | ast.Mod):
            node.right = _call("divisor", node.right)
        grows = isinstance(node.op, ast.Add | ast.Sub | ast.Mult | ast.LShift | ast.FloorDiv)
        return _call("fit", node) if grows else node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        self.generic_visit(node)
        return _call("fit", node) if isinstance(node.op, ast.USub) else node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.func, ast.Name) and node.func.id in _CASTS:
            return _call("argument", node.args[0], ast.Constant(node.func.id))
        return node

    def visit_Subscript(self, node: ast.Subscript) -> ast.expr:
        self.generic_visit(node)
        if isinstance(node.ctx, ast.Load) and not isinstance(node.slice, ast.Slice):
            return _call("get", node.value, node.slice)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> Any:
        before = copy.deepcopy(node.target)
        before.ctx = ast.Load()
        return self.visit(
            ast.copy_location(ast.Assign([node.target], ast.BinOp(before, node.op, node.value)), node)
        )

    def visit_Assign(self, node: ast.Assign) -> ast.stmt | list[ast.stmt]:
        self.generic_visit(node)
        if not any(isinstance(target, ast.Subscript) for target in node.targets):
            return node
        value = ast.Name("_check_value", ast.Load())
        steps: list[ast.stmt] = [ast.Assign([ast.Name(value.id, ast.Store())], node.value)]
        for target in node.targets:
            if isinstance(target, ast.Subscript):
                steps.append(ast.Expr(_call("put", value, target.value, target.slice)))
            else:
                steps.append(ast.Assign([target], value))
        return [ast.copy_location(step, node) for step in steps]


def _is_viper(function: ast.FunctionDef) -> bool:
    return any(ast.unparse(decorator) == "micropython.viper" for decorator in function.decorator_list)


def compile_checked(source: str | bytes, filename: str) -> CodeType:
    """Compile a module, with the checks in its viper functions."""
    tree = ast.parse(source, filename)
    for function in [
        node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef) and _is_viper(node)
    ]:
        entry: list[ast.stmt] = [
            ast.Expr(_call("argument", ast.Name(arg.arg, ast.Load()), ast.Constant(arg.annotation.id)))
            for arg in function.args.args
            if isinstance(arg.annotation, ast.Name) and arg.annotation.id in _CASTS
        ]
        body = ast.Module(function.body, [])
        _Kernel().visit(body)
        function.body = entry + body.body
    return compile(ast.fix_missing_locations(tree), filename, "exec")


def execute(source: str | bytes, filename: str, namespace: dict[str, Any]) -> None:
    """Run a module's source in `namespace`, with its viper functions checked."""
    namespace.update(_CHECKS)
    exec(compile_checked(source, filename), namespace)
