"""From wherever a file is, and however it was saved, to UTF-8 with Unix line ends."""

import codecs
import os
import re
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, TypeAlias
from urllib.parse import quote

from ..errors import InputError, place
from . import limits

# A path, "-" for standard input, an http(s) URL, or the content itself.
Location: TypeAlias = str | os.PathLike[str] | bytes
LOCATION_TYPES = (str, os.PathLike, bytes)

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = {b"PK\x03\x04": "zip", b"BZh91AY": "bzip2", b"\xfd7zXZ\x00": "xz"}
_declared_encoding = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""").match


@dataclass
class Text:
    """The content of one file, and what is known of where it came from."""

    name: str
    data: bytes
    # What relative IRIs are resolved against. It never holds a folder of this machine.
    base: str
    path: Path | None = None
    notes: list[str] = field(default_factory=list)

    def line_at(self, offset: int) -> int:
        return self.data.count(b"\n", 0, offset) + 1


def read_text(source: Location, *, name: str | None = None) -> str:
    """The text of a file, whatever its encoding, line ends or compression."""
    return open_text(source, name=name).data.decode()


def is_url(source: object) -> bool:
    return isinstance(source, str) and source.lower().startswith(("http://", "https://"))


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

        data, address = download(source)
        text = Text(name or source, data, address)
    else:
        name = name or os.fspath(source)
        path = _path(source)
        text = Text(name, _read_file(path, name), _base(path.name), path)
    if len(text.data) > limits.FILE_BYTES:
        raise limits.too_large(text.name, "the file", limits.FILE_BYTES)
    text.data = _unpack(text.data, text.name)
    text.data = _unix_lines(_utf8(text))
    return text


def _path(source: str | os.PathLike[str]) -> Path:
    if isinstance(source, str) and source.startswith("file:/"):
        from urllib.parse import urlsplit
        from urllib.request import url2pathname

        return Path(url2pathname(urlsplit(source).path))
    return Path(source)


def _base(name: str) -> str:
    return "file:///" + quote(os.fsencode(Path(name).name.removesuffix(".gz")))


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


def _read(file: IO[bytes], name: str, limit: int = 0, what: str = "the file") -> bytes:
    """Read a stream of unknown length."""
    limit = limit or limits.FILE_BYTES
    chunks, size = [], 0
    while chunk := file.read(limits.MIB):
        chunks.append(chunk)
        size += len(chunk)
        if size > limit:
            raise limits.too_large(name, what, limit)
    return b"".join(chunks)


def _unpack(data: bytes, name: str) -> bytes:
    for magic, kind in _ARCHIVES.items():
        if data.startswith(magic):
            raise InputError(f"{name}: this is a {kind} archive; unpack it first (gzip is read)")
    if not data.startswith(b"\x1f\x8b"):
        return data
    import gzip
    import io
    import zlib

    limit = min(limits.FILE_BYTES, max(limits.UNPACKED_BYTES, limits.UNPACKED_RATIO * len(data)))
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            return _read(file, name, limit, "the unpacked file")  # type: ignore[arg-type]
    except EOFError as error:
        raise InputError(f"{name}: the gzip data ends early; the file is cut off") from error
    except (OSError, zlib.error) as error:
        raise InputError(f"{name}: the gzip data is damaged: {error}") from error


def _utf8(text: Text) -> bytes:
    data = text.data
    if encoding := _wide_encoding(data):
        return _recode(text, encoding).removeprefix(codecs.BOM_UTF8)
    marked = data.startswith(codecs.BOM_UTF8)
    while data.startswith(codecs.BOM_UTF8):
        data = text.data = data[3:]
    if b"\0" in data[:1024]:
        raise InputError(f"{text.name}: this is a binary file, not text")
    if data.isascii():
        return data
    bad = _first_bad_byte(data)
    declared = None if marked else _declared_encoding(data)
    encoding = declared[1].decode().lower() if declared else "utf-8"
    if not encoding.startswith(("utf", "us-ascii", "ascii")):
        # Editors re-save files as UTF-8 and leave the declaration. Other text is not valid UTF-8.
        if bad is None:
            return data
        if encoding not in ("iso-8859-1", "latin1", "latin-1", "windows-1252"):
            return _recode(text, encoding)
        return data.decode("latin-1").translate(_windows_letters(0)).encode()
    if bad is None:
        return data
    where = place(text.name, text.line_at(bad))
    text.notes.append(f"{where}: not UTF-8; read as Windows-1252 (Latin-1)")
    return data.decode(errors="surrogateescape").translate(_windows_letters(0xDC00)).encode()


def _windows_letters(offset: int) -> dict[int, str]:
    return {
        offset + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
        for byte in range(128, 256)
    }


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, the zero halves of ASCII characters give UTF-16 away.
    even, odd = data[:256:2].count(0), data[1:256:2].count(0)
    if max(even, odd) > len(data[:256]) / 4 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _recode(text: Text, encoding: str) -> bytes:
    try:
        return text.data.decode(encoding).encode()
    except LookupError as error:
        raise InputError(f"{text.name}:1: unknown encoding {encoding!r}") from error
    except UnicodeError as error:
        raise InputError(
            f"{text.name}: not valid {encoding.upper()}; the file is damaged or cut off"
        ) from error


def _first_bad_byte(data: bytes) -> int | None:
    """Check in pieces, since one decoded copy can be four times the size of the file."""
    view, start = memoryview(data), 0
    while start < len(data):
        end = start + limits.MIB // 16
        try:
            start += codecs.utf_8_decode(view[start:end], "strict", end >= len(data))[1]
        except UnicodeDecodeError as error:
            return start + error.start
    return None


def _unix_lines(data: bytes) -> bytes:
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n")
        if b"\n" not in data:
            data = data.replace(b"\r", b"\n")
    return data.removesuffix(b"\x1a")  # The end-of-file mark of DOS.
