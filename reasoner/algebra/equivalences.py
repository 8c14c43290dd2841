"""Classes that are equivalent though no axiom says so. That is most often a mistake."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from ..implementations import procedures
from ..translate.common.traversal import depth_first
from ..translate.language import TOP, Inclusion, Theory
from ..translate.notation.printer import Printer
from .grounded import Grounded
from .proofs import Proof, prove


@dataclass(frozen=True)
class Equivalent:
    """Two classes, and for the first of such pairs the proof that each is below the other."""

    constraint: str
    terms: tuple[str, ...]
    iris: tuple[str, ...]
    # By the name of each term that has one.
    labels: Mapping[str, str]
    proof: Proof | None


def unstated_equivalences(given: Grounded, most_proofs: int) -> tuple[Equivalent, ...]:
    """Of several equivalent classes, just enough pairs to tie them all together."""
    said = _least_of_each_group(given.document.equated)
    found = _least_of_each_group(_equivalent_pairs(given.theory))
    # In each group, one class stands for all that are said to be equivalent to it.
    groups: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for name in sorted(found.keys() & given.theory.classes):
        groups[found[name]].setdefault(said.get(name, name), name)
    members = ([*group.values()] for group in groups.values())
    chosen = [(first, other) for first, *others in members for other in others]
    lines = [(Inclusion(one, other), Inclusion(other, one)) for one, other in chosen]
    printer, names = Printer(given.document), given.document.names
    proofs = dict(zip(lines, prove(given.grounds, lines[:most_proofs], printer), strict=False))
    return tuple(
        Equivalent(
            printer.line(line),
            tuple(map(names.shorten, pair)),
            pair,
            {names.shorten(iri): label for iri in pair if (label := names.label(iri))},
            proofs.get(line),
        )
        for pair, line in zip(chosen, lines, strict=True)
    )


def _equivalent_pairs(theory: Theory) -> Iterator[tuple[str, str]]:
    """A projection on the classes ties each that is not empty to a hub of its equivalents."""
    lines = procedures().project(theory, Theory(theory.classes)).theory.constraints
    for line in lines:
        match line:
            case Inclusion(str(sub), str(sup), False) if sub == TOP or Inclusion(sup, sub) in lines:
                yield sub, sup


def _least_of_each_group(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """For each name, the least of those that the pairs join it to."""
    neighbours = defaultdict(list)
    for one, other in pairs:
        neighbours[one].append(other)
        neighbours[other].append(one)
    least: dict[str, str] = {}
    for name in sorted(neighbours):
        if name not in least:
            least |= dict.fromkeys(depth_first([name], neighbours), name)
    return least
