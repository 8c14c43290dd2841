"""The RDFS graph that some triples state. Blank classes are looked through, and are not kept."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from ..language import BOTTOM
from ..logic.schema_graph import RANGE, SIDES, TOP, UNION, End, Link, SchemaGraph, Side
from ..terms.namespaces import OWL, RDF, RDFS, is_standard_datatype
from ..terms.triples import Triple

_SCHEMA_ORG = ("https://schema.org/", "http://schema.org/")
_INCLUDES = {
    f"{namespace}{side}Includes": side
    for namespace in (*_SCHEMA_ORG, "http://purl.org/dc/dcam/")
    for side in SIDES
}
_CLASSES = (RDFS + "Class", OWL + "Class")
_DATATYPES = (RDFS + "Datatype", OWL + "DataRange", *(ns + "DataType" for ns in _SCHEMA_ORG))
_CHARACTERISTICS = (
    *("Functional", "InverseFunctional", "Transitive", "Symmetric"),
    *("Asymmetric", "Reflexive", "Irreflexive"),
)
_PROPERTIES = (
    RDF + "Property",
    *(f"{OWL}{kind}Property" for kind in ("Object", "Datatype", "Annotation", *_CHARACTERISTICS)),
)
# OWL's axioms that RDFS has no words for, by their predicate or their type.
_OWL_PREDICATES = (
    *("disjointWith", "inverseOf", "propertyDisjointWith", "propertyChainAxiom", "hasKey"),
    *("disjointUnionOf", "intersectionOf", "complementOf", "oneOf"),
)
_OWL_TYPES = (
    *("Restriction", "AllDisjointClasses", "AllDisjointProperties"),
    *(kind + "Property" for kind in _CHARACTERISTICS),
)


def read_schema(triples: Iterable[Triple], includes: bool) -> tuple[SchemaGraph, Counter[str]]:
    """The graph, and how many statements of each kind it leaves out."""
    reader = _Reader(triples)
    return reader.graph(includes), +reader.left_out


def _is_blank(node: str) -> bool:
    return node.startswith("_:")


def _named(nodes: Iterable[str]) -> frozenset[str]:
    return frozenset(node for node in nodes if not _is_blank(node))


def _steps(links: Iterable[Link]) -> Mapping[str, set[str]]:
    steps = defaultdict(set)
    for start, end in links:
        steps[start].add(end)
    return steps


def _walk(start: Iterable[str], steps: Mapping[str, set[str]], blank_only: bool) -> set[str]:
    """The nodes that steps lead to, perhaps setting out from blank nodes alone."""
    found = set(start)
    pending = list(found)
    while pending:
        node = pending.pop()
        if not blank_only or _is_blank(node):
            new = steps.get(node, set()) - found
            found |= new
            pending += new
    return found


class _Reader:
    def __init__(self, triples: Iterable[Triple]) -> None:
        self._links: defaultdict[str, set[Link]] = defaultdict(set)
        for subject, predicate, value in triples:
            if isinstance(value, str):
                subject, value = (TOP if n == OWL + "Thing" else n for n in (subject, value))
                self._links[predicate].add((subject, value))
        self._typed = _steps((kind, node) for node, kind in self._links[RDF + "type"])
        self.left_out = Counter(
            {f"owl:{name}": len(self._links[OWL + name]) for name in _OWL_PREDICATES}
            | {f"owl:{name}": len(self._typed[OWL + name]) for name in _OWL_TYPES}
        )

    def graph(self, includes: bool) -> SchemaGraph:
        hierarchy = self._hierarchy()
        parents, children = _steps(hierarchy), _steps((sup, sub) for sub, sup in hierarchy)
        ends, alternatives = self._ends(children, includes)
        declared = self._of_type(_CLASSES)
        terms = _named(declared.union(*hierarchy, (end.term for end in ends))) - {TOP, BOTTOM}
        valued = self._typed[OWL + "DatatypeProperty"]
        values = {end.term for end in ends if end.side == RANGE and end.property in valued}
        known = {*filter(is_standard_datatype, terms), *(values - declared - {TOP})}
        datatypes = _named(_walk(self._of_type(_DATATYPES), children, blank_only=False) | known)
        classes = terms - datatypes
        subproperties = self._subproperties({end.property for end in ends})
        return SchemaGraph(
            classes,
            datatypes,
            _named(self._of_type(_PROPERTIES).union(*subproperties, (e.property for e in ends))),
            frozenset(
                (sub, sup)
                for sub in classes
                for sup in _walk(parents[sub], parents, blank_only=True) & classes
                if sup != sub
            ),
            subproperties,
            frozenset(ends),
            alternatives,
        )

    def _of_type(self, kinds: Iterable[str]) -> set[str]:
        return set().union(*(self._typed[kind] for kind in kinds))

    def _hierarchy(self) -> set[Link]:
        equivalent = self._links[OWL + "equivalentClass"]
        links = self._links[RDFS + "subClassOf"] | equivalent | {(b, a) for a, b in equivalent}
        firsts, rests = _steps(self._links[RDF + "first"]), _steps(self._links[RDF + "rest"])
        for union, head in self._links[UNION]:
            cells = _walk([head], rests, blank_only=False)
            links.update((member, union) for cell in cells for member in firsts[cell])
        self.left_out["subclass of owl:Nothing"] = sum(sup == BOTTOM for _, sup in links)
        return links

    def _ends(
        self, children: Mapping[str, set[str]], includes: bool
    ) -> tuple[set[End], dict[Side, str]]:
        ends: set[End] = set()
        alternatives = {}
        literal = self._of_type(_DATATYPES)
        for predicate, side in ({RDFS + side: side for side in SIDES} | _INCLUDES).items():
            if predicate in _INCLUDES and not includes:
                kind = f"{side}Includes (--includes reads them)"
                self.left_out[kind] += len(self._links[predicate])
                continue
            for name, value in self._links[predicate]:
                terms = _named(_walk([value], children, blank_only=True)) - {BOTTOM}
                if not terms and value in literal:
                    terms = frozenset([RDFS + "Literal"])
                if _is_blank(name) or not terms:
                    self.left_out[f"{side} without a named class or property"] += 1
                    continue
                ends.update(End(name, side, term) for term in terms)
                if predicate in _INCLUDES:
                    alternatives[name, side] = predicate
                elif len(terms) > 1:
                    alternatives[name, side] = UNION
        return ends, alternatives

    def _subproperties(self, with_ends: set[str]) -> frozenset[Link]:
        # Most equivalents are mappings to other vocabularies, not properties of this schema.
        equivalent = self._links[OWL + "equivalentProperty"]
        own = set(filter(with_ends.issuperset, equivalent))
        self.left_out["owl:equivalentProperty"] = len(equivalent - own)
        links = self._links[RDFS + "subPropertyOf"] | own | {(b, a) for a, b in own}
        return frozenset(link for link in links if len(_named(link)) == 2)
