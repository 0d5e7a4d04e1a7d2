"""Wide, anti-aliased and filled drawing, in viper integers.

    stream -> [rational, dash] -> curves or stroke -> edges -> scan and cover, or crisp -> [shade] -> a painter

`engine` runs these stages over one array, which `scratch` describes. Those in brackets, the stroker
and each painter load when they are first needed.
"""

from .. import _load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_stages: "dict[str, Any]" = {}


def stage(name: str) -> "Any":
    """One of this package's modules. Asking again is much quicker than an import statement."""
    if name not in _stages:
        _stages[name] = _load("_smooth." + name)
    return _stages[name]


def sort(s: "Any", first: int, last: int) -> None:
    """Sort a long list of edges."""
    stage("crowd").sort(s, first, last)
