"""The IRI that an OBO id stands for."""

import re

from ..owl.iris import STANDARD_PREFIXES
from ..terms.namespaces import OBO

# The OWL API also turns every letter beyond ASCII into one "?", which makes different ids alike.
_unsafe = re.compile(r"(?=[\x00-\x7f])[^\w.*-]")


class Identifiers(dict[str, str]):
    def __init__(self, ontology: str = "") -> None:
        ontology = ontology or "TEMP"
        self._own = f"{ontology if ':' in ontology else OBO + ontology}#"
        self.idspaces = dict(STANDARD_PREFIXES)
        # The ids of the Typedef stanzas.
        self.relations: set[str] = set()

    def __missing__(self, name: str) -> str:
        prefix, colon, local = name.partition(":")
        if not colon:
            iri = self._own + _encoded(name)
        elif prefix in self.idspaces:
            iri = self.idspaces[prefix] + local
        elif prefix in ("http", "https", "ftp", "urn"):
            iri = name
        else:
            iri = f"{OBO}{prefix}{'_#' if '_' in local else '_'}{_encoded(local)}"
        self[name] = iri
        return iri

    def name_relation(self, name: str, xrefs: list[str]) -> None:
        """Its first xref into RO names a relation. Failing that, others name one with a bare id."""
        self.relations.add(name)
        xrefs = [xref for xref in xrefs if xref != name]
        choices = [xref for xref in xrefs if xref.startswith("RO")]
        if ":" not in name:
            choices += [xref for xref in reversed(xrefs) if xref.startswith("BFO")] + xrefs
        if choices:
            self[name] = self[choices[0]]


def _encoded(local: str) -> str:
    return local if local.isalnum() else _unsafe.sub(lambda x: f"%{ord(x[0]):02X}", local)
