"""MicroPython code that `Connection.load` runs on a board.

Each file but frozen.py is given `reply(value)`, and `program`, the globals of the stopped main.py.
"""
