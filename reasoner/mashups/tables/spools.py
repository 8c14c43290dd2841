"""Files of the work folder that hold what a step hands on in order."""

import os
import pickle
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from ...translate.errors import LimitError

MEGABYTE = 10**6
_VALUES_PER_PICKLE = 500


class Spool(NamedTuple):
    """Bytes in a file, or as they are if they are few."""

    content: Path | bytes

    @staticmethod
    def of(pieces: Iterable[bytes], folder: Path | None) -> "Spool":
        if folder is None:
            return Spool(b"".join(pieces))
        path = new_path(folder)
        with writing_in(folder.parent), path.open("xb") as file:
            file.writelines(pieces)
        return Spool(path)

    def size(self) -> int:
        content = self.content
        return len(content) if isinstance(content, bytes) else content.stat().st_size

    def lines(self) -> Iterator[bytes]:
        """The content, a few whole lines at a time."""
        if isinstance(self.content, bytes):
            yield self.content
            return
        with self.content.open("rb") as file:
            while piece := file.read(MEGABYTE):
                yield piece + file.readline()

    def delete(self) -> None:
        if isinstance(self.content, Path):
            self.content.unlink(missing_ok=True)


class Values:
    """Objects that a step hands on in order: pickled in a spool, or as they are if they are few."""

    def __init__(self, values: Iterable[Any], folder: Path | None) -> None:
        rest = iter(values)
        self._held = list(rest) if folder is None else []
        batches = map(pickle.dumps, iter(lambda: list(islice(rest, _VALUES_PER_PICKLE)), []))
        self.spool = Spool.of(batches, folder)

    def __iter__(self) -> Iterator[Any]:
        yield from self._held
        start, path = 0, self.spool.content
        while isinstance(path, Path) and start < self.spool.size():
            # The file does not stay open, since hundreds of them may be merged.
            with path.open("rb") as file:
                file.seek(start)
                batch, start = pickle.load(file), file.tell()
            yield from batch


def new_path(folder: Path) -> Path:
    """No two attempts at a task write the same file."""
    return folder / os.urandom(8).hex()


@contextmanager
def writing_in(parent: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise cannot_work_in(parent, error.strerror or str(error)) from error


def cannot_work_in(parent: Path, cause: str) -> LimitError:
    return LimitError(f"{parent}: cannot keep the work files: {cause}; choose another --work-dir")
