"""A picture against the PNG that is kept beside its test."""

import re
import zlib
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import numpy as np
from PIL import Image

from ..preview import pictures

_HINT = "If the picture is right, run pytest with --curvebuf-update."


def _file_name(label: str) -> str:
    """A name that every file system takes. Where that loses something, a checksum keeps it distinct."""
    plain = re.sub(r"\[(.*)\]", r"-\1", label).replace("::", ".")
    safe = re.sub(r"[^A-Za-z0-9_.-]+", "_", plain)[:100]
    return safe if safe == plain else f"{safe}-{zlib.crc32(label.encode()):08x}"


def _read(path: Path) -> Image.Image | None:
    try:
        with Image.open(path) as image:
            return image.convert("RGB")
    except (OSError, SyntaxError, ValueError):
        return None


def _write(image: Image.Image, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    pictures.save([(image, 0)], path)


def _errors(expected: Image.Image, actual: Image.Image) -> np.ndarray:
    """Each pixel's largest difference in a channel; 256 where only one of the pictures reaches."""
    size = max(expected.width, actual.width), max(expected.height, actual.height)
    shared = 0, 0, min(expected.width, actual.width), min(expected.height, actual.height)
    errors = np.full(size[::-1], 256)
    a, b = (np.asarray(image.crop(shared), int) for image in (expected, actual))
    errors[: shared[3], : shared[2]] = np.abs(a - b).max(2)
    return errors


def _highlighted(actual: Image.Image, wrong: np.ndarray) -> Image.Image:
    """The wrong pixels in magenta, over a dim grey copy of the picture."""
    dim = np.asarray(actual.convert("L").crop((0, 0, wrong.shape[1], wrong.shape[0]))) // 3
    return Image.fromarray(np.where(wrong[:, :, None], (255, 0, 255), dim[:, :, None]).astype(np.uint8))


class Snapshots:
    """The snapshots of one test. `written` is told of each file that an update changes."""

    def __init__(
        self, file: Path, test: str, root: Path, update: bool, written: Callable[[Path], object]
    ) -> None:
        Image.preinit()  # Pillow imports on first use, and the firmware may hide a module that it needs
        self._folder = file.parent / "snapshots" / file.stem
        self._failures = root / "curvebuf-failures"
        self._place = (file.relative_to(root) if file.is_relative_to(root) else Path(file.name)).with_suffix(
            ""
        )
        self._test = test
        self._update = update
        self._written = written
        self._uses: Counter[str] = Counter()

    def compare(self, actual: Image.Image, name: str | None, tolerance: int) -> None:
        __tracebackhide__ = True
        if not 0 <= tolerance < 255:
            raise ValueError(f"tolerance must be from 0 to 254, not {tolerance}")
        label = self._test if name is None else f"{self._test}-{name}"
        self._uses[label] += 1
        stem = _file_name(label if self._uses[label] == 1 else f"{label}.{self._uses[label]}")
        path = self._folder / f"{stem}.png"
        evidence = self._failures / self._place
        for kind in ("expected", "actual", "difference"):
            (evidence / f"{stem}.{kind}.png").unlink(missing_ok=True)

        expected = _read(path)
        errors = _errors(expected, actual) if expected else None
        if errors is not None and errors.max() <= tolerance:
            return
        if self._update:
            _write(actual, path)
            self._written(path)
            return

        shown = {"actual": actual}
        if expected is None or errors is None:
            problem = f"{path} is not a readable picture" if path.exists() else f"there is no snapshot {path}"
        else:
            shown = {"expected": expected, **shown, "difference": _highlighted(actual, errors > tolerance)}
            problem = f"the glass differs from {path}: {self._describe(expected, actual, errors, tolerance)}"
        lines = [problem]
        for kind, image in shown.items():
            _write(image, evidence / f"{stem}.{kind}.png")
            lines.append(f"  {kind + ':':11} {evidence / stem}.{kind}.png")
        (self._failures / ".gitignore").write_text("*\n")
        raise AssertionError("\n".join([*lines, _HINT]))

    @staticmethod
    def _describe(expected: Image.Image, actual: Image.Image, errors: np.ndarray, tolerance: int) -> str:
        if expected.size != actual.size:
            return f"it is {actual.width} x {actual.height}, not {expected.width} x {expected.height}"
        ys, xs = np.nonzero(errors > tolerance)
        count = f"{len(xs)} pixel{'s' * (len(xs) != 1)}"
        return f"{count} from ({xs.min()}, {ys.min()}) to ({xs.max()}, {ys.max()}), by up to {errors.max()}"
