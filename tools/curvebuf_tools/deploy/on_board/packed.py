"""The end of the package's __init__ on a board with little flash. pack.py puts the rest before this."""
# mypy: ignore-errors
# ruff: noqa: F821


def _inflate(path: str, archive: str = __path__ + "/" + _ARCHIVE) -> object:
    import deflate

    file = open(archive, "rb")
    file.seek(_STARTS[_PATHS.split().index(path)])
    return deflate.DeflateIO(file, deflate.RAW, _WINDOW_BITS, True)


__path__ = _Files(_PATHS.split, _inflate).attach("/.curvebuf-library")
