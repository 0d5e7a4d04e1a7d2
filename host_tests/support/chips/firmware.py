"""MicroPython's function table, mocked with CPython's objects, and the import of units through it."""

import importlib
import importlib.util
import operator
import struct
import sys
import types
from array import array
from pathlib import Path

import numpy as np

from .loader import Unit
from .machine import Machine

_NONE, _FALSE, _TRUE = 6, 14, 30
_LOAD = 4
_ARITHMETIC = "or xor and lshift rshift add sub mul matmul floordiv truediv mod pow".split()
_BINARY = [
    *(getattr(operator, name) for name in "lt gt eq le ge ne".split()),
    lambda item, container: item in container,
    None,
    None,
    *(getattr(operator, f"__i{name}__") for name in _ARITHMETIC),
    *(getattr(operator, f"__{name}__") for name in _ARITHMETIC),
]
_ENTRIES = {
    3: "from_object",
    4: "to_object",
    9: "load_attr",
    10: "load_method",
    14: "store_attr",
    15: "subscript",
    16: "is_true",
    17: "unary_op",
    18: "binary_op",
    19: "new_tuple",
    21: "new_dict",
    26: "make_function",
    27: "call",
    28: "call_method",
    30: "getiter",
    31: "iternext",
    34: "throw",
    35: "import_name",
    36: "import_from",
    38: "new_slice",
    39: "unpack_sequence",
    50: "memset",
    51: "memmove",
    56: "type_of",
    59: "bytearray_at",
}
_TOUCH_BUFFERS = {15, 18, 27, 28, 31, 35, 36, 39}


def _signed(word):
    return word - (word >> 31 << 32)


def _host_address(buffer):
    return np.frombuffer(buffer, np.uint8).ctypes.data


class _Address(int):
    """A bytearray over the chip's own memory."""


class Firmware:
    def __init__(self, arch):
        self.arch = arch
        self.machine = Machine(arch, self._answer)
        self.names = [""]
        self._objects = {_NONE: None, _FALSE: False, _TRUE: True}
        self._words = {id(value): word for word, value in self._objects.items()}
        self._interned = {}
        self._buffers = {}  # by id: the object, and the address and size of its copy on the chip
        self._shared = []  # those of them that either side may write

    def word(self, value):
        if type(value) is int and -(1 << 30) <= value < 1 << 30:
            return value << 1 | 1
        if type(value) is str and value in self._interned:
            return self._interned[value]
        if id(value) not in self._words:
            self._words[id(value)] = address = self.machine.allocate(16)
            self._objects[address] = value
            # Units look inside floats, tuples and lists. A null type sends them to the table instead.
            if type(value) is float:
                self.machine.write(
                    address, struct.pack("<I", self.word(float)) + array("f", [value]).tobytes()
                )
        return self._words[id(value)]

    def value(self, word):
        return _signed(word) >> 1 if word & 1 else self._objects[word]

    def _values(self, address, count):
        return [self.value(word) for word in self.machine.words(address, count)] if count else []

    def _array(self, words):
        return self.machine.put_words(self.machine.allocate(4 * len(words)), words)

    def _intern(self, text):
        if text not in self._interned:
            self._interned[text] = word = len(self.names) << 3 | 2
            self._objects[word] = text
            self.names.append(text)
        return self._interned[text] >> 3

    def _buffer(self, value):
        if isinstance(value, _Address):
            return value
        value = value.encode() + b"\0" if isinstance(value, str) else value
        whole = value.obj if isinstance(value, memoryview) else value
        view = memoryview(whole).cast("B")
        if id(whole) not in self._buffers or self._buffers[id(whole)][2] != len(view):
            self._buffers[id(whole)] = copy = whole, self.machine.allocate(len(view)), len(view)
            self.machine.write(copy[1], view)
            self._shared += [] if view.readonly else [copy]
        return self._buffers[id(whole)][1] + (
            whole is not value and _host_address(value) - _host_address(whole)
        )

    def _copy_buffers(self, to_chip):
        for whole, address, size in self._shared:
            view = memoryview(whole).cast("B")
            if len(view) == size and to_chip:
                self.machine.write(address, view)
            elif len(view) == size:
                view[:] = self.machine.read(address, size)

    def _answer(self, entry, *arguments):
        method = getattr(self, _ENTRIES[entry])
        arguments = arguments[: method.__code__.co_argcount - 1]
        if entry not in _TOUCH_BUFFERS:
            return method(*arguments)
        self._copy_buffers(to_chip=False)
        try:
            return method(*arguments)
        finally:
            self._copy_buffers(to_chip=True)

    def _function(self, code, module, children):
        def function(*positional, **named):
            keywords = [each for pair in named.items() for each in pair]
            for key in named:
                self._intern(key)
            arguments = self._array([self.word(each) for each in (*positional, *keywords)])
            self._copy_buffers(to_chip=True)
            try:
                return self.value(self.machine.call(code, address, len(positional), len(named), arguments))
            finally:
                self._copy_buffers(to_chip=False)

        address = self.machine.put_words(self.word(function), [0, module, children, code])
        return function

    def load(self, data, module):
        unit, machine = Unit(data, self.arch), self.machine
        names = [self._intern(name) for name in unit.names]
        addresses = {
            **dict(enumerate([_NONE, _FALSE, _TRUE, *machine.table[3:]])),
            "code": machine.allocate(len(unit.code), "code"),
            "data": machine.allocate(len(unit.data)),
            "names": machine.allocate(2 * len(names)),
            "objects": self._array([self.word(value) for value in unit.objects]),
        }
        machine.write(addresses["names"], struct.pack(f"<{len(names)}H", *names))
        for section, content in zip(("code", "data"), unit.relocated(addresses)):
            machine.write(addresses[section], content)
        self._function(addresses["code"], self.word(module), 0)()

    # The table's entries

    def from_object(self, word, kind):
        return operator.index(self.value(word)) if kind == 2 else self._buffer(self.value(word))

    def to_object(self, word, kind):
        return self.word(_signed(word))

    def load_attr(self, owner, name):
        return self.word(getattr(self.value(owner), self.names[name]))

    def load_method(self, owner, name, result):
        self.machine.put_words(result, [self.load_attr(owner, name), 0])

    def store_attr(self, owner, name, value):
        setattr(self.value(owner), self.names[name], self.value(value))

    def subscript(self, owner, index, value):
        if value == _LOAD:
            return self.word(self.value(owner)[self.value(index)])
        self.value(owner)[self.value(index)] = self.value(value)

    def is_true(self, word):
        return bool(self.value(word))

    def unary_op(self, op, word):
        return self.word((operator.pos, operator.neg, operator.invert)[op](self.value(word)))

    def binary_op(self, op, left, right):
        return self.word(_BINARY[op](self.value(left), self.value(right)))

    def new_tuple(self, count, items):
        return self.word(tuple(self._values(items, count)))

    def new_dict(self, size):
        return self.word({})

    def new_slice(self, start, stop, step):
        return self.word(slice(*map(self.value, (start, stop, step))))

    def make_function(self, raw_code, module):
        header, code, children = self.machine.words(raw_code, 3)
        assert header == 4 << 16, "viper code that is no generator"
        return self.word(self._function(code, module, children))

    def call(self, callee, counts, arguments):
        positional = counts & 255
        values = self._values(arguments, positional + 2 * (counts >> 8))
        named = dict(zip(values[positional::2], values[positional + 1 :: 2]))
        return self.word(self.value(callee)(*values[:positional], **named))

    def call_method(self, positional, named, items):
        return self.call(self.machine.words(items, 1)[0], positional | named << 8, items + 8)

    def getiter(self, word, state):
        self.machine.put_words(state, [0, self.word(iter(self.value(word))), 0, 0])

    def iternext(self, state):
        return next(map(self.word, self.value(self.machine.words(state, 2)[1])), 0)

    def unpack_sequence(self, word, count, items):
        values = list(self.value(word))
        if len(values) != count:
            raise ValueError("wrong number of values to unpack")
        self.machine.put_words(items, [self.word(value) for value in reversed(values)])

    def throw(self, word):
        raise self.value(word)

    def import_name(self, name):
        return self.word(importlib.import_module(self.names[name]))

    def import_from(self, module, name):
        owner, wanted = self.value(module), self.names[name]
        return self.word(getattr(__import__(owner.__name__, fromlist=[wanted]), wanted))

    def memset(self, to, value, count):
        self.machine.write(to, bytes([value & 255]) * count)
        return to

    def memmove(self, to, source, count):
        self.machine.write(to, self.machine.read(source, count))
        return to

    def type_of(self, word):
        return self.word(type(self.value(word)))

    def bytearray_at(self, size, address):
        return self.word(_Address(address))


def install(arch, package):
    """From now on, import the kernels of the package in that folder from its built units, and only so."""
    firmware, prefix = Firmware(arch), Path(package).name + "._kernels."
    for name in [name for name in sys.modules if name.partition(".")[0] == Path(package).name]:
        del sys.modules[name]

    def execute(module):
        built = Path(package, "_native", arch, module.__name__.removeprefix(prefix) + ".mpy")
        firmware.load(built.read_bytes(), module)

    def find_spec(name, path, target=None):
        loader = types.SimpleNamespace(create_module=lambda spec: None, exec_module=execute)
        return importlib.util.spec_from_loader(name, loader) if name.startswith(prefix) else None

    sys.meta_path.insert(0, types.SimpleNamespace(find_spec=find_spec))
