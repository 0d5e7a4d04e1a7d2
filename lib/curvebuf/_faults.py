"""The kernels' bad and unusual arguments. The messages are here, so that they are not always in the heap."""

from ._check import choice, items, mistyped, number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_KINDS = {
    "c": "a raw pixel value, such as rgb() gives, or a gradient",
    "drawing": "a Drawing or a Picture",
    "font": "a Font",
    "path": "a Path",
    "text": "a str",
}
_SEQUENCES = {
    "points": "a sequence of (x, y) pairs",
    "pair": "an (x, y) pair",
    "size": "a number, or a width and a height",
    "transform": "six numbers (a, b, c, d, e, f)",
}
_CHOICES = {
    "align": ("left", "center", "centre", "right"),
    "cap": ("butt", "round", "square"),
    "join": ("miter", "round", "bevel"),
    "method": ("reduced", "direct"),
    "rule": ("nonzero", "evenodd"),
    "valign": ("baseline", "top", "middle", "bottom"),
}
_TOO_LARGE = {
    "drawing": "size and transform put the drawing beyond 65535 pixels",
    "text": "size must be at most 4096 pixels, after any transform",
}


def fault(name: "str | None", value: "Any", detail: "Any") -> Exception:
    """What is wrong with an argument. With no name, the call `detail` was given the keyword `value`."""
    if name is None:
        return TypeError("%s() got an unexpected keyword argument '%s'" % (detail, value))
    if name in _CHOICES:
        choice(value, name, *_CHOICES[name])
    if name == "points":
        return ValueError("points must hold at least %d (x, y) pairs, not %d" % (detail, len(value)))
    if name == "font" and hasattr(value, "_face"):
        return ValueError("the font is closed")
    if name == "size":
        return ValueError(_TOO_LARGE[value])
    if name == "transform":
        return ValueError("transform takes the path beyond 65536 pixels")
    if name == "width":
        return ValueError("width must be at most 65536 pixels, after the transform")
    if name != "dash":
        return mistyped(value, name, _KINDS[name])
    if isinstance(value, (tuple, list)):
        return ValueError("dash has too many lengths")
    return mistyped(value, name, "a tuple or list of lengths")


def vetted(name: "Any", value: "Any", detail: "Any") -> "Any":
    """A list of `detail` items, or a float in the range `detail`. An int names a coordinate of `points`."""
    if isinstance(name, int):
        return float(number(value, "%s of points[%d]" % ("xy"[name & 1], name >> 1)))
    if isinstance(detail, tuple):
        return float(number(value, name, *detail))
    return items(value, "each of points" if name == "pair" else name, _SEQUENCES[name], detail)


def file_fault(
    name: "str | None", head: bytes = b"", magic: bytes = b"", kind: str = "", short: bool = False
) -> Exception:
    """What is wrong with a file that starts with `head`. With no name, the source was no file at all."""
    if name is None:
        return TypeError("source must be a path or bytes")
    if head[:4] != magic[: len(head)]:
        return ValueError("%s is not a curvebuf %s" % (name, kind))
    if head[4:5] > b"\x01":
        return ValueError("%s has format version %d: update curvebuf" % (name, head[4]))
    return ValueError("%s is %s" % (name, "cut off" if short else "damaged"))
