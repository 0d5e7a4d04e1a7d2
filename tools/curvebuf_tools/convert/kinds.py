"""Names the kind of a file that was given to the wrong converter, or that none can read."""

import gzip
import re
import zlib
from contextlib import suppress
from pathlib import Path

_BITMAP = "bitmap font, which has no outlines to convert; look for a TTF or OTF version of it"
_KINDS = {
    rb"\s*STARTFONT": f"a BDF {_BITMAP}",
    rb"\x01fcp": f"a PCF {_BITMAP}",
    rb"\x36\x04|\x72\xb5\x4a\x86": f"a PSF {_BITMAP}",
    rb"MZ": f"a Windows program, or a FON {_BITMAP}",
    rb"(\x80\x01....)?%!(PS-AdobeFont|FontType1)": "a Type 1 font; save it as OTF with a font editor",
    rb".{34}LP": "an EOT font; use the TTF or WOFF file that comes with it",
    rb"PK\x03\x04": "a ZIP archive; unpack it first",
    rb"%PDF": "a PDF or Illustrator file; export it as SVG or PNG",
    rb"version https://git-lfs": "a Git LFS pointer; run `git lfs pull` to get the file itself",
    rb"\x89CB[DFI]": "already converted",
    rb"(?i:\s*(<!doctype html|<html[\s>]))": "a web page; download the raw file instead",
    rb"....ftyp(hei|hev|mif1)": "a HEIC photograph; export it as JPEG or PNG",
}
_CONVERTED_BY = {
    "svg": (rb".*<svg", "an SVG file"),
    "font": (rb"\0\x01\0\0\0|OTTO|ttcf|wOF[F2]", "a font"),
    "image": (rb"\x89PNG|\xff\xd8\xff|GIF8|RIFF....WEBP|BM....\0\0|II\*\0|MM\0\*", "a bitmap image"),
}


def mistaken(path: Path, command: str) -> str | None:
    """What a file is that `curvebuf COMMAND` could not read, and what to do, if its first bytes tell."""
    with path.open("rb") as file:
        start = file.read(1024)
    with suppress(OSError, EOFError, zlib.error), gzip.open(path) as unpacked:
        start = unpacked.read(1024)
    others = {
        pattern: f"{kind}; convert it with `curvebuf {name}`"
        for name, (pattern, kind) in _CONVERTED_BY.items()
        if name != command
    }
    kinds = (kind for pattern, kind in (_KINDS | others).items() if re.match(pattern, start, re.DOTALL))
    return next(kinds, None)
