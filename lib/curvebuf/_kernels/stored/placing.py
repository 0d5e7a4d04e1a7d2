"""Builds the matrix that takes a file's units to the screen."""

from ..._check import finite
from ..boxes import Box, include, make_empty, set_box
from ..calls.numbers import UNFIT, scaled
from ..calls.style import read_transform
from ..commands import CommandList, put
from ..fixed import HALF_PIXEL, direction, times
from ..matrix import LANDING, Matrix, apply
from ..stage import Stage
from ..subset import I32, Object, mul_div, mul_shift, noinline

MATRIX_WORDS = 7
SLIVER = 8  # in Q12: rounding may take a point this far into the next pixel


@noinline
def held(value: int, limit: int) -> int:
    return max(-limit, min(value, limit))


def copy_matrix(copy: Matrix, matrix: Matrix) -> None:
    copy.a, copy.b, copy.c, copy.d = matrix.a, matrix.b, matrix.c, matrix.d
    copy.e, copy.f, copy.shift = matrix.e, matrix.f, matrix.shift


def put_matrix(commands: CommandList, matrix: Matrix) -> None:
    put(commands, matrix.a)
    put(commands, matrix.b)
    put(commands, matrix.c)
    put(commands, matrix.d)
    put(commands, matrix.e)
    put(commands, matrix.f)
    put(commands, matrix.shift)


def take_matrix(matrix: Matrix, words: I32) -> None:
    matrix.a, matrix.b, matrix.c, matrix.d = words[0], words[1], words[2], words[3]
    matrix.e, matrix.f, matrix.shift = words[4], words[5], words[6]


def move_origin(matrix: Matrix, x: int, y: int) -> None:
    x, y = apply(matrix, x, y)
    matrix.e, matrix.f = held(x, 2 * LANDING - 1), held(y, 2 * LANDING - 1)


def read_frame(stage: Stage, frame: Matrix, x: int, y: int, angle: Object, transform: Object) -> bool:
    """Make the matrix for Q12 offsets from (x, y), which turn about it. True if it only moves them."""
    frame.a = frame.d = 1 << 28
    frame.shift = 28
    if transform is not None:
        read_transform(stage, transform)
        copy_matrix(frame, stage.matrix)
        frame.shift -= 4
    move_origin(frame, x, y)
    turn = scaled(stage, angle, 16)
    if turn == UNFIT:
        turn = scaled(stage, float(finite(angle, "angle") % 360), 16)
    if turn:
        cos, sin = direction(turn)
        frame.a, frame.c = _turned(frame.a, frame.c, cos, sin), _turned(frame.c, -frame.a, cos, sin)
        frame.b, frame.d = _turned(frame.b, frame.d, cos, sin), _turned(frame.d, -frame.b, cos, sin)
    return transform is None and not turn


@noinline
def _turned(along: int, across: int, cos: int, sin: int) -> int:
    return times(along, cos) + times(across, sin)


def rescale(matrix: Matrix, width: int, across: int, height: int, down: int) -> None:
    """Make `across` and `down` of its new units as long as `width` and `height` of its old ones."""
    bits = 23
    while max(width // across, height // down) >> (29 - bits):
        bits -= 1
    x, y = mul_div(width, 1 << bits, across), mul_div(height, 1 << bits, down)
    matrix.a, matrix.b = mul_shift(matrix.a, x, 30), mul_shift(matrix.b, x, 30)
    matrix.c, matrix.d = mul_shift(matrix.c, y, 30), mul_shift(matrix.d, y, 30)
    matrix.shift += bits - 30


def find_pixels(box: Box, matrix: Matrix, left: int, top: int, right: int, bottom: int) -> None:
    """The pixels that a rectangle touches, once it is transformed."""
    make_empty(box)
    for corner in range(4):
        if corner in (0, 3) or matrix.b or matrix.c:
            x, y = apply(matrix, right if corner & 1 else left, bottom if corner & 2 else top)
            include(box, held(x, 2 * LANDING) + HALF_PIXEL, held(y, 2 * LANDING) + HALF_PIXEL)
    left, top = (box.left + SLIVER) >> 12, (box.top + SLIVER) >> 12
    set_box(box, left, top, max(left, (box.right - SLIVER) >> 12), max(top, (box.bottom - SLIVER) >> 12))
