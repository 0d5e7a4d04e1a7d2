"""The checking mode catches what a board would get wrong in silence."""

from array import array

import pytest

from curvebuf_tools.checked.viper import ViperFault, execute


def kernel(body, decorator="@micropython.viper"):
    namespace = {}
    source = f"from curvebuf._viper import *\n{decorator}\ndef f(p: ptr32, x: int):\n    {body}"
    execute(source, "<kernel>", namespace)
    return namespace["f"]


@pytest.mark.parametrize(
    "body, safe, unsafe",
    [
        ("return x + 1", 2**31 - 2, 2**31 - 1),
        ("return (x * x) >> 20", 46340, 46341),
        ("return 0 - x", -(2**31) + 1, -(2**31)),
        ("x <<= 16", -32768, 32768),
        ("return 1 >> x", 31, 32),
        ("return 1 // x", 1, 0),
        ("return p[x]", 1, 2),
        ("return p[x]", 0, -1),
        ("p[x] = 1", 0, -1),
        ("p[0] = p[x] = 1", 0, -1),
        ("p[1] += x", 2**31 - 3, 2**31 - 2),
        ("return x", 2**31 - 1, 2**31),
        ("return x", 1, 1.5),
        ("ptr8(bytearray(1))[0] = x", 255, 256),
        ("ptr16(uint(ptr8(bytearray(6))) + x)[1] = 1", 2, 4),
    ],
)
def test_the_first_wrong_value_is_caught(body, safe, unsafe):
    kernel(body)(array("i", [1, 2]), safe)
    with pytest.raises(ViperFault):
        kernel(body)(array("i", [1, 2]), unsafe)


def test_other_code_keeps_its_long_ints():
    assert kernel("return x * x", decorator="")(None, 2**20) == 2**40


def test_the_librarys_kernels_are_checked(checked):
    canvas = checked.Canvas(bytearray(64), 8, 8, 6)
    canvas._buffer = bytearray(8)
    with pytest.raises(ViperFault, match="outside a buffer"):
        canvas.line(0, 0, 7, 7, 1)
