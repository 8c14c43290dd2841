"""What the user must be told about how far an answer can be trusted."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable

from ..reports import Caveat
from ..translate.common.wording import count_of, cut_short
from ..translate.document import Document
from ..translate.language import Theory
from ..translate.terms.names import bracket

_MOST_LISTED = 8


class IncompleteWarning(UserWarning):
    """A "no" may be wrong: it hangs on something for which the rules are not complete."""

    comes_last = True


class Incomplete(str):
    """A note that an answer may be incomplete. It comes after all others."""

    comes_last = True
    caveats: tuple[Caveat, ...] = ()


class OnFlag(str):
    """A note that names a flag of the algebra. It is nothing to a command without that flag."""


def reading_notes(document: Document) -> tuple[str, ...]:
    """The reader's own notes, and the axioms that were not read exactly, counted by kind."""
    kinds: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for omission in document.omissions:
        kinds[omission.fate][omission.kind] += 1
    total = count_of(document.exact_axioms + len(document.omissions), "axiom")
    summaries = [
        f"{document.name}: {fate} {kinds[fate].total():,} of {total}: "
        + ", ".join(
            f"{kind} ({n:,})"
            for kind, n in sorted(kinds[fate].items(), key=lambda k: (-k[1], k[0]))
        )
        for fate in ("weakened", "left out")
        if kinds[fate]
    ]
    return (*document.notes, *summaries)


def prefix_clashes(first: Document, second: Document, both: Document) -> tuple[str, ...]:
    """A report has no prefix lines, so it must say what a prefix means where the files differ."""
    terms = second.theory.classes | second.theory.properties
    names = {namespace: prefix for prefix, namespace in both.prefixes.items()}
    return tuple(
        f"{prefix}: is {bracket(ours)} here, as in {first.name}; "
        f"the {prefix}: of {second.name} is {names[theirs]}: here, for {bracket(theirs)}"
        for prefix, theirs in sorted(second.prefixes.items())
        if (ours := first.prefixes.get(prefix, theirs)) != theirs
        and any(term.startswith(theirs) for term in terms)
    )


def new_puns(operands: Iterable[Theory], document: Document, operation: str) -> tuple[str, ...]:
    """Most often a .dl file whose p ⊑ q nothing showed to be about properties."""
    puns = document.theory.classes & document.theory.properties
    for operand in operands:
        puns -= operand.classes & operand.properties
    if not puns:
        return ()
    cause = "a class in one operand and a property in another"
    return (f"{cause}, and so two terms in the {operation}: {listed(puns, document)}",)


def listed(properties: Collection[str], document: Document) -> str:
    return cut_short([*map(document.names.shorten, sorted(properties))], _MOST_LISTED)


def in_order(notes: Iterable[str]) -> tuple[str, ...]:
    """Each once, and those on incompleteness last."""
    return tuple(sorted(dict.fromkeys(notes), key=lambda note: isinstance(note, Incomplete)))
