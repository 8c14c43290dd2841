"""Keeps every line of a difference inside the set that defines it.

Minimisation ties the members of a cycle to one hub, and may so write an inclusion that the second
operand implies. Its line is traded for lost constraints. The rules decide each implication.
"""

from collections.abc import Collection

from ..procedures import Procedures
from ..translate.language import BOTTOM, AtLeast, Constraint, RoleInclusion, Theory, converse
from ..translate.lines import Line, constraint_order, lines_of


def respell(minimal: Theory, lost: Theory, second: Theory, procedures: Procedures) -> Theory:
    def follows(
        premises: Collection[Line], questions: Collection[Constraint]
    ) -> frozenset[Constraint]:
        theory = Theory.of(half for line in premises for half in line)
        return procedures.implied(theory, questions).implied

    invented = minimal.constraints - lost.constraints
    unwanted = procedures.implied(second, invented).implied if invented else frozenset()
    if not unwanted:
        return minimal

    core = lines_of(_cycles_and_counts(minimal, procedures))
    spare = follows(core, lost.constraints)
    backward = follows(core, [back for each in spare if (back := converse(each))])
    two_way = backward - procedures.implied(second, backward).implied
    chosen = [line for line in core if unwanted.isdisjoint(line)]
    while missing := spare - follows(chosen, spare):
        addition = min(missing, key=lambda c: (converse(c) not in two_way, constraint_order(c)))
        back = converse(addition)
        chosen.append((addition, back) if back and back in two_way else (addition,))
    for line in list(chosen):
        others = [other for other in chosen if other is not line]
        if follows(others, line).issuperset(line):
            chosen = others
    rest = minimal.constraints.difference(*core)
    return minimal.with_constraints(rest.union(*chosen))


def _cycles_and_counts(minimal: Theory, procedures: Procedures) -> set[Constraint]:
    """The lines whose spelling minimisation chooses, and the property inclusions they lean on."""
    backward = {each: back for each in minimal.constraints if (back := converse(each))}
    cyclic = procedures.implied(minimal, list(backward.values())).implied
    return {
        each
        for each, back in backward.items()
        if isinstance(each, RoleInclusion)
        or (isinstance(each.sub, AtLeast) if each.sup == BOTTOM else back in cyclic)
    }
