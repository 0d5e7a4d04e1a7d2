"""Dials, charts and controls: plain functions to call inside `draw`. Each loads its module on first use."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_HOMES = {
    "Finger": "_controls",
    "Theme": "_theme",
    "Tween": "_tween",
    "bar": "_bar",
    "button": "_controls",
    "chart": "_chart",
    "dial": "_dial",
    "easing": "_tween",
    "ring": "_ring",
    "slider": "_controls",
    "sparkline": "_series",
    "toggle": "_controls",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> "Any":
    if name not in _HOMES:
        raise AttributeError("module 'curvebuf.instruments' has no attribute '%s'" % name)
    value = globals()[name] = getattr(__import__(__name__ + "." + _HOMES[name], None, None, (name,)), name)
    return value
