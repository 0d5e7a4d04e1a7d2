"""Reads a driver's table of panels. A board drops this module once it has run."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def glass(driver: "Any", panel: "str | None", rotation: int, offset: "Any") -> "tuple[Any, ...]":
    """(width, height, x, y, ...) of a panel at rotation 0, from a row (name, x, y, ...) of `_PANELS`.

    The first row is the default, and lends its other columns to a size that is not listed.
    """
    if rotation not in (0, 90, 180, 270):
        raise ValueError("rotation must be 0, 90, 180 or 270")
    panels = driver._PANELS
    name = panels[0][0] if panel is None else panel
    listed = [row for row in panels if row[0] == name]
    size = str(name).split("x")
    if listed:
        size[1] = size[1].split("-")[0]
    elif offset is None or len(size) != 2 or not all(side.isdigit() and int(side) for side in size):
        names = ", ".join(repr(row[0]) for row in panels)
        raise ValueError("panel must be %s, or another 'WIDTHxHEIGHT' with its offset" % names)
    row = (listed or panels)[0]
    width, height = int(size[0]), int(size[1])
    if offset is None:
        offset = row[1:3]
    elif not isinstance(offset, (tuple, list)) or [type(value) for value in offset] != [int, int]:
        raise TypeError("offset must be (x, y), two ints")
    x, y = offset
    if x < 0 or y < 0 or x + width > driver._RAM[0] or y + height > driver._RAM[1]:
        raise ValueError(
            "offset %r puts the %s panel outside the controller's %dx%d RAM" % (((x, y), name) + driver._RAM)
        )
    return (width, height, x, y) + row[3:]
