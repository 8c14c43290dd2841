"""What a user's rule drew a constraint from, for proofs."""

from collections.abc import Mapping

from ..engines.job import Row, Verbatim
from ..engines.tracing import Atom, Firing
from ..translate.compiling.facts import quote

_WORDING = {
    "subclass": "{} ⊑ {}",
    "subproperty": "{} ⊑ {}",
    "disjoint": "{} ⊑ ¬{}",
    "disjoint_properties": "{} ⊑ ¬{}",
    "relationship": "{} ⊑ {} some {}",
    "empty": "{} ⊑ ⊥",
}
# These only say what a term is.
_VOCABULARY = ("class", "property", "inverse", "at_least")


def premises(conclusion: Atom, fired: Mapping[Atom, Firing]) -> tuple[str, ...]:
    """The facts behind an atom, through the user's own predicates."""
    reached = [conclusion]
    for atom in reached:
        reached += (p for p in (fired[atom].premises if atom in fired else ()) if p not in reached)
    facts = (atom for atom in reached[1:] if atom not in fired or not fired[atom].premises)
    return tuple(_worded(*atom) for atom in facts if atom[0] not in _VOCABULARY)


def _worded(predicate: str, row: Row) -> str:
    wording = _WORDING.get(predicate.removeprefix("stated_"), "")
    return (
        wording.format(*row) if wording.count("{}") == len(row) > 0 else atom_text(predicate, row)
    )


def atom_text(predicate: str, row: Row) -> str:
    plain = (str(v) if isinstance(v, int | Verbatim) else quote(v) for v in row)
    arguments = ",".join(plain)
    return f"{predicate}({arguments})" if predicate and row else predicate or arguments
