"""The namespaces of a description.

docs/probing.md and docs/service.md define the terms that ontalg adds.
"""

from ..terms.namespaces import WELL_KNOWN_PREFIXES

VOID = "http://rdfs.org/ns/void#"
SERVICE = "http://www.w3.org/ns/sparql-service-description#"
ONTALG = "urn:ontalg:void#"
TITLE = WELL_KNOWN_PREFIXES["dcterms"] + "title"
PREFIXES = {"void": VOID, "sd": SERVICE, "ontalg": ONTALG}
