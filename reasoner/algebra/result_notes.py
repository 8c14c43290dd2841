"""What a maintainer must know of a result before releasing it."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, nullcontext

from ..by_rules.questions import bearing_on
from ..engines.rulesets import in_full_logic
from ..implementations import procedures
from ..protocols.algebra import Derived
from ..translate.axioms import Axiom
from ..translate.common.halves import LARGE
from ..translate.common.second_core import meanwhile
from ..translate.common.traversal import depth_first
from ..translate.common.wording import count_of
from ..translate.document import Document
from ..translate.individuals import ASSERTIONS
from ..translate.language import (
    BOTTOM,
    NO_MODEL,
    TOP,
    AtLeast,
    RoleInclusion,
    Statement,
    Theory,
    term_of,
    terms_of,
)
from ..translate.logic.background import may_clash
from ..translate.logic.el_part import el_part, is_el_line, lines_beyond_el
from ..translate.logic.lines import constraint_order
from ..translate.notation.printer import Printer
from .notices import OnFlag, listed


def result_notes(
    derived: Derived, operands: Sequence[Theory], document: Document, operation: str
) -> Iterator[str]:
    losses = []
    if derived.torn and in_full_logic():
        losses.append(f"{count_of(derived.torn, 'subclass link')} that a domain implies")
    if line := _lost_to_el(derived, operands):
        example = Printer(document).constraint(line)
        losses.append(f"lines that an EL reasoner such as ELK cannot infer, such as {example}")
    if losses:
        dropped = ", and ".join(losses)
        yield OnFlag(f"the {operation} drops {dropped}; --keep-hierarchy keeps them")
    if derived.weakened:
        example = Printer(document).constraint(min(derived.weakened, key=constraint_order))
        yield (
            f"the {operation} lowers {count_of(len(derived.weakened), 'count')} to 1, such as "
            f"{example}: OWL 2 DL allows none on a property that is transitive or above a chain"
        )
    if derived.uncounted:
        properties = listed(derived.uncounted, document)
        yield f"the {operation} covers only the counts that the operands name for {properties}"


def empty_terms(theory: Theory) -> set[str]:
    """Those of which a line says that they are empty. ⊤ is among them if there is no model."""
    return {
        term_of(line.sub)
        for line in theory.constraints
        if line.sup == BOTTOM and not (isinstance(line.sub, AtLeast) and line.sub.n > 1)
    }


def emptiness_note(
    emptied: set[str], operands: Sequence[Theory], document: Document, operation: str
) -> Iterator[str]:
    """On the `emptied` terms of a result, unless an operand says just that of one, and no more."""
    for operand in operands if emptied else ():
        others = (line for line in operand.listed() if line[1] != BOTTOM)
        emptied = emptied - (empty_terms(operand) - {term_of(line[0]) for line in others})
    if TOP in emptied:
        yield f"the {operation} is inconsistent, and has the one line ⊤ ⊑ ⊥; check tells why"
    elif emptied:
        yield (
            f"the {operation} has {count_of(len(emptied), 'empty term')}, with ⊥ in place of any "
            f"parent: {listed(emptied, document)}; check tells why"
        )


@contextmanager
def data_notes(*documents: Document) -> Iterator[Callable[[], list[str]]]:
    """An operation takes the assertions to have a model, and so must say if they have none.

    This gives the way to wait for those notes. A large input is checked on the other core.
    """

    def notes() -> list[str]:
        faulty = (each.name for each in documents if _is_data_at_fault(each.theory))
        return [f"{name}: inconsistent through its individuals; check tells why" for name in faulty]

    is_large = any(len(each.theory.classes) >= LARGE and _data(each.theory) for each in documents)
    with meanwhile(notes) if is_large else nullcontext(notes) as wait:
        yield wait


def _data(theory: Theory) -> frozenset[Axiom]:
    return theory.assertions.union(each for each in theory.background if each[0] in ASSERTIONS)


def _is_data_at_fault(theory: Theory) -> bool:
    def has_model(part: Theory) -> bool:
        return not procedures().implied(bearing_on(part, ()), [NO_MODEL]).implied

    data, whole = _data(theory), theory.with_assertions()
    return (
        bool(data) and may_clash(whole) and not has_model(whole) and has_model(theory.without(data))
    )


def _lost_to_el(derived: Derived, operands: Sequence[Theory]) -> Statement | None:
    """A dropped line that the EL part of an operand gives, and that of the result does not."""
    result = derived.theory
    suspects = set(filter(is_el_line, derived.dropped))
    if not suspects or not any(lines_beyond_el(result)):
        return None
    of_properties = {line for line in suspects if isinstance(line, RoleInclusion)}
    # One loss is enough, and those among properties cost least to find.
    for lines in (of_properties, suspects - of_properties):
        lost = lines - _found_in_el(result, lines)
        known = [line for each in operands for line in lost & each.listed()] or [
            line for each in operands for line in _found_in_el(each, lost)
        ]
        if known:
            return min(known, key=constraint_order)
    return None


def _found_in_el(theory: Theory, lines: Collection[Statement]) -> frozenset[Statement]:
    """The rules are told only of what the lines lead to, since the theory may be large."""
    if not lines:
        return frozenset()
    readable = el_part(theory)
    about: defaultdict[object, list[Statement]] = defaultdict(list)
    for line in readable.listed():
        about[term_of(line[0])].append(line)
    for axiom in readable.background:
        about[TOP].append(axiom)
    starts = [TOP, *(term for line in lines for term in terms_of(line))]
    onward = {term: [t for line in found for t in terms_of(line)] for term, found in about.items()}
    near = Theory.of(
        (line for term in depth_first(starts, onward) for line in about.get(term, ())),
        datatypes=theory.datatypes,
    )
    return procedures().implied(near, lines).implied
