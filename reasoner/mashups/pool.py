"""Every distinct assertion of the sources, with the sources that state it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from ..translate.assertions import (
    DIFFERENT_FROM,
    NEGATION_PARTS,
    RESERVED,
    SAME_AS,
    TYPE,
    Assertion,
    Negations,
)
from ..translate.blank_labels import relabel
from ..translate.language import BOTTOM, Theory
from ..translate.triples import Literal, Node, Triple
from ..translate.values import value_of

Pair: TypeAlias = tuple[str, Node]
# A set of sources, as bits: the lowest is the most trusted.
Sources: TypeAlias = int


def each_source(sources: Sources) -> list[int]:
    return [index for index in range(sources.bit_length()) if sources >> index & 1]


class _Values(dict[Literal, Literal]):
    """For each spelling, the literal that stands for its value: the first that was met."""

    def __init__(self) -> None:
        self._first: dict[Literal, Literal] = {}

    def __missing__(self, literal: Literal) -> Literal:
        value = value_of(literal)
        # Plain strings are never looked up, so they must stand for themselves.
        chosen = self[literal] = self._first.setdefault(value, literal) if value[1] else value
        return chosen


class Pool:
    """Large sources hold millions of assertions, so the common kinds are kept by predicate."""

    def __init__(self, vocabulary: Theory) -> None:
        self.classes = vocabulary.classes | vocabulary.datatypes | {BOTTOM}
        self.properties = vocabulary.properties - RESERVED
        self.members: dict[str, dict[str, Sources]] = defaultdict(dict)
        self.pairs: dict[str, dict[Pair, Sources]] = defaultdict(dict)
        self.links: dict[tuple[str, str], Sources] = {}
        self.negations: dict[Assertion, Sources] = {}
        # For each name, the most trusted source that asserts a class or a property of it.
        self.described_by: dict[str, int] = {}
        # How a source spelled a value, where that is not the literal that stands for it.
        self.spellings: dict[tuple[Assertion, int], Literal] = {}
        self.names: list[str] = []
        self.ignored: list[int] = []
        self.notes: list[str] = []
        self._values = _Values()

    def add(self, name: str, triples: Iterable[Triple], found: Iterable[Assertion] = ()) -> None:
        """Take in the next source: its triples, or assertions that were read already."""
        index = len(self.names)
        self.names.append(name)
        others, parts, ignored = self._add_plain(triples, index)
        negations = Negations(parts, self.classes, self.properties, name)
        ignored += sum(triple not in negations.used for triple in parts)
        malformed = negations.malformed
        named: list[Assertion] = []
        blank: list[Assertion] = []
        for assertion in (*others, *negations.found, *found):
            subject, predicate, value, negated = assertion
            if predicate == DIFFERENT_FROM:
                assertion = Assertion(subject, SAME_AS, value, not negated)
            if isinstance(value, str):
                (blank if "_:" in (subject[:2], value[:2]) else named).append(assertion)
            elif predicate in RESERVED:
                malformed += 1
                ignored += 1
            else:
                (blank if subject[:2] == "_:" else named).append(assertion)
        for assertion in (*named, *relabel(blank, f"_:s{index + 1}b")):
            self._add_one(assertion, index)
        self.ignored.append(ignored)
        if malformed:
            self.notes.append(f"{name}: ignored malformed links or negations: {malformed:,}")

    def _add_plain(
        self, triples: Iterable[Triple], index: int
    ) -> tuple[list[Assertion], list[Triple], int]:
        """Take in what needs no second look. Return the rest, and the count of those ignored."""
        bit, ignored = 1 << index, 0
        others: list[Assertion] = []
        parts: list[Triple] = []
        classes, properties, members, pairs = (
            self.classes,
            self.properties,
            self.members,
            self.pairs,
        )
        links, values, described_by = self.links, self._values, self.described_by
        for triple in triples:
            subject, predicate, value = triple
            if predicate in properties:
                if isinstance(value, str):
                    is_plain = value[:2] != "_:"
                elif value[1] or value[2]:
                    is_plain = values[value] == value
                else:
                    is_plain = True
                if is_plain and subject[:2] != "_:":
                    table, pair = pairs[predicate], (subject, value)
                    before = table.get(pair, 0)
                    if not before & bit:
                        table[pair] = before | bit
                        if subject not in described_by:
                            described_by[subject] = index
                        continue
            elif predicate == TYPE:
                if not isinstance(value, str) or value not in classes:
                    parts.append(triple)
                    continue
                if subject[:2] != "_:":
                    instances = members[value]
                    instances[subject] = instances.get(subject, 0) | bit
                    if subject not in described_by:
                        described_by[subject] = index
                    continue
            elif predicate == SAME_AS:
                if isinstance(value, str) and subject[:2] != "_:" and value[:2] != "_:":
                    links[subject, value] = links.get((subject, value), 0) | bit
                    continue
            elif predicate != DIFFERENT_FROM:
                if predicate in NEGATION_PARTS:
                    parts.append(triple)
                else:
                    ignored += 1
                continue
            others.append(Assertion(subject, predicate, value))
        return others, parts, ignored

    def _add_one(self, written: Assertion, index: int) -> None:
        subject, predicate, value, negated = assertion = written
        if not isinstance(value, str):
            assertion = written._replace(object=self._values[value])
            # A source that spells one assertion in two ways keeps the spelling that sorts first.
            spelling = value
            if self.sources_of(assertion) >> index & 1:
                spelling = min(value, self.spellings.pop((assertion, index), self._values[value]))
            if spelling != assertion.object:
                self.spellings[assertion, index] = spelling
        sources = self.sources_of(assertion) | 1 << index
        if negated:
            self.negations[assertion] = sources
        elif predicate == SAME_AS:
            self.links[subject, str(value)] = sources
        else:
            self.described_by.setdefault(subject, index)
            if predicate == TYPE:
                self.members[str(value)][subject] = sources
            else:
                self.pairs[predicate][subject, assertion.object] = sources

    def sources_of(self, assertion: Assertion) -> Sources:
        subject, predicate, value, negated = assertion
        if negated:
            return self.negations.get(assertion, 0)
        if predicate == SAME_AS:
            return self.links.get((subject, str(value)), 0)
        if predicate == TYPE:
            return self.members[str(value)].get(subject, 0)
        return self.pairs[predicate].get((subject, value), 0)

    def standing_for(self, node: Node) -> Node:
        """The literal under which this one's value is kept. A name stands for itself."""
        return node if isinstance(node, str) else self._values[node]

    def as_written(self, assertion: Assertion, source: int | None = None) -> Assertion:
        """An assertion as a source spelled it; by default, the most trusted that states it."""
        if not self.spellings or isinstance(assertion.object, str):
            return assertion
        if source is None:
            source = each_source(self.sources_of(assertion))[0]
        return assertion._replace(object=self.spellings.get((assertion, source), assertion.object))

    def __iter__(self) -> Iterator[Assertion]:
        for a, b in self.links:
            yield Assertion(a, SAME_AS, b)
        for kind, names in self.members.items():
            yield from (Assertion(name, TYPE, kind) for name in names)
        for predicate, pairs in self.pairs.items():
            yield from (Assertion(subject, predicate, value) for subject, value in pairs)
        yield from self.negations

    def stated(self) -> list[int]:
        """How many distinct assertions each source states."""
        tally: Counter[Sources] = Counter()
        tally.update(self.links.values())
        tally.update(self.negations.values())
        for members in self.members.values():
            tally.update(members.values())
        for pairs in self.pairs.values():
            tally.update(pairs.values())
        return self.by_source(tally)

    def by_source(self, tally: Counter[Sources]) -> list[int]:
        counts = [0] * len(self.names)
        for sources, count in tally.items():
            for index in each_source(sources):
                counts[index] += count
        return counts
