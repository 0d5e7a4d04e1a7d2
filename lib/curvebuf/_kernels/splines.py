"""Splines (paper 7): the corners of one that goes through given points, and its pieces."""

from .curves import WEIGHT, raise_conic, set_ends
from .fixed import third
from .segments import QUAD_SPLINE, Segments, move_on
from .subset import I32, view

# The corner at an end, given the end point P and the next corner C.
NATURAL = 0  # P: no curvature
CLAMPED = 1  # (3P - C) / 2: no velocity, eq. 46
MIRRORED = 2  # 2P - C: a quadratic that starts on P, eq. 44
CLOSED = 3  # there is no end

SWEEPS = 32


def solve_spline(points: I32, corners: I32, count: int, diagonal: int, rule: int) -> None:
    """Find corners with C[i-1] + diagonal·C[i] + C[i+1] = (diagonal + 2)·P[i]; diagonal 0 sets the ends only.

    Each Jacobi sweep leaves at most half of the error, and needs no table of pivots. A corner depends only on
    the points within SWEEPS of it, so `trace` can solve a long spline a part at a time. Points are within
    2**27 and corners within three times that, so the sums fit.
    """
    end = 2 * count
    for at in range(end):
        corners[at] = points[at]
    for axis in range(2):
        for _ in range(SWEEPS):
            moved = False
            first, before = corners[axis], corners[end - 2 + axis]
            for at in range(axis, end, 2):
                after = corners[at + 2] if at + 2 < end else first
                corner = points[at]
                if rule == CLOSED or 2 <= at < end - 2:
                    if diagonal:
                        corner += (2 * corner - before - after + diagonal // 2) // diagonal
                elif rule != NATURAL:
                    corner += (corner - (after if at < 2 else before)) >> (MIRRORED - rule)
                before = corners[at]
                if abs(corner - before) > 1:
                    corners[at] = corner
                    moved = True
            if not moved:
                break
        if rule == MIRRORED:
            corners[axis] = 2 * points[axis] - corners[axis + 2]
            corners[end - 2 + axis] = 2 * points[end - 2 + axis] - corners[end - 4 + axis]


def spline_joint(verb: int, corners: I32) -> int:
    """One coordinate of the point where a spline's piece starts (paper 7.1, 7.2)."""
    if verb == QUAD_SPLINE:
        return corners[0] + ((corners[2] - corners[0]) >> 1)
    return corners[2] + third(((corners[0] - corners[2]) >> 1) + ((corners[4] - corners[2]) >> 1))


def read_spline(path: Segments, corners: I32) -> None:
    curve, verb = path.curve, path.verb
    set_ends(curve, spline_joint(verb, view(corners, 2)), spline_joint(verb, view(corners, 3)))
    if verb == QUAD_SPLINE:
        raise_conic(curve, corners[2], corners[3], WEIGHT)
    else:
        x, y = third(corners[4] - corners[2]), third(corners[5] - corners[3])
        curve.x1, curve.y1, curve.x2, curve.y2 = (
            corners[2] + x,
            corners[3] + y,
            corners[4] - x,
            corners[5] - y,
        )
    move_on(path, 2 if path.repeats > 1 else 6 if verb == QUAD_SPLINE else 8)
