"""The page, a stream of what it is to show, and its mouse and keys. Nothing else is served or accepted."""

import json
import socketserver
import threading
from collections.abc import Callable
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

_FILES = {
    "/": ("page.html", "text/html"),
    "/page.css": ("page.css", "text/css"),
    "/page.js": ("page.js", "text/javascript"),
}
_POLICY = "default-src 'self'; img-src data:; frame-ancestors 'none'"
_LONGEST = 500  # bytes of a message from the page
_HEARTBEAT = 5  # seconds; writing is the only way to learn that a page has been closed


class State:
    """Named values. A reader gets only the latest of each, so a slow page skips frames and delays nothing."""

    def __init__(self) -> None:
        self.on_input: Callable[[dict[str, Any]], None] = lambda message: None
        self._values: dict[str, Any] = {}
        self._changed = threading.Condition()

    def update(self, **values: Any) -> None:
        with self._changed:
            self._values.update(values)
            self._changed.notify_all()

    def news(self, known: dict[str, Any], timeout: float) -> dict[str, Any]:
        """The values that differ from `known`, as soon as there are any."""

        def differences() -> dict[str, Any]:
            return {key: value for key, value in self._values.items() if known.get(key, ...) != value}

        with self._changed:
            return self._changed.wait_for(differences, timeout)


class Server(ThreadingHTTPServer):
    def __init__(self, port: int) -> None:
        super().__init__(("127.0.0.1", port), _Handler)
        port = self.server_address[1]
        self.state = State()
        self.url = f"http://127.0.0.1:{port}/"
        ports = [f":{port}"] + [""] * (port == 80)
        self.hosts = {name + suffix for name in ("127.0.0.1", "localhost") for suffix in ports}

    def server_bind(self) -> None:
        """Without HTTPServer's look-up of the host's name, which can take seconds."""
        socketserver.TCPServer.server_bind(self)


class _Handler(BaseHTTPRequestHandler):
    server: Server

    def do_GET(self) -> None:
        path = self.path.partition("?")[0]
        try:
            # A web site can point a name of its own at 127.0.0.1, but the browser then sends that name.
            if self.headers.get("Host", "").lower() not in self.server.hosts:
                self.send_error(HTTPStatus.FORBIDDEN, f"Open {self.server.url} instead")
            elif path == "/events":
                self._stream()
            elif path in _FILES:
                name, kind = _FILES[path]
                self._begin(kind)
                self.wfile.write(Path(__file__).with_name(name).read_bytes())
            else:
                self.send_error(HTTPStatus.NOT_FOUND)
        except ConnectionError:
            pass

    def do_POST(self) -> None:
        """Any web site can post here, but the browser says which, and it must be our own page."""
        origins = {f"http://{host}" for host in self.server.hosts}
        if self.headers.get("Origin", "").lower() not in origins:
            self.send_error(HTTPStatus.FORBIDDEN, f"Open {self.server.url} instead")
        elif self.path != "/input":
            self.send_error(HTTPStatus.NOT_FOUND)
        elif message := self._input():
            self.server.state.on_input(message)
            self._begin("text/plain")
        else:
            self.send_error(HTTPStatus.BAD_REQUEST)

    def _input(self) -> dict[str, Any] | None:
        try:
            length = int(self.headers.get("Content-Length", ""))
            message = json.loads(self.rfile.read(length) if 0 < length <= _LONGEST else "")
        except ValueError:
            return None
        match message:
            case {"touch": None | [int(), int()] as place}:
                return {"touch": place}
            case {"button": str(name), "down": bool(down)}:
                return {"button": name, "down": down}
        return None

    def _begin(self, kind: str) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Cache-Control", "no-store")
        self.send_header("Content-Security-Policy", _POLICY)
        self.send_header("X-Content-Type-Options", "nosniff")
        self.end_headers()

    def _stream(self) -> None:
        self._begin("text/event-stream")
        self.wfile.write(b"retry: 500\n\n")
        known: dict[str, Any] = {}
        while True:
            news = self.server.state.news(known, _HEARTBEAT)
            known.update(news)
            self.wfile.write(f"data: {json.dumps(news)}\n\n".encode())

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for the program's own output."""
