"""The checked mode faults exactly where machine code would go wrong."""

import importlib
from array import array

import pytest

from curvebuf_tools import checked
from curvebuf_tools.checked import KernelFault
from support.kernels import package

TOP = (1 << 31) - 1
# A statement, the largest or smallest `n` that it takes, the next one, and the fault.
LIMITS = [
    ("x = n + 1", TOP - 1, TOP, "32 bits"),
    ("x = -2 - n", TOP - 1, TOP, "32 bits"),
    ("x = n * n >> 16", 46340, 46341, "32 bits"),
    ("x = n << 8", (1 << 23) - 1, 1 << 23, "32 bits"),
    ("x = -n", -TOP, -TOP - 1, "32 bits"),
    ("x = abs(n)", -TOP, -TOP - 1, "32 bits"),
    ("x = n // -1", -TOP, -TOP - 1, "32 bits"),
    ("n += 1", TOP - 1, TOP, "32 bits"),
    ("pass", TOP, TOP + 1, "32 bits"),
    ("x: int = one * n * 2", TOP // 2, TOP // 2 + 1, "32 bits"),
    ("x = int(one * n * 2)", TOP // 2, TOP // 2 + 1, "32 bits"),
    ("x: int = one / 1 if n else one", 0, 1, "not an int"),
    ("x = 1 >> n", 31, 32, "shift by 32"),
    ("x = 1 << n", 0, -1, "shift by -1"),
    ("x = 5 // n", 1, 0, "division by 0"),
    ("x = 5 % n", 1, 0, "division by 0"),
    ("x = data[n]", 0, -1, "index -1"),
    ("x = TABLE[n]", 2, 3, "outside a buffer of 3"),
    ("data[n] = 1", 7, 8, "index 8"),
    ("cell.words[n] += 1", 1, 2, "index 2"),
    ("cell.words[cell.words[0] + n] = 1", 0, -1, "index -1"),
    ("records(Cell, 3)[n].small = 1", 2, 3, "index 3"),
    ("data[0] = n", 255, 256, "8 bits"),
    ("data[0] -= n", 0, 1, "8 bits"),
    ("i16(1)[0] = n", -32768, -32769, "16 bits"),
    ("x = cell.small = n", 255, 256, "8 bits"),
    ("x, cell.half = 0, n", 32767, 32768, "16 bits"),
    ("cell.half += n", 32767, 32768, "16 bits"),
    ("words: I32 = thing if n else None", 0, 1, "no items of 4 bytes"),
    ("x = load16(data, n)", 3, 4, "outside"),
    ("store16(data, n, 0)", 0, -1, "outside"),
    ("store16(view(data, n), 0, 0)", 2, 1, "odd address"),
    ("fill16(data, 1, n, 0)", 3, 4, "outside"),
    ("fill16(data, 1, n, 0)", 0, -1, "outside"),
    ("fill8(data, n, 2, 0)", 6, 7, "outside"),
    ("fill8(data, 0, 2, n)", 255, 256, "cannot store"),
    ("x = view(data, n)", 8, 9, "outside"),
    ("x = view(data, 6)[n]", 1, 2, "index 2"),
    ("x = mul_shift(n, n, 2)", 92681, 92682, "32 bits"),
    ("x = mul_shift(1, 1, n)", 63, 64, "shift by 64"),
    ("x = mul_div(TOP, 3, n)", 3, 2, "32 bits"),
    ("x = mul_div(1, 1, n)", 1, -1, "division by -1"),
]
SOURCE = f"""
__all__ = {[f"case{index}" for index in range(len(LIMITS))]}
TABLE = (1, 2, 3)
TOP = {TOP}
class Cell(Record):
    small: Byte = 0
    half: Short = 0
    def __init__(self) -> None:
        self.words = i32(2)
def on_objects(big: Object, items: Object) -> Object:
    big *= big
    return (big << 40) + items[-1]
def next_index(cell: Cell) -> int:
    cell.small += 1
    return cell.small
def once() -> Object:
    cell = Cell()
    cell.words[next_index(cell)] += 5
    return cell.small, cell.words[1]
""" + "".join(
    f"def case{index}(n: int, data: U8, one: Object, thing: Object) -> None:\n"
    f"    cell = Cell()\n    {limit[0]}\n"
    for index, limit in enumerate(LIMITS)
)


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checked") / "limits"
    package(folder, unit=SOURCE)
    checked.install(folder, "limits")
    return importlib.import_module("limits._kernels.unit")


@pytest.mark.parametrize("index", range(len(LIMITS)), ids=[limit[0] for limit in LIMITS])
def test_the_fault_comes_just_past_the_limit(kernel, index):
    _, good, bad, message = LIMITS[index]
    case = getattr(kernel, f"case{index}")
    case(good, bytearray(8), 1, array("h", [0]))
    with pytest.raises(KernelFault, match=message):
        case(bad, bytearray(8), 1, array("h", [0]))


def test_no_ordinary_handler_catches_a_fault():
    assert not issubclass(KernelFault, Exception)


def test_objects_keep_pythons_rules(kernel):
    assert kernel.on_objects(1 << 40, [1, 2]) == (1 << 120) + 2
    with pytest.raises(IndexError):
        kernel.on_objects(1, [])


def test_an_augmented_target_is_evaluated_once(kernel):
    assert kernel.once() == (1, 5)


def test_the_cache_follows_a_type_in_another_module(tmp_path):
    unit = "from .cell import Cell\ndef put(n: int) -> None:\n    Cell().size = n\n"
    for name, kind in (("wide", "int"), ("narrow", "Byte")):
        package(tmp_path / "cached", unit=unit, cell=f"class Cell(Record):\n    size: {kind} = 0\n")
        checked.install(tmp_path / "cached", name)
        importlib.import_module(f"{name}._kernels.unit").put(255)
    with pytest.raises(KernelFault):
        importlib.import_module("narrow._kernels.unit").put(256)
