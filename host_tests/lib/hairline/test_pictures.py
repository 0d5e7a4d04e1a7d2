"""Small cases, shown as the pixels that they must have."""

import pytest

import curvebuf
from support.pictures import expected, grey, rows

PICTURES = {
    # Figure 3 of the paper.
    "line(0, 0, 5, 4, 1)": """
        #.....
        .#....
        ..##..
        ....#.
        .....#
    """,
    # Figure 5: radius 4 is the first at which a plain walk leaves a spurious pixel in each corner.
    "circle(4, 4, 4, 1)": """
        ...###...
        ..#...#..
        .#.....#.
        #.......#
        #.......#
        #.......#
        .#.....#.
        ..#...#..
        ...###...
    """,
    "ellipse(7, 4, 7, 4, 1)": """
        ....#######....
        ..##.......##..
        .#...........#.
        #.............#
        #.............#
        #.............#
        .#...........#.
        ..##.......##..
        ....#######....
    """,
    # A flat ellipse keeps its tips.
    "ellipse(9, 1, 9, 1, 1)": """
        ..###############..
        ##...............##
        ..###############..
    """,
    "ellipse_rect(5, 3, 0, 0, 1)": """
        .####.
        #....#
        #....#
        .####.
    """,
    "ellipse(3, 2, 3, 2, 1, True, 0b0101)": """
        ...##..
        ...###.
        #######
        .###...
        ..##...
    """,
    "quad(0, 4, 4, -4, 8, 4, 1)": """
        ...###...
        ..#...#..
        .#.....#.
        .#.....#.
        #.......#
    """,
    "arc(0, 5, 5, 0, -90, 1)": """
        ###...
        ...#..
        ....#.
        .....#
        .....#
        .....#
    """,
    "pie(0, 0, 5, 0, 90, 1, True)": """
        ######
        ######
        ######
        #####.
        ####..
        ###...
    """,
    "round_rect(0, 0, 8, 6, 2, 1)": """
        .######.
        #......#
        #......#
        #......#
        #......#
        .######.
    """,
    "rotated_ellipse_rect(0, 0, 4, 4, 4, 1)": """
        #....
        .#...
        ..#..
        ...#.
        ....#
    """,
    "polyline([(0, 0), (3, 3), (6, 0)], 1, closed=True)": """
        #######
        .#...#.
        ..#.#..
        ...#...
    """,
    "line(0, 0, 11, 0, 1, dash=(3, 2))": "###..###..##",
    "line(0, 0, 11, 0, 1, dash=(3, 2), dash_offset=1)": "##..###..###",
    "line(11, 0, 0, 0, 1, dash=(1,))": ".#.#.#.#.#.#",
    "line(0, 0, 11, 0, 1, dash=(0, 4))": "#...#...#...",
}


@pytest.mark.parametrize("call", PICTURES)
def test_picture(call):
    picture = expected(PICTURES[call])
    canvas, pixels = grey(curvebuf, len(picture.split()[0]), len(picture.split()))
    eval("canvas." + call, {"canvas": canvas})
    assert rows(pixels) == picture
