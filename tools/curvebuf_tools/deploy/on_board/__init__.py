"""MicroPython code that `Connection.load` runs on a board.

Each file is given `reply(value)`, and `program`, the globals of the stopped main.py. The exceptions are
mounted.py, frozen.py and packed.py, which become part of an installed library.
"""
