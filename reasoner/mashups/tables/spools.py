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
    """What a step hands on in order: in a file of the work folder, or as it is if it is small."""

    content: Path | bytes

    @staticmethod
    def of(pieces: Iterable[bytes], folder: Path | None) -> "Spool":
        if folder is None:
            return Spool(b"".join(pieces))
        path = new_path(folder)
        with writing_in(folder.parent), path.open("xb") as file:
            file.writelines(pieces)
        return Spool(path)

    @staticmethod
    def of_values(values: Iterable[Any], folder: Path | None) -> "Spool":
        rest = iter(values)
        batches = map(pickle.dumps, iter(lambda: list(islice(rest, _VALUES_PER_PICKLE)), []))
        return Spool.of((len(batch).to_bytes(8) + batch for batch in batches), folder)

    def size(self) -> int:
        content = self.content
        return len(content) if isinstance(content, bytes) else content.stat().st_size

    def read(self, start: int, size: int) -> bytes:
        # The file does not stay open, since hundreds of spools may be merged.
        if isinstance(self.content, bytes):
            return self.content[start : start + size]
        with self.content.open("rb") as file:
            file.seek(start)
            return file.read(size)

    def lines(self) -> Iterator[bytes]:
        """The content, a few whole lines at a time."""
        if isinstance(self.content, bytes):
            yield self.content
            return
        with self.content.open("rb") as file:
            while piece := file.read(MEGABYTE):
                yield piece + file.readline()

    def values(self) -> Iterator[Any]:
        start = 0
        while size := int.from_bytes(self.read(start, 8)):
            yield from pickle.loads(self.read(start + 8, size))
            start += 8 + size

    def delete(self) -> None:
        if isinstance(self.content, Path):
            self.content.unlink(missing_ok=True)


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
