"""Models of the display controllers, which turn the bytes on a bus into what the glass would show.

They follow each controller's rules and share nothing with the drivers, so a driver's wrong offset,
byte order or command is a wrong picture here.
"""

from .wiring import Panel

__all__ = ["Panel"]
