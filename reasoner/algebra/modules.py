"""Complete projections, and what the other results say where they may not be complete."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..engines.rulesets import in_full_logic
from ..implementations import procedures
from ..protocols.algebra import MOST_PAIRS, Derived
from ..translate.common.wording import count_of
from ..translate.document import Document
from ..translate.language import Theory
from ..translate.logic.background import PROPERTY_AXIOMS
from ..translate.logic.helpers import needs_helpers, with_helpers
from .notices import OnFlag, listed

Projection = Callable[[Theory, Theory], Derived]
_MOST_NAMED = 4
_FIRST_ASKED = 200


def completed(
    plain: Derived, theory: Theory, chosen: Theory, project: Projection, keep_hierarchy: bool
) -> Derived:
    """The plain projection, with the module of the chosen terms. Its background stays as it is."""
    module, terms = with_helpers(theory, chosen, keep_hierarchy)
    whole = module | plain.theory
    properties = frozenset(axiom for axiom in whole.background if axiom[0] in PROPERTY_AXIOMS)
    derived = project(replace(whole, background=properties), terms)
    return derived._replace(
        theory=derived.theory
        | Theory.of(
            [*module.background, *plain.theory.assertions], terms.classes, terms.properties
        ),
        unpaired=False,
    )


def helpers_note(result: Theory, chosen: Theory, document: Document) -> list[str]:
    helpers = (result.classes - chosen.classes) | (result.properties - chosen.properties)
    names = f": {listed(helpers, document)}" if len(helpers) <= _MOST_NAMED else ""
    note = f"the projection keeps {count_of(len(helpers), 'helper term')} beside the chosen ones"
    return [note + names] if helpers else []


def loss_note(theory: Theory, chosen: Theory, derived: Derived, loses_data: bool) -> list[str]:
    """One note, of which the flag also cures a disjointness that was not sought."""
    if not (loses_data or (in_full_logic() and needs_helpers(theory, chosen))):
        return []
    unsought = f", and {_UNPAIRED}" if derived.unpaired else ""
    return [
        OnFlag(
            f"the projection may lose what takes a dropped term to say{unsought}; "
            "--complete keeps the terms for that"
        )
    ]


_UNPAIRED = (
    "any disjointness that shows only with both sides taken together, "
    f"which is not sought among over {MOST_PAIRS:,} pairs"
)


def constraints_note(operation: str, operands: Sequence[Theory], derived: Derived) -> list[str]:
    """A result lacks nothing if it says all that one of these operands does."""
    if not any(each.relationships or each.background for each in operands) or any(
        _implies_all(derived.theory, each) for each in operands
    ):
        return []
    unsought = f", and {_UNPAIRED}" if derived.unpaired else ""
    return [
        f"the {operation} lists constraints only, and may lack what takes nested or joined "
        f"classes to say{unsought}"
    ]


def _implies_all(result: Theory, theory: Theory) -> bool:
    others = [*theory.statements() - theory.assertions - result.statements()]
    # A few lines most often settle it, at a small part of the cost.
    parts = filter(None, (others[:_FIRST_ASKED], others[_FIRST_ASKED:]))
    return all(procedures().implied(result, part).implied.issuperset(part) for part in parts)
