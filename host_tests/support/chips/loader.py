"""Reads a native .mpy file and relocates it, by the format's rules and apart from the packer."""

import io
import struct

ARCHITECTURES = {"armv6m": 4, "xtensawin": 10, "rv32imc": 11, "x64": 2}


class Unit:
    def __init__(self, data, arch):
        self._file = io.BytesIO(data)
        assert self._file.read(4) == bytes((77, 6, ARCHITECTURES[arch] << 2 | 3, 31))
        names, objects = self._number(), self._number()
        self.names = [self._text(self._number() >> 1).decode() for _ in range(names)]
        self.objects = [self._object() for _ in range(objects)]
        size, kind = divmod(self._number(), 8)
        assert kind == 2, "viper code with no children"
        self.code = self._file.read(size)
        assert self._number() == 0x30, "relocations and data, and no bss"
        self.data = self._file.read(self._number())
        self.relocations = list(self._relocations())
        assert not self._file.read()

    def _byte(self):
        return self._file.read(1)[0]

    def _number(self):
        value = 0
        while (byte := self._byte()) & 128:
            value = (value | byte & 127) << 7
        return value | byte

    def _text(self, size):
        text = self._file.read(size)
        assert self._byte() == 0
        return text

    def _object(self):
        kind = self._byte()
        if kind <= 3:
            return (None, False, True)[kind - 1]
        size = self._number()
        if kind == 10:
            return tuple(self._object() for _ in range(size))
        if kind in (7, 8):
            return (int if kind == 7 else float)(self._file.read(size))
        return {5: bytes.decode, 6: bytes}[kind](self._text(size))

    def _relocations(self):
        """Each word's section and index, and what is added to it: a name, or a firmware entry's number."""
        while (op := self._byte()) != 255:
            if op & 1:
                index, section = divmod(self._number(), 2)
            op >>= 1
            yield section, index, op - 9 if op > 8 else {0: "code", 2: "data", 6: "names", 7: "objects"}[op]
            index += 1

    def relocated(self, addresses):
        """The code and the data, for a 32-bit chip."""
        sections = bytearray(self.code), bytearray(self.data)
        for section, index, destination in self.relocations:
            (word,) = struct.unpack_from("<i", sections[section], 4 * index)
            struct.pack_into("<I", sections[section], 4 * index, word + addresses[destination])
        return sections
