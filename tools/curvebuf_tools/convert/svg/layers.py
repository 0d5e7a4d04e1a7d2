"""What a browser does with off-screen layers, done with geometry: clipping and group opacity.

A board paints each shape straight onto the picture. Each function here takes shapes in painting order,
and may raise `regions.Tangled`.
"""

from collections.abc import Iterator
from itertools import groupby

from fontTools.pens.qu2cuPen import Qu2CuPen
from pathops import Path

from .. import regions
from ..cbd import Gradient, Shape

_MOST_PIECES = 64
_MOST_OVERLAPS = 20_000
_MOST_MERGED = 300  # segments; the board's scratch memory grows with the largest shape
_REFIT_ERROR = 0.6  # grid units


def clipped(shapes: list[Shape], window: Path) -> list[Shape]:
    shapes = [shape._replace(region=regions.intersection(shape.region, window)) for shape in shapes]
    return [shape for shape in shapes if regions.size(shape.region)]


def see_through(shape: Shape) -> bool:
    return isinstance(shape.paint, Gradient) and any(stop.opacity < 1 for stop in shape.paint.stops)


def faded(shapes: list[Shape], opacity: float) -> list[Shape]:
    """The shapes as one layer of the given opacity.

    Where the shapes above it let the part T through, a shape must give opacity * T of its own colour. Once
    faded they let 1 - opacity * (1 - T) through, so its own opacity is multiplied by the ratio of the two.
    """
    result = []
    overlaps = 0
    for shape, near in zip(shapes, regions.neighbours([shape.region for shape in shapes]), strict=True):
        if (overlaps := overlaps + len(near)) > _MOST_OVERLAPS:
            raise regions.Tangled
        pieces = [(shape.region, 1.0)]
        for above in near:
            pieces = [part for piece in pieces for part in _split(*piece, shapes[above])]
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
    if see_through(above):
        raise regions.Tangled
    if regions.size(beside := regions.difference(region, above.region)):
        yield beside, through
    if above.opacity < 1:
        yield under, through * (1 - above.opacity)


def merged(shapes: list[Shape]) -> list[Shape]:
    """Neighbours of one opaque paint as one shape, which draws faster and has no seam where they meet.

    Shapes that touch have fewer segments once joined, so those are joined again while that saves a third.
    """
    result: list[Shape] = []
    for _, group in groupby(shapes, lambda shape: (shape.paint, shape.opacity)):
        run = list(group)
        while len(run) > 1 and run[0].opacity == 1 and not see_through(run[0]):
            before = _segments(run)
            run = [shape for batch in _batches(run) for shape in _joined(batch)]
            if 3 * _segments(run) > 2 * before:
                break
        result += run
    return result


def _segments(shapes: list[Shape]) -> int:
    return sum(regions.size(shape.region) for shape in shapes)


def _batches(shapes: list[Shape]) -> Iterator[list[Shape]]:
    start = total = 0
    for i, shape in enumerate(shapes):
        total += regions.size(shape.region)
        if total > _MOST_MERGED and i > start:
            yield shapes[start:i]
            start, total = i, regions.size(shape.region)
    yield shapes[start:]


def _joined(shapes: list[Shape]) -> list[Shape]:
    try:
        return [shapes[0]._replace(region=regions.union(*(shape.region for shape in shapes)))]
    except regions.Tangled:  # Painting them one after the other gives the same picture.
        return shapes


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
