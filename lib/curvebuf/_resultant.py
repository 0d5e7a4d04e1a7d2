"""A cubic's implicit equation (paper 5.2, eq. 25) in closed form, in long ints, for the direct walk."""

from ._kernels.rare import new_table, set_term

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def cubic_table(points: "list[int]") -> "Any":
    """The table for the cubic from (0, 0) with these control points, which is a t³ + b t² + c t.

    Let A, B and C be the cross products of a, b and c with (x, y), and p, q and r be b x a, c x a and c x b.
    The resultant is A (3qB - 2rA - A²) - pB² + (rp - q²) C. With no a, p = 1 makes it the quadratic's.
    """
    x1, y1, x2, y2, x3, y3 = points
    ax, bx, cx = x3 + 3 * (x1 - x2), 3 * (x2 - 2 * x1), 3 * x1
    ay, by, cy = y3 + 3 * (y1 - y2), 3 * (y2 - 2 * y1), 3 * y1
    p, q, r = bx * ay - by * ax, cx * ay - cy * ax, cx * by - cy * bx
    if not (p or q):
        p = 1
    ux, uy, grade = 3 * q * bx - 2 * r * ax, 3 * q * by - 2 * r * ay, r * p - q * q
    size = max(abs(ax), abs(ay), abs(bx), abs(by), abs(cx), abs(cy))
    table = new_table(3, 5 * len(bin(size)) - 7, 0)  # no term has over 5 n + 3 bits if size has n
    set_term(table, 3, 0, ay * ay * ay)
    set_term(table, 2, 1, -3 * ay * ay * ax)
    set_term(table, 1, 2, 3 * ay * ax * ax)
    set_term(table, 0, 3, -ax * ax * ax)
    set_term(table, 2, 0, ay * uy - by * by * p)
    set_term(table, 1, 1, 2 * bx * by * p - ay * ux - ax * uy)
    set_term(table, 0, 2, ax * ux - bx * bx * p)
    set_term(table, 1, 0, -cy * grade)
    set_term(table, 0, 1, cx * grade)
    return table
