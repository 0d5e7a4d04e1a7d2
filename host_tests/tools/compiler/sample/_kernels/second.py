"""A unit that calls the first one's functions, and is loaded by it."""

from .shapes import Scene, Seldom, bump, styled
from .subset import Object

__all__ = ["twice"]
NEEDS = ("first",)
METHODS = (Seldom,)


def deepen(scene: Scene, n: int) -> int:
    for _ in range(n):
        bump(scene, n)
    return scene.total


def twice(n: int, **style: Object) -> int:
    scene = Scene()
    return deepen(scene, 2) + styled(scene, n, **style)
