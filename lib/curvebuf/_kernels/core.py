"""The unit that every canvas loads: its calls, commands, pixels and hairlines."""

from .calls.shapes import Shapes
from .stage import bind, new_stage, watch

__all__ = ["Shapes", "bind", "new_stage", "watch"]
