"""Random kernels, in which nothing overflows: every stored value has 12 bits, and a product two factors."""

import random

_START = """
TABLE = (3, -200, 77, 0, 2047, -2048, 1, 9)
class State(Record):
    n: int = 0
    half: Short = 0
    byte: Byte = 0
    flag: bool = False
    def __init__(self) -> None:
        self.cells = i16(8)
def wrap(value: int) -> int:
    return (value & 4095) - 2048
def stir(s: State, by: int, at: int = 3) -> int:
    s.n = wrap(s.n * 5 + by)
    s.cells[at & 7] = s.half = wrap(s.half - s.n + at)
    return s.n
def pair(s: State, by: int) -> tuple[int, int]:
    return stir(s, by), s.half
"""
_PLACES = ["a", "b", "c", "s.n", "s.half", "s.cells[{} & 7]"]
_NUMBERS = [
    "wrap({} * {})",
    "wrap({} + {} - {})",
    "wrap(-{} << ({} & 15))",
    "({} >> ({} & 7))",
    "wrap({} // ({} or 5))",
    "({} % ({} or -7))",
    "({} // 4)",
    "({} % 16)",
    "({} // -3)",
    "({} & {} | ~{} ^ {})",
    "min({}, {}, {})",
    "max({}, {})",
    "abs({})",
    "({} or {})",
    "({} and {})",
    "({} if ? else {})",
    "int(?)",
    "TABLE[{} & 7]",
    "stir(s, {})",
    "stir(s, at={}, by={})",
    "wrap(mul_div({}, 400000 + {}, 1 + abs({})))",
    "wrap(mul_shift({} << 18, {} << 18, 40))",
]
_TESTS = [
    "{} < {}",
    "{} != {}",
    "{} <= {} < {}",
    "{} > {} >= {} != {}",
    "{} in ({}, 0, {})",
    "not {}",
    "s.flag",
]
_TESTS += ["? and ?", "? or not ?"]
_SIMPLE = [
    "@ = {}",
    "@ = @ = {}",
    "@, @ = {}, {}",
    "@, @ = pair(s, {})",
    "@ ^= wrap({})",
    "@ %= {} or 9",
    "s.byte = {} & 255",
    "s.flag = ?",
]
_BLOCKS = ["if ?:", "for c in range({} & 3):", "for b in range({} % 9, {} & 3, -2):"]


def _fill(source, form, depth):
    """`{}` stands for a number, `?` for a test and `@` for a place."""
    text = ""
    for part in form.replace("{}", "#"):
        if part == "#" and depth > 0 and source.random() < 0.7:
            text += _fill(source, source.choice(_NUMBERS), depth - 1)
        elif part == "#":
            leaves = [*_PLACES, "s.byte"] if depth >= 0 else ["a", "b"]
            text += _fill(source, source.choice([*leaves, f"({source.randint(-40, 40)})"]), depth - 1)
        elif part == "?":
            text += f"({_fill(source, source.choice(_TESTS), depth - 1)})"
        else:
            text += _fill(source, source.choice(_PLACES), depth - 1) if part == "@" else part
    return text


def _block(source, depth, in_loop=False):
    lines = []
    for _ in range(source.randint(2, 4)):
        if depth and source.random() < 0.45:
            head = source.choice(_BLOCKS)
            lines += [_fill(source, head, 2), *_block(source, depth - 1, in_loop or head != "if ?:")]
            lines += ["else:", *_block(source, 0, in_loop)] if head == "if ?:" else []
        elif in_loop and source.random() < 0.2:
            lines.append(_fill(source, "if ?: ", 1) + source.choice(["break", "continue"]))
        else:
            lines.append(_fill(source, source.choice(_SIMPLE), 2))
    return ["    " + line for line in lines]


def generate(seed, count=12):
    """A unit's source, and a script that prints what `unit`'s functions give."""
    source, names = random.Random(seed), [f"program{index}" for index in range(count)]
    text = f"__all__ = {names}" + _START
    for name in names:
        text += f"def {name}(a: int, b: int, c: int) -> Object:\n    s = State()\n"
        text += "".join(line + "\n" for line in _block(source, 2))
        text += "    return a, b, c, s.n, s.half, s.byte, s.flag, s.cells[0], s.cells[3], s.cells[6]\n"
    inputs = [tuple(source.randint(-limit, limit) for _ in range(3)) for limit in (0, 2, 9, 9, 2000, 2000)]
    return text, "".join(f"print([unit.{name}(*given) for given in {inputs}])\n" for name in names)
