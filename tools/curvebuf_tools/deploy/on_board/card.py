"""Draws a test card in memory. The host runs this too, and expects the same checksum."""
# mypy: ignore-errors
# ruff: noqa: F821


def checksum() -> int:
    """Every argument is whole, so that the width of a chip's floats cannot matter."""
    import curvebuf

    total = 1
    for format, size in ((1, 32 * 24 * 2), (0, 32 * 24 // 8)):  # RGB565 and MONO_VLSB
        pixels = bytearray(size)
        canvas = curvebuf.Canvas(pixels, 32, 24, format)
        ink = canvas.rgb(255, 200, 40)
        canvas.fill_rect(1, 2, 9, 5, ink)
        canvas.line(-40, -7, 70, 33, ink)
        canvas.circle(20, 11, 9, ink)
        canvas.quad(0, 23, 14, -20, 31, 20, ink)
        canvas.cubic(0, 20, 45, -10, -15, -10, 31, 22, ink)
        canvas.circle(9, 15, 7, ink, True, aa=True, alpha=150)
        canvas.line(3, 3, 29, 19, ink, width=3, aa=True)
        for byte in pixels:
            total = (total * 31 + byte) % 16777213
    return total


def draw() -> None:
    reply(checksum())
