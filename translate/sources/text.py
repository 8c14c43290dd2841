"""From wherever a file is, and however it was saved, to its text."""

import os
import sys
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO
from urllib.parse import quote

from ..errors import InputError
from . import limits
from .decoding import plain_text
from .locations import LOCATION_TYPES, Location, is_url, name_of, path_of
from .packing import unpack, unpacked_name

__all__ = ["LOCATION_TYPES", "Location", "Text", "is_url", "open_text", "read_text"]


@dataclass
class Text:
    """The content of one file, in UTF-8 with Unix line ends, and where it came from."""

    name: str
    data: bytes
    # What relative IRIs are resolved against. It never holds a folder of this machine.
    base: str
    path: Path | None = None
    notes: list[str] = field(default_factory=list)
    # What the file holds and no reader passed on: how many of each kind.
    ignored: Counter[str] = field(default_factory=Counter)
    # As in the Address that it came from. It binds the addresses that it names, too.
    private_peers: frozenset[tuple[str, int]] | None = None

    def line_at(self, offset: int) -> int:
        return self.data.count(b"\n", 0, offset) + 1


def read_text(source: Location, *, name: str | None = None) -> str:
    """The text of a file, whatever its encoding, line ends or compression."""
    return open_text(source, name=name).data.decode()


def open_text(source: Location, *, name: str | None = None) -> Text:
    if isinstance(source, bytes):
        text = Text(name or "<bytes>", source, _base(name or ""))
    elif source == "-":
        name = name or "<stdin>"
        if sys.stdin is None:
            raise InputError(f"{name}: standard input is closed")
        text = Text(name, _read(sys.stdin.buffer, name), _base(""))
    elif isinstance(source, str) and is_url(source):
        from .download import download

        answer = download(source)
        text = Text(name or name_of(source), answer.body, answer.address)
        text.private_peers = getattr(source, "private_peers", None)
    else:
        name = name or os.fspath(source)
        path = path_of(source)
        text = Text(name, _read_file(path, name), _base(path.name), path)
    if len(text.data) > limits.FILE_BYTES:
        raise limits.too_large(text.name, "the file", limits.FILE_BYTES)
    text.data = unpack(text.data, text.name)
    text.data = plain_text(text.data, text.name, text.notes)
    return text


def _base(name: str) -> str:
    return "file:///" + quote(os.fsencode(unpacked_name(Path(name).name)))


def _read_file(path: Path, name: str) -> bytes:
    try:
        with path.open("rb") as file:
            size = os.fstat(file.fileno()).st_size
            if size > limits.FILE_BYTES:
                raise limits.too_large(name, "the file", limits.FILE_BYTES)
            return file.read() if size else _read(file, name)
    except FileNotFoundError as error:
        raise InputError(f"{name}: no such file") from error
    except OSError as error:
        raise InputError(f"{name}: cannot read: {error.strerror or error}") from error
    except ValueError as error:
        raise InputError(f"{name!r}: not a file name") from error


def _read(file: IO[bytes], name: str) -> bytes:
    """Read a stream of unknown length."""
    chunks, size = [], 0
    while chunk := file.read(limits.MIB):
        chunks.append(chunk)
        size += len(chunk)
        if size > limits.FILE_BYTES:
            raise limits.too_large(name, "the file", limits.FILE_BYTES)
    return b"".join(chunks)
