"""One module for each subcommand. Its docstring is the help; it has `configure` and `run`."""
