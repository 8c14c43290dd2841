"""Hypothesis strategies for ontologies that are small enough for the judge."""

from itertools import pairwise
from random import Random

from hypothesis import note
from hypothesis import strategies as st

from ontalg.translate.language import (
    BOTTOM,
    AllDisjoint,
    AtLeast,
    Inclusion,
    Role,
    RoleInclusion,
    Theory,
)
from ontalg.translate.terms.namespaces import BARE, XSD

CLASSES = tuple(BARE + name for name in "ABCD")
PROPERTIES = tuple(BARE + name for name in "pqr")
STRING = XSD + "string"
MAX_COUNT = 3


def random_theory(
    rng,
    hierarchies=False,
    classes=CLASSES,
    properties=None,
    max_size=7,
    max_count=MAX_COUNT,
    datatypes=True,
):
    """A theory drawn with a `random.Random`. One in three lacks some of the terms."""
    if properties is None:
        properties = PROPERTIES if hierarchies else PROPERTIES[:2]
    if rng.randrange(3) == 2:
        classes = [name for name in classes if rng.randrange(4) < 3] or classes
        properties = [name for name in properties if rng.randrange(4) < 3] or properties
    # Counts on a hierarchy are mostly outside the complete fragment, so some theories have none.
    highest = 1 if hierarchies and rng.randrange(3) == 0 else max_count

    def role():
        return Role(rng.choice(properties), rng.randrange(3) == 2)

    def concept():
        if not properties or rng.randrange(2) == 0:
            return rng.choice(classes)
        return AtLeast(role(), rng.randint(1, highest) if rng.randrange(2) else 1)

    def statements():
        kind = rng.randrange(20 if hierarchies and properties else 15)
        if kind < 8:
            return [Inclusion(concept(), concept())]
        if kind < 11:
            return [Inclusion(concept(), concept(), True)]
        if kind == 11:
            return [Inclusion(concept(), BOTTOM)]
        if kind == 12:
            cycle = [concept() for _ in range(rng.randint(2, 3))]
            return [Inclusion(*pair) for pair in pairwise([*cycle, cycle[0]])]
        if kind == 13:
            members = frozenset(concept() for _ in range(rng.randint(3, 4)))
            return [AllDisjoint(members)] if len(members) > 2 else []
        if kind == 14:
            if not (datatypes and properties):
                return []
            return [Inclusion(AtLeast(Role(rng.choice(properties), True)), STRING)]
        sub, sup = role(), role()
        return [RoleInclusion(sub, sup), RoleInclusion(sup, sub)][: 2 if kind == 19 else 1]

    drawn = [found for _ in range(rng.randint(0, max_size)) for found in statements()]
    return Theory.of(drawn, classes, properties)


@st.composite
def theories(draw, hierarchies=False, **options):
    """With inverses, counts, cycles, empty concepts and disjoint groups: see `random_theory`."""
    theory = random_theory(draw(randoms()), hierarchies, **options)
    note(theory)
    return theory


@st.composite
def theory_pairs(draw, hierarchies=False, **options):
    """Two theories, which share some statements half of the time."""
    first, second = draw(theories(hierarchies, **options)), draw(theories(hierarchies, **options))
    if draw(st.booleans()):
        shared = [found for found in sorted(first.constraints, key=repr) if draw(st.booleans())]
        second |= Theory.of(shared)
    return first, second


@st.composite
def vocabularies(draw, theory):
    """Some of a theory's classes and properties."""
    classes, properties = (
        frozenset(name for name in sorted(names) if draw(st.integers(0, 2)))
        for names in (theory.classes, theory.properties)
    )
    return Theory(classes, properties)


def randoms():
    """Seeded generators: they spread more evenly than Hypothesis's own draws, but do not shrink."""
    return st.integers(0, 2**64).map(Random)
