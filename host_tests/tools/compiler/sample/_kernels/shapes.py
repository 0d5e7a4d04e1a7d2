"""Records and helpers that the sample's units share."""

from .subset import I16, U8, Byte, Object, Record, Short, i16, i32, inline, records, u8

ONE = 1 << 4
LOW, MIDDLE, HIGH = range(3)
SQUARES = tuple(n * n for n in range(20))
SIGNED = (-300, 5, 70000)
LETTERS = b"\x01\x80\xff\x07"
CAPS = ("butt", "round")


class Box(Record):
    left: int = 0
    right: int = 0
    label: Object = None


class Scene(Record):
    total: int = 0
    seen: bool = False
    small: Byte = 0
    half: Short = 0
    below: "Scene | None" = None
    pixels: U8 = None
    owner: Object = None

    def __init__(self) -> None:
        self.box = Box()
        self.flags = u8(3)
        self.cells = i32(ONE)
        self.steps = i16(4)
        self.boxes = records(Box, 3)


@inline
def width(box: Box) -> int:
    return box.right - box.left


def bump(scene: Scene, by: int = 1) -> int:
    scene.total = scene.total * 3 + by
    scene.seen = scene.total > 10 and not scene.seen
    return scene.total


def summed(items: I16, count: int) -> int:
    total = 0
    for i in range(count):
        total += items[i]
    return total


class Seldom:
    def doubled(self, n: int, by: int = 2) -> int:
        return bump(Scene(), n) * by


def styled(scene: Scene, scale: int, width: int = 1, cap: str = "butt", **unknown: Object) -> int:
    for key in unknown:
        raise TypeError("no such style: " + key)
    return bump(scene, scale * width) + (100 if cap == "round" else 0)
