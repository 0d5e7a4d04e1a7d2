"""The board profile of a host. `open_display()` imports it, and that starts a simulated board.

The environment variable CURVEBUF_BOARD chooses the board, by name or file.
"""

import os
import sys

from curvebuf_tools import boards
from curvebuf_tools.simulator import Simulator
from curvebuf_tools.standins import Clock

# Starting puts the board's own profile in this module's place, and stopping removes it again.
_simulator = Simulator(os.environ.get("CURVEBUF_BOARD") or boards.DEFAULT, Clock(realtime=True))
del sys.modules[__name__]
_simulator.start()
