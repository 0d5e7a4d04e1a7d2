"""Masks, done with geometry: a mask is cut into windows, each of which lets through a level or a gradient."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from pathops import Path

from .. import regions
from ..cbd import MOST_STOPS, Colour, Gradient, Shape, Stop
from . import layers

Level = float | Gradient  # Of a gradient, only the stops' opacities count.
Windows = dict[Level, Path]

_MOST_WINDOWS = 32
_UNSEEN = 0.02  # A level this near to 0 or 1 is taken for it.


def windows(content: list[Shape], by_alpha: bool) -> Windows:
    """What the shapes in a mask let through. The windows do not overlap."""
    found: Windows = {}
    for shape in _united(content):
        pieces, fresh = [], shape.region
        for level, window in found.items():
            if (over := _over(shape, level, by_alpha)) != level:
                pieces.append((over, regions.intersection(window, shape.region)))
                pieces.append((level, regions.difference(window, shape.region)))
            else:
                pieces.append((level, window))
        if first := _over(shape, 0.0, by_alpha):
            for level, window in found.items():
                if _over(shape, level, by_alpha) != first:
                    fresh = regions.difference(fresh, window)
            pieces.append((first, fresh))
        levels = dict.fromkeys(level for level, piece in pieces if level and regions.size(piece))
        if len(levels) > _MOST_WINDOWS:
            raise regions.Tangled
        found = {level: regions.union(*(piece for own, piece in pieces if own == level)) for level in levels}
    return found


def _united(content: list[Shape]) -> Iterator[Shape]:
    """Neighbours of one opaque colour as one shape, however large, so that each window is cut only once."""
    for (paint, opacity), run in groupby(content, lambda shape: (shape.paint, shape.opacity)):
        if opacity == 1 and not isinstance(paint, Gradient):
            yield Shape(regions.union(*(shape.region for shape in run)), paint, 1)
        else:
            yield from run


def _over(shape: Shape, below: Level, by_alpha: bool) -> Level:
    """The level once the shape is painted on the level `below`."""

    def painted(colour: Colour, opacity: float, level: float) -> float:
        red, green, blue = colour or (0, 0, 0)
        light = 1 if by_alpha else (0.2125 * red + 0.7154 * green + 0.0721 * blue) / 255
        level += (light - level) * opacity * shape.opacity
        return 0.0 if level < _UNSEEN else 1.0 if level > 1 - _UNSEEN else round(level, 3)

    paint = shape.paint
    if isinstance(paint, Gradient):
        if isinstance(below, Gradient) and (shape.opacity < 1 or layers.see_through(shape)):
            raise ValueError("its mask has one gradient over another")
        flat = 0 if isinstance(below, Gradient) else below
        return _ramp(paint, [(s.offset, painted(s.colour, s.opacity, flat)) for s in _finer(paint.stops)])
    if isinstance(below, Gradient):
        return _ramp(below, [(s.offset, painted(paint, 1, s.opacity)) for s in below.stops])
    return painted(paint, 1, below)


def _ramp(gradient: Gradient, levels: list[tuple[float, float]]) -> Level:
    if len({level for _, level in levels}) == 1:
        return levels[0][1]
    return replace(gradient, stops=tuple(Stop(offset, None, level) for offset, level in levels))


def _finer(stops: tuple[Stop, ...]) -> list[Stop]:
    """With more stops where both colour and opacity change, since their product is a curve."""
    finer = [stops[0]]
    for a, b in zip(stops, stops[1:], strict=False):
        if a.colour and b.colour and a.colour != b.colour and a.opacity != b.opacity:
            for t in (0.2, 0.4, 0.6, 0.8) * (5 * len(stops) <= MOST_STOPS):
                ends = zip((a.offset, *a.colour, a.opacity), (b.offset, *b.colour, b.opacity), strict=True)
                offset, red, green, blue, opacity = (p + (q - p) * t for p, q in ends)
                finer.append(Stop(offset, (round(red), round(green), round(blue)), opacity))
        finer.append(b)
    return finer


def applied(shapes: list[Shape], mask: Windows) -> list[Shape]:
    """The shapes as they show through the windows."""
    result = []
    opaque = all(shape.opacity == 1 and not layers.see_through(shape) for shape in shapes)
    for level, window in _stacked(mask) if opaque else mask.items():
        inside = layers.clipped(shapes, window)
        if isinstance(level, Gradient):
            result += [_shaded(shape, level) for shape in layers.faded(layers.merged(inside), 1)]
        else:
            result += inside if level == 1 else layers.faded(layers.merged(inside), level)
    return result


def _stacked(mask: Windows) -> Iterator[tuple[Level, Path]]:
    """Each flat level as one more coat on the level below. Windows side by side would show a seam."""
    flat = sorted(level for level in mask if not isinstance(level, Gradient))
    for i, (below, level) in enumerate(zip([0.0, *flat], flat, strict=False)):
        yield (level - below) / (1 - below), regions.union(*(mask[higher] for higher in flat[i:]))
    yield from ((level, window) for level, window in mask.items() if isinstance(level, Gradient))


def _shaded(shape: Shape, level: Gradient) -> Shape:
    if isinstance(colour := shape.paint, Gradient):
        raise ValueError("both it and its mask have gradients")
    return shape._replace(paint=replace(level, stops=tuple(s._replace(colour=colour) for s in level.stops)))
