"""Runs the background on all the assertions that it reads. One process holds those, as numbers."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from ...engines.job import Facts, Packed, Row
from ...translate.common.garbage import collector_paused
from ...translate.language import Role
from ...translate.terms.assertions import SAME_AS, TYPE
from ..constraints import Constraints, inverse
from ..tables import Partition, Tables, statements
from ..tables.spelling import name_of, node_of, spelled
from .readings import ASSERTED, FROM_ASSERTIONS, Reading

_SQL = statements(__file__)
ACTIVITY = "Applying the definitions"
_SENSES = {
    "term": "INTEGER",
    "negated": "BOOLEAN",
    "sense": "VARCHAR",
    "symbol": "INTEGER",
    "of_subject": "BOOLEAN",
    "of_object": "BOOLEAN",
}
_FACT = {"sense": "VARCHAR", "a": "INTEGER", "x": "INTEGER", "y": "INTEGER"}


def mentioned(tables: Tables, names: Collection[str]) -> set[str]:
    """Those of some names that an assertion has."""
    found = tables.each(ACTIVITY, _mentioned, names) if names else ()
    return {name_of(name) for rows in found for (name,) in rows}


def _mentioned(part: Partition, names: Collection[str]) -> list[Row]:
    part.hold("own_names", {"name": "VARCHAR"}, ((spelled(name),) for name in names))
    return part.rows(_SQL["mentioned"])


def has_path(tables: Tables, constraints: Constraints, steps: Sequence[tuple[Role, Role]]) -> bool:
    """Whether an edge of one role is followed by one of the other, for some of these pairs."""

    def number(role: Role) -> int:
        forward = constraints.role_of[role.property]
        return inverse(forward) if role.inverted else forward

    pairs = [tuple(map(number, pair)) for pair in steps]
    return bool(pairs and tables.once(ACTIVITY, _paths, pairs))


def _paths(part: Partition, pairs: Iterable[Row]) -> list[Row]:
    part.hold("step_pairs", {"first": "INTEGER", "second": "INTEGER"}, pairs)
    return part.rows(_SQL["path"])


@collector_paused()
def find_supports(
    part: Partition, reading: Reading, constraints: Constraints, opens_all: bool
) -> int:
    """Fill `supports`, `opened` and `anchors`, and count the facts that can support a clash.

    Each cluster is taken as one individual with all its assertions, so a subset can clash only
    where this does. A cluster is opened where a clash needs two of its names, or if `opens_all`.
    """
    part.run(_SQL["clusters"])
    shown, inferences = reading.trace(_data(part, reading, constraints), FROM_ASSERTIONS)
    needed = {atom for each in inferences for atom in each[1:] if atom[0] in ASSERTED}
    if needed:
        part.hold("needed_facts", _FACT, ((name, *row, None)[:4] for name, row in needed))
        part.hold("anchored_nodes", {"node": "INTEGER"}, shown["anchored"])
        part.run(_SQL["supports"], all=opens_all)
    part.run(_SQL["forget"])
    return len(needed)


@collector_paused()
def find_classes(
    part: Partition, reading: Reading, constraints: Constraints, numbers: dict[str, int]
) -> None:
    """Fill `defined_classes` from the view `kept`, with these numbers for the classes."""
    part.run(_SQL["individuals"])
    rows = reading.classify(_data(part, reading, constraints))
    number = {own: numbers[iri] for own, iri in reading.classes.items()}
    columns = {"node": "INTEGER", "class": "INTEGER"}
    part.hold("classified_nodes", columns, ((node, number[own]) for node, own in rows))
    part.run(_SQL["classes"])
    part.run(_SQL["forget"])


def _data(part: Partition, reading: Reading, constraints: Constraints) -> Facts:
    """The facts for the view `read_from`."""
    senses = (
        (-constraints.number[str(kind)] if name == TYPE else constraints.role_of[name], no, *sense)
        for (name, kind, no), own in reading.senses.items()
        for sense in own
        if name != SAME_AS or no  # The names that links join are one here.
    )
    part.hold("senses", _SENSES, senses)
    own = [(spelled(name), n) for name, n in reading.named.items() if isinstance(name, str)]
    part.hold("own_nodes", {"name": "VARCHAR", "own": "INTEGER"}, own)
    part.run(_SQL["ties" if own else "no_ties"])
    part.run(_SQL["number"], first=reading.first_node)

    [(count,)] = part.rows(_SQL["count"])
    found = {name: Packed(3 if name.endswith("edge") else 2) for name in ASSERTED}
    found |= {"in_data": Packed(1), "literal": Packed(1)}
    found["in_data"].extend([range(reading.first_node, reading.first_node + count)])
    for rows in part.batches(_SQL["facts"]):
        for name, *columns in rows:
            found[name].extend(columns)
    about: dict[str, list[Row]] = defaultdict(list)
    for rows in part.batches(_SQL["literals"]):
        for node, text in rows:
            for name, rest in reading.about(node_of(text)):
                about[name].append((node, *rest))
    for name, rows in about.items():
        found[name].extend(list(zip(*rows, strict=True)))
    return found
