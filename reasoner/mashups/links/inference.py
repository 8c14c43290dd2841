"""The links that follow once two names may denote one thing. joins.lp says where to look."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from ...translate.axioms import Axiom
from ...translate.document import Document
from ...translate.language import BOTTOM, TOP, AtLeast, Inclusion
from ...translate.terms.assertions import SAME_AS, Assertion, assertion_order
from ...translate.terms.triples import Node
from ..components import components, leaders
from ..constraints import SAME, Constraints, inverse
from .descriptions import Description, Descriptions, Said
from .evidence import Evidence, Scales
from .paths import LinkPaths

# A placeholder such as "unknown" is shared by thousands that cannot be one. Each is compared with
# this many of the others.
_MOST_TRIALS = 8


class Because(NamedTuple):
    """Why two names are one: a maximum of 1 or a HasKey axiom, and what it was applied to."""

    axiom: Inclusion | Axiom
    assertions: tuple[Assertion, ...]
    # Of the links that make the names of these assertions meet, on very long paths.
    links_left_out: int = 0


class _Key(NamedTuple):
    axiom: Axiom
    kind: int
    roles: tuple[int, ...]


class _Member(NamedTuple):
    """One of several names that must be one, with the assertions that say so."""

    name: Node
    premises: tuple[Said, ...]


class Inference(NamedTuple):
    links: dict[Assertion, Because]
    # The links that would follow, but would be inconsistent.
    refused: dict[Assertion, Evidence]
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
        joiner = _Joiner(left, constraints, keys, leaders(components(a[:3:2] for a in links)))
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


class _Joiner:
    def __init__(
        self,
        assertions: Sequence[Assertion],
        constraints: Constraints,
        keys: Sequence[Axiom],
        within: Mapping[Node, Node] | None,
    ) -> None:
        """With `within`, only names that it maps to one may be joined."""
        self._grounds, self._constraints, self._within = (
            (assertions, constraints, keys),
            constraints,
            within,
        )
        self._skipped = tuple(axiom for axiom in keys if not isinstance(axiom[1], str))
        self._keys = [key for axiom in keys if (key := self._numbered(axiom))]
        roles = [way for key in self._keys for role in key.roles for way in (role, inverse(role))]
        self._descriptions = descriptions = Descriptions(assertions, constraints, {}, roles)
        self._scales = Scales(descriptions, unique_names=False)
        # Only the links that joined two individuals, so that a reason never rests on a later one.
        self._forest = [a for a in assertions if a.is_link and descriptions.join(a[0], a[2])]
        self._found: dict[Assertion, tuple[Inclusion | Axiom, _Member, _Member]] = {}
        self._refused: dict[Assertion, Evidence] = {}
        self._duties: dict[frozenset[int], tuple[dict[int, int], dict[int, int]]] = {}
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
        descriptions = self._descriptions
        pending = list(descriptions.of)
        while pending:
            self._ask(descriptions.of[one] for one in pending)
            before = len(self._forest)
            for one in pending:
                if description := descriptions.of.get(one):
                    self._apply(description)
            # What a join can change is the joined individual, and the keys of its neighbours.
            joined = dict.fromkeys(descriptions.individual(a[0]) for a in self._forest[before:])
            tables = [
                t for one in joined for t in descriptions.of[one].names.values() if self._keys
            ]
            near = (descriptions.individual(name) for table in tables for name in table)
            pending = list(dict.fromkeys([*joined, *near]))
        paths = LinkPaths(self._forest)
        links = {link: self._because(paths, *found) for link, found in self._found.items()}
        apart = descriptions.individual
        refused = {a: why for a, why in self._refused.items() if apart(a[0]) != apart(a[2])}
        return Inference(links, refused, self._skipped, self._grounds)

    def _ask(self, described: Iterable[Description]) -> None:
        shapes = [s for s in {frozenset(d.concepts) for d in described} if s not in self._duties]
        if not shapes:
            return
        facts = self._descriptions.facts(dict(enumerate(shapes)))
        concepts, kinds = {e for _, e in facts["has"]}, {key.kind for key in self._keys}
        implies = self._constraints.implies
        facts["implies"] = [(e, c) for e in concepts for c in implies.get(e, ()) if c in kinds]
        facts["key"] = [(number, key.kind) for number, key in enumerate(self._keys)]
        answers = self._constraints.ask("mashup/joins", facts, engine="clingo")
        self._duties.update((shape, ({}, {})) for shape in shapes)
        for index, predicate in enumerate(("single", "keyed")):
            for shape, term, cause in sorted(answers[predicate], key=lambda r: (r[1], abs(r[2]))):
                self._duties[shapes[shape]][index].setdefault(term, cause)

    def _apply(self, description: Description) -> None:
        # A shape that a join has just made is asked about in the next round.
        singles, keyed = self._duties.get(frozenset(description.concepts), ({}, {}))
        for role, cause in singles.items():
            if len(neighbours := list(description.names.get(role, {}).values())) > 1:
                axiom = self._maximum(role, cause)
                why = (self._descriptions.witness(description, cause),) if cause else ()
                earlier: list[_Member] = []
                for said in neighbours:
                    self._add(_Member(said.other, (said, *why)), earlier, axiom)
        # In OWL, a key says nothing of blank nodes.
        for number, cause in keyed.items() if description.is_named else ():
            key = self._keys[number]
            why = (description.concepts[cause],) if cause else ()
            for values in product(*(list(self._values(description, role)) for role in key.roles)):
                member = _Member(values[0].name, (*values, *why))
                shared = (self._descriptions.individual(said.other) for said in values)
                self._add(member, self._by_key[number, *shared], key.axiom)

    def _maximum(self, role: int, cause: int) -> Inclusion:
        two, concepts = AtLeast(self._constraints.roles[role], 2), self._constraints.concepts
        return Inclusion(two, concepts[abs(cause)], cause > 0) if cause else Inclusion(two, BOTTOM)

    def _values(self, description: Description, role: int) -> Iterator[Said]:
        descriptions = self._descriptions
        yield from description.literals.get(role, {}).values()
        for name, said in description.names.get(role, {}).items():
            if descriptions.of[descriptions.individual(name)].is_named:
                yield said

    def _add(self, member: _Member, earlier: list[_Member], axiom: Inclusion | Axiom) -> None:
        """Join a member to the first of the earlier ones that it can be, or else list it too."""
        individual, within = self._descriptions.individual, self._within
        if any(individual(other.name) == individual(member.name) for other in earlier):
            return
        for other in earlier:
            first, second = sorted((str(other.name), str(member.name)))
            link = Assertion(first, SAME_AS, second)
            if within is not None and within.get(first, first) != within.get(second, second):
                continue
            if not self._scales.rulings([link])[0].is_inconsistent:
                self._descriptions.join(first, second)
                self._forest.append(link)
                is_first = other.name == first
                self._found[link] = (axiom, other, member) if is_first else (axiom, member, other)
                return
            if other is earlier[0]:
                self._refused.setdefault(link, self._scales.evidence(link))
        if len(earlier) < _MOST_TRIALS:
            earlier.append(member)

    def _because(
        self, paths: LinkPaths, axiom: Inclusion | Axiom, first: _Member, second: _Member
    ) -> Because:
        premises = (*first.premises, *second.premises)
        if isinstance(axiom, Axiom):
            values = list(zip(first.premises, second.premises, strict=True))[: len(axiom) - 2]
            meeting = [(member.name, s.name) for member in (first, second) for s in member.premises]
            meeting += ((one.other, other.other) for one, other in values)
        else:
            meeting = [(premises[0].name, said.name) for said in premises]
        found = [paths.between(*names) for names in dict.fromkeys(meeting)]
        assertions = [*(said.assertion for said in premises), *(a for p, _ in found for a in p)]
        return Because(axiom, tuple(dict.fromkeys(assertions)), sum(more for _, more in found))
