"""Output files that are either complete or untouched."""

import os
import re
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from ..errors import InputError

_DESCRIPTOR = re.compile(r"/dev/(stdout|stderr)|/(?:dev|proc/self)/fd/(\d+)")
_PIECE = 1 << 18
_spared: ContextVar[set[Path] | None] = ContextVar("spared", default=None)


@contextmanager
def sparing() -> Iterator[None]:
    """The span of one command, in which no file that was given to `spare` can be replaced."""
    token = _spared.set(set())
    try:
        yield
    finally:
        _spared.reset(token)


def spare(path: str | os.PathLike[str]) -> None:
    """For an input that only another input names, such as a catalog or a JSON-LD context."""
    if (spared := _spared.get()) is not None:
        spared.add(Path(path))


def replacing_error(path: str | os.PathLike[str] | None, loss: str = "") -> InputError:
    loss = loss and f", and lose part of it: {loss}"
    return InputError(f"{path}: the output would replace this input{loss}; choose another name")


def write_atomically(path: str | os.PathLike[str], content: str | bytes | Iterable[bytes]) -> None:
    if any(is_same_file(path, source) for source in _spared.get() or ()):
        raise replacing_error(path)
    if isinstance(content, str):
        content = _encoded(content)
    pieces = [content] if isinstance(content, bytes) else content
    try:
        if named := _DESCRIPTOR.fullmatch(os.fspath(path)):
            # It may be redirected to a file, which is not ours to replace.
            number = int(named[2] or (1 if named[1] == "stdout" else 2))
            with open(number, "wb", closefd=False) as stream:
                stream.writelines(pieces)
        elif Path(path).exists() and not Path(path).is_file():
            with Path(path).open("wb") as stream:  # A pipe or a device must not become a file.
                stream.writelines(pieces)
        else:
            _replace(Path(path).resolve(), pieces)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror or error}") from error


def is_same_file(
    first: str | os.PathLike[str] | None, second: str | os.PathLike[str] | None
) -> bool:
    """Whether two names lead to one regular file, by whatever links."""
    try:
        return bool(first and second and Path(first).is_file() and Path(first).samefile(second))
    except (OSError, ValueError):
        return False


@contextmanager
def draft_beside(path: Path) -> Iterator[Path]:
    draft = path.with_name(f".ontalg-{os.urandom(6).hex()}.part")
    try:
        yield draft
    finally:
        draft.unlink(missing_ok=True)


def _encoded(text: str) -> Iterator[bytes]:
    """In pieces, so that a large text is not held twice."""
    for start in range(0, len(text), _PIECE):
        yield text[start : start + _PIECE].encode(errors="backslashreplace")


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    with draft_beside(target) as draft:
        with draft.open("xb") as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(stat.S_IMODE(target.stat().st_mode))
        draft.replace(target)
