"""What a browser does with off-screen layers, done with geometry: clipping, group opacity and masks.

A board paints each shape straight onto the picture. Each function here takes shapes in painting order,
and may raise `regions.Tangled`.
"""

from collections.abc import Iterator

from fontTools.pens.qu2cuPen import Qu2CuPen
from pathops import Path

from .. import regions
from ..cbd import Gradient, Shape

_MOST_PIECES = 64
_MOST_FADED = 200
_MOST_MERGED = 300  # segments; the board's scratch memory grows with the largest shape
_MOST_EFFORT = 100_000  # segments through all the unions; a few seconds
_REFIT_ERROR = 0.6  # grid units


def clipped(shapes: list[Shape], window: Path) -> list[Shape]:
    shapes = [shape._replace(region=regions.intersection(shape.region, window)) for shape in shapes]
    return [shape for shape in shapes if regions.size(shape.region)]


def _see_through(shape: Shape) -> bool:
    return isinstance(shape.paint, Gradient) and any(stop.opacity < 1 for stop in shape.paint.stops)


def faded(shapes: list[Shape], opacity: float) -> list[Shape]:
    """The shapes as one layer of the given opacity.

    Where the shapes above it let the part T through, a shape must give opacity * T of its own colour. Once
    faded they let 1 - opacity * (1 - T) through, so its own opacity is multiplied by the ratio of the two.
    """
    if len(shapes) > _MOST_FADED:
        raise regions.Tangled
    result = []
    for i, shape in enumerate(shapes):
        pieces = [(shape.region, 1.0)]
        for above in shapes[i + 1 :]:
            pieces = [part for piece in pieces for part in _split(*piece, above)]
            if len(pieces) > _MOST_PIECES:
                raise regions.Tangled
        for region, through in pieces:
            factor = opacity * through / (1 - opacity * (1 - through))
            result.append(Shape(region, shape.paint, shape.opacity * factor))
    return result


def _split(region: Path, through: float, above: Shape) -> Iterator[tuple[Path, float]]:
    under = regions.intersection(region, above.region)
    if not regions.size(under):
        yield region, through
        return
    if _see_through(above):
        raise regions.Tangled
    if regions.size(beside := regions.difference(region, above.region)):
        yield beside, through
    if above.opacity < 1:
        yield under, through * (1 - above.opacity)


def stencil(shapes: list[Shape], by_alpha: bool) -> Path | None:
    """The region that a mask lets through, if it is everywhere either clear or solid."""
    window = Path()
    for shape in shapes:
        if shape.opacity < 0.99 or _see_through(shape):
            return None
        if by_alpha or shape.paint == (255, 255, 255):
            window = regions.union(window, shape.region)
        elif shape.paint == (0, 0, 0):
            window = regions.difference(window, shape.region)
        else:
            return None
    return window


def merged(shapes: list[Shape]) -> list[Shape]:
    """Neighbours of one opaque paint as one shape, which draws faster and has no seam where they meet."""
    result: list[Shape] = []
    effort = 0
    for shape in shapes:
        last = result[-1] if result else None
        if (
            last
            and effort < _MOST_EFFORT
            and last.paint == shape.paint
            and last.opacity == shape.opacity == 1
            and not _see_through(shape)
            and regions.size(last.region) + regions.size(shape.region) <= _MOST_MERGED
        ):
            effort += regions.size(last.region) + regions.size(shape.region)
            try:
                result[-1] = last._replace(region=regions.union(last.region, shape.region))
                continue
            except regions.Tangled:
                pass  # Painting them one after the other gives the same picture.
        result.append(shape)
    return result


def refitted(shape: Shape) -> Shape:
    """Runs of short quadratics, which is what stroking gives, as fewer cubics."""
    region = Path(fillType=shape.region.fillType)
    pen = Qu2CuPen(region.getPen(), _REFIT_ERROR)
    for contour in shape.region.contours:
        for i, (start, *points) in enumerate(edges := list(regions.curves(contour))):
            if i == 0:
                pen.moveTo(start)
            (pen.lineTo, pen.qCurveTo, pen.curveTo)[len(points) - 1](*points)
        if edges:
            pen.closePath()
    return shape._replace(region=region)
