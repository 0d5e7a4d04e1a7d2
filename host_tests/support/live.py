"""`curvebuf preview --watch` as a real process, and a client for its stream."""

import base64
import http.client
import io
import json
import os
import re
import signal
import subprocess
import sys
import threading
import time

from PIL import Image


def eventually(condition, seconds=30):
    """The condition's first true value. The wait is generous, since only a failure takes all of it."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return value


class Watch:
    """`state` is what a page would know, and `pictures` all that it was sent."""

    def __init__(self, app, *flags, **environment):
        log = app.parent.with_name(app.parent.name + ".log")
        command = [
            sys.executable,
            "-m",
            "curvebuf_tools",
            "preview",
            str(app),
            "--watch",
            "--no-browser",
            *flags,
        ]
        with log.open("wb") as output:
            # A test run started in the background ignores Ctrl-C, and its children would inherit that.
            before = signal.signal(signal.SIGINT, signal.default_int_handler)
            try:
                self.process = subprocess.Popen(
                    command, stdout=output, stderr=output, env=os.environ | environment
                )
            finally:
                signal.signal(signal.SIGINT, before)
        self.terminal = lambda: log.read_text("utf-8")
        self.state, self.pictures = {}, []
        try:
            self.port = int(eventually(lambda: re.search(r"http://127\.0\.0\.1:(\d+)/", self.terminal()))[1])
        except BaseException:
            self.process.kill()
            raise
        self.url = f"http://127.0.0.1:{self.port}/"
        threading.Thread(target=self._listen, daemon=True).start()

    def get(self, path, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.request("GET", path, headers=headers)
        return connection.getresponse()

    def post(self, body, path="/input", **headers):
        """The status of a message such as the page sends."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        connection.request("POST", path, body, {"Origin": self.url.rstrip("/"), **headers})
        with connection.getresponse() as response:
            return response.status

    def _listen(self):
        with self.get("/events") as stream:
            for line in stream:
                if line.startswith(b"data:") and line.endswith(b"\n"):
                    news = json.loads(line[5:])
                    if "picture" in news:
                        self.pictures.append(news["picture"])
                    self.state.update(news)

    def image(self):
        return Image.open(io.BytesIO(base64.b64decode(self.pictures[-1].partition(",")[2])))

    def shows(self, box):
        """Wait until just this box of the glass is lit."""
        eventually(lambda: self.pictures and self.image().getbbox() == box or self._failure())

    def _failure(self):
        assert self.process.poll() is None, self.terminal()

    def stop(self):
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGINT) if os.name == "posix" else self.process.terminate()
        try:
            return self.process.wait(20)
        finally:
            self.process.kill()
