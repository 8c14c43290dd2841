"""The links that follow once two names may denote one thing. joins.lp says where to look."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ...engines.job import Facts
from ...engines.union_find import UnionFind
from ...translate.axioms import Axiom
from ...translate.document import Document
from ...translate.language import BOTTOM, TOP, AtLeast, Inclusion
from ...translate.rdf.spelling import is_blank
from ...translate.terms.assertions import SAME_AS, Assertion, assertion_order
from ...translate.terms.triples import Node
from ..constraints import SAME, Constraints, inverse
from ..constraints.questions import Questions, Rows
from ..constraints.shapes import Shape
from ..findings import Reason
from ..individuals import Description, End, LinkPaths
from .evidence import Evidence, limit_facts, witness

# A placeholder such as "unknown" is shared by thousands that cannot be one. Each is compared with
# this many of the others.
_MOST_TRIALS = 8


class _Key(NamedTuple):
    axiom: Axiom
    kind: int
    roles: tuple[int, ...]


class _Member(NamedTuple):
    """One of several names that must be one, with the assertions that say so."""

    name: Node
    premises: tuple[End, ...]


class Inference(NamedTuple):
    links: dict[Assertion, Reason]
    # The links that would follow, but would be inconsistent.
    refused: list[Assertion]
    # The keys that were not used, since they are of a class expression.
    skipped: tuple[Axiom, ...]
    grounds: tuple[Sequence[Assertion], Constraints, Sequence[Axiom]]

    def after(self, rejected: Collection[Assertion]) -> "Inference":
        """Without the links that rested on rejected assertions. No names are newly joined."""
        assertions, constraints, keys = self.grounds
        left = [assertion for assertion in assertions if assertion not in rejected]
        premises = (a for because in self.links.values() for a in because.assertions)
        is_whole = not any(because.links_left_out for because in self.links.values())
        if is_whole and not any(premise in rejected for premise in premises):
            return self._replace(grounds=(left, constraints, keys))
        links = [*(a for a in assertions if a.is_link), *self.links]
        joiner = _Joiner(left, constraints, keys, UnionFind(a[:3:2] for a in links))
        return joiner.run()._replace(refused=self.refused)


def keys_of(document: Document) -> tuple[Axiom, ...]:
    axioms = [origin.axiom for origin in document.stated]
    axioms += (*(omission.axiom for omission in document.omissions), *document.carried)
    return tuple(sorted({axiom for axiom in axioms if axiom and axiom[0] == "HasKey"}, key=repr))


def infer_links(
    assertions: Iterable[Assertion], constraints: Constraints, keys: Sequence[Axiom]
) -> Inference:
    """What maxima of 1 and keys make of the assertions, whose own links are taken to hold."""
    return _Joiner(sorted(assertions, key=assertion_order), constraints, keys, None).run()


class _Joins(Questions[Shape, tuple[dict[int, int], dict[int, int]]]):
    """The roles with a maximum of 1 for a shape, and its keys; each with the concept behind it."""

    task, predicates, engine = "mashup/joins", ("single", "keyed"), "clingo"

    def __init__(self, constraints: Constraints, keys: Sequence[_Key]) -> None:
        super().__init__(constraints)
        self._kinds = [key.kind for key in keys]

    def facts(self, cases: Sequence[Shape]) -> Facts:
        facts, implies = (
            limit_facts(dict(enumerate(cases)), self.constraints),
            self.constraints.implies,
        )
        concepts, kinds = {e for _, e in facts["has"]}, set(self._kinds)
        facts["implies"] = [(e, c) for e in concepts for c in implies.get(e, ()) if c in kinds]
        return facts | {"key": list(enumerate(self._kinds))}

    def read(self, rows: Rows) -> tuple[dict[int, int], dict[int, int]]:
        found: tuple[dict[int, int], dict[int, int]] = ({}, {})
        for causes, predicate in zip(found, self.predicates, strict=True):
            for term, cause in sorted(rows[predicate], key=lambda row: (row[0], abs(row[1]))):
                causes.setdefault(term, cause)
        return found


class _Joiner:
    def __init__(
        self,
        assertions: Sequence[Assertion],
        constraints: Constraints,
        keys: Sequence[Axiom],
        within: UnionFind[Node] | None,
    ) -> None:
        """With `within`, only names that are one there may be joined."""
        self._grounds = (assertions, constraints, keys)
        self._constraints, self._within = constraints, within
        self._skipped = tuple(axiom for axiom in keys if not isinstance(axiom[1], str))
        self._keys = [key for axiom in keys if (key := self._numbered(axiom))]
        self._joins = _Joins(constraints, self._keys)
        roles = [way for key in self._keys for role in key.roles for way in (role, inverse(role))]
        self._evidence = Evidence(assertions, constraints, {}, False, roles)
        self._of = self._evidence.individuals.of
        self._individual = self._evidence.individuals.individual
        links = [assertion for assertion in assertions if assertion.is_link]
        for name in (name for link in links for name in link[:3:2]):
            self._of.setdefault(name, Description())
        # In OWL, a key says nothing of an individual that has only blank nodes for names.
        self._named = {name for name in self._of if not is_blank(name)}
        # Only the links that joined two individuals, so that a reason never rests on a later one.
        self._forest: list[Assertion] = []
        for link in links:
            self._join(link)
        self._found: dict[Assertion, tuple[Inclusion | Axiom, _Member, _Member]] = {}
        self._refused: dict[Assertion, None] = {}
        self._by_key: dict[tuple[object, ...], list[_Member]] = defaultdict(list)

    def _numbered(self, axiom: Axiom) -> _Key | None:
        """None for a key that cannot apply, as when no source uses one of its terms."""
        constraints = self._constraints
        kind = 0 if axiom[1] == TOP else constraints.number.get(axiom[1])
        roles = [
            constraints.role_of.get(p)
            if isinstance(p, str)
            else inverse(constraints.role_of.get(p[1], 0))
            for p in axiom[2:]
        ]
        used = tuple(role for role in roles if role and role != SAME)
        return _Key(axiom, kind, used) if kind is not None and 0 < len(used) == len(roles) else None

    def run(self) -> Inference:
        of, individual = self._of, self._individual
        pending = list(of)
        while pending:
            self._joins.ask(frozenset(of[one].concepts) for one in pending)
            before = len(self._forest)
            for one in pending:
                if one in of:
                    self._apply(one, of[one])
            # What a join can change is the joined individual, and the keys of its neighbours.
            joined = dict.fromkeys(individual[link.subject] for link in self._forest[before:])
            tables = (each for one in joined if self._keys for each in of[one].neighbours.items())
            near = (individual[name] for role, names in tables if role > 0 for name in names)
            pending = list(dict.fromkeys([*joined, *near]))
        paths = LinkPaths(self._forest)
        links = {link: _reason(paths, *found) for link, found in self._found.items()}
        refused = [a for a in self._refused if individual[a.subject] != individual[a.object]]
        return Inference(links, refused, self._skipped, self._grounds)

    def _apply(self, one: Node, description: Description) -> None:
        # A shape that a join has just made is asked about in the next round.
        singles, keyed = self._joins.get(frozenset(description.concepts), ({}, {}))
        for role, cause in singles.items():
            if len(neighbours := list(description.neighbours.get(role, {}).values())) > 1:
                axiom = self._maximum(role, cause)
                why = (witness(description, cause, self._constraints),) if cause else ()
                earlier: list[_Member] = []
                for end, *_ in neighbours:
                    self._add(_Member(end.other, (end, *why)), earlier, axiom)
        for number, cause in keyed.items() if one in self._named else ():
            key = self._keys[number]
            why = (description.concepts[cause][0],) if cause else ()
            for values in product(*(list(self._values(description, role)) for role in key.roles)):
                member = _Member(values[0].name, (*values, *why))
                shared = (self._individual[end.other] for end in values)
                self._add(member, self._by_key[number, *shared], key.axiom)

    def _maximum(self, role: int, cause: int) -> Inclusion:
        two, concepts = AtLeast(self._constraints.roles[role], 2), self._constraints.concepts
        return Inclusion(two, concepts[abs(cause)], cause > 0) if cause else Inclusion(two, BOTTOM)

    def _values(self, description: Description, role: int) -> Iterator[End]:
        for key in (-role, role):
            for value, ends in description.neighbours.get(key, {}).items():
                if self._individual[value] in self._named:
                    yield ends[0]

    def _add(self, member: _Member, earlier: list[_Member], axiom: Inclusion | Axiom) -> None:
        """Join a member to the first of the earlier ones that it can be, or else list it too."""
        individual, within = self._individual, self._within
        if any(individual[other.name] == individual[member.name] for other in earlier):
            return
        for other in earlier:
            first, second = sorted((str(other.name), str(member.name)))
            link = Assertion(first, SAME_AS, second)
            if within is not None and within[first] != within[second]:
                continue
            if not self._evidence.on([link])[0]["inconsistent"]:
                self._join(link)
                is_first = other.name == first
                self._found[link] = (axiom, other, member) if is_first else (axiom, member, other)
                return
            if other is earlier[0]:
                self._refused[link] = None
        if len(earlier) < _MOST_TRIALS:
            earlier.append(member)

    def _join(self, link: Assertion) -> None:
        if joined := self._evidence.individuals.join(link.subject, link.object):
            self._forest.append(link)
            if joined[0] in self._named:
                self._named.add(joined[1])


def _reason(paths: LinkPaths, axiom: Inclusion | Axiom, first: _Member, second: _Member) -> Reason:
    """A maximum of 1 or a key, what it was applied to, and the links that make those names meet."""
    premises = (*first.premises, *second.premises)
    if isinstance(axiom, Axiom):
        values = list(zip(first.premises, second.premises, strict=True))[: len(axiom) - 2]
        meeting = [(member.name, end.name) for member in (first, second) for end in member.premises]
        meeting += ((one.other, other.other) for one, other in values)
    else:
        meeting = [(premises[0].name, end.name) for end in premises]
    found = [paths.between(*names) for names in dict.fromkeys(meeting)]
    assertions = [*(end.assertion for end in premises), *(a for path, _ in found for a in path)]
    left_out = sum(more for _, more in found)
    return Reason("inferred", axiom, (), tuple(dict.fromkeys(assertions)), links_left_out=left_out)
