"""An SVG file's bytes as an element tree: any usual encoding, gzip, entities, and the limits on each."""

import codecs
import gzip
import io
import re
import zlib
from contextlib import suppress
from html.entities import name2codepoint
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from ... import text_files
from ...errors import UserError

MOST_BYTES = 8 << 20
MOST_DEPTH = 64
MOST_ELEMENTS = 20_000

_SVG = "http://www.w3.org/2000/svg"
_XLINK = "http://www.w3.org/1999/xlink"
_REFERENCE = re.compile(r"&([^\s&;#]+);")
_DECLARATION = re.compile(r"<\?xml\s[^>]*>")
# HTML forgives these in lower case, so SVG that is copied out of a page may have them so.
_CAMEL_CASE = {
    name.lower(): name
    for name in (
        *(
            "clipPath",
            "clipPathUnits",
            "gradientTransform",
            "gradientUnits",
            "linearGradient",
            "markerHeight",
        ),
        *("markerUnits", "markerWidth", "maskContentUnits", "maskUnits", "pathLength", "preserveAspectRatio"),
        *("radialGradient", "refX", "refY", "spreadMethod", "viewBox"),
    )
}
_ATTRIBUTES = _CAMEL_CASE | {f"{_XLINK} href": "xlink:href", "xlinkHref": "xlink:href", "className": "class"}


class Document:
    """The tree, and the warnings about it. SVG's own tags are bare; all others are `{namespace}name`."""

    def __init__(self, path: Path) -> None:
        self.warnings: list[str] = []
        self._warned: set[str] = set()
        self._lines: dict[Element, int] = {}
        self.root = self._parse(_mended(_decoded(_unpacked(path))))
        if self.root.tag != "svg":
            raise UserError(f"not an SVG file: its root element is <{self.root.tag}>")
        self._by_id = {element.get("id"): element for element in reversed(list(self.root.iter()))}

    def warn(self, element: Element | None, message: str) -> None:
        if element is not None:
            name = f' id="{element.get("id")}"' if element.get("id") else ""
            message = f"line {self._lines.get(element, 1)}: <{element.tag}{name}>: {message}"
        if message not in self._warned:
            self._warned.add(message)
            self.warnings.append(message)

    def find(self, source: Element, address: str) -> Element | None:
        """The element that `source` refers to. An address outside this file is never followed."""
        address = address.strip()
        if not address.startswith("#"):
            self.warn(source, f"{address[:60]!r} is outside this file, and is not followed")
        elif address[1:] not in self._by_id:
            self.warn(source, f"there is no element {address[:60]!r}")
        else:
            return self._by_id[address[1:]]
        return None

    def linked(self, element: Element) -> Element | None:
        address = element.get("href", element.get("xlink:href"))
        return None if address is None else self.find(element, address)

    def _parse(self, text: str) -> Element:
        builder = TreeBuilder()
        parser = expat.ParserCreate("utf-8", " ")
        parser.buffer_text = parser.specified_attributes = True
        entities: dict[str, str] = {}
        depth = 0

        def start(name: str, attributes: dict[str, str]) -> None:
            nonlocal depth
            depth += 1
            if depth > MOST_DEPTH:
                raise UserError(f"elements are nested more than {MOST_DEPTH} deep")
            if len(self._lines) >= MOST_ELEMENTS:
                raise UserError(f"it has more than {MOST_ELEMENTS:,} elements")
            element = builder.start(_tag(name), {_ATTRIBUTES.get(k, k): v for k, v in attributes.items()})
            self._lines[element] = parser.CurrentLineNumber

        def end(name: str) -> None:
            nonlocal depth
            depth -= 1
            builder.end(_tag(name))

        def declare(name: str, is_parameter: bool, value: str | None, *_: str | None) -> None:
            if value is None:
                self.warn(None, f"the entity {name!r} is outside this file, and is not followed")
            elif not is_parameter:
                entities.setdefault(name, value)

        def instruction(target: str, _: str) -> None:
            if target == "xml-stylesheet":
                self.warn(None, "<?xml-stylesheet?> is outside this file, and is not followed")

        parser.StartElementHandler = start
        parser.EndElementHandler = end
        parser.CharacterDataHandler = builder.data
        parser.EntityDeclHandler = declare
        parser.EndDoctypeDeclHandler = lambda: _check_entities(entities, text)
        parser.ProcessingInstructionHandler = instruction
        try:
            parser.Parse(text.encode("utf-8", "replace"), True)
        except expat.ExpatError as error:
            raise UserError(f"not an SVG file, or a damaged one: {error}") from None
        return builder.close()


def _tag(name: str) -> str:
    namespace, _, local = name.rpartition(" ")
    return _CAMEL_CASE.get(local, local) if namespace in ("", _SVG) else f"{{{namespace}}}{local}"


def _unpacked(path: Path) -> bytes:
    with path.open("rb") as file:
        data = file.read(MOST_BYTES + 1)
    if data.startswith(b"\x1f\x8b") and len(data) <= MOST_BYTES:
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MOST_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise UserError(f"its gzip compression is damaged: {error}") from None
    if len(data) > MOST_BYTES:
        raise UserError(f"it holds more than {MOST_BYTES >> 20} MiB of SVG")
    return data


def _decoded(data: bytes) -> str:
    """The text. Every 8-bit encoding agrees on what describes a picture, so Latin-1 is a safe last resort."""
    if b"\0" not in data[:16]:
        data = data.rstrip(b"\0")
    declared = re.match(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"'](?!utf)([\w.-]+)", data, re.IGNORECASE)
    if declared:
        with suppress(UserError):
            return text_files.decode(data, "it", declared[1].decode())
    return text_files.decode(data.removeprefix(codecs.BOM_UTF8), "it", "latin-1")


def _mended(text: str) -> str:
    """As XML, where the slips of copying from a page or adding a licence on top leave no doubt."""
    text = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text, count=1)
    if "<!ENTITY" not in text:
        text = _REFERENCE.sub(
            lambda found: f"&#{code};" if (code := name2codepoint.get(found[1])) else found[0], text
        )
    unbound = sorted(
        set(re.findall(r"[\s<]([a-z]+):", text)) - {"xml", "xmlns", *re.findall(r"xmlns:(\w+)", text)}
    )
    bindings = "".join(f' xmlns:{prefix}="{_XLINK if prefix == "xlink" else prefix}"' for prefix in unbound)
    return re.sub(r"<svg(?=[\s>])", "<svg" + bindings, text, count=1)


def _check_entities(entities: dict[str, str], text: str) -> None:
    """Work out what the entities would expand to, before the parser expands them."""
    sizes: dict[str, int] = {}

    def expanded(value: str, depth: int) -> int:
        total = len(value)
        for name in _REFERENCE.findall(value):
            if name in entities:
                if depth > 8:
                    raise UserError("its entities are nested more than 8 deep")
                if name not in sizes:
                    sizes[name] = expanded(entities[name], depth + 1)
                total += sizes[name]
        if total > MOST_BYTES:
            raise UserError(f"its entities expand to more than {MOST_BYTES >> 20} MiB")
        return total

    expanded(text, 1)
