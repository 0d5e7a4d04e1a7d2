"""The process that `record` starts."""

import os
import pickle
import sys
from pathlib import Path

from .recorder import Recorder, Recording

app, board, limits, result = pickle.loads(Path(sys.argv[1]).read_bytes())


def deliver(recording: Recording) -> None:
    result.write_bytes(pickle.dumps(recording))
    os._exit(0)  # the program gets no chance to catch this, or to blank the panel on its way out


Recorder(board, limits, deliver).run(app)
