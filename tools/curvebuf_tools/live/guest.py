"""Runs on the unix MicroPython: gives a program a board's modules, and then runs it. See bridge.py."""

import _thread
import builtins
import gc
import io
import json
import os
import sys
import time as host_time

import micropython

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

time: "Any" = host_time  # MicroPython's has more than the type checker knows

_BRIDGE, _MACHINE, _TIME = 0, 1, 2
_NO_ANSWER = ("on", "off", "high", "low", "toggle", "write")

_open = open
_replies, _requests = _open(int(sys.argv[1]), "rb"), _open(int(sys.argv[2]), "wb")
_app = sys.argv[3]
_root = _app.rsplit("/", 1)[0]
_in_call = False
_timers: "list[Timer]" = []
_handlers: "dict[int, tuple[Any, Any]]" = {}  # for each pin's index, its handler and the pin


def _encoded(value: "Any", buffers: "list[Any]") -> "Any":
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    if isinstance(value, _Remote):
        return {"object": value._index}
    if isinstance(value, (list, tuple)):
        return [_encoded(item, buffers) for item in value]
    buffers.append(bytes(memoryview(value)))
    return {"bytes": len(buffers[-1])}


def _call(
    target: int, method: str, arguments: "Any" = (), keywords: "Any" = None, wait: bool = True
) -> "Any":
    global _in_call
    buffers: list[bytes] = []
    if method.endswith("into"):
        into = [value for value in arguments if not isinstance(value, int)][-1]
    arguments = _encoded(arguments, buffers)
    keywords = {key: _encoded(value, buffers) for key, value in (keywords or {}).items()}
    _in_call = True
    try:
        _requests.write(
            b"".join([json.dumps([wait, target, method, arguments, keywords]).encode(), b"\n"] + buffers)
        )
        failure, value = json.loads(_replies.readline() if wait else b"[null, null]")
    finally:
        _in_call = False
    if failure:
        raise getattr(builtins, failure, OSError)(*value)
    if method.endswith("into"):
        into[:] = bytes(value["bytes"])
        return None
    if isinstance(value, dict) and len(value) == 1:
        return bytes(value["bytes"]) if "bytes" in value else tuple(value["tuple"])
    return value


def _function(target: int, name: str) -> "Any":
    return lambda *arguments: _call(target, name, arguments)


class _Remote:
    """An object of the stand-in `machine`."""

    _kind = ""

    def __init__(self, *arguments: "Any", **keywords: "Any") -> None:
        self._index = _call(_BRIDGE, "create", (self._kind,) + arguments, keywords)

    def __call__(self, *level: "Any") -> "Any":
        return _call(self._index, "value", level, None, not level)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Remote) and other._index == self._index

    def __hash__(self) -> int:
        return self._index


def _irq(pin: _Remote, handler: "Any" = None, trigger: int = 12, **_: "Any") -> None:
    _handlers.pop(pin._index, None)
    if handler:
        _handlers[pin._index] = handler, pin
        _call(_BRIDGE, "watch", (pin._index, trigger))


def _remote_class(name: str, members: "dict[str, int | None]") -> type:
    def method(name: str) -> "Any":
        wait = name not in _NO_ANSWER
        return lambda self, *arguments, **keywords: _call(self._index, name, arguments, keywords, wait)

    attributes = {key: method(key) if value is None else value for key, value in members.items()}
    attributes["_kind"] = name
    if name == "Pin":
        attributes["irq"] = _irq
    return type(name, (_Remote,), attributes)


class Timer:
    """Its callback is scheduled from a thread, as a board's is from an interrupt."""

    ONE_SHOT, PERIODIC = 0, 1

    def __init__(self, id: int = -1, **options: "Any") -> None:
        if options:
            self.init(**options)

    def init(
        self, mode: int = 1, period: int = 1000, freq: float = 0, callback: "Any" = None, **_: "Any"
    ) -> None:
        self.deinit()
        self._mode, self._callback = mode, callback
        self._period = max(1, round(1000 / freq) if freq else period)
        self._due = time.ticks_add(time.ticks_ms(), self._period)
        _timers.append(self)

    def deinit(self) -> None:
        if self in _timers:
            _timers.remove(self)


def _ring(_: object) -> None:
    for index in _call(_BRIDGE, "edges") if _handlers and not _in_call else ():
        if index in _handlers and _failed(*_handlers[index]):
            _handlers.pop(index, None)
    for timer in () if _in_call else _timers[:]:
        late = time.ticks_diff(time.ticks_ms(), timer._due)
        if late >= 0:
            timer._due = time.ticks_add(timer._due, timer._period * (1 + late // timer._period))
            if timer._mode == Timer.ONE_SHOT:
                timer.deinit()
            if timer._callback and _failed(timer._callback, timer):
                timer.deinit()


def _tick() -> None:
    while True:
        time.sleep_ms(4)
        if _timers or _handlers:
            try:
                micropython.schedule(_ring, None)
            except RuntimeError:  # the queue is full
                pass


def _sleep_us(us: int) -> None:
    _call(_BRIDGE, "catch_up")
    time.sleep_ms(max(0, us) // 1000)
    time.sleep_us(max(0, us) % 1000)


def _watched(path: "Any", writing: bool) -> "Any":
    """Report a file, and give its place on the host: "/name" is in the program's folder."""
    if not isinstance(path, str) or path.startswith(_library):
        return path
    place = path if path.startswith("/") else os.getcwd() + "/" + path
    if path.startswith("/") and not path.startswith(_root + "/"):
        place = _root + path
    _call(_BRIDGE, "opened", (place, writing), None, False)
    return place


def _board_open(path: "Any", mode: str = "r", *arguments: "Any", **keywords: "Any") -> "Any":
    return _open(_watched(path, any(letter in mode for letter in "wax+")), mode, *arguments, **keywords)


def _install(name: str, base: "Any" = None, **members: "Any") -> None:
    """Make `import name` give a module like `base`, with some members replaced."""
    module = type(name, (), {})()
    for key in dir(base) if base else ():
        if not key.startswith("__"):
            setattr(module, key, getattr(base, key))
    for key, value in members.items():
        setattr(module, key, value)
    sys.modules[name] = sys.modules["u" + name] = module


def _report_frames() -> None:
    import curvebuf._boards as _boards
    import curvebuf._display as _display

    def after(display: "Any") -> None:
        if not display._drawing:
            _call(_BRIDGE, "frame", (display.rotation,))

    def plain(method: "Any") -> "Any":
        def call(display: "Any", *arguments: "Any", **keywords: "Any") -> None:
            method(display, *arguments, **keywords)
            after(display)

        return call

    def awaited(method: "Any") -> "Any":
        async def call(display: "Any", *arguments: "Any", **keywords: "Any") -> None:
            await method(display, *arguments, **keywords)
            after(display)

        return call

    for name in "show", "render":
        for wrap, method in (plain, name), (awaited, name + "_async"):
            setattr(_display.Display, method, wrap(getattr(_display.Display, method)))

    def connect(settings: "Any", driver: "Any", original: "Any" = _boards.connect) -> "Any":
        _call(_BRIDGE, "rewire", (repr(settings),))
        return original(settings, driver)

    _boards.connect = connect


def _become_a_board() -> None:
    board = _call(_BRIDGE, "begin", (".".join(map(str, sys.implementation.version[:2])),))
    _install("curvebuf_board", **eval(board.pop("profile")))
    heap = board.pop("heap")
    _install("gc", gc, mem_free=lambda: heap, mem_alloc=lambda: 0)
    _install(
        "time",
        time,
        sleep=lambda seconds: _sleep_us(round(seconds * 1e6)),
        sleep_ms=lambda ms: _sleep_us(ms * 1000),
        sleep_us=_sleep_us,
        **{name: _function(_TIME, name) for name in ("gmtime", "localtime", "mktime", "time", "time_ns")},
    )
    _install(
        "os",
        os,
        remove=lambda path: os.remove(_watched(path, True)),
        rename=lambda old, new: os.rename(_watched(old, True), _watched(new, True)),
    )
    members = {name: _remote_class(name, board[name]) for name in board}
    members.update(
        {name: _function(_MACHINE, name) for name in ("disable_irq", "enable_irq", "freq", "unique_id")}
    )
    for name in "deepsleep", "reset", "soft_reset":
        members[name] = lambda *_: sys.exit()  # type: ignore[assignment]
    _install(
        "machine",
        Timer=Timer,
        idle=lambda: _sleep_us(1000),
        lightsleep=lambda ms=1000: _sleep_us(ms * 1000),
        **members,
    )
    _report_frames()
    builtins.open = _board_open  # type: ignore[assignment]
    sys.path[:1] = [_root, _root + "/lib"]
    del sys.argv[1:]
    _thread.start_new_thread(_tick, ())


def _failed(function: "Any", *arguments: "Any") -> bool:
    """Call the program's code. If that fails, report its traceback, without this file's lines."""
    try:
        function(*arguments)
        return False
    except SystemExit as exit:
        _timers.clear()
        _handlers.clear()
        text = f"SystemExit: {exit.args[0]}\n" if exit.args and exit.args[0] else None
    except Exception as error:
        stream = io.StringIO()
        sys.print_exception(error, stream)  # type: ignore[attr-defined]
        lines = [line for line in stream.getvalue().split("\n") if __file__ not in line]
        text = "\n".join(lines)
        for folder in _library:
            text = text.replace(folder, "curvebuf/")
        text = text.replace('"' + _root + "/", '"')
    _call(_BRIDGE, "ended", (text,))
    return True


def _program() -> None:
    with _open(_app) as file:
        exec(compile(file.read(), _app, "exec"), {"__name__": "__main__", "__file__": _app})
    while _timers or _handlers:  # they go on after the last line
        time.sleep_ms(20)


_library = (sys.path[1] + "/curvebuf/", "/.curvebuf/")
_become_a_board()
if not _failed(_program):
    _call(_BRIDGE, "ended", (None,))
