"""Sends a rectangle of a `TFT` to its panel, and leaves CS low. Nothing here allocates."""

from ..subset import U8, Object, fast, load16, store16

LARGEST = 9  # a bus's stage holds 2**LARGEST pixels


def send_rectangle(
    display: Object, left: int, top: int, right: int, bottom: int, pixels: bool = True
) -> None:
    """Without `pixels`, the panel is left waiting for them."""
    bus, buffer = display._bus, display._buffer
    x: int = display._column
    y: int = display._row
    bus.cs(0)
    _open_window(bus, display._window, left + x, top + y, right + x, bottom + y)
    width, wide = right - left + 1, int(display._PIXEL_BYTES) == 3
    count = width * (bottom - top + 1)
    if not pixels:
        return
    if 2 * count == int(len(buffer)):
        if not wide:
            bus.spi.write(buffer)
            return
        start, stride = 0, width
    else:
        stride = int(display.width)
        start = top * stride + left
    _pour(bus, buffer, start, width, stride, count, wide)


def _open_window(bus: Object, codes: U8, left: int, top: int, right: int, bottom: int) -> None:
    """`codes` are the commands for columns, rows and pixels, then the bytes in the first two's parameters."""
    stage: U8 = bus.stage
    spi, dc, shorts = bus.spi, bus.dc, bus.shorts
    for step in range(3):
        stage[0] = codes[step]
        dc(0)
        spi.write(shorts[1])
        dc(1)
        if step < 2:
            stage[0], stage[1] = left & 255, right & 255
            if codes[3] == 4:
                stage[0], stage[1], stage[2], stage[3] = left >> 8, left & 255, right >> 8, right & 255
            spi.write(shorts[codes[3]])
            left, right = top, bottom


def _pour(bus: Object, source: U8, start: int, width: int, stride: int, count: int, wide: bool) -> None:
    """`count` pixels from `start` on, in rows of `width`. `wide` gives each three bytes."""
    stage: U8 = bus.stage
    column, power = 0, LARGEST
    while count:
        while not count >> power:
            power -= 1
        filled = 0
        while filled < 1 << power:
            run = min(width - column, (1 << power) - filled)
            if wide:
                _widen(stage, filled, source, start + column, run)
            else:
                _copy(stage, filled, source, start + column, run)
            filled += run
            column += run
            if column == width:
                column, start = 0, start + stride
        bus.spi.write(bus.pieces[power])
        count -= filled


@fast
def _copy(stage: U8, to: int, source: U8, start: int, count: int) -> None:
    for at in range(count):
        store16(stage, to + at, load16(source, start + at))


def _widen(stage: U8, to: int, source: U8, start: int, count: int) -> None:
    """From RRRRRGGG GGGBBBBB to six bits in each of three bytes.

    Red and blue repeat their top bit as the sixth, so white stays white.
    """
    to *= 3
    for at in range(2 * start, 2 * (start + count), 2):
        high, low = source[at], source[at + 1]
        stage[to] = high & 0xF8 | high >> 5 & 4
        stage[to + 1] = (high << 5 | low >> 3) & 0xFC
        stage[to + 2] = low << 3 & 0xF8 | low >> 2 & 4
        to += 3
