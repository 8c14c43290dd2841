"""The namespaces that ontalg knows without being told."""

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
OBO = "http://purl.obolibrary.org/obo/"
OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"

# Where a bare name such as A lives. Stored .dl files depend on it: it must never change.
BARE = "urn:ontalg:"

WELL_KNOWN_PREFIXES = {
    "rdf": RDF,
    "rdfs": RDFS,
    "owl": OWL,
    "xsd": XSD,
    "skos": SKOS,
    "obo": OBO,
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "prov": "http://www.w3.org/ns/prov#",
    "schema": "https://schema.org/",
    "dbo": "http://dbpedia.org/ontology/",
}

THING = OWL + "Thing"
NOTHING = OWL + "Nothing"
# RDF Schema's name for everything is read as OWL's.
EVERYTHING = frozenset({THING, RDFS + "Resource"})

LABEL = RDFS + "label"
COMMENT = RDFS + "comment"
LABEL_PROPERTIES = (LABEL, SKOS + "prefLabel")
DEPRECATED = OWL + "deprecated"
DEFINITION = OBO + "IAO_0000115"
REPLACED_BY = OBO + "IAO_0100001"
ALTERNATIVE_ID = OBO_IN_OWL + "hasAlternativeId"
BUILT_IN_ANNOTATIONS = frozenset(
    {RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")}
    | {OWL + name for name in ("versionInfo", "deprecated", "priorVersion")}
    | {OWL + name for name in ("backwardCompatibleWith", "incompatibleWith")}
)
# These are annotations even where a file declares them as logical properties.
KEPT_ANNOTATIONS = frozenset(
    {*LABEL_PROPERTIES, COMMENT, DEPRECATED}
    | {SKOS + "definition", WELL_KNOWN_PREFIXES["prov"] + "definition", DEFINITION}
)

_OTHER_DATATYPES = frozenset(
    {RDFS + "Literal", OWL + "real", OWL + "rational"}
    | {RDF + name for name in ("langString", "PlainLiteral", "XMLLiteral", "HTML", "JSON")}
)


def is_standard_datatype(iri: str) -> bool:
    return iri.startswith(XSD) or iri in _OTHER_DATATYPES
