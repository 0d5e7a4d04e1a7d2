"""A place in a dash pattern, for hairlines and strokes alike. Lengths are Q12."""

from .commands import Command
from .subset import I32, Record, view


class Dash(Record):
    on: bool = False
    lengths: I32 = None
    count: int = 0
    period: int = 0
    index: int = 0
    rest: int = 0  # of the present dash or gap


def period(words: I32, command: Command) -> int:
    """The length of a command's pattern, which has an even count. 0: it has none."""
    total = 0
    for at in range(command.geometry - command.dashes, command.geometry):
        total += words[at]
    return total


def start_dashes(dash: Dash, words: I32, command: Command) -> None:
    """Go to where a subpath starts."""
    dash.lengths = view(words, command.geometry - command.dashes)
    dash.count = command.dashes
    dash.period = period(words, command)
    dash.index = 0
    dash.on = True
    dash.rest = dash.lengths[0]
    if command.dash_offset:
        skip_dashes(dash, command.dash_offset)


def next_dash(dash: Dash) -> None:
    """Go to the start of the next dash or gap."""
    dash.index += 1
    if dash.index == dash.count:
        dash.index = 0
    dash.on = not dash.on
    dash.rest = dash.lengths[dash.index]


def skip_dashes(dash: Dash, distance: int) -> None:
    """Move on by any distance. What ends exactly there is still the present dash or gap."""
    if distance > dash.rest + dash.period:
        distance -= (distance - dash.rest - 1) // dash.period * dash.period
    while distance > dash.rest:
        distance -= dash.rest
        next_dash(dash)
    dash.rest -= distance
