"""Keeps Python's cycle collector out of work that it could only slow down."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Reading makes millions of containers and no cycles, so looking for cycles is wasted."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            if not gc.get_freeze_count():
                # These move all that was made into the oldest generation, unvisited.
                gc.freeze()
                gc.unfreeze()
            gc.enable()
