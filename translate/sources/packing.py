"""Compressed files: gzip, bzip2, xz, and zip archives of one file. The content tells which."""

import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from ..errors import InputError, OntalgError
from . import limits

ENDINGS = (".gz", ".bz2", ".xz", ".zip")
_SIGNS = {
    "gzip": rb"\x1f\x8b",
    "bzip2": rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)",
    "xz": rb"\xfd7zXZ\x00",
    "zip": rb"PK(?:\x03\x04|\x05\x06)",
}
# What macOS adds to an archive.
_LITTER = re.compile(r"(?:^|/)(?:__MACOSX/|\.DS_Store$|\._[^/]*$)")


def packing_of(start: bytes) -> str | None:
    """How a file that starts with these 16 bytes is compressed."""
    return next((kind for kind, sign in _SIGNS.items() if re.match(sign, start)), None)


def unpacked_name(name: str) -> str:
    return name.rpartition(".")[0] if name.lower().endswith(ENDINGS) else name


def unpack(data: bytes, name: str) -> bytes:
    if not packing_of(data[:16]):
        return data
    content = io.BytesIO()  # Joining the pieces would need twice the memory.
    content.writelines(unpacked_pieces(io.BytesIO(data), name, limits.FILE_BYTES))
    return content.getvalue()


def is_packed(path: Path) -> bool:
    with path.open("rb") as file:
        return packing_of(file.read(16)) is not None


def head(path: Path, size: int) -> bytes:
    """The first bytes of a file, unpacked, or none if it cannot be read."""
    try:
        with path.open("rb") as file:
            return next(unpacked_pieces(file, path.name, piece=size), b"")
    except (OSError, OntalgError):
        return b""


def unpacked_pieces(
    file: IO[bytes], name: str, most: int | None = None, piece: int = limits.MIB
) -> Iterator[bytes]:
    """The content of a seekable file, compressed or not, within the limit on unpacking."""
    import lzma
    import zipfile
    import zlib

    limit = max(limits.UNPACKED_BYTES, limits.UNPACKED_RATIO * file.seek(0, io.SEEK_END))
    limit = min(limit, most or limit)
    file.seek(0)
    kind = packing_of(file.read(16))
    file.seek(0)
    if not kind:
        yield from iter(lambda: file.read(piece), b"")
        return
    what = "zip archive" if kind == "zip" else f"{kind} data"
    size = 0
    try:
        with _open(kind, file, name) as content:
            while found := content.read(piece):
                size += len(found)
                if size > limit:
                    raise limits.too_large(name, "the unpacked file", limit)
                yield found
    except InputError:
        raise
    except EOFError as error:
        raise InputError(f"{name}: the {what} ends early; the file is cut off") from error
    except NotImplementedError as error:
        raise InputError(f"{name}: the {what} cannot be read ({error}); unpack it first") from error
    except (OSError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
        raise InputError(f"{name}: the {what} is damaged or cut off: {error}") from error


def _open(kind: str, file: IO[bytes], name: str) -> io.BufferedIOBase | IO[bytes]:
    import bz2
    import gzip
    import lzma
    import zipfile

    if kind == "gzip":
        return gzip.GzipFile(fileobj=file, mode="rb")
    if kind != "zip":
        return bz2.BZ2File(file) if kind == "bzip2" else lzma.LZMAFile(file)
    archive = zipfile.ZipFile(file)
    members = [m for m in archive.infolist() if not m.is_dir() and not _LITTER.search(m.filename)]
    if any(member.filename in ("xl/workbook.xml", "content.xml") for member in members):
        raise InputError(f"{name}: this is an office document; save a table as CSV")
    if len(members) != 1:
        raise InputError(
            f"{name}: this zip archive holds {len(members):,} files, not one; unpack it first"
        )
    if members[0].flag_bits & 1:
        raise InputError(f"{name}: this zip archive needs a password; unpack it first")
    # zipfile unpacks these methods a whole block at a time, whatever size that comes to.
    if members[0].compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NotImplementedError("its method is not deflate")
    return archive.open(members[0])
