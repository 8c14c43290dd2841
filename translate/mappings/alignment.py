"""The Alignment format of the OAEI: RDF in which each mapping is a cell."""

from collections import defaultdict
from collections.abc import Iterable

from ..errors import InputError
from ..rdf.reader import RdfSource
from ..terms.namespaces import RDF
from ..terms.triples import Node
from .correspondences import (
    ABOVE,
    BELOW,
    CLASS,
    INDIVIDUAL,
    PREDICATES,
    PROPERTY,
    SAME,
    Correspondence,
    Correspondences,
)

# Files disagree on whether a "#" follows.
NAMESPACE = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"
_EDOAL = "http://ns.inria.org/edoal/1.0/"
_KINDS = {"Class": CLASS, "Property": PROPERTY, "Relation": PROPERTY, "Instance": INDIVIDUAL}
_RELATIONS = {
    **dict.fromkeys(("=", "≡", "equivalence", "equivalent", "equivrelation"), SAME),
    **dict.fromkeys(("<", "<=", "⊑", "≤", "subsumedby", "subsumedrelation"), BELOW),
    **dict.fromkeys((">", ">=", "⊒", "≥", "subsumes", "subsumerelation"), ABOVE),
}


def read_alignment(source: RdfSource) -> Correspondences | None:
    """The cells of an alignment, or None if the triples are no alignment."""
    parts: dict[str, dict[str, list[Node]]] = defaultdict(lambda: defaultdict(list))
    kinds: dict[Node, str] = {}
    is_alignment = False
    for subject, predicate, value in source.triples:
        if part := _local(predicate, NAMESPACE):
            parts[subject][part].append(value)
        elif predicate == RDF + "type":
            is_alignment |= _local(value, NAMESPACE) == "Alignment"
            if kind := _KINDS.get(_local(value, _EDOAL)):
                kinds[subject] = kind
    cells = [cell for cell in parts.values() if "entity1" in cell or "entity2" in cell]
    if not is_alignment and not cells:
        return None
    prefixes = {p: iri for p, iri in source.prefixes.items() if not iri.startswith(NAMESPACE)}
    result = Correspondences(source.name, prefixes=prefixes, notes=list(source.notes))
    for cell in cells:
        if len(cell["entity1"]) != 1 or len(cell["entity2"]) != 1:
            named = _words((*cell["entity1"], *cell["entity2"]))[0]
            raise InputError(
                f"{source.name}: the cell of {named} needs one entity1 and one entity2"
            )
        first, second = _words((*cell["entity1"], *cell["entity2"]))
        [written, *_] = _words(cell["relation"]) or [SAME]
        plain = _RELATIONS.get(written.rpartition(".")[2].lower())
        relation, kind = PREDICATES.get(written) or (plain, kinds.get(first))
        if any(end.startswith("_:") or ":" not in end for end in (first, second)):
            result.others["not between two IRIs"] += 1
        elif relation is None:
            result.others[written] += 1
        else:
            measure = next(filter(None, _words(cell["measure"])), None)
            result.found.append(Correspondence(first, relation, second, kind, None, measure))
    return result


def _local(node: Node, namespace: str) -> str:
    is_within = isinstance(node, str) and node.startswith(namespace)
    return str(node[len(namespace) :]).lstrip("#") if is_within else ""


def _words(nodes: Iterable[Node]) -> list[str]:
    return [node if isinstance(node, str) else node.text.strip() for node in nodes]
