"""Compares two ontologies by meaning."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from ..implementations import procedures
from ..protocols.algebra import Verdicts
from ..translate.annotations import joined
from ..translate.document import Document, merge
from ..translate.errors import InputError
from ..translate.language import Constraint, Inclusion, Theory, converse, term_of, terms_of
from ..translate.lines import Line, lines_of
from ..translate.notation.printer import Printer
from .changes import Change, Diff, Equivalence, Term
from .notices import doubt, prefix_clashes, vocabulary_doubt
from .proofs import Proof, prove


def equivalence(first: Document, second: Document) -> Equivalence:
    both = merge([first, second], first.name)
    legend = prefix_clashes(first, second, both)
    for one, other in ((first, second), (second, first)):
        lines, verdicts = _not_implied(one.theory.all_constraints(), other.theory)
        if lines:
            half = next(half for half in lines[0] if half not in verdicts.implied)
            notes = doubt(verdicts.doubtful, both, "the answer may be incomplete")
            notes += vocabulary_doubt([half], other.theory, both) + legend
            return Equivalence(
                Printer(both).constraint(half), "constraint", one.name, other.name, notes
            )
    for one, other in ((first, second), (second, first)):
        for term in _terms_only_in(one.theory, other.theory, both, None)[:1]:
            return Equivalence(term.term, term.kind, one.name, other.name, legend)
    return Equivalence()


def diff(
    old: Document,
    new: Document,
    terms: Iterable[str] | None,
    grounds: tuple[Document, Document] | None,
) -> Diff:
    """`grounds` are what to prove the changes from, if proofs are wanted."""
    both = merge([new, old], new.name)
    where = f"{old.name} and {new.name}: "
    mine = None if terms is None else both.names.resolve_all(terms, where)
    if mine is not None and not mine:
        raise InputError(f"{where}no terms to compare on; give some, or None for all")
    doubtful: set[str] = set()
    changes = []
    notes: tuple[str, ...] = ()
    for side, (one, other) in enumerate(((old, new), (new, old))):
        # What was lost goes by its old labels, and what was gained by its new ones.
        named = replace(
            both, annotations=joined([one.annotations, other.annotations], first_only=True)
        )
        printer = Printer(named)
        if mine is None:
            candidates = procedures().minimize(one.theory).theory.constraints
        else:
            candidates = _about(one.theory, other.theory, mine)
        lines, verdicts = _not_implied(candidates, other.theory)
        doubtful |= verdicts.doubtful if lines else set()
        notes += vocabulary_doubt((line[0] for line in lines), other.theory, both)
        proofs: list[Proof | None] = (
            prove(grounds[side], lines, printer) if grounds else [None] * len(lines)
        )
        changes.append(
            (
                tuple(
                    _change(line, proof, named, printer)
                    for line, proof in zip(lines, proofs, strict=True)
                ),
                _terms_only_in(one.theory, other.theory, named, mine),
            )
        )
    (lost, removed), (gained, added) = changes
    notes += doubt(doubtful, both, "the comparison may be incomplete, and list too much")
    if lost or gained or removed or added:
        notes += prefix_clashes(new, old, both)
    scope = tuple(map(both.names.shorten, sorted(mine or ())))
    return Diff(old.name, new.name, lost, gained, removed, added, notes, scope)


def _not_implied(
    constraints: Collection[Constraint], theory: Theory
) -> tuple[list[Line], Verdicts]:
    verdicts = procedures().implied(theory, constraints)
    missing = set(constraints) - verdicts.implied
    halves = missing | {
        back for each in missing if (back := converse(each)) and back in constraints
    }
    return lines_of(halves), verdicts


def _about(one: Theory, other: Theory, mine: set[str]) -> frozenset[Constraint]:
    """What `one` says between my terms, and the strongest things about them that `other` lacks."""
    reasoner = procedures()
    chosen = Theory(one.classes & mine, one.properties & mine)
    between = reasoner.project(one, chosen).theory.constraints
    # Without this cut, each disjointness would be repeated for every class on its far side.
    near = reasoner.project(one, _surroundings(one, chosen)).theory
    inherited = [
        each
        for each in reasoner.closure(near, chosen).theory.constraints
        if term_of(each.sub) in mine or (isinstance(each, Inclusion) and each.negated)
    ]
    shared = reasoner.implied(other, [*inherited, *near.constraints]).implied
    return between | reasoner.minimize(Theory.of([*inherited, *shared])).theory.constraints


def _surroundings(theory: Theory, chosen: Theory) -> Theory:
    """The chosen terms, those above them, and those that a disjointness names."""
    constraints = theory.all_constraints()
    negative = {each for each in constraints if isinstance(each, Inclusion) and each.negated}
    hierarchy = procedures().closure(theory.with_constraints(constraints - negative), chosen).theory
    mine = chosen.classes | chosen.properties
    above = [each for each in hierarchy.constraints if term_of(each.sub) in mine]
    return chosen | Theory.of([*above, *negative])


def _change(line: Line, proof: Proof | None, document: Document, printer: Printer) -> Change:
    names = document.names
    labels = {names.shorten(t): label for t in terms_of(line[0]) if (label := names.label(t))}
    return Change(printer.line(line), labels, proof)


def _terms_only_in(
    one: Theory, other: Theory, document: Document, mine: set[str] | None
) -> tuple[Term, ...]:
    names = document.names
    kinds = {"class": one.classes - other.classes, "property": one.properties - other.properties}
    return tuple(
        Term(names.shorten(iri), iri, kind, names.label(iri))
        for kind, iris in kinds.items()
        for iri in sorted(iris if mine is None else iris & mine)
    )
