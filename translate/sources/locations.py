"""Where an input is, and what it is called in messages."""

import os
import re
from pathlib import Path
from typing import TypeAlias
from urllib.parse import unquote

# A path, "-" for standard input, an http(s) URL, or the content itself.
Location: TypeAlias = str | os.PathLike[str] | bytes
LOCATION_TYPES = (str, os.PathLike, bytes)

# People do not escape their passwords, so one may hold "@", "#" or "?", and "/" if it is no port.
_USER = re.compile(r"(?i)(https?://)((?:[^/:@?#\[]*:(?!\d*(?:[/?#]|\Z))[^@]*)?[^/?#]*)@")
_SECRET = re.compile(r"(?i)(?:[\w-]*[_-])?(?:api)?(?:key|token|secret|password|signature)=.*")


class Address(str):
    """A web address with what a description says of it, and how far that is trusted."""

    # None leaves it to the look of the address.
    is_endpoint: bool | None
    # Unless this is None, the only hosts and ports off the public internet that may be contacted.
    private_peers: frozenset[tuple[str, int]] | None

    def __new__(
        cls,
        url: str,
        private_peers: frozenset[tuple[str, int]] | None = None,
        is_endpoint: bool | None = None,
    ) -> "Address":
        address = super().__new__(cls, url)
        address.private_peers, address.is_endpoint = private_peers, is_endpoint
        return address


class Parts(tuple[str, ...]):
    """Several files or addresses that are one source together."""

    __slots__ = ()


def is_url(source: object) -> bool:
    return isinstance(source, str) and source.lower().startswith(("http://", "https://"))


def name_of(source: str | os.PathLike[str]) -> str:
    """A path as it was given, or an address without its user, password and access keys."""
    if not isinstance(source, str) or not is_url(source):
        return os.fspath(source)
    address, _, query = split_user(source)[0].partition("?")
    kept = "&".join(part for part in query.split("&") if not _SECRET.fullmatch(part))
    return f"{address}?{kept}" if kept else address


def identity(source: str | os.PathLike[str]) -> str:
    """The same for two spellings of one location."""
    return name_of(source) if is_url(source) else os.path.realpath(path_of(source))


def split_user(url: str) -> tuple[str, str]:
    """An address without its "user:password@", and these two, with their colon."""
    found = _USER.match(url)
    if not found:
        return str(url), ""
    return found[1] + url[found.end() :], unquote(found[2]) + ":" * (":" not in found[2])


def secrets_of(url: str) -> list[str]:
    """The parts of an address that must never be shown."""
    address, user = split_user(url)
    name, _, password = user.partition(":")
    parts = address.partition("?")[2].split("&")
    keys = [part.partition("=")[2] for part in parts if _SECRET.fullmatch(part)]
    return [secret for secret in (password or name, *keys, *map(unquote, keys)) if secret]


def path_of(source: str | os.PathLike[str]) -> Path:
    is_uri = isinstance(source, str) and source.startswith("file:/")
    return Path(file_name(os.fspath(source)) if is_uri else source)


def file_name(reference: str) -> str:
    """The path that a file: URI or a relative reference spells."""
    path = unquote(re.sub(r"(?i)\Afile:(?://(?:localhost)?(?=/))?", "", reference))
    if reference.lower().startswith("file://") and os.name != "nt":
        path = path.removeprefix("//")  # As in file://imports/a.owl, which means a relative path.
    return re.sub(r"\A/(?=[A-Za-z]:[/\\])", "", path)
