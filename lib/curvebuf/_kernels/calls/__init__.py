"""From a call of `Canvas` to a command."""
