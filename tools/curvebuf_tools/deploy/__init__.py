"""Installs the library and an application on a board, through mpremote.

`ports` finds the board and `connection` talks to it. `target` asks what it can run, `build`
compiles for that, and `application` finds the program's own files, and `reach` the parts of
the library that it uses. `plan` compares those with the board's `disk`, `install` carries the plan out, and
`card` tries the machine code.
"""
