"""The form that a SWRL rule takes as an axiom. No rule of ontalg reads it, but it is kept whole.

An atom is (kind, predicate, argument, ...), with a kind of the functional syntax, such as
"ClassAtom". An atom of sameness or difference has None for its predicate. An argument is
("Variable", IRI), an individual or a literal.
"""

from collections.abc import Sequence
from typing import Any

from ..axioms import Axiom

Atoms = Sequence[tuple[Any, ...]]


def rule(body: Atoms, head: Atoms) -> Axiom:
    """The predicates of the two sides, by which a rule is shown, and then its atoms."""
    shown = (tuple(atom[1] for atom in side if atom[1] is not None) for side in (body, head))
    return Axiom(("Rule", *shown, ("atoms", tuple(body), tuple(head))))
