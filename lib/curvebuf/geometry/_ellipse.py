"""A rotated ellipse's rectangle (eq. 17), and circular arcs as cubics (Bell)."""

from math import atan2, ceil, cos, degrees, radians, sin, sqrt, tan

from .._check import finite
from ._exact import integers, ratio, root_of_ratio
from ._input import positive

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._input import Point

_MAX_PIECES = 1024


def ellipse_to_rect(rx: float, ry: float, angle: float) -> "tuple[float, float, float]":
    """(xd, yd, zd): half the width and height of the rectangle around a rotated ellipse, and its lean."""
    rx, ry = positive(rx, "rx", True), positive(ry, "ry", True)
    c, s = _unit(finite(angle, "angle"))
    xd, yd = sqrt((rx * c) ** 2 + (ry * s) ** 2), sqrt((rx * s) ** 2 + (ry * c) ** 2)
    return xd, yd, max(-xd * yd, min((rx - ry) * (rx + ry) * s * c, xd * yd))


def rect_to_ellipse(xd: float, yd: float, zd: float) -> "tuple[float, float, float]":
    """(rx, ry, angle) of the ellipse of eq. 17, with rx >= ry and -90 < angle <= 90."""
    xd, yd, zd = positive(xd, "xd", True), positive(yd, "yd", True), finite(zd, "zd")
    if abs(zd) > xd * yd:
        raise ValueError("zd must be within xd * yd = %r of zero, not %r" % (xd * yd, zd))
    (x, y, z), unit = integers((xd, yd, zd))
    z *= unit
    total = x * x + y * y
    if not total:
        return 0.0, 0.0, 0.0
    wide, lean = ratio(x * x - y * y, total), ratio(2 * z, total)
    spread = sqrt((1 + sqrt(wide * wide + lean * lean)) / 2)
    rx = root_of_ratio(total, unit * unit) * spread
    # The paper's difference for ry cancels in a thin ellipse; (rx ry)**2 = (xd yd)**2 - zd**2 does not.
    ry = root_of_ratio(max(0, (x * y) ** 2 - z * z), total * unit * unit) / spread
    angle = degrees(atan2(lean, wide)) / 2
    return rx, min(rx, ry), angle if -90 < angle < 90 else 90.0


def arc_error(r: float, sweep: float) -> float:
    """Bell's bound on how far one cubic lies outside the arc of `sweep` degrees that it stands for."""
    r = positive(r, "r", True)
    if not abs(finite(sweep, "sweep")) <= 180:
        raise ValueError("sweep must be from -180 to 180, not %r" % sweep)
    # (1 - cos a)**3 / (54 (1 + cos a)) for the half angle a, in a form that does not cancel.
    quarter = radians(sweep / 4)
    return r * 2 / 27 * sin(quarter) ** 4 * tan(quarter) ** 2


def arc_to_cubics(
    x: float, y: float, r: float, start: float, end: float, tolerance: float = 0.1
) -> "list[list[Point]]":
    """The fewest equal cubics, of at most 90 degrees, within `tolerance` of the arc of `Canvas.arc`."""
    x, y, r = finite(x, "x"), finite(y, "y"), positive(r, "r", True)
    start = finite(start, "start")
    sweep = max(-360, min(finite(end, "end") - start, 360))
    start %= 360
    tolerance = positive(tolerance, "tolerance")
    count = max(1, ceil(abs(sweep) / 90))
    while arc_error(r, sweep / count) > tolerance:
        count += 1
        if count > _MAX_PIECES:
            raise ValueError("tolerance %r would take more than %d pieces" % (tolerance, _MAX_PIECES))
    handle = 4 / 3 * tan(radians(sweep / count / 4))
    joints = [_unit(start + sweep * i / count) for i in range(count + 1)]
    if abs(sweep) == 360:
        joints[-1] = joints[0]

    def place(c: float, s: float, along: float) -> "Point":
        return x + r * (c - along * s), y + r * (s + along * c)

    return [
        [place(c0, s0, 0), place(c0, s0, handle), place(c1, s1, -handle), place(c1, s1, 0)]
        for (c0, s0), (c1, s1) in zip(joints, joints[1:])
    ]


def _unit(angle: float) -> "Point":
    """The cosine and sine of an angle in degrees, exact at right angles and precise near them."""
    if abs(angle) > 360:
        angle %= 360
    quarters = round(angle / 90)
    rest = radians(angle - 90 * quarters)
    c, s = cos(rest), sin(rest)
    return ((c, s), (-s, c), (-c, -s), (s, -c))[quarters % 4]
