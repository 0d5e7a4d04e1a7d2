"""Says what will look wrong on a board, which draws one glyph for each character, from left to right."""

import re
import unicodedata
from collections.abc import Collection

from fontTools.ttLib import TTFont
from fontTools.unicodedata import script, script_name

from . import layout

_JOINED = {*"Adlm Arab Mand Mong Nkoo Phag Rohg Syrc".split()}
_REORDERED = {
    *"Bali Beng Cakm Cham Deva Gujr Guru Java Khmr Knda Lana Lepc Limb Mlym Mtei Mymr Newa Orya".split(),
    *"Sinh Sund Sylo Taml Telu Tibt".split(),
}
_PRESENTATION_FORMS = range(0xFB50, 0xFF00)
_FAULTS = {
    "it runs from right to left, so it will be backwards unless the program reverses it": lambda c: (
        unicodedata.bidirectional(c) in ("R", "AL")
    ),
    "its letters will not join": lambda c: (
        script(c) in _JOINED and c.isalpha() and ord(c) not in _PRESENTATION_FORMS
    ),
    "its vowel signs will be misplaced, and conjuncts will not form": lambda c: (
        script(c) in _REORDERED and not c.isdigit()
    ),
    "its vowel and tone marks are not stacked, and may collide": lambda c: (
        script(c) in ("Thai", "Laoo") and not c.isdigit()
    ),
    "its jamo will not form syllables": lambda c: "\u1100" <= c <= "\u11ff",
}
_MOST_LISTED = 12
_MANY_WORDS = 30


def warnings(font: TTFont, available: dict[int, str], kept: Collection[int], text: str) -> list[str]:
    """`text` is what the user asked for, as it was spelled."""
    characters = [chr(code) for code in kept]
    by_script: dict[str, list[str]] = {}
    for fault, shows in _FAULTS.items():
        for name in sorted({script(c) for c in characters if shows(c)} - {*layout.NEUTRAL}):
            by_script.setdefault(script_name(name), []).append(fault)
    found = [
        f"{name} needs shaping, which the board lacks: {'; '.join(faults)}"
        for name, faults in by_script.items()
    ]
    return found + _accents(text, characters) + _icons(font, available, characters, text)


def _accents(text: str, characters: list[str]) -> list[str]:
    found = []
    composed = unicodedata.normalize("NFC", text)
    made = {c for c in set(composed) if len(parts := unicodedata.normalize("NFD", c)) > 1 and parts in text}
    if made:
        listed = " ".join(sorted(made)[:_MOST_LISTED])
        found.append(
            f"some letters are spelled in parts, and are also kept composed: {listed}."
            " Spell them so in the program (NFC), since the board does not place combining marks"
        )
    merged = set(text) - set(composed)
    marks = [c for c in characters if unicodedata.combining(c) and script(c) == "Zinh" and c not in merged]
    if marks:
        listed = ", ".join(f"U+{ord(mark):04X}" for mark in marks[:_MOST_LISTED])
        found.append(f"combining marks are not moved to suit their letters, and may sit badly: {listed}")
    if re.search(
        "[\U0001f1e6-\U0001f1ff\U0001f3fb-\U0001f3ff\u20e3]|\u200d[\u2600-\u27bf\U0001f300-\U0001faff]", text
    ):
        found.append("emoji that are sequences, such as flags and skin tones, will be drawn as their parts")
    return found


def _icons(font: TTFont, available: dict[int, str], characters: list[str], text: str) -> list[str]:
    """An icon font may turn a word into a picture, which usually has a private code point too."""
    if not any(c.isascii() and c.isalpha() for c in characters + list(text)):
        return []
    letters = {name: chr(code).lower() for code, name in available.items() if 32 < code < 127}
    private = {name: code for code, name in available.items() if unicodedata.category(chr(code)) == "Co"}
    lookups = font["GSUB"].table.LookupList if "GSUB" in font else None
    words = {
        "".join(letters[name] for name in (first, *ligature.Component)): ligature.LigGlyph
        for index in range(len(lookups.Lookup) if lookups else 0)
        for subtable in layout.subtables(font, "GSUB", index)
        for first, ligatures in getattr(subtable, "ligatures", {}).items()
        for ligature in ligatures
        if {first, *ligature.Component} <= letters.keys()
    }
    icons = {word: name for word, name in words.items() if _is_icon_name(word)}
    if len(icons) < _MANY_WORDS:  # A text font may join a few, such as "the".
        icons = {word: name for word, name in icons.items() if name in private}
    if not icons:
        return []
    named = [word for word in dict.fromkeys(re.findall(r"[\w-]+", text.lower())) if word in words]
    named = named[:_MOST_LISTED] or ["home" if "home" in icons else min(icons)]
    message = (
        f"it makes icons from ligatures, which the board does not form: {named[0]!r} will be letters or blank"
    )
    if codes := {word: private[words[word]] for word in named if words[word] in private}:
        ranges = ",".join(f"{code:X}" for code in codes.values())
        spelled = ", ".join(f"{chr(code)!a} for {word}" for word, code in codes.items())
        message += f". Keep icons by code point, as in --ranges {ranges}, and write {spelled}"
    return [message]


def _is_icon_name(word: str) -> bool:
    """Text fonts join `ffi` and `www`, and programmers' fonts `<=>`, but neither joins whole words."""
    return len({letter for letter in word.lstrip("f") if letter.isalpha()}) > 2 and word[0].isalnum()
