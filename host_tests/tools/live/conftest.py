import pytest

from support.live import Watch


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "app").mkdir()
    return tmp_path / "app"


@pytest.fixture
def watch(folder):
    """watch(source, board, **environment) writes main.py and starts the live preview on it."""
    started = []

    def start(source, board="pico-ssd1306", **environment):
        (folder / "main.py").write_text(source, "utf-8")
        started.append(Watch(folder / "main.py", "--board", board, **environment))
        return started[-1]

    yield start
    for running in started:
        running.stop()
