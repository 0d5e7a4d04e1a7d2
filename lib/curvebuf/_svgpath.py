"""SVG's path grammar: the `d` attribute, as editors and minifiers write it."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Each command's arguments: x and y are coordinates, n is any other number, and f is a flag.
_ARGUMENTS = {
    "m": "xy",
    "l": "xy",
    "h": "x",
    "v": "y",
    "c": "xyxyxy",
    "s": "xyxy",
    "q": "xyxy",
    "t": "xy",
    "a": "nnnffxy",
    "z": "",
}


def _after_space(data: bytes, at: int) -> int:
    """The first position from `at` that is not white space. The zero that ends `data` stops the scan."""
    while data[at] == 32 or (data[at] >= 9 and data[at] <= 13):
        at += 1
    return at


def _after_number(data: bytes, start: int) -> int:
    """The end of the longest number at `start`, or `start` if there is none. `data` ends with a zero."""
    at = start
    if data[at] == 43 or data[at] == 45:  # + or -
        at += 1
    digits = 0
    point = 0
    while True:
        if data[at] >= 48 and data[at] <= 57:
            digits = 1
        elif data[at] == 46 and point == 0:
            point = 1
        else:
            break
        at += 1
    if digits == 0:
        return start
    end = at
    if data[at] == 69 or data[at] == 101:  # E or e, which counts only if digits follow
        at += 1
        if data[at] == 43 or data[at] == 45:
            at += 1
        while data[at] >= 48 and data[at] <= 57:
            at += 1
            end = at
    return end


def _error(cause: "Any", at: int) -> ValueError:
    return ValueError("path data: %s at position %d" % (cause, at))


def _arguments(data: bytes, at: int, kinds: str, x: float, y: float) -> "tuple[list[float], int]":
    """One command's arguments, with (x, y) added to the coordinates, and the position after them."""
    values: list[float] = []
    for kind in kinds:
        if values and data[at] == 44:  # a comma
            at = _after_space(data, at + 1)
        if kind == "f":
            if data[at] != 48 and data[at] != 49:
                raise _error("expected a flag, 0 or 1,", at)
            values.append(data[at] == 49)
            end = at + 1
        else:
            end = _after_number(data, at)
            if end == at:
                raise _error("expected a number", at)
            value = float(data[at:end])
            if value - value != 0:
                raise _error("the number is too large", at)
            values.append(value + x if kind == "x" else value + y if kind == "y" else value)
        at = _after_space(data, end)
    return values, at


def parse(text: str, path: "Any") -> None:
    """Build `text` into `path`, in absolute coordinates. An error gives its position, counted from 0."""
    if not isinstance(text, str):
        raise TypeError("path data must be a str")
    # Bytes, since indexing a str takes linear time on MicroPython. Up to the first error they are ASCII.
    data = text.encode() + b"\0"
    end = len(data) - 1
    x = y = start_x = start_y = handle_x = handle_y = 0.0
    command = previous = ""
    at = _after_space(data, 0)
    while at < end:
        began = at
        letter = chr(data[at]) if data[at] < 128 else ""
        if letter.lower() in _ARGUMENTS:
            command = letter
            at = _after_space(data, at + 1)
        elif previous and (previous == "z" or _after_number(data, at) == at):
            raise _error("expected a command", at)
        kind = command.lower()
        if not previous and kind != "m":
            raise _error("expected M or m", began)
        relative = command == kind
        values, at = _arguments(data, at, _ARGUMENTS[kind], x if relative else 0, y if relative else 0)
        if values and data[at] == 44:
            at = _after_space(data, at + 1)
            if at == end:
                raise _error("expected a number", at)

        if kind == "h":
            values.append(y)
        elif kind == "v":
            values.insert(0, x)
        elif kind in "st":
            smooth = previous in ("cs" if kind == "s" else "qt")
            values = ([2 * x - handle_x, 2 * y - handle_y] if smooth else [x, y]) + values
        try:
            if previous == "z" and kind not in "mz":
                path.move_to(x, y)
            _add(path, kind, values)
        except ValueError as error:
            raise _error(error, began)

        x, y = values[-2:] if values else (start_x, start_y)
        if kind in "csqt":
            handle_x, handle_y = values[-4:-2]
        elif kind == "m":
            start_x, start_y = x, y
            command = "l" if relative else "L"
        previous = kind


def _add(path: "Any", kind: str, values: "list[float]") -> None:
    if kind == "m":
        path.move_to(*values)
    elif kind in "lhv":
        path.line_to(*values)
    elif kind in "cs":
        path.cubic_to(*values)
    elif kind in "qt":
        path.quad_to(*values)
    elif kind == "a":
        path.arc_to(abs(values[0]), abs(values[1]), values[2] % 360, *values[3:])
    else:
        path.close()
