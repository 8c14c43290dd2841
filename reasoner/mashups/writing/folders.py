"""A folder of parts that is either complete or untouched."""

import os
import re
import shutil
from collections.abc import Iterable, Sequence
from pathlib import Path

from ...translate.errors import InputError

_is_part = re.compile(r"part-\d{5}\.(?:ttl|rdf|nt|jsonld|nq)").fullmatch


def names_a_folder(path: str | os.PathLike[str] | None) -> bool:
    return path is not None and os.fspath(path).endswith(("/", os.sep))


def check_folder(path: str | os.PathLike[str]) -> None:
    """It is new, or holds nothing but the parts of an earlier mashup."""
    folder = Path(path).resolve()
    if not folder.parent.is_dir():
        raise InputError(f"{path}: cannot write: there is no such folder as {folder.parent}")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{path}: cannot write: it is a file")
    found = folder.iterdir() if folder.exists() else ()
    if others := sorted(f.name for f in found if not (_is_part(f.name) and f.is_file())):
        raise InputError(f"{path}: cannot write: it holds {others[0]}; choose an empty folder")


def write_parts(
    path: str | os.PathLike[str], parts: Sequence[Iterable[bytes]], format: str
) -> None:
    folder = Path(path).resolve()
    draft = folder.with_name(f".ontalg-{os.urandom(6).hex()}.part")
    earlier = draft.with_suffix(".old")
    try:
        draft.mkdir()
        for number, pieces in enumerate(parts):
            with (draft / f"part-{number:05}.{format}").open("xb") as file:
                file.writelines(pieces)
                file.flush()
                os.fsync(file.fileno())
        check_folder(path)
        if folder.exists():
            shutil.copymode(folder, draft)
            folder.rename(earlier)
        draft.rename(folder)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror or error}") from error
    finally:
        if earlier.exists() and not folder.exists():
            earlier.rename(folder)
        for leftover in (draft, earlier):
            shutil.rmtree(leftover, ignore_errors=True)
