"""Says whether the built units are those of today's sources, with no need of a C compiler."""

import hashlib
from pathlib import Path

HERE = Path(__file__).parent
STAMP = "sources.sha256"


def digest(folder: Path, *patterns: str) -> str:
    """A hash of the names and texts of some files, whichever line endings the checkout has."""
    files = {
        path.relative_to(folder).as_posix(): path for pattern in patterns for path in folder.glob(pattern)
    }
    texts = (name.encode() + files[name].read_bytes().replace(b"\r\n", b"\n") for name in sorted(files))
    return hashlib.sha256(b"\0".join(texts)).hexdigest()


def compiler_digest() -> str:
    return digest(HERE, "*.py", "*.h", "*.s")


def stamp(kernels: Path) -> str:
    return hashlib.sha256((digest(kernels, "**/*.py") + compiler_digest()).encode()).hexdigest() + "\n"


def is_stale(kernels: Path, built: Path) -> bool:
    """Whether the kernels or the compiler have changed since one chip's folder was built."""
    return not (built / STAMP).is_file() or (built / STAMP).read_text() != stamp(kernels)
