"""The prefixes of several files as one set."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from .namespaces import WELL_KNOWN_PREFIXES

# Parts of an address that many namespaces share.
_UNTELLING = frozenset(
    {"www", "ns", "ontology", "ontologies", "owl", "rdf", "vocab", "vocabulary", "terms", "core"}
)
_is_name = re.compile(r"(?!v\d)[A-Za-z][A-Za-z0-9_-]*").fullmatch


def joined_prefixes(parts: Sequence[Mapping[str, str]]) -> dict[str, str]:
    """The first to bind a prefix keeps it. Another namespace under it gets a new name."""
    bindings = [binding for part in parts for binding in sorted(part.items())]
    prefixes: dict[str, str] = {}
    for prefix, namespace in bindings:
        prefixes.setdefault(prefix, namespace)
    for prefix, namespace in bindings:
        if namespace not in prefixes.values():
            free = (name for name in _other_names(prefix, namespace) if name not in prefixes)
            prefixes[next(free)] = namespace
    return prefixes


def _other_names(prefix: str, namespace: str) -> Iterator[str]:
    """The empty prefix gives way to a word of its namespace: edas, for http://edas#."""
    word = prefix or _telling_word(namespace)
    if WELL_KNOWN_PREFIXES.get(word, namespace) == namespace and word != "ns":
        yield word
    yield from (f"{word}{number}" for number in count(2))


def _telling_word(namespace: str) -> str:
    host, *path = re.split(r"[/#:]", re.sub(r"^\w+:/*", "", namespace))
    words = [*(step.partition(".")[0].strip("_-") for step in reversed(path)), *host.split(".")]
    return next((w for w in words if _is_name(w) and w.lower() not in _UNTELLING), "ns")
