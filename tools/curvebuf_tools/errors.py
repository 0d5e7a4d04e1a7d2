"""The error that the command line reports as one sentence, with no traceback."""


class UserError(Exception):
    """Something that the user can mend. The message names the cause and the remedy."""
