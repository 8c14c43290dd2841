"""From theories to facts, and from atoms back to constraints. rules/facts.lp lists the facts."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain, pairwise, permutations
from operator import itemgetter
from typing import Any, TypeAlias

from ..common.traversal import depth_first
from ..language import (
    BOTTOM,
    TOP,
    AllDisjoint,
    AtLeast,
    Concept,
    Constraint,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    Theory,
)
from ..terms.datatypes import lies_within, share_no_value
from .facts import LARGEST_INTEGER
from .nodes import Link, Node, Nodes, in_order, is_expression, member_of

Rows: TypeAlias = list[tuple[Any, ...]]
Symbol: TypeAlias = Concept | Role


_PREDICATES = {"some": "some", "only": "only", "and": "both", "or": "either", "not": "negation"}


def restrictions_in(constraints: Iterable[Constraint]) -> set[AtLeast]:
    return {side for side in chain.from_iterable(constraints) if type(side) is AtLeast}


class Numbering:
    """Ids for the concepts and roles of some theories, in the canonical order.

    Copy 0 of symbol i has id i. A second ontology uses copy 1, and
    ¬i is i + `negation`.
    """

    def __init__(self, theories: Sequence[Theory], questions: Collection[Statement] = ()) -> None:
        self.nodes = Nodes(theories, questions)
        self._named = [*map(_restrictions_of, theories), self.nodes.restrictions]
        self._required = {
            c.sup for t in theories for c in t.constraints if type(c.sup) is AtLeast and not c[2]
        }
        vocabularies = [*theories, Theory.of(questions)]
        classes = frozenset[str]().union(*(t.classes | t.datatypes for t in vocabularies))
        properties = frozenset[str]().union(*(theory.properties for theory in vocabularies))
        self._datatypes = frozenset[str]().union(*(theory.datatypes for theory in vocabularies))
        has_top = self.nodes.uses_top or any(c[0] == TOP for t in theories for c in t.constraints)
        self.classes = sorted(classes | {TOP} if has_top else classes)
        self.roles = [
            Role(iri, inverted) for iri in sorted(properties) for inverted in (False, True)
        ]
        counts = self._counts(theories)
        self.restrictions = [AtLeast(role, n) for role in self.roles for n in counts[role]]
        self.expressions: list[Any] = in_order(self.nodes.expressions())
        concepts: list[Node] = [BOTTOM, *self.classes, *self.restrictions, *self.expressions]
        self.symbols: list[Any] = [*concepts, *self.roles, *sorted(self.nodes.rests, key=repr)]
        self.ids = dict(zip(self.symbols, range(len(self.symbols)), strict=True))
        self.size = len(self.symbols)
        self.negation = 2 * self.size
        self.concept_count = len(concepts)
        # The last facts, and what they were of. Most jobs make several runs on the same.
        self._described: tuple[object, dict[str, Rows]] | None = None

    def _counts(self, theories: Sequence[Theory]) -> dict[Role, list[int]]:
        """The counts that each role needs: all that are named on a role linked to it."""
        own: defaultdict[Role, set[int]] = defaultdict(set)
        for restriction in set[AtLeast]().union(*self._named):
            own[restriction.role].add(restriction.n)
        linked = defaultdict(list)
        for theory in theories:
            for each in theory.constraints:
                if type(each) is RoleInclusion:
                    for sub, sup in (each, (each.sub.inverse(), each.sup.inverse())):
                        linked[sub].append(sup)
                        linked[sup].append(sub)
        counts: dict[Role, list[int]] = {}
        for role in self.roles:
            if role not in counts:
                family = depth_first([role], linked)
                shared = sorted({1}.union(*(own[member] for member in family)))
                counts.update(dict.fromkeys(family, shared))
        return counts

    def symbol(self, number: int) -> Any:
        return self.symbols[number % self.size]

    def groups(self, theory: Theory) -> list[AllDisjoint]:
        """A theory's disjoint groups, in the order of their numbers."""
        return sorted(theory.disjoint_groups, key=lambda g: sorted(self.ids[m] for m in g.members))

    def numbers(self, theory: Theory, restrictions: bool = False) -> list[int]:
        """The ids of a theory's classes, datatypes and roles, and perhaps of its restrictions."""
        symbols: list[Symbol] = [TOP, *theory.classes, *theory.datatypes]
        symbols += (role for role in self.roles if role.property in theory.properties)
        if restrictions:
            symbols += (r for r in self.restrictions if r.role.property in theory.properties)
        return sorted(self.ids[symbol] for symbol in symbols if symbol in self.ids)

    def facts(
        self, theories: Sequence[Theory], wanted: Collection[str], datatypes: bool = False
    ) -> dict[str, Rows]:
        """The facts of one or two theories. The costly ones are made only if `wanted`.

        `datatypes` adds how OWL's datatypes lie to each other, which the core logic does not know.
        The lists of rows are shared between calls, and must not be changed.
        """
        key = (datatypes, *theories)
        if self._described is None or self._described[0] != key:
            self._described = key, self._describe(theories, datatypes)
        facts = self._described[1].copy()
        concepts = [0]
        for copy in range(len(theories)):
            concepts += range(copy * self.size + 1, copy * self.size + self.concept_count)
        facts["bottom"] = [(0,)]
        facts["top"] = [(self.negation,)]
        if "position" in wanted:
            arcs = facts["stated_subclass"] + facts["next_lower"]
            arcs += ((row[0], part) for row in facts["both"] for part in row[1:])
            # Everything is below ⊤, so that goes first.
            facts["position"] = _positions([*(n for (n,) in facts["thing"]), *concepts], arcs)
        if "complement" in wanted:
            facts["complement"] = [(number, number + self.negation) for number in concepts]
            facts["complement"] += [(second, first) for first, second in facts["complement"]]
        if "successor" in wanted:
            facts["successor"] = list(pairwise(range(len(self.roles) + 3)))
        return {name: rows for name, rows in facts.items() if name in wanted}

    def _describe(self, theories: Sequence[Theory], datatypes: bool) -> dict[str, Rows]:
        facts: dict[str, Rows] = defaultdict(list)
        for copy, theory in enumerate(theories):
            ids = self.ids if copy == 0 else {s: n and n + self.size for s, n in self.ids.items()}
            self._describe_symbols(facts, ids)
            for name, rows in self.rows(theory.constraints, ids).items():
                facts[f"stated_{name}"] += rows
            self._describe_given(facts, ids, theory, datatypes)
            if self.expressions or not theory.is_plain:
                self._describe_nodes(facts, ids)
                self._state_others(facts, ids, theory)
            for number, group in enumerate(self.groups(theory), len(facts["stated_group"])):
                facts["stated_group"] += sorted((ids[m], number) for m in group.members)
        return facts

    def _describe_symbols(self, facts: dict[str, Rows], ids: Mapping[Symbol, int]) -> None:
        counts = sorted({restriction.n for restriction in self.restrictions})
        fits = not counts or counts[-1] <= LARGEST_INTEGER
        rank = {n: n if fits else place for place, n in enumerate(counts, 1)}
        facts["class"] += ((ids[iri],) for iri in self.classes)
        facts["inverse"] += ((ids[role], ids[role.inverse()]) for role in self.roles)
        facts["at_least"] += ((ids[r], rank[r.n], ids[r.role]) for r in self.restrictions)
        facts["next_lower"] += (
            (ids[higher], ids[lower])
            for lower, higher in pairwise(self.restrictions)
            if lower.role == higher.role
        )
        counted = {ids[r.role] for named in self._named for r in named if r.n > 1}
        facts["counted"] += ((number,) for number in sorted(counted))

    def _describe_given(
        self, facts: dict[str, Rows], ids: Mapping[Any, int], theory: Theory, datatypes: bool
    ) -> None:
        if TOP in ids:
            facts["thing"].append((ids[TOP],))
            ranged = (c.sub for c in theory.constraints if c.sup in self._datatypes)
            ends = {end for end in ranged if isinstance(end, AtLeast) and end.role.inverted}
            others = {TOP, *self._datatypes, *ends, *self.nodes.literal_ends}
            concepts: list[Node] = [*self.classes, *map(AtLeast, self.roles)]
            concepts += (n for n in self.expressions if isinstance(member_of(n), str))
            facts["object"] += ((ids[each], ids[TOP]) for each in concepts if each not in others)
        for one, other in permutations(sorted(self._datatypes), 2) if datatypes else ():
            if lies_within(one, other):
                facts["datatype_within"].append((ids[one], ids[other]))
            elif share_no_value(one, other):
                facts["datatype_apart"].append((ids[one], ids[other]))

    def _describe_nodes(self, facts: dict[str, Rows], ids: Mapping[Any, int]) -> None:
        nodes, number = self.nodes, ids.__getitem__
        for node in self.expressions:
            if predicate := _PREDICATES.get(node[0]):
                facts[predicate].append((ids[node], *map(number, node[1:])))
        for predicate, rows in nodes.rows.items():
            facts[predicate] += sorted(tuple(map(number, row)) for row in rows)
        facts["left"] += sorted((ids[node],) for node in nodes.left if is_expression(node))
        right: set[Node] = {AtLeast(each.role) for each in self._required}
        right.update(node for node in nodes.right if not is_expression(node) or node[0] == "or")
        facts["right"] += sorted((ids[node],) for node in right)
        facts["two"] += ((ids[r], ids[r.role]) for r in self.restrictions if r.n == 2)

    def _state_others(self, facts: dict[str, Rows], ids: Mapping[Any, int], theory: Theory) -> None:
        facts["stated_subclass"] += _sorted_pairs(
            [(ids[sub], ids["some", role, filler]) for sub, role, filler in theory.relationships]
        )
        links = {link for axiom in theory.background for link in self.nodes.stated[axiom]}
        links.update(Link("disjoint_roles", each[:2]) for each in theory.disjoint_roles)
        for kind, row in sorted(self.row(link, ids) for link in links):
            facts[f"stated_{kind}"].append(row)

    def row(self, link: Link, ids: Mapping[Any, int] | None = None) -> tuple[str, tuple[int, ...]]:
        numbers = map((ids or self.ids).__getitem__, link.sides)
        return link.kind, tuple(sorted(numbers) if link.kind == "disjoint" else numbers)

    def rows(
        self, constraints: Iterable[Constraint], ids: Mapping[Symbol, int] | None = None
    ) -> dict[str, Rows]:
        """Canonical constraints as rows of subclass, disjoint and subproperty."""
        ids = ids or self.ids
        rows: dict[str, Rows] = {"subclass": [], "disjoint": [], "subproperty": []}
        for each in constraints:
            pair = ids[each[0]], ids[each[1]]
            if isinstance(each, RoleInclusion):
                rows["subproperty"].append(pair)
            elif each.negated:
                rows["disjoint"].append(tuple(sorted(pair)))
            else:
                rows["subclass"].append(pair)
        return {name: _sorted_pairs(found) for name, found in rows.items()}

    def constraints(self, atoms: Mapping[str, Rows], family: str) -> Iterator[Statement]:
        """The constraints in the atoms `<family>_subclass`, `<family>_disjoint` and so on."""
        symbol = self.symbol
        for sub, sup in atoms[f"{family}_subclass"]:
            yield Inclusion(symbol(sub), symbol(sup))
        for sub, sup in atoms[f"{family}_disjoint"]:
            yield Inclusion(symbol(sub), symbol(sup), True)
        for (concept,) in atoms[f"{family}_empty"]:
            yield Inclusion(symbol(concept), BOTTOM)
        for sub, sup in atoms[f"{family}_subproperty"]:
            yield RoleInclusion(symbol(sub), symbol(sup))
        for sub, role, filler in atoms[f"{family}_relationship"]:
            yield Relationship(symbol(sub), symbol(role), symbol(filler))
        for sub, sup in atoms[f"{family}_disjoint_roles"]:
            yield DisjointRoles(symbol(sub), symbol(sup))


def _sorted_pairs(rows: Rows) -> Rows:
    """Two sorts of numbers take a third of the time of one sort of tuples."""
    return sorted(sorted(rows, key=itemgetter(1)), key=itemgetter(0))


def _restrictions_of(theory: Theory) -> set[AtLeast]:
    members = (member for group in theory.disjoint_groups for member in group.members)
    return restrictions_in(theory.constraints) | {m for m in members if isinstance(m, AtLeast)}


def _positions(nodes: Iterable[int], arcs: Rows) -> Rows:
    parents = defaultdict(list)
    for sub, sup in arcs:
        parents[sub].append(sup)
    return [(node, position) for position, node in enumerate(depth_first(nodes, parents))]
