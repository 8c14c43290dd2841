"""Follows the files that were named after `ontalg serve`, as an editor saves them."""

import os
import signal
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

from ..ontology import Ontology, inside, load

_Stamps: TypeAlias = dict[Path, tuple[int, int, int] | None]


class FollowedFile:
    """A file and its imports. `trouble` says why the version on the disk is not the one in use."""

    def __init__(self, location: str) -> None:
        self._location, self.path = location, Path(location)
        self._read: _Stamps = {}
        self._seen: _Stamps = {}
        self._contents: dict[Path, bytes] = {}
        self.trouble: str | None = None
        self.is_reading = False

    def read(self) -> Ontology:
        before = _stamps({self.path, *self._read})
        contents = {path: _content(path) for path in before}
        ontology = load(self._location)
        imports = {file.path for file in inside(ontology).document.files if file.path} - {*before}
        self._read = self._seen = before | _stamps(imports)
        self._contents = contents | {path: _content(path) for path in imports}
        return ontology

    def saved_version(self) -> Ontology | None:
        """To be asked now and then. A change counts once it has lasted until the next time."""
        now, earlier = _stamps(self._read), self._seen
        self._seen = now
        if now == self._read or now != earlier:
            return None
        if any(map(_is_being_written, now)):
            self.trouble = "another program is still writing it"
            return None
        self._read, self.trouble = now, None
        contents = {path: _content(path) for path in now}
        if contents == self._contents:
            return None
        if cut := next((p for p in now if _is_cut(contents[p], self._contents[p])), None):
            self.trouble = f"{cut.name} {'is cut short' if now[cut] else 'is gone'}"
            return None
        return self._read_again()

    def _read_again(self) -> Ontology | None:
        in_use, self.is_reading = self._contents, True
        try:
            ontology = self.read()
        except Exception as error:  # Whatever the file holds, the next save must be followed.
            self.trouble = str(error) or type(error).__name__
            return None
        finally:
            self.is_reading = False
        if _stamps(self._read) == self._read:
            return ontology
        self._contents = in_use  # It changed under the reader.
        return None


def _stamps(paths: Iterable[Path]) -> _Stamps:
    found: _Stamps = dict.fromkeys(paths)
    for path in found:
        with suppress(OSError):
            status = path.stat()
            found[path] = status.st_mtime_ns, status.st_size, status.st_ino
    return found


def _content(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _is_cut(new: bytes, old: bytes) -> bool:
    """Half of an OBO or .dl file reads without an error, but seldom ends where a line does."""
    if len(new) >= len(old) or not old.startswith(new):
        return False
    return not new or not (new.endswith(b"\n") or old[len(new) :].startswith((b"\n", b"\r")))


def _is_being_written(path: Path) -> bool:
    """Linux refuses a lease on a file that is open for writing. Other systems do not tell."""
    if sys.platform != "linux":
        return False
    import fcntl

    try:
        with os.fdopen(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb") as file:
            # A writer that comes during the lease sends a signal. This one does nothing.
            fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)
            fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_RDLCK)
            fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_UNLCK)
    except OSError as error:
        return isinstance(error, BlockingIOError)
    return False
