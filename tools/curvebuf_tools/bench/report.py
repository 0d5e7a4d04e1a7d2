"""Turns the board's lines of JSON into a table, which is also valid Markdown."""

import json
from collections.abc import Iterable, Iterator

_COLUMNS = (("", -30), ("time", 9), ("baseline", 9), ("of", -17), ("ratio", 6), ("loaded", 9), ("garbage", 8))


def _row(cells: Iterable[str]) -> str:
    padded = (
        cell.ljust(-w) if w < 0 else cell.rjust(w) for cell, (_, w) in zip(cells, _COLUMNS, strict=True)
    )
    return f"| {' | '.join(padded)} |"


def _time(us: float | None) -> str:
    if not us:
        return ""
    return f"{us:.0f} µs" if us < 1000 else f"{us / 1000:.{2 if us < 10_000 else 1}f} ms"


def header() -> Iterator[str]:
    yield _row(name for name, _ in _COLUMNS)
    yield _row("-" * -width if width < 0 else "-" * (width - 1) + ":" for _, width in _COLUMNS)


def rows(title: str, lines: Iterable[str]) -> Iterator[str]:
    """A group's rows. A line that is no measurement is passed on as it is."""
    yield _row([f"**{title}**", *[""] * (len(_COLUMNS) - 1)])
    for line in lines:
        if not line.startswith("{"):
            yield line
            continue
        found = json.loads(line)
        baseline, loaded, garbage = found.get("baseline"), found.get("loaded", 0), found.get("garbage")
        yield _row(
            [
                found["name"],
                _time(found["us"]),
                _time(baseline),
                found.get("against", ""),
                f"{found['us'] / baseline:.2f}" if baseline else "",
                f"{loaded / 1024:.1f} KiB" if loaded >= 512 else "",
                "" if garbage is None else f"{garbage:,} B",
            ]
        )
