"""The annotation properties that the OWL API gives to the tags of OBO."""

from ..terms.namespaces import (
    ALTERNATIVE_ID,
    COMMENT,
    DEFINITION,
    DEPRECATED,
    LABEL,
    OBO,
    OBO_IN_OWL,
    REPLACED_BY,
)

ID = OBO_IN_OWL + "id"
SHORTHAND = OBO_IN_OWL + "shorthand"
NAMESPACE = OBO_IN_OWL + "hasOBONamespace"
XREF = OBO_IN_OWL + "hasDbXref"
IN_SUBSET = OBO_IN_OWL + "inSubset"
SUBSET_PROPERTY = OBO_IN_OWL + "SubsetProperty"
SYNONYM_TYPE = OBO_IN_OWL + "hasSynonymType"
SYNONYM_TYPE_PROPERTY = OBO_IN_OWL + "SynonymTypeProperty"
SCOPE = OBO_IN_OWL + "hasScope"
REVERSIBLE_CHAIN = OBO + "IAO_isReversiblePropertyChain"
# An alt_id is an obsolete term with this property and value.
OBSOLESCENCE_REASON, TERMS_MERGED = OBO + "IAO_0000231", OBO + "IAO_0000227"

SYNONYMS = {
    scope: f"{OBO_IN_OWL}has{scope.title()}Synonym"
    for scope in ("EXACT", "NARROW", "BROAD", "RELATED")
}
# Any other tag or qualifier keeps its name, in the namespace of oboInOwl.
PROPERTIES = {
    "name": LABEL,
    "comment": COMMENT,
    "remark": COMMENT,
    "def": DEFINITION,
    "is_obsolete": DEPRECATED,
    "replaced_by": REPLACED_BY,
    "alt_id": ALTERNATIVE_ID,
    "namespace": NAMESPACE,
    "xref": XREF,
    "subset": IN_SUBSET,
    "scope": SCOPE,
    "has_synonym_type": SYNONYM_TYPE,
    "expand_expression_to": OBO + "IAO_0000424",
    "expand_assertion_to": OBO + "IAO_0000425",
    "is_anti_symmetric": OBO + "IAO_0000427",
    "format-version": OBO_IN_OWL + "hasOBOFormatVersion",
    "namespace-id-rule": OBO_IN_OWL + "NamespaceIdRule",
}
BOOLEAN_TAGS = frozenset(
    {"builtin", "is_anonymous", "is_obsolete", "is_class_level", "is_metadata_tag", "is_cyclic"}
    | {"is_symmetric", "is_asymmetric", "is_anti_symmetric", "is_reflexive", "is_transitive"}
    | {"is_functional", "is_inverse_functional"}
)
# The labels that the OWL API gives to those properties that a file uses.
LABELS = {
    DEFINITION: "definition",
    REPLACED_BY: "term replaced by",
    ALTERNATIVE_ID: "has_alternative_id",
    NAMESPACE: "has_obo_namespace",
    XREF: "database_cross_reference",
    IN_SUBSET: "in_subset",
    SCOPE: "has_scope",
    SYNONYM_TYPE: "has_synonym_type",
    SUBSET_PROPERTY: "subset_property",
    SYNONYM_TYPE_PROPERTY: "synonym_type_property",
    PROPERTIES["expand_expression_to"]: "expand expression to",
    PROPERTIES["expand_assertion_to"]: "expand assertion to",
    PROPERTIES["is_anti_symmetric"]: "antisymmetric property",
    PROPERTIES["format-version"]: "has_obo_format_version",
    PROPERTIES["namespace-id-rule"]: "namespace-id-rule",
    OBO_IN_OWL + "created_by": "created by",
    OBO_IN_OWL + "creation_date": "creation date",
    **{iri: f"has_{scope.lower()}_synonym" for scope, iri in SYNONYMS.items()},
    **{
        OBO_IN_OWL + tag: tag
        for tag in (
            *("id", "shorthand", "consider", "logical-definition-view-relation"),
            *("treat-xrefs-as-is_a", "treat-xrefs-as-has-subclass", "treat-xrefs-as-equivalent"),
            *("treat-xrefs-as-relationship", "treat-xrefs-as-genus-differentia"),
            "treat-xrefs-as-reverse-genus-differentia",
        )
    },
}
# The OWL API also writes these words as qualifiers.
_BY_TAG = {
    **PROPERTIES,
    **SYNONYMS,
    "subsetdef": SUBSET_PROPERTY,
    "synonymtypedef": SYNONYM_TYPE_PROPERTY,
}


def property_of(tag: str) -> str:
    return _BY_TAG.get(tag) or OBO_IN_OWL + tag
