"""Each construct of the subset, for test_constructs.py to run as Python and compiled."""

from ..helpers import MARK, Base, describe
from .shapes import CAPS, HIGH, LETTERS, ONE, SIGNED, SQUARES, Box, Scene, Seldom, bump, styled, summed, width
from .subset import (
    I32,
    U8,
    Object,
    fast,
    fill8,
    fill16,
    float_bits,
    i16,
    is_float,
    is_small,
    load16,
    mul_div,
    mul_shift,
    new,
    noinline,
    records,
    store16,
    view,
    wrapping_mul_add,
)

__all__ = [
    "ONE",
    "Pen",
    "arithmetic",
    "arrays",
    "binding",
    "fibonacci",
    "fills",
    "kept",
    "lazily",
    "logic",
    "loops",
    "make",
    "objects",
    "ordering",
    "sorts",
    "structures",
    "tables",
    "texts",
    "tuples",
    "wide",
]


def arithmetic(a: int, b: int) -> Object:
    return (
        a // b,
        a % b,
        a // 8,
        a % 8,
        a // -3,
        a % 7,
        a >> 3,
        ~a,
        a & b,
        a | b,
        a ^ b,
        min(a, b, 5),
        max(a, b),
    )


def wide(a: int, b: int, divisor: int, shift: int) -> Object:
    return (
        mul_div(a, b, divisor),
        mul_shift(a, b, shift),
        mul_shift(a >> 8, b >> 8, 16),
        wrapping_mul_add(a, b, 7),
    )


def logic(a: int, b: int) -> Object:
    flag = a > b
    flag |= a == 3
    chosen = a or b
    return (
        bool(flag),
        chosen,
        a and b,
        not a,
        0 <= a < b <= 5,
        a in (1, HIGH),
        b not in SQUARES,
        int(flag) + bool(b),
        abs(a),
    )


@fast
def loops(n: int) -> int:
    total = i = 0
    for i in range(n):
        n -= 1
        if i == 2:
            continue
        elif i > 6:
            break
        else:
            total += i
        i = 100
    for j in range(9, n, -2):
        total = total * 2 + j
    while True:
        total += 7
        if total % 5 == 0:
            return total + i


def fibonacci(n: int) -> int:
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n=n - 2)


@noinline
def _sorted(a: int, b: int) -> tuple[int, int, bool]:
    return (a, b, False) if a < b else (b, a, True)


def tuples(a: int, b: int) -> tuple[int, int, bool]:
    a, b = b, a + b
    low, high, swapped = _sorted(a, b)
    whole, part = divmod(high, 3)
    return low, whole * 10 + part, swapped


def _third(items: I32) -> int:
    return items[2]


def tables(i: int) -> Object:
    total = 0
    for each in SIGNED:
        total += each
    return SQUARES[i + 16], SIGNED[i], LETTERS[i], len(SQUARES), _third(SQUARES), load16(LETTERS, 1), total


def arrays(data: U8, words: I32) -> int:
    halves = i16(5)
    for i in range(5):
        halves[i] = words[i] - data[i]
        data[i] += 1
    store16(data, 3, -2)
    view(words, 2)[1] = load16(data, 3)
    return summed(view(halves, 1), 4)


def fills(data: U8, index: int, count: int) -> None:
    fill16(data, index, count, 0x1234 + count)
    fill8(data, 100 + index, count, 200 + index)


def structures(n: int) -> Object:
    scene, other = Scene(), Scene()
    scene.below = other
    scene.small, scene.half = 200, -n
    scene.box.right = scene.cells[ONE - 1] = n
    scene.boxes[2].left -= 4
    spare = records(Box, n)
    spare[n - 1].right = 9
    bump(scene.below, by=5)
    found: Scene | None = scene
    depth = 0
    while found:
        depth, found = depth + 1, found.below
    widths = width(scene.box) + width(scene.boxes[2]) + width(spare[n - 1])
    empty = scene.pixels is None and scene.boxes[1].label is None and spare[1].label is None
    return scene.small + scene.half, widths, other.total, depth, empty, scene.below is other, scene.owner


def ordering() -> Object:
    scene = Scene()
    first = scene.total + bump(scene) * 10 + scene.total * 100
    scene.total += bump(scene, 2)
    scene.cells[scene.total % 7] = bump(scene, 5)
    low, high, _ = _sorted(b=bump(scene), a=-bump(scene))
    return first, low, high, scene.cells[5], bump(scene) < bump(scene) < bump(scene), scene.total


def make(owner: Object, pixels: Object) -> Object:
    made = new(Scene)
    scene: Scene = made
    scene.owner, scene.pixels = owner, pixels
    return made


def kept(scene: Scene) -> Object:
    scene.boxes[0].label = describe
    return bump(scene), scene.owner, scene.pixels[1], scene.box.label, scene.boxes[0].label(1)


def objects(thing: Object, items: Object) -> Object:
    from ..helpers import describe as late

    thing.count = len(items)
    thing.count += 1 << 30
    items[0] += 1.5
    items.append(-items[1])
    total = 0
    for item in items:
        total += int(item)
    a, b = items[1:3]
    found = isinstance(thing, Base), hasattr(thing, "no"), 2 in items, a < b, items and a, thing is MARK
    return (
        describe(total, thing.count, a, b, key=found),
        late(),
        thing.inherited(),
        sorted(items, reverse=True),
    )


def texts(cap: Object) -> Object:
    if cap is None:
        raise ValueError("no cap, %d %s" % (3, "times"))
    return cap == "round", cap != "butt", cap in ("square", "butt"), cap in CAPS


def sorts(value: Object, box: Object) -> Object:
    return is_small(value), is_float(value), float_bits(box, value)


def binding(a: Object, b: int = 2, *, c: bool, d: float = 0.5, e: Object = MARK) -> Object:
    return a, b, c, d, e is MARK


def lazily(n: int) -> int:
    if n < 0:
        return -1
    from .second import deepen

    scene = Scene()
    return deepen(scene, n) + bump(scene)


class _Tool(Base):
    LIMIT = 3

    def __init__(self, scale: int = 1) -> None:
        self.scale = scale


class Pen(_Tool, Seldom):
    def stroke(self, x: int, **style: Object) -> int:
        return styled(Scene(), self.scale * x, **style)
