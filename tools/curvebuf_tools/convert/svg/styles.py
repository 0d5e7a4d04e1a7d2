"""The cascade: presentation attributes, <style> sheets and inline styles, resolved for each element."""

import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2

from ...errors import UserError
from . import values
from .document import Document

Style = dict[str, str]

MOST_RULES = 2_000
_MOST_COMBINATORS = 4  # Matching takes time that is exponential in their number.

_INHERITED = {
    "clip-rule": "nonzero",
    "color": "currentColor",
    "color-interpolation-filters": "linearRGB",
    "fill": "black",
    "fill-opacity": "1",
    "fill-rule": "nonzero",
    "font-size": "16",
    "marker-end": "none",
    "marker-mid": "none",
    "marker-start": "none",
    "paint-order": "normal",
    "stroke": "none",
    "stroke-dasharray": "none",
    "stroke-dashoffset": "0",
    "stroke-linecap": "butt",
    "stroke-linejoin": "miter",
    "stroke-miterlimit": "4",
    "stroke-opacity": "1",
    "stroke-width": "1",
    "visibility": "visible",
}
_OWN = {
    "animation": "none",
    "animation-name": "none",
    "background-color": "transparent",
    "clip-path": "none",
    "display": "inline",
    "filter": "none",
    "flood-color": "black",
    "flood-opacity": "1",
    "mask": "none",
    "mask-type": "luminance",
    "mix-blend-mode": "normal",
    "opacity": "1",
    "overflow": "hidden",
    "stop-color": "black",
    "stop-opacity": "1",
    "transform": "none",
    "transform-box": "view-box",
    "transform-origin": "0 0",
    "vector-effect": "none",
}
INITIAL: Style = _INHERITED | _OWN

# Browsers take these from CSS too. Here they count only as attributes, if at all.
_UNREAD = {*"cx cy d mask-image offset-path r rotate rx ry scale translate x y".split(), "width", "height"}
_KEYWORDS = {
    *("clip-rule", "display", "fill-rule", "mask-type", "overflow", "paint-order", "stroke-linecap"),
    *("stroke-linejoin", "transform-box", "visibility"),
}

_FROM_JSX = {re.sub("-(.)", lambda found: found[1].upper(), name): name for name in INITIAL}
_SHORTHANDS = {"marker": ["marker-start", "marker-mid", "marker-end"], "background": ["background-color"]}
_NO_COLOUR = re.compile(r"$|none$|inherit$|initial$|unset$|context-|url\(|.*var\(", re.IGNORECASE)
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)")


class Styles:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._declared: dict[Element, list[tuple[str, str]]] = {}
        self._parents = {child: parent for parent in document.root.iter() for child in parent}
        self._matcher = cssselect2.Matcher()
        rules = [(sheet, rule) for sheet in document.root.iter("style") for rule in _rules(sheet)]
        if len(rules) > MOST_RULES:
            raise UserError(f"it has more than {MOST_RULES:,} style rules")
        for sheet, rule in rules:
            self._add_rule(sheet, rule)
        wrapped = cssselect2.ElementWrapper.from_xml_root(document.root).iter_subtree()
        self._wrappers = {wrapper.etree_element: wrapper for wrapper in wrapped}

    def under(self, parent: Style, element: Element) -> Style:
        """The style of `element` when it inherits from `parent`, which for a <use> is not its own."""
        style = parent | _OWN
        for name, value in self._declarations(element):
            if "var(" in value:
                value = _VARIABLE.sub(lambda found: style.get(found[1], found[2] or ""), value)[:4096].strip()
            keyword = value.lower()
            if keyword in ("", "unset") or (name, keyword) == ("color", "currentcolor"):
                keyword = "initial" if name in _OWN else "inherit"
            if keyword in ("inherit", "initial"):
                value = (parent if keyword == "inherit" else INITIAL).get(name, "")
            style[name] = value.lower() if name in _KEYWORDS or keyword == "none" else value
        return style

    def in_place(self, element: Element) -> Style:
        """The style of an element that inherits from where it stands: a gradient stop, or a clip path."""
        parent = self._parents.get(element)
        return self.under(INITIAL if parent is None else self.in_place(parent), element)

    def _add_rule(self, sheet: Element, rule: Any) -> None:
        if rule.type == "at-rule":
            if rule.lower_at_keyword not in ("font-face", "charset", "namespace", "keyframes"):
                self._document.warn(sheet, f"the @{rule.at_keyword} rule is left out")
            return
        if rule.type == "error":
            self._document.warn(sheet, f"a rule is left out: {rule.message}")
            return
        text = tinycss2.serialize(rule.prelude).strip()
        try:
            if any(
                len(re.split(r"[\s>~+]+", part.strip())) > _MOST_COMBINATORS + 1 for part in text.split(",")
            ):
                raise cssselect2.SelectorError
            selectors = cssselect2.compile_selector_list(rule.prelude)
        except cssselect2.SelectorError:
            self._document.warn(sheet, f"the rule for {text[:60]!r} is left out")
            return
        for selector in selectors:
            if selector.pseudo_element is None:
                self._matcher.add_selector(selector, list(_parsed(rule.content)))

    def _declarations(self, element: Element) -> list[tuple[str, str]]:
        """Names and values, weakest first, and custom properties before the rest."""
        if element not in self._declared:
            given = ((_FROM_JSX.get(name, name), value) for name, value in element.items())
            found = [(name, value.strip(), False) for name, value in given if name in INITIAL]
            for *_, declarations in self._matcher.match(self._wrappers[element]):
                found += declarations
            found += _parsed(element.get("style", ""))
            found.sort(key=lambda declaration: (declaration[0] in INITIAL, declaration[2]))
            self._declared[element] = [
                (name, value) for name, value, _ in found if self._valid(element, name, value)
            ]
        return self._declared[element]

    def _valid(self, element: Element, name: str, value: str) -> bool:
        """A browser skips a colour that it cannot read, so a weaker or an inherited one applies."""
        if name in _UNREAD:
            if name not in ("width", "height", "x", "y") or element.tag == "rect":
                self._document.warn(element, f"the CSS property {name} is left out")
            return False
        if name in ("fill", "stroke", "color", "stop-color") and not _NO_COLOUR.match(value):
            try:
                values.colour(value)
            except ValueError as error:
                self._document.warn(element, f"{error}; that {name} is ignored")
                return False
        return True


def _rules(sheet: Element) -> list[Any]:
    if sheet.get("type", "").strip().lower() not in ("", "text/css"):
        return []
    return tinycss2.parse_stylesheet("".join(sheet.itertext()), skip_comments=True, skip_whitespace=True)


def _parsed(block: Any) -> Iterator[tuple[str, str, bool]]:
    """The name, value and importance of each declaration that bears on a drawing."""
    for item in tinycss2.parse_blocks_contents(block, skip_comments=True) if block else ():
        if item.type == "declaration":
            for name in _SHORTHANDS.get(
                item.lower_name, [item.name if item.name[:2] == "--" else item.lower_name]
            ):
                if name in INITIAL or name in _UNREAD or name.startswith("--"):
                    yield name, tinycss2.serialize(item.value).strip(), item.important
