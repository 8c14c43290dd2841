"""The tags that say an axiom in OBO, for the axioms that have any."""

from typing import Any, NamedTuple

from ..axioms import Axiom
from ..terms.namespaces import THING

_BETWEEN_NAMES = {
    "SubClassOf": "is_a",
    "SubPropertyOf": "is_a",
    "EquivalentTo": "equivalent_to",
    "EquivalentProperties": "equivalent_to",
    "DisjointWith": "disjoint_from",
    "DisjointProperties": "disjoint_from",
    "InverseOf": "inverse_of",
    "Domain": "domain",
    "Range": "range",
}
_CHARACTERISTICS = {
    "Transitive": "is_transitive",
    "Symmetric": "is_symmetric",
    "Asymmetric": "is_asymmetric",
    "Reflexive": "is_reflexive",
    "Functional": "is_functional",
    "InverseFunctional": "is_inverse_functional",
}
_COUNTS = {"exactly": "cardinality", "min": "minCardinality", "max": "maxCardinality"}


class Tag(NamedTuple):
    """One line of the stanza of `subject`. Without names, its value is "true"."""

    subject: str
    tag: str
    names: tuple[str, ...] = ()
    # Qualifiers whose value is text, and those whose value is a name.
    qualifiers: tuple[tuple[str, str], ...] = ()
    context: tuple[tuple[str, str], ...] = ()


def tags_of(axiom: Axiom) -> list[Tag] | None:
    """None if OBO has no way to say it."""
    if axiom[0] == "SubClassOf" and type(axiom[1]) is str:
        return _below(axiom[1], axiom[2]) if axiom[1] != THING else None
    match axiom:
        case ("SubClassOf", ("and", str(sub), ("some", str(relation), str(filler))), sup) | (
            "SubClassOf",
            ("and", ("some", str(relation), str(filler)), str(sub)),
            sup,
        ):
            context = (("gci_relation", relation), ("gci_filler", filler))
            tags = _below(sub, sup)
            return tags and [tag._replace(context=context) for tag in tags]
        case ("EquivalentTo", str(name), ("and", *parts)) if parts[1:]:
            found = [_part(name, "intersection_of", part) for part in parts]
            return sorted(filter(None, found), key=lambda t: len(t.names)) if all(found) else None
        case ("EquivalentTo", str(name), ("or", *parts)) if parts[1:] and _are_names(parts):
            return [Tag(name, "union_of", (part,)) for part in parts]
        case ("SubPropertyOf", ("chain", str(first), str(second)), str(name)):
            if first == name:
                return [Tag(name, "transitive_over", (second,))]
            return [Tag(name, "holds_over_chain", (first, second))]
        case (keyword, str(name)) if keyword in _CHARACTERISTICS:
            return [Tag(name, _CHARACTERISTICS[keyword])]
        case (keyword, *names) if keyword in _BETWEEN_NAMES and _are_names(names):
            tag = _BETWEEN_NAMES[keyword]
            subjects = names[:-1] if tag == "disjoint_from" else names[:1]
            return [
                Tag(name, tag, (other,))
                for position, name in enumerate(subjects, 1)
                for other in names[position:]
            ]
    return None


def _below(name: str, sup: Any) -> list[Tag] | None:
    if type(sup) is str:
        return [Tag(name, "is_a", (sup,))]
    parts = sup[1:] if sup[0] == "and" else [sup]
    found = [_part(name, "is_a" if type(part) is str else "relationship", part) for part in parts]
    return list(filter(None, found)) if all(found) else None


def _part(name: str, tag: str, expression: Any) -> Tag | None:
    match expression:
        case str():
            return Tag(name, tag, (expression,))
        case ("some", str(property), str(filler)):
            return Tag(name, tag, (property, filler))
        case ("only", str(property), str(filler)):
            return Tag(name, tag, (property, filler), (("all_only", "true"),))
        case (word, str(property), int(count), str(filler)):
            return Tag(name, tag, (property, filler), ((_COUNTS[word], str(count)),))
    return None


def _are_names(operands: list[Any]) -> bool:
    return all(isinstance(operand, str) for operand in operands)
