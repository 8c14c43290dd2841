"""The kept assertions and what the rules say that they imply, as rows of the table `written`."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...translate.terms.assertions import SAME_AS, TYPE, Assertion, as_triples, assertion_order
from ...translate.terms.names import bracket
from ..background import Reading
from ..background import steps as background
from ..constraints import Constraints
from ..reading import Vocabulary
from ..reading.sourced import SourcedAssertions
from ..tables import Partition, Row, Tables, statements
from ..tables.spelling import spelled
from ..tables.store import quoted

_SQL = statements(__file__)
ACTIVITY = "Writing the mashup"


class Wanted(NamedTuple):
    choice: int
    implied: bool
    by_source: bool
    # The subjects at which the partitions of the output begin, but for the first.
    bounds: Sequence[str]


def describe_terms(
    tables: Tables, constraints: Constraints, vocabulary: Vocabulary, reading: Reading | None
) -> None:
    """Put what the rules said that each term in use implies into tables."""
    narrower, concepts = vocabulary.narrower, constraints.concepts
    classes: set[Row] = set()
    for iri in constraints.usage.classes:
        own = constraints.number[iri]
        classes.update(
            (-own, c, c == own or iri in narrower) for c in constraints.implies.get(own, ())
        )
        classes.add((-own, own, True))
    properties: list[Row] = []
    counted: list[Row] = []
    for role in constraints.used_roles:
        stands_in = constraints.roles[role].property in narrower
        classes.update(
            (role, c, stands_in) for c in constraints.implies.get(constraints.some(role), ())
        )
        for above in constraints.above.get(role, ()):
            iri = constraints.roles[above].property
            if constraints.is_written(above) and iri not in narrower:
                properties.append((role, bracket(iri), above == role or stands_in))
            for n, concept in (
                constraints.restrictions[above][1:] if above in constraints.classifying else ()
            ):
                counted += ((role, above, n, c) for c in constraints.implies.get(concept, ()))
    implied = {*(row[1] for row in classes), *(row[3] for row in counted)}
    written = {str(concepts[c]): c for c in implied} | _defined(constraints, reading)
    tables.give(
        implied_classes=classes,
        implied_properties=properties,
        counted_classes=counted,
        written_classes=[(c, bracket(iri)) for iri, c in written.items() if iri not in narrower],
    )


def _defined(constraints: Constraints, reading: Reading | None) -> dict[str, int]:
    """The classes that the background can give. One that is in no constraint gets a new number."""
    classes = reading.classes.items() if reading else ()
    return {iri: constraints.number.get(iri, len(constraints.number) + n) for n, iri in classes}


def fill(tables: Tables, constraints: Constraints, wanted: Wanted, reading: Reading | None) -> None:
    tables.clear("written", "kept_negations", "defined_classes")
    if reading and wanted.implied:
        tables.once(background.ACTIVITY, _defined_classes, constraints, wanted, reading)
    has_negations = bool(constraints.usage.denied_classes or constraints.usage.denied_properties)
    if any(tables.each(ACTIVITY, _consequences, wanted, has_negations)):
        tables.once(ACTIVITY, _negations, constraints, wanted)


def _find_kept(part: Partition, wanted: Wanted) -> None:
    columns = {"choice": "INTEGER", "type": "VARCHAR", "same_as": "VARCHAR"}
    part.hold("choices", columns, [(wanted.choice, bracket(TYPE), bracket(SAME_AS))])
    part.run(_SQL["kept"])


def _defined_classes(
    part: Partition, constraints: Constraints, wanted: Wanted, reading: Reading
) -> None:
    _find_kept(part, wanted)
    background.find_classes(part, reading, constraints, _defined(constraints, reading))


def _consequences(part: Partition, wanted: Wanted, has_negations: bool) -> int:
    _find_kept(part, wanted)
    part.run(f"CREATE OR REPLACE TEMP MACRO stretch_of(subject) AS {_search(wanted.bounds, 0)}")
    part.run(_SQL["merged"])
    part.run(_SQL["quads" if wanted.by_source else "triples"], implied=wanted.implied)
    return part.run(_SQL["negations"]) if has_negations else 0


def _search(bounds: Sequence[str], first: int) -> str:
    """A binary search, in SQL."""
    if not bounds:
        return str(first)
    half = len(bounds) // 2
    below, above = _search(bounds[:half], first), _search(bounds[half + 1 :], first + half + 1)
    return f"if(subject < {quoted(bounds[half])}, {below}, {above})"


def _negations(part: Partition, constraints: Constraints, wanted: Wanted) -> None:
    reader = SourcedAssertions(constraints)
    graphs: dict[int | None, set[Assertion]] = defaultdict(set)
    seen = set()
    for source, term, *stated, subject, value in part.rows(_SQL["all_negations"]):
        if wanted.by_source or (term, *stated) not in seen:
            seen.add((term, *stated))
            negation = reader.assertion(term, True, subject, value)
            graphs[source if wanted.by_source else None].add(negation)

    def rows() -> Iterator[Row]:
        for source, negations in graphs.items():
            stem = "_:not" if source is None else f"_:s{source + 1}not"
            ordered = sorted(negations, key=lambda a: (assertion_order(a), repr(a.object)))
            for number, negation in enumerate(ordered, 1):
                for triple in as_triples(negation, f"{stem}{number}"):
                    subject, *rest = map(spelled, triple)
                    yield bisect_right(wanted.bounds, subject), subject, *rest, source

    part.add("written", rows())
