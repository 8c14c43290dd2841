"""How the OWL syntaxes and OBO complete a name."""

import re

from ..terms.namespaces import OWL, RDF, RDFS, XSD

STANDARD_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}


def resolve(base: str, reference: str) -> str:
    if re.match(r"[A-Za-z][\w+.-]*:", reference):
        return reference
    if reference[:1] in ("", "#"):
        return base.partition("#")[0] + reference
    from urllib.parse import urljoin

    try:
        return urljoin(base, reference) + "#" * reference.endswith("#")
    except ValueError:
        return reference
