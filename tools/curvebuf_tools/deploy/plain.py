"""Rewrites the library's source for firmware that runs no native code. Line numbers stay."""

import ast
import re
from collections.abc import Iterator

_DECORATOR = re.compile(r"^[ \t]*@micropython\.(?:viper|native)[ \t]*(?:#.*)?\r?$", re.MULTILINE)

Edit = tuple[int, int, int, str]  # line, column, bytes to remove, text to put there


def _is_call(node: ast.AST, name: str) -> bool:
    return isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == name


def _is_record(node: ast.AST) -> bool:
    """Whether this is `ptr32(address + offset)`."""
    return isinstance(node, ast.Call) and _is_call(node, "ptr32") and isinstance(node.args[0], ast.BinOp)


def _as_indexes(kernel: ast.FunctionDef) -> Iterator[Edit]:
    """Turn each pointer into the array `s` into an index of it, since bytecode would allocate a view."""
    nodes = [node for node in ast.walk(kernel) if isinstance(node, ast.expr | ast.Assign)]
    records = {
        ast.unparse(node.targets[0])
        for node in nodes
        if isinstance(node, ast.Assign) and _is_record(node.value)
    }
    for node in nodes:
        if isinstance(node, ast.Subscript) and (name := ast.unparse(node.value)) in records:
            old, new, closing = f"{name}[", f"s[{name} + (", ")]"
        elif _is_record(node):
            old, new, closing = "ptr32(", "((", ") >> 2)"
        elif records and isinstance(node, ast.Call) and _is_call(node, "uint"):
            name = ast.unparse(node.args[0])
            if name != "s" and name not in records:
                continue
            old, new, closing = f"uint({name}", "(0" if name == "s" else f"({name} << 2", ")"
        else:
            continue
        yield node.lineno, node.col_offset, len(old), new
        yield node.end_lineno or 0, (node.end_col_offset or 0) - 1, 1, closing


def without_native(source: str) -> str:
    """The source with no viper or native decorator, and no pointer into the middle of an array."""
    kernels = [node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)]
    lines = source.encode().split(b"\n")
    for line, column, length, text in sorted(
        (edit for k in kernels for edit in _as_indexes(k)), reverse=True
    ):
        lines[line - 1] = lines[line - 1][:column] + text.encode() + lines[line - 1][column + length :]
    return _DECORATOR.sub("", b"\n".join(lines).decode())
