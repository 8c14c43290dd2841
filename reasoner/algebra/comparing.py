"""Compares two ontologies by meaning."""

from collections.abc import Collection, Iterable
from contextlib import nullcontext
from dataclasses import replace
from functools import partial
from itertools import filterfalse

from ..engines.rulesets import in_full_logic
from ..engines.settings import current
from ..implementations import procedures
from ..translate.axioms import Axiom
from ..translate.common import second_core
from ..translate.document import Document, merge
from ..translate.errors import InputError
from ..translate.individuals import ASSERTIONS, has_blank
from ..translate.language import NO_MODEL, AtLeast, Statement, Theory, converse, term_of, terms_of
from ..translate.logic.background import PROPERTY_AXIOMS
from ..translate.logic.lines import Line, lines_of
from ..translate.notation.printer import Printer
from ..translate.owl.meaning.background_forms import is_held_whole
from ..translate.terms.annotations import joined
from .answers import entailed
from .caveats import Caveats, notice
from .changes import Change, Diff, Equivalence, Term
from .claims import in_proof
from .grounded import Grounded
from .notices import Incomplete, in_order, prefix_clashes
from .proofs import Proof, prove
from .result_notes import data_notes
from .rewording import annotation_changes, redefined
from .term_changes import TermChanges

# Above this, the two directions of a comparison are worth a core each.
_MANY_CONSTRAINTS = 3000


def equivalence(first: Grounded, second: Grounded) -> Equivalence:
    found = _witness(first.document, second.document)
    return replace(found, notes=in_order([*first.notes, *second.notes, *found.notes]))


def _witness(first: Document, second: Document) -> Equivalence:
    both = merge([first, second], first.name)
    legend = prefix_clashes(first, second, both)
    sides = ((first, second), (second, first))
    for one, other in sides:
        if missing := _Missing(one.theory.statements(), other):
            half = next(half for half in missing.lines[0] if half in missing.statements)
            caveats = Caveats(other, missing.doubtful, denied=[half], asker=one)
            notes = legend + notice("the answer may be incomplete", caveats)
            kind = "axiom" if isinstance(half, Axiom) else "constraint"
            return Equivalence(Printer(both).constraint(half), kind, one.name, other.name, notes)
    for one, other in sides:
        for axiom in _unread_only_in(one, other)[:1]:
            text = axiom.describe(both.names.shorten)
            notes = legend + _on_blank_nodes([axiom])
            return Equivalence(text, "axiom", one.name, other.name, notes)
    for one, other in sides:
        changes = TermChanges(one, other, both.names, None)
        for term in changes.removed()[:1]:
            return Equivalence(term.term, term.kind, one.name, other.name, legend)
        for term in changes.obsoleted()[:1]:
            return Equivalence(term.term, "obsolete term", other.name, one.name, legend)
        for term in changes.retyped()[:1]:
            return Equivalence(term.term, term.kind, other.name, one.name, legend)
    return Equivalence()


def diff(
    old: Grounded,
    new: Grounded,
    terms: Iterable[str] | None,
    explain: bool,
    annotations: bool = False,
) -> Diff:
    both = merge([new.document, old.document], new.document.name)
    where = f"{old.document.name} and {new.document.name}: "
    mine = None if terms is None else both.names.resolve_all(terms, where)
    if mine is not None and not mine:
        raise InputError(f"{where}no terms to compare on; give some, or None for all")
    backwards = partial(_not_implied, new.document, old.document, mine)
    is_large = len(new.theory.constraints) > _MANY_CONSTRAINTS and not current().deadline
    with second_core.meanwhile(backwards) if is_large else nullcontext(backwards) as wait:
        lost, gained = _not_implied(old.document, new.document, mine), wait()
    before = _Side(old, new, both, mine, lost, explain)
    after = _Side(new, old, both, mine, gained, explain)
    removed = before.terms.removed()
    changed = {each for each in lost.statements | gained.statements if isinstance(each, Axiom)}
    found = Diff(
        old.document.name,
        new.document.name,
        before.constraints,
        after.constraints,
        removed,
        after.terms.removed(),
        terms=tuple(map(both.names.shorten, sorted(mine or ()))),
        lost_axioms=before.axioms,
        gained_axioms=after.axioms,
        obsoleted=before.terms.obsoleted(),
        revived=tuple(Term(t.term, t.iri, t.kind, t.label) for t in after.terms.obsoleted()),
        retyped=before.terms.retyped(),
        redefined=tuple(redefined(old.document, new.document, changed, both)),
        annotations=tuple(annotation_changes(old.document, new.document, mine, after.names))
        if annotations
        else (),
        annotations_compared=annotations,
    )
    notes = [*old.notes, *new.notes, *before.notes, *after.notes]
    if _assertions_in(old.theory) != _assertions_in(new.theory):
        with data_notes(old.document, new.document) as on_data:
            notes += on_data()
    notes += prefix_clashes(new.document, old.document, both) if found else ()
    notes += notice(
        "the comparison may be incomplete, and list too much", *before.caveats, *after.caveats
    )
    return replace(found, notes=in_order(notes))


class _Missing:
    """Those of some statements that a document does not imply. It is true if there are any."""

    def __init__(self, statements: Collection[Statement], document: Document) -> None:
        theory = document.theory
        # No label of a blank node means anything in another file. Those are compared as text.
        asked = set(filterfalse(has_blank, set(statements) - theory.statements()))
        data = {each for each in asked if isinstance(each, Axiom) and each[0] in ASSERTIONS}
        implied, self.doubtful = (
            procedures().implied(theory, asked - data)
            if asked - data
            else (frozenset[Statement](), frozenset[str]())
        )
        if data:
            held = entailed(theory.with_assertions(), [*data, NO_MODEL]).implied
            # Data without a model implies all, and would hide every change.
            implied |= frozenset() if NO_MODEL in held else held
        self.statements = asked - implied
        backs = (back for each in self.statements if (back := converse(each)) in statements)
        self.lines = lines_of(self.statements.union(filter(None, backs)))

    def __bool__(self) -> bool:
        return bool(self.lines)


def _not_implied(own: Document, foreign: Document, mine: set[str] | None) -> _Missing:
    """What `foreign` lacks of the minimal form of `own`."""
    theory = own.theory
    if mine is not None:
        axioms = (*theory.background, *theory.assertions)
        background = (axiom for axiom in axioms if not mine.isdisjoint(terms_of(axiom)))
        return _Missing(_about(theory, foreign.theory, mine).union(background), foreign)
    if theory.statements() <= foreign.theory.statements():
        return _Missing((), foreign)
    return _Missing(procedures().minimize(theory).theory.statements() | theory.assertions, foreign)


class _Side:
    """What `one` has and `other` lacks."""

    def __init__(
        self,
        one: Grounded,
        other: Grounded,
        both: Document,
        mine: set[str] | None,
        missing: _Missing,
        explain: bool,
    ) -> None:
        own, foreign = one.document, other.document
        # What was lost goes by its old labels, and what was gained by its new ones.
        named = replace(
            both, annotations=joined([own.annotations, foreign.annotations], first_only=True)
        )
        self.names, printer = named.names, Printer(named)
        self.terms = TermChanges(own, foreign, named.names, mine)
        unread = _unread_only_in(own, foreign)
        unread = [axiom for axiom in unread if mine is None or not mine.isdisjoint(terms_of(axiom))]
        self.notes = _on_blank_nodes(unread)
        caveats = Caveats(foreign, missing.doubtful, denied=missing.statements, asker=own)
        self.caveats = [caveats] * bool(missing)
        lines = missing.lines
        proofs = prove(one.grounds, lines, printer) if explain else [None] * len(lines)
        changes = [
            (line, self._change(_worded(line, printer), line[0], proof))
            for line, proof in zip(lines, proofs, strict=True)
        ]
        self.constraints = tuple(c for line, c in changes if not isinstance(line[0], Axiom))
        self.axioms = tuple(c for line, c in changes if isinstance(line[0], Axiom))
        self.axioms += tuple(self._change(a.describe(printer.shorten), a, None) for a in unread)

    def _change(self, text: str, statement: Statement, proof: Proof | None) -> Change:
        names = self.names
        labels = {names.shorten(t): label for t in terms_of(statement) if (label := names.label(t))}
        return Change(text, labels, proof)


def _assertions_in(theory: Theory) -> set[Axiom]:
    return {each for each in theory.with_assertions().background if each[0] in ASSERTIONS}


def _worded(line: Line, printer: Printer) -> str:
    return printer.line(line) if line[1:] else in_proof(line[0], printer)


def _on_blank_nodes(differing: Iterable[Axiom]) -> tuple[str, ...]:
    note = "the comparison may be incomplete: axioms with blank nodes are compared as text"
    return (Incomplete(note),) * any(map(has_blank, differing))


def _unread_only_in(one: Document, other: Document) -> list[Axiom]:
    """The axioms of which no rule reads all, compared as text. The core logic leaves them be."""
    if not in_full_logic():
        return []
    theirs = {repr(axiom) for axiom in _unread(other)}
    return sorted((axiom for axiom in _unread(one) if repr(axiom) not in theirs), key=repr)


def _unread(document: Document) -> set[Axiom]:
    """A result has the omissions of its files, but only the axioms that it carries."""
    is_result = not document.origins and not document.stated
    held = {o.axiom for o in document.omissions if o.fate == "weakened" and is_held_whole(o.axiom)}
    blank = filter(has_blank, (*document.theory.background, *document.theory.assertions))
    return {
        *document.carried,
        *blank,
        *(o.axiom for o in document.omissions if not is_result),
    } - held


def _about(one: Theory, other: Theory, mine: set[str]) -> frozenset[Statement]:
    """What `one` says between my terms, and the strongest things about them that `other` lacks."""
    reasoner = procedures()
    chosen = Theory(one.classes & mine, one.properties & mine)
    between = reasoner.project(one, chosen).theory.listed()
    # Without this cut, each disjointness would be repeated for every class on its far side.
    near = reasoner.project(one, _surroundings(one, chosen)).theory
    inherited = [
        each
        for each in reasoner.closure(near, chosen).theory.listed()
        if not isinstance(each, Axiom) and (term_of(each.sub) in mine or each[-1] is True)
    ]
    shared = reasoner.implied(other, [*inherited, *near.listed()]).implied
    properties = (axiom for axiom in near.background if axiom[0] in PROPERTY_AXIOMS)
    strongest = reasoner.minimize(Theory.of([*inherited, *shared, *properties]))
    return between | strongest.theory.listed()


def _surroundings(theory: Theory, chosen: Theory) -> Theory:
    """The chosen terms, all that they lead to, and those that a disjointness names."""
    negative = Theory.of(each for each in theory.listed() if each[-1] is True).vocabulary()
    above = procedures().relatives(theory, chosen, above=True, below=False)
    counted = (each for each in theory.constraints if isinstance(each.sup, AtLeast))
    terms = above.classes | above.properties
    required: list[Statement] = [each for each in counted if term_of(each.sub) in terms]
    required += (each for each in theory.relationships if term_of(each.sub) in terms)
    required += (a for a in theory.background if not terms.isdisjoint(terms_of(a)[:1]))
    led_to = above | Theory.of(required).vocabulary()
    return procedures().relatives(theory, led_to, above=True, below=False) | negative
