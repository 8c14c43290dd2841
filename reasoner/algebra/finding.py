"""The named classes below or above a class expression, or its individuals."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ..engines.rulesets import in_full_logic
from ..implementations import procedures
from ..notebooks import Shown
from ..reports import WithCaveats, as_data
from ..translate.axioms import Axiom, Expression
from ..translate.common.traversal import depth_first
from ..translate.common.wording import count_of
from ..translate.errors import InputError
from ..translate.language import BOTTOM, NO_MODEL, TOP, AtLeast, Inclusion, Statement, Theory
from ..translate.logic.background import role_of
from ..translate.terms.names import one_line
from .answers import entailed
from .caveats import Caveats, notice
from .grounded import Grounded
from .notices import in_order


@dataclass(frozen=True)
class FoundTerm:
    term: str
    iri: str
    label: str | None
    # Whether it is a class with just the members of the expression.
    equivalent: bool = False


@dataclass(frozen=True, repr=False)
class Found(Shown, WithCaveats):
    """What `Ontology.find` found. Iterating gives the IRIs. It is true when there are any."""

    expression: str
    # "below", "above" or "instances".
    relation: str
    direct: bool
    terms: tuple[FoundTerm, ...]
    notes: tuple[str, ...] = ()

    def __iter__(self) -> Iterator[str]:
        return (each.iri for each in self.terms)

    def __len__(self) -> int:
        return len(self.terms)

    def __str__(self) -> str:
        return "\n".join(
            f"{each.term}  # {one_line(each.label)}" if each.label else each.term
            for each in self.terms
        )

    def to_dict(self) -> dict[str, Any]:
        return as_data(self)

    def _headline(self) -> str:
        return f"{count_of(len(self), 'term')} for {self.expression}"


def find(given: Grounded, text: str, above: bool, instances: bool, direct: bool) -> Found:
    from ..translate.notation.parser import parse_expression

    if above and instances:
        raise InputError("find gives the classes above an expression or its instances, not both")
    if instances and not in_full_logic():
        raise InputError("the core logic has no individuals")
    document = given.populated
    theory, expression = document.theory, parse_expression(text, document)
    relation = "instances" if instances else "above" if above else "below"
    asked = _questions(
        relation, expression, document.named_individuals if instances else theory.classes
    )
    implied, doubtful = entailed(theory, [*asked.values(), *[NO_MODEL] * in_full_logic()])
    found = {name for name, question in asked.items() if question in implied}
    notes, same = list(given.notes), set[str]()
    if NO_MODEL in implied:
        notes.append(f"{document.name}: inconsistent, so every term is found; check tells why")
    elif instances:
        found -= _in_a_subclass(theory, expression, found) if direct else set()
    else:
        same = _holding(theory, _questions("below" if above else "above", expression, found))
        empty = _holding(theory, _questions("below", BOTTOM, found - same))
        if direct:
            found = same | _nearest(given.theory, found - same - empty, above)
        elif empty:
            notes.append(f"found {count_of(len(empty), 'empty class')}; check tells why")
    if denied := [question for question in asked.values() if question not in implied]:
        caveats = Caveats(document, doubtful, theory.classes, denied[:1])
        notes += notice("more terms may fit", caveats)
        if unread := caveats.unread():
            notes.append(
                f"more terms may fit: {count_of(unread, 'axiom')} could not be read exactly"
            )
    names = document.individual_names if instances else document.names
    terms = (FoundTerm(names.shorten(i), i, names.label(i), i in same) for i in sorted(found))
    return Found(text.strip(), relation, direct, tuple(terms), in_order(notes))


def _questions(relation: str, expression: Expression, names: Iterable[str]) -> dict[str, Statement]:
    if relation == "instances":
        return {name: Axiom(("Type", name, expression)) for name in sorted(names)}
    sides = {
        name: (name, expression) if relation == "below" else (expression, name)
        for name in sorted(names)
    }
    return {name: _inclusion(*pair) for name, pair in sides.items()}


def _inclusion(sub: Any, sup: Any) -> Statement:
    """As a constraint if it is one, so that the core logic can be asked too."""

    def basic(side: Any) -> str | AtLeast | None:
        if isinstance(side, str):
            return side
        if side[0] in ("some", "min") and side[-1] == TOP and (role := role_of(side[1])):
            return AtLeast(role, side[2] if side[0] == "min" else 1)
        return None

    if (low := basic(sub)) and (high := basic(sup)) and TOP not in (low, high):
        return Inclusion(low, high)
    if not in_full_logic():
        raise InputError("in the core logic, find takes a class or a minimum count")
    return Axiom(("SubClassOf", sub, sup))


def _holding(theory: Theory, asked: Mapping[Any, Statement]) -> set[Any]:
    implied = procedures().implied(theory, [*asked.values()]).implied if asked else ()
    return {key for key, question in asked.items() if question in implied}


def _nearest(theory: Theory, classes: Collection[str], above: bool) -> set[str]:
    """The lowest of some classes if they are `above` the expression, and else the highest."""
    if not classes:
        return set()
    links = procedures().project(theory, Theory(frozenset(classes))).theory.constraints
    equivalents, hidden = defaultdict(list), []
    for link in links:
        match link:
            # A projection ties equivalent classes in a star.
            case Inclusion(str(sub), str(sup), False) if Inclusion(sup, sub) in links:
                equivalents[sub].append(sup)
            case Inclusion(str(sub), str(sup), False) if sub in classes and sup in classes:
                hidden.append(sup if above else sub)
    return set(classes).difference(depth_first(hidden, equivalents))


def _in_a_subclass(theory: Theory, expression: Expression, individuals: set[str]) -> set[str]:
    below = _holding(theory, _questions("below", expression, theory.classes))
    below -= _holding(theory, _questions("above", expression, below))
    highest = _nearest(theory, below, above=False)
    asked = {(name, kind): Axiom(("Type", name, kind)) for name in individuals for kind in highest}
    return {name for name, _ in _holding(theory, asked)}
