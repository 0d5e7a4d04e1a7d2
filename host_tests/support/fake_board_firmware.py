"""Makes the unix MicroPython behave as a board: a REPL on stdin, and real littlefs or FAT in a file.

It runs under MicroPython. support/fake_board.py starts it, and describes the settings.
"""

import binascii
import builtins
import io
import json
import os
import select
import sys
import time

import vfs

with open(sys.argv[1]) as settings:
    given = json.load(settings)
keys = select.poll()
keys.register(sys.stdin, select.POLLIN)


class Flash:
    def __init__(self):
        self.file = open(given["image"], "r+b")
        self.size = 512 if given["filesystem"] == "fat" else 4096
        self.writes = 0

    def readblocks(self, block, buffer, offset=0):
        self.file.seek(block * self.size + offset)
        self.file.readinto(buffer)

    def writeblocks(self, block, buffer, offset=0):
        self.writes += 1
        over = self.writes - given.get("cut_at_write", 1 << 30)
        if over <= 0:
            self.file.seek(block * self.size + offset)
            self.file.write(buffer if over < 0 else buffer[: len(buffer) // 2])
        if over >= 0:
            raise SystemExit

    def ioctl(self, operation, block):
        if operation == 6:
            self.writeblocks(block, b"\xff" * self.size)
        return {4: self.file.seek(0, 2) // self.size, 5: self.size}.get(operation, 0)


class Module:
    """A built-in module with some names replaced."""

    def __init__(self, real, **changes):
        self.real = real
        for name, value in changes.items():
            setattr(self, name, value)

    def __getattr__(self, name):
        return getattr(self.real, name)


class Anything:
    """`machine`, and its pins and its SPI bus: takes every call."""

    def __getattr__(self, name):
        if name == "writeto":  # which would make it an I2C bus
            raise AttributeError(name)
        return self

    def __call__(self, *arguments, **keywords):
        return self


def send(text):
    sys.stdout.write(text)


def chatter():
    if "chatter_ms" in given:
        send("tick > OK\r\n")


def key():
    while "chatter_ms" in given and not keys.poll(given["chatter_ms"]):
        chatter()
    return sys.stdin.buffer.read(1) or sys.exit()


def sleep_ms(ms):
    """Only a long sleep takes any time, or notices Ctrl-C, so a test knows where a program stops."""
    end = time.ticks_add(time.ticks_ms(), int(ms))
    while ms >= 1000 and keys.poll(max(0, time.ticks_diff(end, time.ticks_ms()))):
        if key() == b"\x03":
            raise KeyboardInterrupt


def import_if_present(name, *arguments, real=__import__):
    if name in given["lacks"]:
        raise ImportError(name)
    return real(name, *arguments)


def execute(code, names):
    """Run code, and return its traceback."""
    try:
        exec(code, names)
    except (Exception, KeyboardInterrupt) as error:
        text = io.StringIO()
        sys.print_exception(error, text)
        return text.getvalue()
    return ""


def regions(kind):
    return [(size, free, free, free) for size, free, kinds in given["regions"] if kind in kinds]


def boot(scripts):
    os.chdir("/")
    sys.path[:] = given.get("path", ["", ".frozen", "/lib"])
    sys.modules.clear()
    about = Module(sys.implementation, **given["implementation"])
    about.version = tuple(about.version)
    sys.modules["sys"] = Module(sys, platform=given["platform"], implementation=about)
    sys.modules["time"] = Module(time, sleep_ms=sleep_ms, sleep=lambda seconds: sleep_ms(1000 * seconds))
    sys.modules["machine"] = Anything()
    if "regions" in given:
        sys.modules["esp32"] = Module(None, HEAP_EXEC="x", HEAP_DATA="d", idf_heap_info=regions)
    if "claims_free" in given:
        sys.modules["os"] = Module(os, statvfs=lambda _: (4096, 4096, 0, 0, given["claims_free"]))
    names = {"__name__": "__main__"}
    for script in scripts:
        if script in os.listdir():
            with open(script) as file:
                send(execute(file.read(), names))
    return names


def paste():
    chatter()
    send(b"R\x01\x00\x08\x01")
    code = bytearray()
    while (byte := key()) not in b"\x03\x04":
        code += byte
        if len(code) % 0x800 == 0:
            chatter()
            send(b"\x01")
    send(b"\x04")
    return code if byte == b"\x04" else b"raise KeyboardInterrupt"


def repl():
    raw_banner, banner = "raw REPL; CTRL-B to exit\r\n>", "MicroPython on a fake board\r\n>>> "
    end = time.ticks_add(time.ticks_ms(), given.get("deaf_ms", 0))
    while time.ticks_diff(end, time.ticks_ms()) > 0:
        send("rst:0x1 (POWERON_RESET)\r\n")
        while keys.poll(20):
            key()
    names = boot(["boot.py", "main.py"] if given.get("autorun") else [])
    raw, line, commands, garbles = False, b"", 0, given.get("garbles", 0)
    while True:
        byte, code = key(), None
        if byte == b"\x01" and line == b"\x05A":
            code = paste()
        elif byte in b"\x01\x02":
            raw = byte == b"\x01"
            send(raw_banner if raw else banner)
        elif byte == b"\x04" and raw and line:
            send("OK")
            code = line
        elif byte == b"\x04":
            send("MPY: soft reboot\r\n")
            names = boot(["boot.py"] if raw else ["boot.py", "main.py"])
            send(raw_banner if raw else banner)
        line = line + byte if byte not in b"\x01\x02\x03\x04" else b""
        if code:
            commands += 1
            if commands == given.get("cut_at_command"):
                return
            if given.get("resets_at", "\0").encode() in code:
                send("\r\nGuru Meditation Error: Core 1 panic'ed\r\nrst:0xc (SW_CPU_RESET)\r\n")
                raw, names = False, boot(["boot.py", "main.py"])
                send(banner)
                continue
            if given.get("stalls_at", "\0").encode() in code:
                while True:
                    key()
            if garbles and code.startswith(b"_curvebuf['write']"):
                garbles -= 1
                at = code.index(b", b'") + 8
                code[at] = 66 if code[at] == 65 else 65
            error = execute(bytes(code), names)
            for part in ("\x04", error, "\x04>"):
                chatter()
                send(part)


def dump(folder):
    for name, kind, *_ in list(os.ilistdir(folder or "/")):
        path = folder + "/" + name
        if kind == 0x4000:
            print(json.dumps([path[1:] + "/", ""]))
            dump(path)
        else:
            with open(path, "rb") as file:
                print(json.dumps([path[1:], binascii.hexlify(file.read()).decode()]))


def put(files):
    try:
        os.remove("nothing")  # until a write is tried, littlefs lists wrongly after a cut-off rename
    except OSError:
        pass
    for path, content in files.items():
        parts = path.split("/")
        for depth in range(1, len(parts)):
            if parts[depth - 1] not in os.listdir("/" + "/".join(parts[: depth - 1])):
                os.mkdir("/".join(parts[:depth]))
        if parts[-1]:
            with open(path, "wb") as file:
                file.write(binascii.unhexlify(content))


if "lacks" in given:
    builtins.__import__ = import_if_present
flash = Flash()
kind, options = (vfs.VfsFat, {}) if given["filesystem"] == "fat" else (vfs.VfsLfs2, {"progsize": 256})
if given.get("format"):
    kind.mkfs(flash, **options)
vfs.umount("/")
vfs.mount(kind(flash, **options), "/")
os.chdir("/")
if "put" in given:
    put(given["put"])
    dump("")
else:
    repl()
