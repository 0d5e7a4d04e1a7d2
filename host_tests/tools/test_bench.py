"""`curvebuf bench` runs and reports. No test judges a time."""

import json

import pytest

from curvebuf_tools import cli, emulator
from curvebuf_tools.bench import report
from curvebuf_tools.commands.bench import GROUPS
from curvebuf_tools.errors import UserError
from support import interpreters


def cells(row):
    return [cell.strip() for cell in row.strip("|").split("|")]


def test_a_row_has_units_and_a_ratio():
    found = {"name": "quad", "us": 600.4, "baseline": 6004, "against": "chords"}
    line = json.dumps({**found, "loaded": 2048, "garbage": 1200})
    _, row, other = report.rows("Curves", [line, "no display"])
    assert cells(row) == ["quad", "600 µs", "6.00 ms", "chords", "0.10", "2.0 KiB", "1,200 B"]
    assert other == "no display"


@pytest.mark.parametrize("group", [group for group in GROUPS if group not in ("show", "bands")])
def test_each_group_runs_on_micropython(group, monkeypatch, capsys):
    monkeypatch.setattr(emulator, "firmware", lambda: emulator.Path("image"))
    monkeypatch.setattr(emulator, "lines", lambda *job: interpreters.run("micropython", *job).splitlines())
    assert cli.main(["bench", "--emulator", group]) == 0
    rows = [cells(row) for row in capsys.readouterr().out.splitlines()[5:]]
    assert len(rows) >= 2
    assert all(row[1].endswith(("µs", "ms")) for row in rows if row[0] not in ("Canvas", "all of these"))


@pytest.mark.pico
def test_the_display_is_timed_on_the_emulator(capsys):
    try:
        emulator.firmware()
    except UserError as missing:
        pytest.skip(str(missing))
    assert cli.main(["bench", "--emulator", "show"]) == 0
    assert "show(), whole frame" in capsys.readouterr().out


def test_a_missing_image_says_where_to_get_it(monkeypatch, tmp_path, capsys):
    monkeypatch.setenv("PICO_UF2", str(tmp_path / "none.uf2"))
    assert cli.main(["bench", "--emulator"]) == 1
    assert "micropython.org/download" in capsys.readouterr().err


def test_an_unknown_group_is_named(capsys):
    assert cli.main(["bench", "--emulator", "circles"]) == 1
    assert "'circles'" in capsys.readouterr().err
