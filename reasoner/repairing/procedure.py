"""A repair from its inputs to its report."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

from ..algebra import operations
from ..algebra.caveats import Caveats, notice
from ..algebra.grounded import Grounded, many
from ..algebra.notices import in_order, listed
from ..algebra.publishing import credits, missing_imports
from ..engines.search import unhurried
from ..engines.settings import current, using
from ..ontology import Ontology, inside, load
from ..translate.common.wording import count_of
from ..translate.document import Document, merge
from ..translate.errors import InputError
from ..translate.language import term_of
from ..translate.logic.background import may_clash
from ..translate.logic.lines import Line
from ..translate.terms.annotations import Header
from .axioms import mapping_files
from .choices import Choices
from .conflicts import Conflicts
from .result import Alternative, Dropped, Repair
from .search import Search

Source: TypeAlias = Ontology | str | os.PathLike[str]


def repair(
    *sources: Source,
    fixed: Source | Iterable[Source] = (),
    without: Iterable[str] = (),
    pin: Iterable[str] = (),
    all: int | None = None,
    time_limit: float | None = None,
) -> Repair:
    """Drop the least weight that leaves the sources coherent, and no `without` statement implied.

    If a source is a file of mappings, only mappings may go, and each weighs its confidence.
    Otherwise any logical axiom may, and weighs 1. Nothing of a `fixed` source goes, and no axiom
    in `pin`. `all` lists that many minimal repairs. At the `time_limit` the result is coherent
    and minimal, but not `optimal`. If no repair exists, a `NoRepairError` says why.

    >>> from ontalg import parse
    >>> [each.axiom for each in repair(parse("A ⊑ B\\nB ⊑ C"), without="A ⊑ C").dropped]
    ['B ⊑ C']
    """
    if not sources:
        raise InputError("a repair needs at least one ontology")
    if all is not None and all < 1:
        raise InputError(f"the number of repairs to list must be 1 or more, not {all}")
    with using(time_limit=time_limit):
        with unhurried(current()):
            task = Task(sources, fixed, many(without), many(pin))
        search = Search(task.conflicts, task.choices.weights)
        found, proved = search.lightest(all or 1)
        with unhurried(current()):
            return task.report(found, proved, search, lists_all=all is not None)


class Task:
    def __init__(
        self,
        sources: Sequence[Source],
        fixed: Source | Iterable[Source] = (),
        without: Iterable[str] = (),
        pins: Iterable[str] = (),
    ) -> None:
        fixed = [fixed] if isinstance(fixed, Ontology | str | os.PathLike) else fixed
        given = (load(s) if isinstance(s, str | os.PathLike) else s for s in (*sources, *fixed))
        operands = operations.all_settled([*map(inside, given)])
        documents = [each.faithful_grounds() for each in operands]
        free, certain = documents[: len(sources)], documents[len(sources) :]
        self._name = operations.names_of(operands)
        self._notes = [note for each in operands for note in each.notes]
        self._notes += _strangers(documents)
        whole = Grounded(merge(documents, self._name))
        self._unwanted: list[Line] = [*map(whole.question, without)]
        self.choices = Choices(free, certain, whole, [*pins])
        self.conflicts = Conflicts(whole.document, self.choices, self._unwanted)

    def report(
        self, found: Sequence[frozenset[int]], proved: bool, search: Search, lists_all: bool
    ) -> Repair:
        result = _united(self.choices.documents_without(found[0]), f"repair of {self._name}")
        populated = Grounded(result).populated
        denied = [half for line in self._unwanted for half in line]
        caveats = [Caveats(populated, self.conflicts.doubtful)]
        sought = caveats * may_clash(populated.theory)
        sought += [Caveats(populated, self.conflicts.doubtful, denied=denied)] * bool(denied)
        doubts = notice("more may have to go", *sought)
        notes = in_order([*self._notes, *self._on(search, found, proved, result), *doubts])
        repairs = tuple(map(self._explained, found))
        return Repair(
            self._name,
            optimal=proved and not (search.rules.edited and found[0]),
            weight=repairs[0].weight,
            dropped=repairs[0].dropped,
            kind="mapping" if self.choices.are_mappings else "axiom",
            candidates=len(self.choices.axioms),
            repairs=repairs if lists_all else (),
            complete=not doubts,
            unread=caveats[0].unread(),
            notes=notes,
            ontology=Ontology(Grounded(result, notes)),
        )

    def _explained(self, dropped: frozenset[int]) -> Alternative:
        choices, records = self.choices, []
        for number in sorted(dropped):
            axiom, proof = choices.axioms[number], self.conflicts.reason(number, dropped)
            records.append(
                Dropped(
                    axiom.text(choices.printer),
                    axiom.source,
                    float(choices.weights[number]),
                    choices.printer.labels(axiom.in_owl()[0]),
                    proof.constraint if proof else None,
                    proof.steps if proof else (),
                )
            )
        return Alternative(float(sum(choices.weights[n] for n in dropped)), tuple(records))

    def _on(
        self, search: Search, found: Sequence[frozenset[int]], proved: bool, result: Document
    ) -> Iterator[str]:
        if terms := {*map(term_of, self.conflicts.excused)}:
            yield (
                f"the part that cannot be dropped leaves {count_of(len(terms), 'term')} empty: "
                f"{listed(terms, result)}"
            )
        if not found[0]:
            return
        if search.is_rounded:
            yield "confidences were compared to six decimal places"
        if search.rules.edited:
            yield f"not proved optimal: {search.rules.path} is edited"
        if not proved:
            yield "the time limit came first: a lighter repair may exist"
        elif search.is_late:
            yield f"the time limit came after {count_of(len(found), 'repair')}: more may exist"


def _strangers(documents: Sequence[Document]) -> list[str]:
    """Notes on the files that share no term with the others. Most often a namespace is wrong."""
    terms = [d.theory.classes | d.theory.properties | d.named_individuals for d in documents]
    uses = Counter(term for own in terms for term in own)
    apart = [d for d, own in zip(documents, terms, strict=True) if all(uses[t] < 2 for t in own)]
    if len(documents) < 2:
        return []
    hint = "terms are compared by their IRIs"
    for each in filter(mapping_files, apart):
        raise InputError(f"{each.name}: its mappings share no term with the other files; {hint}")
    if len(apart) == len(documents):
        names = " and ".join(each.name for each in apart)
        raise InputError(f"{names} share no term; {hint}, so give their mappings too")
    return [f"{each.name}: shares no term with the other files; {hint}" for each in apart]


def _united(documents: Sequence[Document], name: str) -> Document:
    """It holds the axioms of the imports. To import them too would bring back what is dropped."""
    header = Header(annotations=credits(documents)) if documents[1:] else documents[0].header
    whole = merge(documents, name)
    return replace(
        whole, header=header._replace(imports=missing_imports(documents)), shows_groups=True
    )
