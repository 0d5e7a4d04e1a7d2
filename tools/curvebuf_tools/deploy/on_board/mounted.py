"""A file system that is only for importing from. frozen.py or packed.py is put after this."""
# mypy: ignore-errors


class _Files:
    """`paths()` gives those of its files, and `read(path)` one of them as a stream."""

    def __init__(self, paths: object, read: object) -> None:
        self.paths, self.read = paths, read

    def attach(self, folder: str) -> str:
        try:
            from vfs import mount
        except ImportError:
            from os import mount
        try:
            mount(self, folder)
        except OSError:  # the package has been imported before
            pass
        return folder

    def mount(self, *_: object) -> None:
        pass

    umount = chdir = mount

    def getcwd(self) -> str:
        return "/"

    def ilistdir(self, _: str) -> object:
        return iter(())

    def stat(self, path: str) -> tuple:
        for each in self.paths():
            if (each + "/").startswith(path.rstrip("/") + "/"):
                return (0x8000 if each == path else 0x4000,) + (0,) * 9
        raise OSError(2)

    def open(self, path: str, _: str) -> object:
        self.stat(path)
        return self.read(path)
