"""Implication decided from the models themselves, with no constraint graph. For tiny inputs.

Every model unravels into a tree, perhaps an infinite one, that satisfies the same constraints. In a
tree, an individual is fully described by its classes and its links, where a *link* is the set of
roles that lead to one neighbour. A link is possible when it obeys the property inclusions and an
individual can stand at each of its ends, using possible links alone. So: assume that all links are
possible, and strike out those that are not until none is left to strike. This is exact, with counts
and property hierarchies together.

A *type* gives a count for each role (the highest stands for "that many or more") and a truth value
for each class. A set of types is an integer, with one bit for each.
"""

from functools import lru_cache
from itertools import combinations, combinations_with_replacement, permutations, product

from ontalg.translate.language import BOTTOM, AtLeast, Inclusion, Role, RoleInclusion, Theory

MAX_TYPES = 50_000_000


def implies(theory, constraint):
    return bool(implied(theory, [constraint]))


def implied(theory, questions):
    """The questions that hold in every model of the theory."""
    models = _models(theory, *_signature(theory, questions))
    return frozenset(filter(models.satisfy, questions))


def entails(theory, other):
    return implied(theory, other.all_constraints()) == other.all_constraints()


def equivalent(first, second):
    return entails(first, second) and entails(second, first)


def basic_concepts(vocabulary, counts=(1, 2, 3, 4)):
    restrictions = [AtLeast(role, n) for role in _roles(vocabulary.properties) for n in counts]
    return [*sorted(vocabulary.classes | vocabulary.datatypes), *restrictions]


def candidates(vocabulary, counts=(1, 2, 3, 4), hierarchies=True):
    """Every constraint over the terms of a theory and these counts, in its canonical spelling."""
    concepts = basic_concepts(vocabulary, counts)
    links = permutations(_roles(vocabulary.properties), 2) if hierarchies else ()
    return [
        *(Inclusion(concept, BOTTOM) for concept in concepts),
        *(Inclusion(*pair) for pair in permutations(concepts, 2)),
        *(Inclusion(*pair, True) for pair in combinations_with_replacement(concepts, 2)),
        *(RoleInclusion(sub, sup) for sub, sup in links if not sub.inverted),
    ]


def _roles(properties):
    return [Role(name, inverted) for name in sorted(properties) for inverted in (False, True)]


def _signature(theory, questions):
    sides = {side for found in (*theory.all_constraints(), *questions) for side in found[:2]}
    restrictions = [side for side in sides if isinstance(side, AtLeast)]
    roles = [side for side in sides if isinstance(side, Role)] + [c.role for c in restrictions]
    classes = {side for side in sides if isinstance(side, str)} - {BOTTOM}
    return (
        tuple(sorted(classes | theory.classes | theory.datatypes)),
        tuple(sorted({role.property for role in roles} | theory.properties)),
        max((restriction.n for restriction in restrictions), default=1),
    )


def _repeat(pattern, width, total):
    while width < total:
        pattern |= pattern << width
        width *= 2
    return pattern & (1 << total) - 1


class _Types:
    """All types, numbered with one digit for each role and then one for each class."""

    def __init__(self, classes, properties, highest):
        self.roles = _roles(properties)
        self.highest = highest
        self.tallies = (highest + 1) ** len(self.roles)
        self.size = self.tallies << len(classes)
        if self.size > MAX_TYPES:
            raise ValueError(f"the judge cannot enumerate {self.size:,} types")
        self.extension = {BOTTOM: 0}
        self.step = {role: (highest + 1) ** digit for digit, role in enumerate(self.roles)}
        for role, n in product(self.roles, range(1, highest + 1)):
            self.extension[AtLeast(role, n)] = self._at_least(n, self.step[role], highest + 1)
        for digit, name in enumerate(classes):
            self.extension[name] = self._at_least(1, self.tallies << digit, 2)
        self._full = {
            role: self.extension[AtLeast(role, highest)] & (1 << self.tallies) - 1
            for role in self.roles
        }

    def _at_least(self, n, step, base):
        return _repeat((1 << step * base) - (1 << step * n), step * base, self.size)

    def with_link(self, tallies, link):
        """The counts after one more neighbour."""
        for role in link:
            full = tallies & self._full[role]
            tallies = full | (tallies ^ full) << self.step[role]
        return tallies

    def without_classes(self, types):
        width = self.size
        while width > self.tallies:
            width //= 2
            types = types >> width | types & (1 << width) - 1
        return types


class _Models:
    def __init__(self, theory, space):
        self.extension = space.extension
        allowed = (1 << space.size) - 1
        roles = space.roles
        links = {frozenset(link) for n in range(len(roles)) for link in combinations(roles, n + 1)}
        for constraint in theory.all_constraints():
            if isinstance(constraint, RoleInclusion):
                links = {
                    link for link in links if constraint.sub not in link or constraint.sup in link
                }
            else:
                sub, sup, negated = constraint
                outside = self.extension[sup] if negated else ~self.extension[sup]
                allowed &= ~(self.extension[sub] & outside)
        allowed_tallies = space.without_classes(allowed)
        while True:
            tallies = 1
            for link in links:
                for _ in range(space.highest):
                    tallies |= space.with_link(tallies, link)
            ends = {link for link in links if space.with_link(tallies, link) & allowed_tallies}
            possible = {link for link in ends if frozenset(r.inverse() for r in link) in ends}
            if possible == links:
                break
            links = possible
        self.links = links
        self.types = allowed & _repeat(tallies, space.tallies, space.size)
        self._members = {}

    def satisfy(self, constraint):
        if isinstance(constraint, RoleInclusion):
            return all(constraint.sup in link for link in self.links if constraint.sub in link)
        sub, sup, negated = constraint
        if sub not in self._members:
            self._members[sub] = self.types & self.extension[sub]
        return self._members[sub] & self.extension[sup] == (0 if negated else self._members[sub])


_types = lru_cache(maxsize=64)(_Types)


@lru_cache(maxsize=64)
def _models(theory: Theory, classes, properties, highest):
    return _Models(theory, _types(classes, properties, highest))
