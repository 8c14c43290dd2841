"""Short names for IRIs, and the term that a user means by a name."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cached_property

from ..common.wording import cut_short
from ..errors import InputError
from .annotations import Annotation
from .namespaces import BARE, LABEL_PROPERTIES, OBO, WELL_KNOWN_PREFIXES
from .triples import Literal

KEYWORDS = frozenset(
    {"prefix", "class", "property", "not", "min", "max", "inverse", "Nothing", "Thing"}
    | {"SubClassOf", "DisjointWith", "EquivalentTo", "SubPropertyOf"}
)
PREFIX = r"(?:[^\W\d_](?:[\w.\-]*[\w\-])?)?"
LOCAL_NAME = r"\w(?:[\w.\-]*[\w\-])?"
BARE_NAME = r"[^\W\d](?:[\w.\-]*[\w\-])?"

_is_prefix = re.compile(PREFIX).fullmatch
_is_local_name = re.compile(LOCAL_NAME).fullmatch
_is_bare_name = re.compile(BARE_NAME).fullmatch
_obo_id = re.compile(re.escape(OBO) + r"([A-Za-z][A-Za-z0-9]*)_\d+").fullmatch
_unsafe_in_iri = re.compile(r'[\x00-\x20\x7f-\x9f<>"{}|^`\\\u2028\u2029\ud800-\udfff]')
is_opaque = re.compile(r"\d{3}[^#/:]*$|[#/:][A-Z]\d+$").search
_escape = re.compile(r"\\u([0-9A-Fa-f]{4})")


def bracket(iri: str) -> str:
    """An IRI in angle brackets, with whatever could end them or the line escaped."""
    return "<" + _unsafe_in_iri.sub(lambda found: f"\\u{ord(found[0]):04X}", iri) + ">"


def unbracket(text: str) -> str:
    return _escape.sub(lambda found: chr(int(found[1], 16)), text[1:-1])


def one_line(text: str) -> str:
    """Text that can neither end a line nor drive a terminal."""
    if not text.isprintable():
        text = "".join(character if character.isprintable() else " " for character in text)
    return " ".join(text.split())


def local_name(iri: str) -> str:
    return re.split(r"[#/:]", iri.rstrip("#/"))[-1]


class LocatedText(str):
    """A term or constraint from a file, which knows its place there for the sake of errors."""

    place: str

    @staticmethod
    def at(text: str, place: str) -> "LocatedText":
        located = LocatedText(text)
        located.place = place
        return located


def place_of(text: str, otherwise: str = "") -> str:
    """The start of an error message about a term or constraint."""
    return f"{text.place}: " if isinstance(text, LocatedText) else otherwise


class Names:
    """The names of one vocabulary: its own prefixes, then OBO's, then well-known ones."""

    def __init__(
        self,
        prefixes: Mapping[str, str],
        terms: Collection[str] = (),
        annotations: Mapping[str, Sequence[Annotation]] | None = None,
        annotation_properties: Collection[str] = (),
    ) -> None:
        self._annotation_properties = annotation_properties
        self._own_prefixes = prefixes
        self._terms = terms
        self._annotations = annotations or {}
        self._short: dict[str, str] = {}
        self._glosses: dict[str, str | None] = {}

    @cached_property
    def prefixes(self) -> dict[str, str]:
        """Every prefix that a name may use."""
        obo = {found[1] for term in self._terms if (found := _obo_id(term))}
        own = {name: iri for name, iri in self._own_prefixes.items() if iri and _is_prefix(name)}
        return WELL_KNOWN_PREFIXES | {name: f"{OBO}{name}_" for name in obo} | own

    @cached_property
    def _by_namespace(self) -> list[tuple[str, str]]:
        def preference(binding: tuple[str, str]) -> tuple[int, bool, bool, int, str]:
            namespace, prefix = binding
            return (
                -len(namespace),
                not prefix,
                prefix not in self._own_prefixes,
                len(prefix),
                prefix,
            )

        return sorted(((iri, name) for name, iri in self.prefixes.items()), key=preference)

    def shorten(self, iri: str) -> str:
        """A bare name, a prefixed name, or else the IRI in angle brackets."""
        short = self._short.get(iri)
        if short is None:
            short = self._short[iri] = self._shorten(iri)
        return short

    def _shorten(self, iri: str) -> str:
        bare = iri.removeprefix(BARE)
        if bare != iri and _is_bare_name(bare) and bare not in KEYWORDS:
            return bare
        for namespace, prefix in self._by_namespace:
            if iri.startswith(namespace) and _is_local_name(iri, len(namespace)):
                return f"{prefix}:{iri[len(namespace) :]}"
        return bracket(iri)

    def prefixes_for(self, iris: Iterable[str]) -> dict[str, str]:
        """The prefixes that the short names of these IRIs use, in order."""
        shorts = map(self.shorten, iris)
        used = {short.partition(":")[0] for short in shorts if ":" in short and short[0] != "<"}
        return {prefix: self.prefixes[prefix] for prefix in sorted(used)}

    def label(self, iri: str) -> str | None:
        """The term's label, in English where there is a choice."""
        labels = [
            (
                value.language.lower().partition("-")[0] not in ("", "en"),
                kind,
                value.language,
                value.text,
            )
            for kind, value, _ in self._annotations.get(iri, ())
            if kind in LABEL_PROPERTIES and isinstance(value, Literal)
        ]
        return min(labels)[-1] if labels else None

    def gloss(self, iri: str) -> str | None:
        """The label of an opaque id, on one line. A name that speaks for itself needs none."""
        if iri not in self._glosses:
            label = self.label(iri) if is_opaque(iri) else None
            self._glosses[iri] = label and one_line(label)
        return self._glosses[iri]

    def expand(self, name: str) -> str | None:
        """The IRI that a name spells, whether or not it is a term."""
        if name.startswith("<") and name.endswith(">"):
            return unbracket(name)
        prefix, colon, local = name.partition(":")
        if not colon:
            return BARE + name
        return self.prefixes[prefix] + local if prefix in self.prefixes else None

    def resolve(
        self,
        name: str,
        among: Collection[str] | None = None,
        where: str = "",
        exactly: bool = False,
    ) -> str:
        """The term meant by a prefixed name, IRI or OBO id; or, unless `exactly`, by a unique
        local name or label."""
        terms = self._terms if among is None else among
        where = place_of(name, where)
        name = name.strip()
        if iri := self._spelled(name, terms):
            return iri
        if (self.expand(name) or name) in self._annotation_properties:
            raise InputError(f"{where}{name} is an annotation property, which takes no constraints")
        if exactly:
            raise InputError(f"{where}unknown term {name!r}")
        for index in (self._by_local_name, self._by_label):
            found = sorted(iri for iri in index.get(one_line(name), ()) if iri in terms)
            if len(found) == 1:
                return found[0]
            if found:
                choices = ", ".join(map(self.shorten, found[:8]))
                raise InputError(f"{where}the term {name!r} is ambiguous: it could be {choices}")
        near = self._near(name, terms)
        hint = f"; did you mean {' or '.join(near)}?" if near else ""
        raise InputError(f"{where}unknown term {name!r}{hint}")

    def resolve_all(self, names: Iterable[str], where: str) -> set[str]:
        """`resolve` for each. The error for the first that fails lists the later unknown ones."""
        pending = iter(names)
        try:
            return {self.resolve(name, where=where) for name in pending}
        except InputError as error:
            others = [repr(str(name)) for name in pending if not self.is_known(name)]
            if not others:
                raise
            raise InputError(f"{error}\n  also unknown: {cut_short(others, 10)}") from None

    def _spelled(self, name: str, terms: Collection[str]) -> str | None:
        readings = (self.expand(name), name, OBO + name.replace(":", "_"))
        return next((iri for iri in readings if iri in terms), None)

    def is_known(self, name: str) -> bool:
        name = name.strip()
        if self._spelled(name, self._terms):
            return True
        return name in self._by_local_name or one_line(name) in self._by_label

    @cached_property
    def _by_local_name(self) -> dict[str, set[str]]:
        index = defaultdict(set)
        for term in self._terms:
            index[local_name(term)].add(term)
        return index

    @cached_property
    def _by_label(self) -> dict[str, set[str]]:
        index = defaultdict(set)
        for term in self._terms:
            for kind, value, _ in self._annotations.get(term, ()):
                if kind in LABEL_PROPERTIES and isinstance(value, Literal):
                    index[one_line(value.text)].add(term)
        return index

    def _near(self, name: str, terms: Collection[str]) -> list[str]:
        from difflib import get_close_matches

        # A prefix that some terms have was meant.
        namespace = self.prefixes.get(name.partition(":")[0], "") if ":" in name else ""
        terms = {iri for iri in terms if iri.startswith(namespace)} or terms
        spellings: defaultdict[str, list[str]] = defaultdict(list)
        for index in (self._by_local_name, self._by_label):
            for spelling, iris in index.items():
                spellings[spelling.lower()] += sorted(iri for iri in iris if iri in terms)
        is_obo_id = re.fullmatch(r"[A-Za-z]+:\d+", name)
        wanted = name.replace(":", "_") if is_obo_id else local_name(name.strip("<>"))
        close = get_close_matches(
            wanted.lower(), [s for s in spellings if spellings[s]], cutoff=0.7
        )
        return list(dict.fromkeys(self.shorten(iri) for s in close for iri in spellings[s]))[:3]
