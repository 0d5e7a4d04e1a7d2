"""Reads what a board prints while it runs main.py."""

import re

_TRACEBACK = re.compile(r"Traceback \(most recent call last\):\n(?:  .*\n)*.*")
_BANNER = re.compile(r"MicroPython .*\n(?:Type \"help.*\n)?>>> ")
# A thread may print into the middle of the banner, so either of its lines will do.
_END = re.compile(
    _BANNER.pattern + r'|^MicroPython v?\d\S* on [-\d]{10}; |Type "help\(\)" for more information\.',
    re.MULTILINE,
)
_PROMPTS = re.compile(r"^\n?>>> ", re.MULTILINE)
# With no memory for a traceback, the exception comes alone.
_BARE = re.compile(r"^MemoryError:.*\n\Z", re.MULTILINE)
# What is left of a traceback whose first line a thread has printed into.
_TORN = re.compile(r'^  File ".*", line \d+.*\n(?:  .*\n)*.*', re.MULTILINE)
# What asyncio, _thread and interrupt handlers say before the traceback of something that has died.
_DIED = re.compile(r"Task exception wasn't retrieved|Unhandled exception in thread|[Uu]ncaught exception in ")
_PANIC = re.compile(
    r"(?:Guru Meditation Error|abort\(\) was called|\*\*\*ERROR\*\*\* A stack overflow|FATAL ERROR:"
    r"|Brownout detector was triggered|rst:0x\w+ \(\w*WDT).*"
)
_REBOOT = re.compile(r"^rst:0x|rst cause:", re.MULTILINE)  # what Espressif's ROMs say
_RESET = re.compile("soft reboot|" + _REBOOT.pattern, re.MULTILINE)
_EXCEPTION = re.compile(r"^\w*(?:Error|Exception|Interrupt)\b.*", re.MULTILINE)


def decode(printed: bytes | bytearray) -> str:
    return printed.decode(errors="replace").replace("\r", "")


def without_prompt(text: str) -> str:
    """What the program itself has printed."""
    return _PROMPTS.sub("", _BANNER.sub("", text)).partition("MPY: soft reboot")[0]


def ended(text: str) -> bool:
    """Whether the board has come to its prompt."""
    return bool(_END.search(text))


def restarted(text: str) -> bool:
    return bool(_RESET.search(text))


def rebooted(line: str) -> bool:
    """Whether this line shows that the chip has crashed, or started again from nothing."""
    return bool(_PANIC.match(line) or _REBOOT.search(line) or line.startswith('Type "help()"'))


def error(text: str) -> str | None:
    """The exception in the raw REPL's report, where a thread may have printed too."""
    return traceback(text) or next(iter(_EXCEPTION.findall(text)), None)


def traceback(text: str) -> str | None:
    """The last one that was printed, whether or not the program went on."""
    return next(reversed(_TRACEBACK.findall(text)), None)


def crash(text: str) -> str | None:
    """The report of an error that has ended the program, or one of its tasks or threads."""
    if found := _PANIC.search(text) or _DIED.search(text):
        following = _TRACEBACK.search(text, found.start())
        return text[found.start() : (following or found).end()]
    if end := _END.search(text) or _RESET.search(text):
        remnant = _BARE.search(text, 0, end.start()) or _TORN.search(text, 0, end.start())
        return traceback(text) or (remnant and remnant[0].strip())
    return None
