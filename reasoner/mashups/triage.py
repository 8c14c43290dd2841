"""Sets apart the assertions that can be in a conflict. The others are kept without search.

A cluster is the names that links could join. Its shape holds all that any source asserts of any
of them, with as many neighbours as it could have, so a subset can clash only where the shape does.

A cluster whose shape has no clash is settled: its links can only cure conflicts elsewhere, so
every maximal subset keeps them, and it counts as one neighbour. A cluster with a clash is open:
its links may go, so each of its names counts, which may open the clusters next to it in turn.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from operator import itemgetter

from ..translate.assertions import SAME_AS, TYPE, Assertion
from ..translate.triples import Node
from .digest import SAME, Digest, inverse
from .partition import components, leaders
from .pool import Pool
from .shapes import Judge, Shape


class Triage:
    def __init__(self, pool: Pool, digest: Digest, judge: Judge, for_implied: bool = False) -> None:
        self.pool, self.digest, self._judge = pool, digest, judge
        linked: list[list[Node]] = components(pool.links)
        # A cluster goes by one of its names. A name without links is a cluster, and is not listed.
        self.cluster = leaders(linked)
        self.names = {members[0]: members for members in linked}
        self.open: set[Node] = set()
        # Each assertion that is left to the search, with the open clusters that it bears on.
        self.contested: dict[Assertion, list[Node]] = defaultdict(list)
        # For a cluster, those that have several of its names as neighbours: the cluster, the
        # role, and how many more neighbours it would have if none of these names were joined.
        self.dependants: dict[Node, list[tuple[Node, int, int]]] = defaultdict(list)
        self._concepts: dict[Node, list[int]] = defaultdict(list)
        # The counts of neighbours that are above 1, by cluster and role.
        self._counts: dict[Node, dict[int, int]] = defaultdict(dict)
        self._culprits: dict[Node, set[int]] = {}

        self._gather_concepts()
        self._gather_counts()
        opened = self._contest_denied_pairs()
        if for_implied:
            # Here even a harmless link may have to go: one neighbour fewer can imply less.
            opened.update(
                cluster
                for cluster, dependants in self.dependants.items()
                if any(role in digest.classifying for _, role, _ in dependants)
            )
        self._spread(opened)
        self._contest_culprits()

    def cluster_of(self, name: Node) -> Node:
        return self.cluster.get(name, name)

    def names_of(self, clusters: Collection[Node]) -> set[Node]:
        return {name for cluster in clusters for name in self.names.get(cluster, (cluster,))}

    def joined(self) -> Iterator[tuple[Node, Node]]:
        """Open clusters that must be searched together: one's links decide a count of the other."""
        counts = {
            cluster: {self.digest.restricted.get(c) for c in culprits if self._is_many(c)}
            for cluster, culprits in self._culprits.items()
        }
        for cluster in self.open:
            for dependant, role, _ in self.dependants.get(cluster, ()):
                if role in counts.get(dependant, ()):
                    yield cluster, dependant

    def _is_many(self, concept: int) -> bool:
        role = self.digest.restricted.get(concept)
        return role is not None and concept != self.digest.some(role)

    def _gather_concepts(self) -> None:
        digest, cluster, concepts = self.digest, self.cluster.get, self._concepts

        def note(concept: int, names: Collection[Node]) -> None:
            for holder in dict.fromkeys(map(cluster, names, names)):
                concepts[holder].append(concept)

        for kind, members in self.pool.members.items():
            if digest.can_clash(digest.number[kind]):
                note(digest.number[kind], members)
        for predicate, pairs in self.pool.pairs.items():
            for end in (0, 1):
                if digest.can_clash(concept := digest.some(digest.role_of[predicate] + end)):
                    note(concept, list(map(itemgetter(end), pairs)))
        for subject, predicate, value, _ in self.pool.negations:
            if predicate == TYPE:
                note(-digest.number[str(value)], [subject])

    def _gather_counts(self) -> None:
        feeding = defaultdict(list)
        for role, counted in self.digest.counted.items():
            for target in counted:
                feeding[target].append(role)
        cluster = self.cluster.get
        for target, roles in feeding.items():
            holders: list[Node] = []
            ends: list[Node] = []
            for role in roles:
                predicate, inverted = self.digest.roles[role]
                starts = list(map(itemgetter(inverted), self.pool.pairs[predicate]))
                holders += map(cluster, starts, starts)
                ends += map(itemgetter(not inverted), self.pool.pairs[predicate])
            neighbours = list(map(cluster, ends, ends))
            arcs = dict.fromkeys(zip(holders, neighbours, strict=True))
            for holder, count in Counter(map(itemgetter(0), arcs)).items():
                if count > 1:
                    self._counts[holder][target] = count
            if neighbours != ends:
                named = dict.fromkeys(zip(holders, neighbours, ends, strict=True))
                for (holder, neighbour), names in Counter(map(itemgetter(0, 1), named)).items():
                    if names > 1:
                        self.dependants[neighbour].append((holder, target, names - 1))

    def _contest_denied_pairs(self) -> set[Node]:
        denials = [a for a in self.pool.negations if a.predicate != TYPE]
        if not denials:
            return set()
        between: dict[tuple[Node, Node], list[tuple[int, Assertion]]] = {
            (self.cluster_of(a.subject), self.cluster_of(a.object)): [] for a in denials
        }
        for denial in denials:
            between[self.cluster_of(denial.subject), self.cluster_of(denial.object)].append(
                (-self.digest.role_of[denial.predicate], denial)
            )
        for predicate, pairs in self.pool.pairs.items():
            role = self.digest.role_of[predicate]
            for subject, value in pairs:
                a, b = self.cluster_of(subject), self.cluster_of(value)
                if (a, b) in between:
                    between[a, b].append((role, Assertion(subject, predicate, value)))
                if (b, a) in between:
                    between[b, a].append((inverse(role), Assertion(subject, predicate, value)))
        shapes = {
            (a, b): frozenset([role for role, _ in found] + [SAME] * (a == b))
            for (a, b), found in between.items()
        }
        self._judge.hear_pairs(shapes.values())
        opened: set[Node] = set()
        for ends, shape in shapes.items():
            if forbidden := self._judge.forbidden.get(shape):
                culprits = {part for role, denied in forbidden for part in (role, -denied)}
                opened.update(ends)
                for role, assertion in between[ends]:
                    if role in culprits:
                        self.contested[assertion] += ends
        return opened

    def _spread(self, opened: set[Node]) -> None:
        pending = dict.fromkeys([*self._concepts, *self._counts])
        culprits: dict[Shape, set[int]] = {}
        while pending or opened:
            for cluster in opened:
                for dependant, role, more in self.dependants.get(cluster, ()):
                    counts = self._counts[dependant]
                    counts[role] = counts.get(role, 1) + more
                    pending[dependant] = None
            self.open |= opened
            by_shape: dict[Shape, list[Node]] = defaultdict(list)
            for cluster in pending:
                by_shape[self._shape(cluster)].append(cluster)
            self._judge.hear(by_shape)
            pending, opened = {}, set()
            for shape, clusters in by_shape.items():
                if verdict := self._judge.verdicts.get(shape):
                    if shape not in culprits:
                        culprits[shape] = verdict.culprits()
                    self._culprits.update(dict.fromkeys(clusters, culprits[shape]))
                    opened.update(cluster for cluster in clusters if cluster not in self.open)

    def _shape(self, cluster: Node) -> Shape:
        concepts = self._concepts.get(cluster, [])
        if cluster in self._counts:
            for role, count in self._counts[cluster].items():
                concepts = concepts + self.digest.reached(role, count)
        return frozenset(concepts)

    def _contest_culprits(self) -> None:
        digest, pool = self.digest, self.pool
        blamed: dict[int, list[Node]] = defaultdict(list)
        blamed_roles: dict[int, list[Node]] = defaultdict(list)
        for cluster, culprits in self._culprits.items():
            for concept in culprits:
                if concept in digest.restricted:
                    blamed_roles[digest.restricted[concept]].append(cluster)
                else:
                    blamed[concept].append(cluster)

        def contest(assertion: Assertion, name: Node) -> None:
            self.contested[assertion].append(self.cluster_of(name))

        for concept, clusters in blamed.items():
            kind = str(digest.concepts[abs(concept)])
            for name in self.names_of(clusters):
                if isinstance(name, str):
                    assertion = Assertion(name, TYPE, kind, concept < 0)
                    if pool.sources_of(assertion):
                        contest(assertion, name)
        for predicate, pairs in pool.pairs.items():
            for end in (0, 1):
                above = digest.above.get(digest.role_of[predicate] + end, ())
                names = self.names_of([c for role in above for c in blamed_roles.get(role, ())])
                for pair in [pair for pair in pairs if pair[end] in names] if names else ():
                    contest(Assertion(pair[0], predicate, pair[1]), pair[end])
        names = self.names_of(self.open)
        for a, b in pool.links:
            if a in names and a != b:
                contest(Assertion(a, SAME_AS, b), a)
