"""File operations. Paths are relative to the folder that holds main.py."""
# mypy: ignore-errors
# ruff: noqa: F821

import binascii
import io
import os

try:
    from hashlib import sha256
except ImportError:
    sha256 = None
try:
    import deflate
except ImportError:
    deflate = None

file = None


def begin() -> None:
    """Settle the file system, and say whether files can be hashed and inflated here."""
    # After a power cut during a rename, littlefs leaves a name out of its listings until something
    # tries to write. This tries, and has nothing to remove.
    try:
        os.remove(".curvebuf-deploy/none")
    except OSError:
        pass
    reply((sha256 is not None, deflate is not None))


def space() -> None:
    """The size of a block, and the number that are free."""
    about = os.statvfs(os.getcwd())
    reply((about[0], about[4]))


def size(path: str) -> "int | None":
    """A file's size, -1 for a folder, or None if there is neither."""
    try:
        about = os.stat(path)
    except OSError as error:
        if error.args[0] not in (2, 20):  # ENOENT, ENOTDIR
            raise
        return None
    return -1 if about[0] & 0x4000 else about[6]


def names(folder: str) -> None:
    if not folder or size(folder) == -1:
        for entry in os.ilistdir(folder or os.getcwd()):
            reply(entry[0])


def read(path: str, take: "object" = None) -> None:
    with open(path, "rb") as source:
        while piece := source.read(1024):
            (take or reply)(piece)


def look(*paths: str) -> None:
    """Each path's size and hash."""
    for path in paths:
        length, digest = size(path), None
        if sha256 and length not in (None, -1):
            hasher = sha256()
            read(path, hasher.update)
            digest = binascii.hexlify(hasher.digest()).decode()
        reply((length, digest))


def write(path: str, text: bytes, packed: bool, first: bool, last: bool) -> None:
    global file
    if first:
        file = open(path, "wb")
    try:
        data = binascii.a2b_base64(text)
        if packed:
            data = deflate.DeflateIO(io.BytesIO(data), deflate.ZLIB).read()
        if file.write(data) != len(data):  # how FAT may say that it is full
            raise OSError(28)
    except Exception:
        last = True
        raise
    finally:
        if last:
            file.close()


def change(*steps: tuple) -> None:
    """Only "replace" and "remove" can destroy a file."""
    for action, path, target in steps:
        if action == "mkdir":
            os.mkdir(path)
        elif action in ("rmdir", "remove"):
            if size(path) is not None:
                getattr(os, action)(path)
        elif action == "move" and size(target) is not None:
            raise OSError(17, target)
        else:
            os.rename(path, target)
        reply(None)  # a sign of life: littlefs can take long over a rename
    if hasattr(os, "sync"):
        os.sync()
