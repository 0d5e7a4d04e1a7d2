"""Starts a command with a call's colour, transform and style."""

from ..._check import finite
from ..commands import (
    BEVEL,
    BUTT,
    HAIRLINE,
    MITER,
    OUTLINE,
    ROUND,
    SMOOTH,
    SQUARE,
    STROKE,
    Command,
    put,
    start_command,
)
from ..fixed import HALF_PIXEL, PIXEL, UNIT, times
from ..matrix import LANDING
from ..stage import Stage
from ..subset import I32, Object, is_small, mul_div
from .numbers import LIMIT, UNFIT, fault, is_sequence, ranged, scaled, sequence

FINEST_PATTERN = PIXEL // 4
LONGEST_PATTERN = 1 << 29
LONGEST_MITER = 1 << 28


def begin(canvas: Object, kind: int, c: Object, transform: Object = None) -> Stage:
    """Start a command in the colour or gradient `c`."""
    stage: Stage = canvas._stage
    command = start_command(stage.commands, kind)
    stage.matrix.shift = 0
    if transform is not None:
        read_transform(stage, transform)
    if is_small(c) or isinstance(c, int):
        command.colour = raw_colour(stage, c)
    elif hasattr(c, "_words"):
        gradient = c._words(canvas, transform)
        words: I32 = gradient
        for at in range(int(len(gradient))):
            put(stage.commands, words[at])
        command.shaded = True
        command.geometry = command.end
    else:
        raise fault("c", c)
    return stage


def raw_colour(stage: Stage, c: Object) -> int:
    """An int as framebuf would store it. A colour driver with no buffer gets up to 30 bits."""
    bits = stage.target.bits
    if bits == 1:
        return 1 if c else 0
    colour: int = c if is_small(c) else c & 0x3FFFFFFF
    if bits == 16 and stage.target.pixels is None and stage.history is None and colour > 0:
        return colour
    return colour & (1 << bits) - 1


def read_alpha(stage: Stage, alpha: Object) -> int:
    return (ranged(stage, alpha, "alpha", 0, 255) + HALF_PIXEL) >> 12


def read_transform(stage: Stage, transform: Object) -> None:
    """Set the stage's matrix, for points in Q16."""
    six = transform._six if hasattr(transform, "_six") else sequence(transform, "transform", 6)
    largest = 0
    for at in range(4):
        largest |= abs(ranged(stage, six[at], "transform"))
    shift = 17
    while largest + 1 < 1 << 28 and shift < 40:
        largest = 2 * largest + 1
        shift += 1
    shift -= 5
    matrix = stage.matrix
    matrix.a, matrix.b = _entry(stage, six[0], shift), _entry(stage, six[1], shift)
    matrix.c, matrix.d = _entry(stage, six[2], shift), _entry(stage, six[3], shift)
    matrix.e = ranged(stage, six[4], "transform", -131071, 131071)
    matrix.f = ranged(stage, six[5], "transform", -131071, 131071)
    matrix.shift = shift + 4


def _entry(stage: Stage, value: Object, shift: int) -> int:
    """A number that is known to be in range, though its type may be any."""
    result = scaled(stage, value, shift)
    return scaled(stage, float(value), shift) if result == UNFIT else result


def set_style(
    stage: Stage,
    call: str,
    width: Object = 1,
    aa: bool = False,
    cap: str = "butt",
    join: str = "miter",
    miter_limit: Object = 4,
    dash: Object = None,
    dash_offset: Object = 0,
    alpha: Object = 255,
    **unknown: Object,
) -> None:
    """Give the new command its stroke, which decides whether it is a hairline."""
    for key in unknown:
        raise fault(None, key, call)
    command = stage.commands.spare
    command.alpha = read_alpha(stage, alpha)
    command.cap = BUTT if cap == "butt" else ROUND if cap == "round" else SQUARE
    if command.cap == SQUARE and cap != "square":
        raise fault("cap", cap)
    command.join = MITER if join == "miter" else ROUND if join == "round" else BEVEL
    if command.join == BEVEL and join != "bevel":
        raise fault("join", join)
    stretch = 0
    if stage.matrix.shift:
        from ..figures import set_pen

        stretch = set_pen(stage, command)
    thickness = _stretched(stage, width, "width", stretch)
    if thickness > LANDING:
        raise fault("width", width)
    command.radius = (thickness + 1) >> 1
    command.miter_limit = min(ranged(stage, miter_limit, "miter_limit", 1), 1000 * PIXEL)
    if command.radius > 65536:
        command.miter_limit = min(command.miter_limit, mul_div(LONGEST_MITER, PIXEL, command.radius))
    plain = not (aa or command.shaded or command.flags) and abs(thickness - PIXEL) <= (8 if stretch else 0)
    command.kind = HAIRLINE if plain else OUTLINE
    command.flags |= (SMOOTH if aa else 0) | (STROKE if thickness else 0)
    if dash is not None:
        _set_dashes(stage, command, dash, dash_offset, stretch)
    elif not is_small(dash_offset):
        finite(dash_offset, "dash_offset")


def _stretched(stage: Stage, value: Object, name: str, stretch: int) -> int:
    """A length on the screen. With a transform, it is read with as many more bits as that magnifies it by."""
    plain = ranged(stage, value, name, 0)
    if not stretch:
        return plain
    fine = scaled(stage, float(value), 46 - stage.matrix.shift)
    return UNIT if fine == UNFIT else times(fine, stretch)


def _set_dashes(stage: Stage, command: Command, dash: Object, offset: Object, stretch: int) -> None:
    """An odd count of lengths is given twice. A pattern too fine to see becomes a solid, paler stroke."""
    count = len(dash) if is_sequence(dash) else LIMIT
    if count > LIMIT // 2:
        raise fault("dash", dash)
    total = inked = 0
    command.dashes = count << (count & 1)
    for at in range(command.dashes):
        part = min(_stretched(stage, dash[at % count], "dash", stretch), LONGEST_PATTERN - total)
        put(stage.commands, part)
        total += part
        inked += 0 if at & 1 else part
    command.geometry = command.end
    phase = scaled(stage, offset, 46 - stage.matrix.shift if stretch else 12)
    if phase == UNFIT:
        from ..._far import dash_phase

        phase = times(total, dash_phase(dash, offset))
    elif stretch:
        phase = times(phase, stretch)
    if total >= FINEST_PATTERN:
        command.dash_offset = phase % total
        return
    command.dashes = 0
    if total and command.kind == OUTLINE and command.cap == BUTT:
        command.alpha = (command.alpha * inked + total // 2) // total
