"""The pytest plugin: firmware tests on a simulated board. docs/testing.md is its manual.

pytest loads this in every run, so it imports the rest of curvebuf only when a test asks for it.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from .boards import Board
    from .testing.rig import Rig

_UPDATED = "curvebuf snapshot written"


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("curvebuf", "firmware tests on a simulated display")
    group.addoption("--curvebuf-update", action="store_true", help="write the PNG snapshots that differ")
    group.addoption("--curvebuf-board", metavar="BOARD", help="the board for tests that name none")
    parser.addini("curvebuf_board", "the board for tests that name none: a profile's name or file")
    parser.addini("curvebuf_firmware", "the folder that goes on the board (default: the root directory)")
    parser.addini(
        "curvebuf_standins", "let any module import machine, framebuf and micropython", "bool", default=False
    )


def pytest_load_initial_conftests(early_config: pytest.Config) -> None:
    if early_config.getini("curvebuf_standins"):
        from . import standins

        early_config.add_cleanup(standins.enable().disable)


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "curvebuf_board(*boards, **settings): run on each of these boards, with changed settings"
    )


def pytest_generate_tests(metafunc: pytest.Metafunc) -> None:
    marker = metafunc.definition.get_closest_marker("curvebuf_board")
    if marker and len(marker.args) > 1 and "_curvebuf_board" in metafunc.fixturenames:
        metafunc.parametrize("_curvebuf_board", marker.args, indirect=True, ids=str)


def pytest_terminal_summary(terminalreporter: Any) -> None:
    for outcome in ("passed", "failed"):
        for report in terminalreporter.stats.get(outcome, ()):
            for key, path in getattr(report, "user_properties", ()):
                if key == _UPDATED:
                    terminalreporter.write_line(f"curvebuf: wrote {path}")


@pytest.fixture
def _curvebuf_board(request: pytest.FixtureRequest) -> "Board":
    from . import boards
    from .errors import UserError

    config = request.config
    marker = request.node.get_closest_marker("curvebuf_board")
    names, settings = (marker.args, marker.kwargs) if marker else ((), {})
    name, folder = getattr(request, "param", names[0] if names else None), config.rootpath
    if not name and config.option.curvebuf_board:
        name, folder = config.option.curvebuf_board, config.invocation_params.dir
    name = str(name or config.getini("curvebuf_board") or boards.DEFAULT)
    try:
        return boards.load(folder / name if name.endswith(".py") else name).replace(**settings)
    except UserError as error:
        problem = str(error)
    pytest.fail(problem, pytrace=False)


@pytest.fixture
def simulator(request: pytest.FixtureRequest, _curvebuf_board: "Board") -> "Iterator[Rig]":
    """A simulated board: its glass, clock, pins and bus, and the means to run firmware on it."""
    from .testing.rig import Rig
    from .testing.snapshots import Snapshots

    config, node = request.config, request.node
    snapshots = Snapshots(
        node.path,
        node.nodeid.partition("::")[2],
        config.rootpath,
        config.option.curvebuf_update,
        lambda path: node.user_properties.append((_UPDATED, str(path))),
    )
    rig = Rig(_curvebuf_board, config.rootpath / config.getini("curvebuf_firmware"), snapshots)
    with rig:
        yield rig


@pytest.fixture
def display(simulator: "Rig") -> Any:
    """The simulated board's display, open and blank, with no bytes counted yet."""
    import curvebuf

    opened = curvebuf.open_display()
    simulator.bytes_sent = 0
    return opened
