"""Mashups by trying every subset, with consistency decided from models. For tiny inputs.

A type gives an individual's classes and how many neighbours it has through each role. Assertions
are consistent when each individual has a type that obeys the constraints and covers them, among
the types whose neighbours can be supplied.
"""

from functools import cache
from itertools import combinations, product

from ontalg.translate.language import AtLeast, Inclusion, Role, RoleInclusion
from ontalg.translate.rdf.writer import write_triples
from ontalg.translate.terms.assertions import SAME_AS, TYPE, Assertion, as_triples, assertion_order
from ontalg.translate.terms.triples import Literal


def as_source(assertions):
    triples = [t for n, a in enumerate(assertions) for t in as_triples(a, f"_:n{n}")]
    # An empty file is an error, and this triple is outside every vocabulary.
    return write_triples([*triples, ("urn:x:s", "urn:x:p", "urn:x:o")], {}, "nt").encode()


def from_report(entry):
    """The assertion of a report's entry, whose literals are plain."""
    terms = [entry[key] for key in ("subject", "predicate", "object")]
    return Assertion(
        *(Literal(t[1:-1]) if t[0] == '"' else t[1:-1] for t in terms), entry["negated"]
    )


class Judge:
    def __init__(self, theory):
        self.classes, self.properties = sorted(theory.classes), sorted(theory.properties)
        self.roles = [Role(p, inverted) for p in self.properties for inverted in (False, True)]
        constraints = theory.all_constraints()
        inclusions = [c for c in constraints if isinstance(c, Inclusion)]
        self.hierarchy = [
            pair
            for c in constraints
            if isinstance(c, RoleInclusion)
            for pair in (c, (c.sub.inverse(), c.sup.inverse()))
        ]
        self.disjoint = [pair[:2] for pair in theory.disjoint_roles]
        void = [role for role in self.roles if self._clash(self._closed({(0, role, 1)}))]
        named = {s.n for c in inclusions for s in c[:2] if isinstance(s, AtLeast)}
        self.levels = sorted({0, 1, *named})
        subsets = [
            set(s) for n in range(len(self.classes) + 1) for s in combinations(self.classes, n)
        ]
        types = []
        for levels in product(self.levels, repeat=len(self.roles)):
            counts = dict(zip(self.roles, levels, strict=True))
            is_ordered = all(counts[sub] <= counts[sup] for sub, sup in self.hierarchy)
            if is_ordered and not any(counts[role] for role in void):
                types += (
                    (classes, counts)
                    for classes in subsets
                    if all(_obeys(classes, counts, inclusion) for inclusion in inclusions)
                )
        while True:
            unmet = [r for r in self.roles if not any(t[1][r.inverse()] for t in types)]
            left = [t for t in types if not any(t[1][role] for role in unmet)]
            if len(left) == len(types):
                break
            types = left
        self.types = types
        self._certain = cache(self._certain)
        self.implied = cache(self._implied)

    def _closed(self, edges):
        edges = edges | {(b, role.inverse(), a) for a, role, b in edges}
        for _ in self.roles:
            edges |= {(a, sup, b) for a, r, b in edges for sub, sup in self.hierarchy if r == sub}
        return edges

    def _clash(self, edges):
        return any(
            (a, s, b) in edges for a, role, b in edges for r, s in self.disjoint if role == r
        )

    def _certain(self, classes, denied, neighbours):
        """The classes in every type that covers an individual, or None if no type does."""
        least = [max(level for level in self.levels if level <= n) for n in neighbours]
        covering = [
            own
            for own, counts in self.types
            if classes <= own and not denied & own
            if all(counts[role] >= n for role, n in zip(self.roles, least, strict=True))
        ]
        return set.intersection(*covering) if covering else None

    def _implied(self, assertions):
        """The class and property assertions that follow, or None if there is no model."""
        same = {a.subject: {a.subject} for a in assertions}
        same |= {a.object: {a.object} for a in assertions if a.predicate != TYPE}
        for link in (a for a in assertions if a.is_link):
            both = same[link.subject] | same[link.object]
            same.update(dict.fromkeys(both, both))
        same = {name: frozenset(names) for name, names in same.items()}

        def arcs(negated):
            return {
                (same[a.subject], Role(a.predicate), same[a.object])
                for a in assertions
                if a.negated == negated and a.predicate != TYPE and not a.is_link
            }

        edges = self._closed(arcs(False))
        if self._clash(edges):
            return None
        if arcs(True) & (edges | {(one, Role(SAME_AS), one) for one in same.values()}):
            return None

        found = set()
        for one in set(same.values()):
            said = [a for a in assertions if a.predicate == TYPE and a.subject in one]
            certain = self._certain(
                frozenset(a.object for a in said if not a.negated),
                frozenset(a.object for a in said if a.negated),
                tuple(sum(edge[:2] == (one, role) for edge in edges) for role in self.roles),
            )
            if certain is None:
                return None
            found.update(product(one, [TYPE], certain))
        for a, role, b in edges:
            found.update(() if role.inverted else product(a, [role.property], b))
        return {triple for triple in found if isinstance(triple[0], str)}

    def is_consistent(self, assertions):
        return self.implied(frozenset(assertions)) is not None

    def consistent_subsets(self, sources):
        everything = list({assertion for source in sources for assertion in source})
        subsets = (s for n in range(len(everything) + 1) for s in combinations(everything, n))
        return [frozenset(subset) for subset in subsets if self.is_consistent(subset)]

    def maximal(self, sources):
        subsets = self.consistent_subsets(sources)
        return {subset for subset in subsets if not any(subset < other for other in subsets)}

    def best(self, sources, method, rank_of=lambda assertion, source: source):
        in_order = sorted({a for source in sources for a in source}, key=assertion_order)

        def score(subset):
            ranks = [rank_of(a, n) for n, source in enumerate(sources) for a in subset & {*source}]
            counts = [ranks.count(rank) for rank in range(len(sources))]
            first = {"priority": 0, "count": sum(counts), "implied": len(self.implied(subset))}
            return first[method], counts, [assertion in subset for assertion in in_order]

        return max(self.consistent_subsets(sources), key=score)


def _obeys(classes, counts, inclusion):
    def holds(concept):
        return (
            counts[concept.role] >= concept.n
            if isinstance(concept, AtLeast)
            else concept in classes
        )

    return not holds(inclusion.sub) or holds(inclusion.sup) != inclusion.negated
