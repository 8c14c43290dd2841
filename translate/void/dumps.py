"""Tell the parts of a dump from its editions: the same data in another syntax or packing.

VoID lists both as void:dataDump, so only their addresses tell.
"""

import re
from collections.abc import Iterable

from ..sources.locations import is_url, name_of

# The endings and the other words for each syntax.
_SYNTAXES = (
    ("ttl", "turtle"),
    ("nt", "ntriples", "n-triples"),
    ("nq", "nquads", "n-quads"),
    ("rdf", "xml", "owl", "rdfs", "rdfxml", "rdf-xml"),
    ("jsonld", "json", "json-ld"),
    ("n3",),
    ("trig",),
)
_WORDS = {word: words for words in _SYNTAXES for word in words}
_ENDINGS = re.compile(
    rf"(?i)(?:\.(?:rdf\.)?({'|'.join(_WORDS)}))?(?:\.tar|\.tgz)?(?:\.(?:gz|bz2|xz|zip))?\Z"
)
_is_format_field = re.compile(r"(?i)_?(?:format|output|syntax|serialization|accept)=").match


def editions(locations: Iterable[str]) -> list[list[str]]:
    """The locations of each part, all in the order given."""
    parts: dict[tuple[str, ...], list[str]] = {}
    for location in dict.fromkeys(locations):
        parts.setdefault(_without_syntax(location), []).append(location)
    return list(parts.values())


def _without_syntax(location: str) -> tuple[str, ...]:
    """The same for ttl/a.ttl and nt/a.nt.gz, and for a?format=ttl and a?format=nt."""
    path, _, query = name_of(location).partition("?") if is_url(location) else (location, "", "")
    ending = _ENDINGS.search(path)
    assert ending
    words = _WORDS.get((ending[1] or "").lower(), ())
    *folders, stem = re.split(r"[/\\]", path[: ending.start()])
    if folders and folders[-1].lower() in words:
        folders.pop()
    fields = (field for field in query.split("&") if field and not _is_format_field(field))
    return (*folders, stem, "?", *fields)
