"""How far statements are from some terms, along what the axioms say of each term."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from ..axioms import Axiom, terms_in
from ..language import AllDisjoint, Theory, concept_order, term_of, terms_of
from .fragments import Stated


def distances(
    theory: Theory, terms: Iterable[str], statements: Collection[Stated]
) -> dict[Stated, list[int]]:
    """For sorting: the steps to what each statement is about, then to its terms, nearest first."""
    about: defaultdict[str, list[Stated]] = defaultdict(list)
    for stated in (*theory.constraints, *theory.relationships, *theory.background):
        about[_subject(stated)].append(stated)
    steps: dict[str, int] = {}
    reached, far = set(terms), 0
    while reached:
        steps |= dict.fromkeys(reached, far)
        named = {term for near in reached for each in about[near] for term in _terms(each)}
        reached, far = {term for term in named if term not in steps}, far + 1
    found = {}
    for each in statements:
        own = sorted(steps.get(term, far) for term in _terms(each))
        found[each] = [steps.get(_subject(each), far), *own, far]
    return found


def _subject(statement: Stated) -> str:
    """The term on the left. Of an expression, its first class, since a property is near to all."""
    if isinstance(statement, AllDisjoint):
        return _terms(statement)[0]
    if not isinstance(statement, Axiom):
        return term_of(statement[0])
    if isinstance(statement[1], str):
        return statement[1]
    return max(terms_in(statement), key=lambda found: found[0], default=(True, ""))[1]


def _terms(statement: Stated) -> list[str]:
    if isinstance(statement, AllDisjoint):
        return [*map(term_of, sorted(statement.members, key=concept_order))]
    return terms_of(statement)
