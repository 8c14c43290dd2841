"""The id that an IRI gets in an OBO file: one that reads back as that IRI."""

import re
from collections.abc import Iterator

from ..owl.iris import STANDARD_PREFIXES
from ..owl.outgoing.ontology import OwlOntology
from ..rdf.spelling import Spellings
from ..terms.namespaces import LABEL, OBO, OBO_IN_OWL
from ..terms.triples import Literal
from .identifiers import Identifiers
from .vocabulary import ID, PROPERTIES, SHORTHAND, XREF

_prefixed = re.compile(re.escape(OBO) + r"([A-Za-z][\w.\-]*?)_#?([^/#]+)").fullmatch
_is_plain = re.compile(r"[\w.:\-]+").fullmatch
_IN_ID = str.maketrans({c: "\\" + c for c in '\\!{}" '} | {"\n": "\\n", "\t": "\\t", "\r": "%0D"})


class Ids(Spellings[str]):
    """Older tools misread other prefixes than OBO's, so only what came from OBO keeps its own."""

    def __init__(self, ontology: OwlOntology) -> None:
        super().__init__(self._id)
        self._annotations = ontology.annotations
        self._classes = ontology.declared["Class"]
        iri = ontology.header.iri or ""
        short = re.fullmatch(re.escape(OBO) + r"([\w./\-]+)\.owl", iri)
        self.ontology = short[1] if short else iri
        self.labels = Spellings(self._label)
        # The idspace lines.
        self.spaces: dict[str, str] = {}
        self._reader = Identifiers(self.ontology)
        prefixes = ontology.names.prefixes
        if any(
            each.property == PROPERTIES["format-version"] for each in ontology.header.annotations
        ):
            for prefix, namespace in ontology.document.prefixes.items():
                if prefix and not namespace.startswith((OBO, OBO_IN_OWL)):
                    self._bind(prefix, namespace)
        for subject in (each for each in self._annotations if not each.startswith(OBO)):
            for name in self._texts(subject, ID):
                prefix, _, local = name.partition(":")
                if prefix and local and prefixes.get(prefix, "") + local == subject:
                    self._bind(prefix, prefixes[prefix])

    def xrefs_rename(self, relation: str) -> bool:
        """Whether its xrefs would give a relation another IRI."""
        return self._as_relation(self[relation], relation) != relation

    def _id(self, iri: str) -> str:
        for name in self._choices(iri):
            if _is_plain(name) and self._reader[name] == iri:
                return name
        scheme = iri.partition(":")[0]
        if self._reader[iri] != iri and scheme not in self._reader.idspaces:
            self._bind(scheme, scheme + ":")
        return iri.translate(_IN_ID)

    def _choices(self, iri: str) -> Iterator[str]:
        if iri not in self._classes:
            for name in self._texts(iri, SHORTHAND):
                if self._as_relation(name, iri) == iri:
                    self._reader[name] = iri
                    yield name
        if found := _prefixed(iri):
            yield f"{found[1]}:{found[2]}"
        for prefix, namespace in self._reader.idspaces.items():
            if iri.startswith(namespace):
                yield f"{prefix}:{iri.removeprefix(namespace)}"
        if self.ontology:
            yield iri.rpartition("#")[2]

    def _as_relation(self, name: str, iri: str) -> str:
        trial = Identifiers(self.ontology)
        trial.idspaces = self._reader.idspaces
        trial.name_relation(name, self._texts(iri, XREF))
        return trial[name]

    def _bind(self, prefix: str, namespace: str) -> None:
        if prefix not in STANDARD_PREFIXES:
            self.spaces[prefix] = self._reader.idspaces[prefix] = namespace

    def _label(self, iri: str) -> str:
        return " ".join(next(iter(self._texts(iri, LABEL)), "").split())

    def _texts(self, iri: str, wanted: str) -> list[str]:
        return [
            value.text
            for property, value, _ in self._annotations.get(iri, ())
            if property == wanted and isinstance(value, Literal)
        ]
