"""Sprite sheets: files that show nothing themselves, and hold many icons for a page to refer to."""

from xml.etree.ElementTree import Element, SubElement

from ...errors import UserError
from . import shapes, values
from .document import Document

_MOST_LISTED = 40


def members(root: Element) -> dict[str, Element]:
    """The icons by id: symbols or, in older sheets, groups and shapes among the definitions."""
    found = [*root.iter("symbol"), *root.findall("svg")]
    found = found or [child for child in root.findall("defs/*") if child.tag in (*shapes.TAGS, "g", "svg")]
    return {element.attrib["id"]: element for element in found if element.get("id")}


def listed(root: Element) -> str:
    names = list(members(root))
    return ", ".join(names[:_MOST_LISTED] + ["..."] * (len(names) > _MOST_LISTED))


def choose(document: Document, name: str) -> None:
    """Rewrite the document to show only the icon `name`, in that icon's own view box."""
    root = document.root
    if (icon := members(root).get(name)) is None:
        raise UserError(f"it has no symbol {name!r}; it has {listed(root) or 'none'}")
    definitions = Element("defs")
    definitions[:], root[:] = root[:], [definitions]
    use = SubElement(root, "use", href=f"#{name}")
    root.set("style", root.get("style", "") + ";display:inline;visibility:visible")
    if icon.tag in ("symbol", "svg"):
        for attribute in ("x", "y"):
            icon.attrib.pop(attribute, None)
        if icon.get("viewBox"):
            *_, width, height = values.view_box(icon.attrib["viewBox"])
            use.attrib |= {"width": str(width), "height": str(height)}
        elif icon.get("width") and icon.get("height"):
            use.attrib |= {side: icon.attrib[side] for side in ("width", "height")}
        if "width" in use.attrib:
            root.attrib |= {"width": use.attrib["width"], "height": use.attrib["height"], "viewBox": ""}
