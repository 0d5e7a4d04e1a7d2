"""Where the device sources, board profiles and firmware lie, in a checkout or an installed wheel."""

from pathlib import Path

import curvebuf

_HERE = Path(__file__).resolve().parent
_ROOT = _HERE / "shipped" if (_HERE / "shipped").is_dir() else _HERE.parents[1]

LIBRARY = Path(curvebuf.__file__).resolve().parent
BOARDS = _ROOT / "boards"
FIRMWARE = _ROOT / "firmware"
