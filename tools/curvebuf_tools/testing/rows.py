"""A picture against rows of `#` and `.`."""

import numpy as np
from PIL import Image

Colour = tuple[int, int, int]


def compare(image: Image.Image, expected: str, x: int, y: int, background: Colour) -> None:
    """A pixel is `#` if its red, green or blue is at least half the range away from the background's."""
    __tracebackhide__ = True
    wanted = expected.split()
    if not wanted or len({len(row) for row in wanted}) != 1 or set("".join(wanted)) - set("#."):
        raise ValueError("the rows must be made of # and . and all have the same length")
    width, height = len(wanted[0]), len(wanted)
    if x < 0 or y < 0 or x + width > image.width or y + height > image.height:
        raise ValueError(
            f"{width} x {height} at ({x}, {y}) does not fit the {image.width} x {image.height} glass"
        )
    area = np.asarray(image, int)[y : y + height, x : x + width]
    actual = ["".join(row) for row in np.where(np.abs(area - background).max(2) >= 128, "#", ".")]
    if actual == wanted:
        return
    column = max(width, len("expected"))
    lines = [f"the glass differs in the {width} x {height} pixels from ({x}, {y})"]
    lines.append(f"   y  {'expected':{column}}  {'actual':{column}}  + extra, - missing")
    for row, (want, got) in enumerate(zip(wanted, actual, strict=True), y):
        marks = "".join(" " if a == b else "+" if b == "#" else "-" for a, b in zip(want, got, strict=True))
        lines.append(f"{row:4}  {want:{column}}  {got:{column}}  {marks}".rstrip())
    raise AssertionError("\n".join(lines))
