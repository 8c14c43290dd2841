"""The full logic: questions on a canonical model, and operations by their definitions."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import (
    combinations,
    combinations_with_replacement,
    filterfalse,
    permutations,
    product,
    starmap,
)
from math import comb
from typing import Any

from ..protocols.algebra import MOST_PAIRS, Derived, Emptiness, Verdicts
from ..translate.axioms import Axiom, inverse, subexpressions
from ..translate.errors import LimitError
from ..translate.individuals import ASSERTIONS
from ..translate.language import (
    BOTTOM,
    TOP,
    AtLeast,
    Concept,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    Theory,
    canonical,
    is_core,
    terms_of,
)
from ..translate.logic.background import (
    PROPERTY_AXIOMS,
    axiom_of,
    concept_expression,
    inclusions_of,
    over_terms,
    role_expression,
    role_of,
    without_idle_assertions,
)
from ..translate.logic.lines import lines_of
from ..translate.terms.datatypes import lies_within, share_no_value
from .algebra import GraphProcedures
from .hierarchy import Hierarchy, restrictions_in, roles_of
from .model import Individual, Model, chains_in, has_value, steps_of
from .release import for_release

# Each line of a result costs a model of its own.
_MOST_LINES = 400
_UNKNOWN = ("malformed", "any class")
_CORE = GraphProcedures()
# To the procedures of the papers, ⊤ is a class with all else below it.
_ALL = "urn:ontalg:⊤"


def _is_core(*theories: Theory) -> bool:
    return all(
        t.is_plain and len(t.datatypes) < 2 and all(map(is_core, t.constraints)) for t in theories
    )


def _has_hierarchy(theory: Theory) -> bool:
    return RoleInclusion in map(type, theory.constraints)


class FullGraphProcedures:
    def implied(self, theory: Theory, questions: Collection[Statement]) -> Verdicts:
        asked = Theory.of(questions)
        if _is_core(theory | asked) and all(map(is_core, questions)):
            return _CORE.implied(theory, questions)
        model = Model(replace(theory, datatypes=theory.datatypes | asked.datatypes))
        tests = {question: _test(model, question) for question in questions}
        model.complete()
        named = restrictions_in(theory) | restrictions_in(asked)
        doubtful = Hierarchy(theory.constraints).doubtful(named)
        return Verdicts(frozenset(q for q, test in tests.items() if test()), doubtful)

    def emptiness(self, theory: Theory) -> Emptiness:
        if _is_core(theory):
            return _CORE.emptiness(theory)
        return _Consequences(theory, apart=False).emptiness()

    def unfold(self, theory: Theory) -> Derived:
        if theory.is_plain:
            return Derived(theory)
        found = _Consequences(theory)
        rest = [*found.relationships(), *theory.disjoint_roles, *_of_properties(theory)]
        return Derived(_with_top(found.plain) | Theory.of(rest))

    def relatives(self, theory: Theory, chosen: Theory, above: bool, below: bool) -> Theory:
        return _CORE.relatives(self.unfold(theory).theory, chosen, above, below)

    def closure(self, theory: Theory, about: Theory) -> Derived:
        if _is_core(theory) and not _has_hierarchy(theory):
            return _CORE.closure(theory, about)
        found, terms = _Consequences(theory), about.classes | about.properties | about.datatypes
        derived = _CORE.closure(found.plain, about | Theory(frozenset({_ALL})))
        lines = [
            each
            for each in _with_top(derived.theory).constraints
            if not _owl_says(each) and (each.sub == TOP or not terms.isdisjoint(terms_of(each)))
        ]
        others = [*found.relationships(), *found.disjoint_roles()]
        others = [each for each in others if not terms.isdisjoint(terms_of(each))]
        background = theory.background if about.vocabulary() == theory.vocabulary() else ()
        listed = theory.with_constraints([*lines, *others, *background])
        return derived._replace(theory=listed, unpaired=found.unpaired)

    def minimize(self, theory: Theory, keep_hierarchy: bool = False) -> Derived:
        derived = self._minimize(theory)
        return self._finished(derived, theory.listed(), keep_hierarchy)

    def project(
        self,
        theory: Theory,
        vocabulary: Theory,
        keep_hierarchy: bool = False,
        keep_links: bool = False,
    ) -> Derived:
        derived = self._project(theory, vocabulary)
        offered = self._offered(derived, keep_hierarchy)
        return self._finished(derived, offered, keep_hierarchy or keep_links)

    def intersect(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived:
        derived = self._intersect(first, second)
        return self._finished(derived, self._offered(derived, keep_hierarchy), keep_hierarchy)

    def difference(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived:
        derived = self._difference(first, second)
        if not keep_hierarchy:
            return derived
        offered = self._offered(derived, keep_hierarchy)
        lines = for_release(derived.theory, offered, self).listed()
        lost = lines - self.implied(second, lines).implied
        return derived._replace(theory=derived.theory | Theory.of(lost))

    def _offered(self, derived: Derived, keep_hierarchy: bool) -> frozenset[Statement]:
        """Where no lines were given, a release is to imply in EL all that EL can say of it."""
        theory = derived.theory
        return self.closure(theory, theory).theory.listed() if keep_hierarchy else frozenset()

    def _finished(
        self, derived: Derived, given: frozenset[Statement], keep_hierarchy: bool
    ) -> Derived:
        if keep_hierarchy:
            return derived._replace(theory=for_release(derived.theory, given, self))
        return derived._replace(dropped=given - derived.theory.listed())

    def _minimize(self, theory: Theory) -> Derived:
        if _is_core(theory):
            return _CORE.minimize(theory)
        derived = _CORE.minimize(_Consequences(theory, apart=False).plain)
        others: list[Statement] = [
            *self.unfold(theory).theory.relationships,
            *theory.disjoint_roles,
        ]
        return self._with(derived, [*others, *theory.background])

    def _project(self, theory: Theory, vocabulary: Theory) -> Derived:
        if _is_core(theory) and not _has_hierarchy(theory):
            return _CORE.project(theory, vocabulary)
        found = _Consequences(theory)
        kept = Theory(vocabulary.classes | {_ALL}, vocabulary.properties, theory.datatypes)
        others = _over([*found.relationships(), *found.disjoint_roles()], kept)
        others += over_terms(theory.background, kept)
        derived = _CORE.project(found.plain, kept)._replace(unpaired=found.unpaired)
        return self._with(
            derived, [*others, *self._axioms_of_kept(theory, kept.properties, others)]
        )

    def _axioms_of_kept(
        self, theory: Theory, kept: Collection[str], known: Collection[Statement]
    ) -> list[Axiom]:
        """Each property axiom of up to three steps that follows, unless earlier ones imply it."""
        hierarchy = [each for each in theory.constraints if isinstance(each, RoleInclusion)]
        whole = Theory.of([*hierarchy, *theory.disjoint_roles, *_of_properties(theory)])
        if not (whole.background or whole.disjoint_roles):
            return []
        # A chain can follow only from stated ones, for steps below theirs and a head above one.
        above, chains = Hierarchy(hierarchy).above, [*chains_in(whole.background)]
        operands = {step for path, _ in chains for step in path}
        steps = [role_expression(r) for r in roles_of(kept) if not operands.isdisjoint(above(r))]
        heads = {role.property for _, head in chains for role in above(head)}.intersection(kept)
        words = ("Transitive", "Reflexive", "Irreflexive")
        axioms = [Axiom((word, name)) for word in words for name in sorted(kept)]
        axioms += (
            Axiom(("SubPropertyOf", ("chain", *path), name))
            for length in (2, 3)
            for path in product(steps, repeat=length)
            for name in sorted(heads)
        )
        among = [RoleInclusion(*pair) for pair in permutations(roles_of(kept), 2)]
        implied = self.implied(whole, [*axioms, *among]).implied
        said = Theory.of([*implied.intersection(among), *known])
        said = Theory.of([*said.constraints, *said.disjoint_roles, *_of_properties(said)])
        missing, added = [each for each in axioms if each in implied], []
        while missing := [*filterfalse(self.implied(said, missing).implied.__contains__, missing)]:
            added.append(missing.pop(0))
            said |= Theory.of(added)
        return added

    def _intersect(self, first: Theory, second: Theory) -> Derived:
        if _is_core(first, second) and not first.properties & second.properties:
            return _CORE.intersect(first, second)
        both = first | second
        shared = Theory(
            first.classes & second.classes, first.properties & second.properties, both.datatypes
        )
        one, other = (_Consequences(each, both) for each in (first, second))
        derived = _CORE.intersect(one.plain, other.plain)
        candidates = _over([*one.others(), *other.others()], shared)
        candidates += over_terms(both.background, shared)
        common = self.implied(second, self.implied(first, candidates).implied).implied
        return self._with(derived._replace(unpaired=one.unpaired or other.unpaired), common)

    def _difference(self, first: Theory, second: Theory) -> Derived:
        if _is_core(first, second) and not first.properties:
            return _CORE.difference(first, second)
        one, other = (_Consequences(each, first | second) for each in (first, second))
        derived = _CORE.difference(one.plain, other.plain)
        candidates = {
            *_over(one.others(), first),
            *first.background,
            *_with_top(derived.theory).constraints,
        }
        lost = candidates - self.implied(second, candidates).implied
        return self._with(derived._replace(theory=first.vocabulary(), unpaired=one.unpaired), lost)

    def _with(self, derived: Derived, others: Iterable[Statement]) -> Derived:
        """Take each line out in turn, and put it back unless the rest imply it."""
        plain = _with_top(derived.theory)
        whole = plain.with_constraints([*plain.constraints, *others])
        kept = set(whole.listed())
        lines = lines_of(kept)
        if _is_core(whole) and kept == plain.constraints:
            return derived._replace(theory=whole)
        if len(lines) > _MOST_LINES:
            raise LimitError(
                f"in the full logic, the graph engine stops at {_MOST_LINES} constraints in a "
                "result; use another engine, or --logic core"
            )
        # Relationships are tried last, so that one stays where it says as much as a plain line.
        for line in sorted(lines, key=lambda line: not isinstance(line[0], Relationship))[::-1]:
            rest = whole.with_constraints([*kept.difference(line), *_of_properties(whole)])
            if self.implied(rest, line).implied.issuperset(line):
                kept.difference_update(line)
        background = without_idle_assertions(whole.background)
        return derived._replace(theory=whole.with_constraints([*kept, *background]))


def _renamed(lines: Iterable[Statement], old: str, new: str) -> list[Statement]:
    def side(concept: Concept) -> Concept:
        return new if concept == old else concept

    return [
        Inclusion(side(c.sub), side(c.sup), c.negated) if isinstance(c, Inclusion) else c
        for c in lines
    ]


def _with_top(theory: Theory) -> Theory:
    lines = _renamed(theory.constraints, _ALL, TOP)
    return Theory.of(lines, theory.classes - {_ALL}, theory.properties, theory.datatypes)


def _of_properties(theory: Theory) -> list[Axiom]:
    return [axiom for axiom in theory.background if axiom[0] in PROPERTY_AXIOMS]


def _over(statements: Iterable[Statement], vocabulary: Theory) -> list[Statement]:
    terms = vocabulary.classes | vocabulary.properties | vocabulary.datatypes
    return [each for each in statements if terms.issuperset(terms_of(each))]


def _owl_says(line: Statement) -> bool:
    if (
        not isinstance(line, Inclusion)
        or not isinstance(line.sub, str)
        or not isinstance(line.sup, str)
    ):
        return False
    return (share_no_value if line.negated else lies_within)(line.sub, line.sup)


def _test(model: Model, question: Statement) -> Callable[[], bool]:
    """Add the individuals that a question needs. The test is for when the model is complete."""
    axiom = axiom_of(question)
    model.add_names(axiom)
    keyword, first, last = axiom[0], axiom[1], axiom[-1]
    inclusions: list[tuple[Any, Any]] = [*inclusions_of(axiom)]
    if isinstance(question, DisjointRoles):
        value = ("and", *(("some", inverse(each), TOP) for each in (first, last)))
        both = model.individual(("some", first, value), ("some", last, value))
        return lambda: model.are_apart(question[:2]) or both in model.empty
    if keyword == "Irreflexive" and (role := role_of(first)):
        loop = model.individual(has_value(role), has_value(role.inverse()))
        return lambda: model.forbids_loop(role) or loop in model.empty
    if not inclusions and keyword not in ASSERTIONS:
        path: Any = _UNKNOWN
        for step in [first] if isinstance(question, RoleInclusion) else reversed(steps_of(axiom)):
            path = ("some", step, path)
        inclusions = [(path, ("some", last, _UNKNOWN))]
    tests = [_inclusion_test(model, sub, sup) for sub, sup in inclusions]
    return lambda: all(test() for test in tests)


def _inclusion_test(model: Model, sub: Any, sup: Any) -> Callable[[], bool]:
    if type(sup) is not tuple or sup[0] != "not":
        individual = model.individual(sub)
        return lambda: individual in model.empty or model.holds(individual, sup)
    both = (sub, sup[1])
    trials = [model.individual(*both)]
    for side in both:
        if type(side) is tuple and side[0] in ("some", "min") and side[-1] == TOP:
            trials.append(model.individual(("some", inverse(side[1]), ("and", *both))))
    return lambda: not model.empty.isdisjoint(trials)


class _Consequences:
    """What a theory says of each basic concept, over the terms and counts of `wider` too."""

    def __init__(self, theory: Theory, wider: Theory | None = None, apart: bool = True) -> None:
        self._theory, self._lists_apart = theory, apart
        wider = wider or theory
        self._hierarchy = Hierarchy(theory.constraints)
        named = restrictions_in(wider) | {each.sub for each in wider.relationships}
        restrictions = self._hierarchy.spread(theory.properties, [*named, *_counts_in(wider)])
        restrictions = [each for each in restrictions if each.role.property in theory.properties]
        self._model = Model(replace(theory, datatypes=wider.datatypes))
        self._classes = theory.classes | wider.datatypes
        self._vocabulary = replace(theory.vocabulary(), datatypes=wider.datatypes)
        concepts: list[Concept] = [TOP, *sorted(self._classes), *restrictions]
        self._of = {each: self._model.individual(concept_expression(each)) for each in concepts}
        # Without a background, nothing follows from two concepts that does not from one of them.
        terms = [each for each in concepts[1:] if each not in wider.datatypes]
        terms = terms if apart and theory.background else []
        self.unpaired = comb(len(terms), 2) > MOST_PAIRS
        self._together = {
            line: _test(self._model, line)
            for line in (Inclusion(*pair, True) for pair in combinations(terms, 2))
            if not self.unpaired
        }
        roles = roles_of(theory.properties) if apart and not self.unpaired else ()
        self._roles_apart = {
            line: _test(self._model, line)
            for line in {canonical(DisjointRoles(*pair)) for pair in combinations(roles, 2)}
        }
        # A chain whose other steps are reflexive puts one property below another.
        roles = roles_of(theory.properties) if apart and self._model.loops else ()
        self._below = {
            line: _test(self._model, line)
            for line in starmap(RoleInclusion, permutations(roles, 2))
        }
        self._model.complete()
        self._live = {e: each for e, each in self._of.items() if each not in self._model.empty}

    @cached_property
    def plain(self) -> Theory:
        model, live = self._model, self._live
        restrictions = [each for each in self._of if isinstance(each, AtLeast)]
        lines: list[Statement] = [Inclusion(e, BOTTOM) for e in self._of.keys() - live]
        for concept, individual in live.items():
            above: list[Concept] = [*self._classes & model.facts(individual)]
            above += (r for r in restrictions if model.holds(individual, concept_expression(r)))
            lines += (Inclusion(concept, sup) for sup in above)
        for (e, one), (f, other) in (
            combinations_with_replacement(live.items(), 2) if self._lists_apart else ()
        ):
            if model.excludes(one, other) or model.excludes(other, one):
                lines.append(Inclusion(e, f, True))
        lines += (c for c, holds in self._together.items() if holds() and {*c[:2]} <= live.keys())
        lines += (c for c, holds in self._below.items() if holds() and AtLeast(c.sub) in live)
        lines += self._theory.all_constraints()
        for concept, individual in self._of.items():
            if self._vocabulary.datatypes.isdisjoint(model.facts(individual)):
                lines.append(Inclusion(concept, _ALL))
        return self._vocabulary.with_constraints(_renamed(lines, TOP, _ALL))

    def relationships(self, trivial: bool = False) -> list[Statement]:
        """Those that say more than a range does, unless they are stated or `trivial` is set."""
        model = self._model
        found = {
            Relationship(concept, role, filler)
            for concept, individual in self._live.items()
            for role in roles_of(self._theory.properties)
            for value in model.values(individual, role)
            for filler in self._classes & model.facts(value)
        }
        return [
            each
            for each in found
            if trivial
            or each in self._theory.relationships
            or each.filler not in model.facts(self._of[AtLeast(each.role.inverse())])
        ]

    def disjoint_roles(self) -> list[Statement]:
        """Those that the disjoint properties give, or that no disjointness of their ends does."""

        def ends_are_apart(roles: Sequence[Role]) -> bool:
            ends = ([AtLeast(r.inverse() if back else r) for r in roles] for back in (False, True))
            return any(canonical(Inclusion(e, f, True)) in self.plain.constraints for e, f in ends)

        return [
            line
            for line in self.all_disjoint_roles()
            if all(AtLeast(role) in self._live for role in line[:2])
            and (self._model.are_apart(line[:2]) or not ends_are_apart(line[:2]))
        ]

    def all_disjoint_roles(self) -> list[DisjointRoles]:
        return [line for line, holds in self._roles_apart.items() if holds()]

    def others(self) -> list[Statement]:
        return [*self.relationships(trivial=True), *self.all_disjoint_roles()]

    def emptiness(self) -> Emptiness:
        """A root is empty for no reason that another term, above it or among its values, has."""
        model = self._model
        empty = {
            concept: individual
            for concept, individual in self._of.items()
            if concept not in self._live
            and concept not in self._vocabulary.datatypes
            and (isinstance(concept, str) or concept.n == 1)
        }

        def rests_on(individual: Individual, other: Concept) -> bool:
            places = (
                (individual, *model.graph[individual]) if isinstance(other, str) else (individual,)
            )
            return any(model.holds(place, concept_expression(other)) for place in places)

        roots = frozenset(
            concept
            for concept, own in empty.items()
            if all(
                rests_on(theirs, concept) for other, theirs in empty.items() if rests_on(own, other)
            )
        )
        levels = {e: int(e not in roots or own not in model.clashing) for e, own in empty.items()}
        doubtful = self._hierarchy.doubtful(restrictions_in(self._theory))
        return Emptiness(levels, roots or frozenset(empty), doubtful)


def _counts_in(theory: Theory) -> Iterable[AtLeast]:
    for axiom in theory.background:
        for part in subexpressions(axiom):
            if part[0] in ("min", "max", "exactly") and (role := role_of(part[1])):
                yield from (AtLeast(role, n) for n in (part[2], part[2] + 1) if n)
