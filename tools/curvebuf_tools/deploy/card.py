"""Tries the compiled kernels on the board before its program gets to run them."""

from .. import standins
from ..errors import UserError
from .connection import BoardError, Connection, LinkError
from .on_board import card


def fault(connection: Connection) -> str | None:
    """What went wrong with the test card, if anything. The board is then at its prompt again."""
    with standins.enable():
        expected = card.checksum()
    connection.reset()
    try:
        connection.load("card")
        right = connection.call("draw") == [expected]
        problem = None if right else "the compiled kernels drew a wrong test card"
    except BoardError as error:
        problem = f"the compiled kernels failed on a test card ({error.reason})"
    except LinkError:
        problem = "the board reset or stalled while the compiled kernels drew a test card"
    try:
        if problem:
            connection.interrupt()
        connection.reset()
    except LinkError:
        raise UserError(
            f"{problem or 'the board stalled after a test card'}, and it has not come back: "
            "unplug it, plug it in again, and deploy with --build bytecode"
        ) from None
    return problem
