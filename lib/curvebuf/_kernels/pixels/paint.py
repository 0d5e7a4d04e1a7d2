"""Blends a target's colour or gradient into it, by coverage from 0 to 255."""

from ..boxes import Box
from ..subset import U8, fill16, inline, load16, noinline, store16, swap16, view
from .target import RGB565, Target, pixel_index, read_pixel, send_run, write_box, write_pixel, write_run


@inline
def product(a: int, b: int) -> int:
    """a * b / 255, rounded, for a product of 0 to 255²."""
    scaled = a * b + 128
    return (scaled + (scaled >> 8)) >> 8


@noinline
def mix565(old: int, colour: int, opacity: int, swapped: bool) -> int:
    """A stored RGB565 pixel moved towards a colour in 64 steps. Red and blue have room to go together."""
    if swapped:
        old, colour = swap16(old), swap16(colour)
    steps = (opacity + 2) >> 2
    ends, target_ends = old & 0xF81F, colour & 0xF81F
    green = old - ends
    green += ((((colour - target_ends - green) * steps >> 10) + 1) >> 1) << 5
    colour = (ends + (((target_ends - ends) * steps + 0x10020) >> 6)) & 0xF81F | green
    return swap16(colour) if swapped else colour


@inline
def prepare_blends(target: Target) -> None:
    """The target remembers its colour's blends. Most edges lie on a plain ground, so it seldom needs more."""
    if target.blended != target.colour:
        target.blended = target.colour
        fill16(target.blends, 0, 2 * 65, target.colour)


@noinline
def _blend_anew(target: Target, old: int, steps: int) -> int:
    blend = view(target.blends, 4 * steps)
    store16(blend, 0, old)
    store16(blend, 1, mix565(old, target.colour, 4 * steps, target.swapped))
    return load16(blend, 1)


@inline
def blend565(target: Target, old: int, steps: int) -> int:
    """`mix565` with the target's colour, by so many 64ths."""
    blend = view(target.blends, 4 * steps)
    return load16(blend, 1) if load16(blend, 0) == old else _blend_anew(target, old, steps)


@inline
def is_565(target: Target) -> bool:
    """Whether pixels can be stored straight into a buffer of the commonest format."""
    return target.format == RGB565 and target.pixels is not None


def blend_pixel(target: Target, x: int, y: int, colour: int, opacity: int) -> None:
    """Where there is nothing to blend with, on 1 bit or an unreadable driver, half is enough to paint.

    A foreign target also takes the complement of an RGB565 colour.
    """
    if opacity < 255 or colour < 0:
        if target.foreign and opacity:
            send_run(target, x, y, -opacity, colour)
            return
        old = read_pixel(target, x, y) if opacity and target.bits > 1 else -1
        if old < 0:
            if opacity < 128:
                return
        elif target.format != RGB565:
            colour = product(old * (255 - opacity) + colour * opacity, 1)
        else:
            colour = mix565(old, colour, opacity, target.swapped)
    write_pixel(target, x, y, colour)


def paint_mask(target: Target, x: int, y: int, count: int, mask: U8, step: int) -> None:
    """Paint a row of pixels. Their coverages lie `step` apart in `mask`, so 0 gives them all the first."""
    if target.gradient is not None:
        from ..shading import shade

        shade(target, x, y, count, mask, step)
    elif is_565(target):
        _paint_565(target, pixel_index(target, x, y), count, mask, step)
    else:
        for at in range(count):
            blend_pixel(target, x + at, y, target.colour, product(mask[at * step], target.alpha))


@noinline
def _paint_565(target: Target, start: int, count: int, mask: U8, step: int) -> None:
    """`blend_pixel` along a row of the commonest format."""
    prepare_blends(target)
    for index in range(start, start + count):
        if mask[0]:
            opacity = mask[0] if target.alpha == 255 else product(mask[0], target.alpha)
            colour = blend565(target, load16(target.pixels, index), (opacity + 2) >> 2)
            store16(target.pixels, index, colour)
        mask = view(mask, step)


def is_opaque(target: Target) -> bool:
    return target.alpha == 255 and target.gradient is None


def paint_span(target: Target, x: int, y: int, count: int, coverage: int) -> None:
    """Paint a row of pixels that are all covered alike."""
    if coverage == 255 and is_opaque(target):
        write_run(target, x, y, count, target.colour)
    else:
        target.level[0] = coverage
        paint_mask(target, x, y, count, target.level, 0)


def paint_box(target: Target, box: Box) -> None:
    if is_opaque(target):
        write_box(target, box, target.colour)
    else:
        for y in range(box.top, box.bottom + 1):
            paint_span(target, box.left, y, box.right - box.left + 1, 255)
