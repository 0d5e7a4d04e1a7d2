"""`curvebuf preview --watch`: a program's simulated glass in a browser, run again on every save.

server.py holds what the page shows. session.py watches the files, and runs the program in a worker
process, which it can always kill. The worker has the panel model, and runs the program itself or, through
bridge.py and guest.py, on a real MicroPython.
"""

import threading
import webbrowser
from pathlib import Path

from ..boards import Board
from ..errors import UserError

__all__ = ["serve"]


def serve(app_path: Path, board: Board, port: int = 0, open_browser: bool = True) -> None:
    """Serve the page on 127.0.0.1 until Ctrl-C. Port 0 is any free one."""
    from .bridge import find_micropython
    from .server import Server
    from .session import Session

    if not app_path.is_file():
        raise UserError(f"there is no program file {app_path}")
    micropython = find_micropython()
    try:
        server = Server(port)
    except OSError as error:
        raise UserError(f"cannot serve on port {port}: {error.strerror}; choose another --port") from None
    with server:
        threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            print(f"Showing {app_path} at {server.url} (Ctrl-C stops)", flush=True)
            if open_browser:
                threading.Thread(target=webbrowser.open, args=(server.url,), daemon=True).start()
            Session(app_path.absolute(), board, micropython, server.state).watch()
        except KeyboardInterrupt:
            pass
        finally:
            server.shutdown()
