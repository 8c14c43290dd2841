"""From however a file was saved to UTF-8 with Unix line ends."""

import codecs
import re

from ..errors import InputError, place
from . import limits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A string of Turtle may hold any character.
_has_quoted_nul = re.compile(rb"""[^\0-\x08\x0e-\x1f]*["'][^\0\n]*\0""").match
_declared_encoding = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)["']""").match


def plain_text(data: bytes, name: str, notes: list[str]) -> bytes:
    """A guess at the encoding goes into `notes`."""
    return _unix_lines(_utf8(data, name, notes))


def _utf8(data: bytes, name: str, notes: list[str]) -> bytes:
    if encoding := _wide_encoding(data):
        return _recode(data, name, encoding).removeprefix(codecs.BOM_UTF8)
    marked = data.startswith(codecs.BOM_UTF8)
    while data.startswith(codecs.BOM_UTF8):
        data = data[3:]
    if data[257:262] == b"ustar" and b"\0" in data[:257]:
        raise InputError(f"{name}: this is a tar archive; unpack it first")
    if b"\0" in data[:1024] and not _has_quoted_nul(data[:1024]):
        raise InputError(f"{name}: this is a binary file, not text")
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
            return _recode(data, name, encoding)
        return data.decode("latin-1").translate(_windows_letters(0)).encode()
    if bad is None:
        return data
    where = place(name, data.count(b"\n", 0, bad) + 1)
    notes.append(f"{where}: not UTF-8; read as Windows-1252 (Latin-1)")
    return as_windows_1252(data)


def as_windows_1252(data: bytes) -> bytes:
    """UTF-8, in which the bytes that were not UTF-8 stand for their letters in Windows-1252."""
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


def _recode(data: bytes, name: str, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except LookupError as error:
        raise InputError(f"{name}:1: unknown encoding {encoding!r}") from error
    except UnicodeError as error:
        raise InputError(
            f"{name}: not valid {encoding.upper()}; the file is damaged or cut off"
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
