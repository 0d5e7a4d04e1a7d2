"""The methods of `Canvas` that draw splines."""

from ..._check import choice
from ..commands import OUTLINE, ROUND, reserve
from ..segments import CLOSE, CUBIC_SPLINE, MOVE, QUAD_SPLINE
from ..splines import CLAMPED, CLOSED, MIRRORED, NATURAL, solve_spline, spline_joint
from ..stage import Stage
from ..subset import I32, Object, view
from .paths import finish, point_list, read_points
from .style import begin, set_style


class Splines:
    def quad_spline(
        self, points: Object, c: Object, *, through: bool = True, closed: bool = False, **style: Object
    ) -> None:
        """Quadratics that join smoothly, through the points or with them as corners."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "quad_spline", **style)
        stage.commands.spare.join = ROUND
        _put_spline(stage, points, QUAD_SPLINE, through, closed, "natural")
        finish(stage)

    def cubic_spline(
        self, points: Object, c: Object, *, through: bool = True, closed: bool = False, ends: str = "natural",
        **style: Object,
    ) -> None:  # fmt: skip
        """Cubics that join smoothly, with "natural", "clamped" or "open" ends."""
        stage = begin(self, OUTLINE, c)
        set_style(stage, "cubic_spline", **style)
        stage.commands.spare.join = ROUND
        _put_spline(stage, points, CUBIC_SPLINE, through, closed, ends)
        finish(stage)


def _put_spline(stage: Stage, points: Object, verb: int, through: bool, closed: bool, ends: str) -> None:
    """The corners go after a move and the verb, with room for one before them and three after."""
    condition: int = choice(ends, "ends", "natural", "clamped", "open")
    trimmed = condition == 2 and not closed
    points = point_list(points, 4 if trimmed else 2)
    count: int = len(points)
    if count == 2 and not closed:
        verb = CUBIC_SPLINE
    cubic = verb == CUBIC_SPLINE
    out = reserve(stage.commands, 4 * count + 12)
    corners = view(out, 6 if cubic and not trimmed else 4)
    given = view(out, 2 * count + 12)
    read_points(stage, points, given)
    rule = CLOSED if closed else MIRRORED if not cubic else CLAMPED if condition == 1 else NATURAL
    solve_spline(given, corners, count, (4 if cubic else 6) if through else 0, rule)

    last = 2 * count
    if closed:
        for at in range(4):
            corners[last + at] = corners[at]
    if cubic and not trimmed:
        for axis in range(2):
            out[4 + axis] = _beyond(corners, axis, axis + 2, rule) if not closed else corners[last - 2 + axis]
            if not closed:
                corners[last + axis] = _beyond(corners, last - 2 + axis, last - 4 + axis, rule)
    pieces = count if closed else count - 3 if trimmed else count - 1 if cubic else count - 2
    out[0], out[1], out[2] = MOVE, spline_joint(verb, view(out, 4)), spline_joint(verb, view(out, 5))
    out[3] = verb | (pieces - 1) << 4
    end = 2 * pieces + (8 if verb == QUAD_SPLINE else 10)
    out[end] = CLOSE
    stage.commands.spare.end += end + closed


def _beyond(corners: I32, end: int, inner: int, rule: int) -> int:
    """The corner past a cubic spline's end: a mirror's image for no velocity, in line for no curvature."""
    return corners[inner] if rule == CLAMPED else 2 * corners[end] - corners[inner]
