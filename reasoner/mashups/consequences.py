"""The kept assertions on one name for each individual, and what the rules say that they imply."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import repeat
from operator import itemgetter
from typing import TypeVar

from ..translate.assertions import SAME_AS, TYPE, Assertion, as_triples, assertion_order
from ..translate.triples import Node, Triple
from .digest import Digest
from .partition import components
from .pool import Pool, each_source

Key = TypeVar("Key")


def chosen_names(pool: Pool, rejected: Collection[Assertion]) -> dict[Node, Node]:
    """For each name that kept links join to others, the name that their individual goes by.

    That is an IRI if there is one; of those, one that the most trusted source describes;
    and of those, the first.
    """
    cut = {(a.subject, str(a.object)) for a in rejected if a.is_link}
    described_by, nobody = pool.described_by.get, len(pool.names)
    chosen: dict[Node, Node] = {}
    for names in components(_without(pool.links, cut)):
        best = min([(name[:2] == "_:", described_by(name, nobody), name) for name in names])[-1]
        chosen.update(zip(names, repeat(best)))
    return chosen


class Consequences:
    def __init__(
        self, pool: Pool, digest: Digest, rejected: Collection[Assertion], name: Mapping[Node, Node]
    ) -> None:
        self._pool, self._digest, self._name = pool, digest, name
        self._rejected = rejected
        # The individuals of each class, and the pairs of each property, by their numbers.
        # Unlike sets, dicts keep the order in which the names lie in memory, which is much faster.
        self.instances: dict[int, dict[Node, None]] = defaultdict(dict)
        self.pairs: dict[int, dict[tuple[Node, Node], None]] = defaultdict(dict)

        dropped: dict[Node, set[object]] = defaultdict(set)
        for subject, predicate, value, negated in rejected:
            if predicate == TYPE and not negated:
                dropped[value].add(subject)
            elif not negated:
                dropped[predicate].add((subject, value))
        for kind, members in pool.members.items():
            names = _without(members, dropped[kind])
            holders = dict.fromkeys(map(name.get, names, names))
            self.instances[digest.number[kind]] |= holders
            self._classify(digest.number[kind], holders)
        for predicate, stated in pool.pairs.items():
            kept = _without(stated, dropped[predicate])
            subjects, values = (list(map(itemgetter(end), kept)) for end in (0, 1))
            ends = [list(map(name.get, names, names)) for names in (subjects, values)]
            role = digest.role_of[predicate]
            for end in (0, 1):
                if digest.some(role + end) in digest.implies:
                    self._classify(digest.some(role + end), dict.fromkeys(ends[end]))
            for above in digest.above.get(role, ()):
                inverted = digest.roles[above].inverted
                pairs = zip(ends[inverted], ends[not inverted], strict=True)
                self.pairs[above - inverted] |= dict.fromkeys(pairs)
        for role in digest.classifying:
            inverted = digest.roles[role].inverted
            counts = Counter(map(itemgetter(inverted), self.pairs[role - inverted]))
            for holder, count in counts.items():
                for concept in digest.reached(role, count):
                    self._classify(concept, {holder: None})

    def _classify(self, concept: int, holders: dict[Node, None]) -> None:
        for kind in self._digest.implies.get(concept, ()):
            self.instances[kind] |= holders

    def triples(self) -> list[Triple]:
        """All that is kept or implied. RDF has no way to say anything of a literal."""
        triples = self._positive()
        triples += ((a, SAME_AS, b) for a, b in self._kept_links())
        negations = {self._renamed(self._pool.as_written(a)) for a in self._kept_negations()}
        for number, negation in enumerate(sorted(negations, key=_as_spelled), 1):
            triples += as_triples(negation, f"_:not{number}")
        return triples

    def by_source(self) -> tuple[list[list[Triple]], list[Triple]]:
        """What is kept of each source, as that source spelled it; and what is only implied."""
        pool = self._pool
        stated: list[set[Assertion]] = [set() for _ in pool.names]
        by_value = set()
        for assertion in pool:
            if assertion not in self._rejected:
                by_value.add(self._renamed(assertion))
                for source in each_source(pool.sources_of(assertion)):
                    stated[source].add(self._renamed(pool.as_written(assertion, source)))
        graphs = []
        for source, assertions in enumerate(stated, 1):
            triples: list[Triple] = [a[:3] for a in assertions if not a.negated]
            negations = sorted((a for a in assertions if a.negated), key=_as_spelled)
            for number, negation in enumerate(negations, 1):
                triples += as_triples(negation, f"_:s{source}not{number}")
            graphs.append(triples)
        implied = [
            (subject, predicate, value)
            for subject, predicate, value in self._positive()
            if (subject, predicate, pool.standing_for(value), False) not in by_value
        ]
        return graphs, implied

    def _renamed(self, assertion: Assertion) -> Assertion:
        subject, predicate, value, negated = assertion
        if assertion.is_link:
            return assertion
        value = value if predicate == TYPE else self._name.get(value, value)
        return Assertion(str(self._name.get(subject, subject)), predicate, value, negated)

    def _kept_links(self) -> Collection[tuple[str, str]]:
        return _without(self._pool.links, {(a[0], a[2]) for a in self._rejected if a.is_link})

    def _kept_negations(self) -> Iterator[Assertion]:
        return (a for a in self._pool.negations if a not in self._rejected)

    def _positive(self) -> list[Triple]:
        digest = self._digest
        triples: list[Triple] = []
        for concept, holders in self.instances.items():
            kind = str(digest.concepts[concept])
            triples += [(name, TYPE, kind) for name in holders if isinstance(name, str)]
        spelled = self._spellings()
        for role, pairs in self.pairs.items():
            if digest.is_written(role):
                predicate, respelled = digest.roles[role].property, spelled.get(role)
                if respelled:
                    pairs = {(pair[0], respelled.get(pair, pair[1])): None for pair in pairs}
                triples += [(a, predicate, b) for a, b in pairs if isinstance(a, str)]
        return triples

    def _spellings(self) -> dict[int, dict[tuple[Node, Node], Node]]:
        """Of the kept spellings of a value that give one triple, that of the most trusted source.

        A triple that a source states is spelled by such a source, not by one that implies it.
        """
        pool, digest = self._pool, self._digest
        values = {assertion.object for assertion, _ in pool.spellings}
        offers: dict[tuple[int, Node, Node], list[tuple[bool, int, Node]]] = defaultdict(list)
        for predicate, pairs in pool.pairs.items() if values else ():
            role = digest.role_of[predicate]
            for subject, value in [pair for pair in pairs if pair[1] in values]:
                assertion = Assertion(subject, predicate, value)
                if assertion not in self._rejected:
                    source = each_source(pairs[subject, value])[0]
                    spelling = pool.as_written(assertion, source).object
                    for above in digest.above[role]:
                        key = (above, self._name.get(subject, subject), value)
                        offers[key].append((above != role, source, spelling))
        spelled: dict[int, dict[tuple[Node, Node], Node]] = defaultdict(dict)
        for (role, holder, value), offered in offers.items():
            spelled[role][holder, value] = min(offered)[-1]
        return spelled


def _without(table: Mapping[Key, int], dropped: Collection[object]) -> Collection[Key]:
    return [key for key in table if key not in dropped] if dropped else table


def _as_spelled(assertion: Assertion) -> tuple[object, ...]:
    return assertion_order(assertion), repr(assertion.object)
