"""Assertions and reasons as the report and the terminal give them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from operator import itemgetter
from typing import Any

from ...algebra.culprits import as_written
from ...translate.axioms import Axiom
from ...translate.document import Document
from ...translate.language import DisjointRoles
from ...translate.notation.printer import Printer
from ...translate.rdf.spelling import Spellings, escape, resource
from ...translate.terms.assertions import DIFFERENT_FROM, SAME_AS, TYPE
from ...translate.terms.triples import Node
from ..findings import EXAMPLES, Finding, Findings, Reason, Written
from ..reading.sourced import Sourced

_CAUSES = {
    "negation": "an assertion and its negation cannot both hold",
    "closed world": "an assertion and its negation cannot both hold",
    "time limit": "not settled within the time limit",
    "fewer implied": "keeping it would leave fewer assertions implied",
    "edited rules": "rejected by the edited rules, with no clash that shapes.lp finds",
    "objective": "rejected by the objective, with no clash",
    "evidence": "the evidence is against the link",
}
_REMARKS = {
    "closed world": "only in the greedy method's closed world",
    "datatype": "its value cannot be read as that range",
}
_MOST_REMEMBERED = 100_000


class Wording:
    def __init__(self, document: Document, source_names: Sequence[str]) -> None:
        self._source_names = source_names
        self._shorten = document.names.shorten
        self.short = Spellings[str](lambda n: n if n.startswith("_:") else self._shorten(n))
        self._full = Spellings(resource)
        self._printer = Printer(document)
        self._constraints = Spellings[Any](self._spell_constraint)
        # One link can be part of thousands of reasons.
        self._entries: dict[Sourced, dict[str, Any]] = {}

    def _spell_constraint(self, constraint: Any) -> str:
        if isinstance(constraint, Written):
            return as_written(constraint.axiom, constraint.statement, self._printer)
        if isinstance(constraint, Axiom):
            return constraint.describe(self._shorten)
        if isinstance(constraint, DisjointRoles):
            return f"{self._printer.role(constraint.sub)} ⊑ ¬{self._printer.role(constraint.sup)}"
        return self._printer.constraint(constraint)

    def assertion(self, sourced: Sourced) -> dict[str, Any]:
        if (entry := self._entries.get(sourced)) is None:
            if len(self._entries) > _MOST_REMEMBERED:
                self._forget()
            entry = self._entries[sourced] = self._entry(sourced)
        return entry

    def _forget(self) -> None:
        for remembered in (self._entries, self.short, self._full):
            remembered.clear()

    def _entry(self, sourced: Sourced) -> dict[str, Any]:
        subject, predicate, value, negated = sourced.written
        short = self.short
        if predicate == SAME_AS:
            verb = short[DIFFERENT_FROM if negated else SAME_AS]
            text = f"{short[subject]} {verb} {_spell(value, short)}"
        elif predicate == TYPE:
            text = f"{'¬' * negated}{_spell(value, short)}({short[subject]})"
        else:
            text = f"{'¬' * negated}{short[predicate]}({short[subject]}, {_spell(value, short)})"
        return {
            "text": text,
            "subject": self._full[subject],
            "predicate": self._full[predicate],
            "object": _spell(value, self._full),
            "negated": negated,
            "sources": [self._source_names[index] for index in sourced.sources],
        }

    def node(self, node: Node) -> str:
        return _spell(node, self.short)

    def constraint(self, reason: Reason) -> str:
        if reason.constraint is None:
            return _CAUSES[reason.cause]
        return self._constraints[reason.constraint]

    def entry(self, found: Finding) -> dict[str, Any]:
        """A rejection, an inferred link or a conflict, as in the report."""
        reason = found.reason
        others = (
            "because"
            if reason.cause == "inferred"
            else "clashes"
            if found.assertion
            else "assertions"
        )
        entry = {
            **(self.assertion(found.assertion) if found.assertion else {}),
            "cause": reason.cause,
            "constraint": self.constraint(reason),
            "via": [self._constraints[step] for step in reason.via],
            others: list(map(self.assertion, found.clashes)),
        }
        if reason.cause == "evidence":
            entry["agrees"] = list(map(self.assertion, found.agreeing))
        if reason.different:
            entry["different"] = [self._full[name] for name in reason.different]
        if reason.links_left_out:
            entry["links_left_out"] = reason.links_left_out
        return entry

    def summary(self, parts: Sequence[Findings], outcome: str = "rejected") -> Iterator[str]:
        """Findings by constraint, commonest first, with about ten of them spelled out in all."""
        counts: Counter[str] = Counter()
        examples: dict[str, list[Finding]] = defaultdict(list)
        for count, first in (kind for part in parts for kind in part.kinds.values()):
            heading = self.constraint(first[0].reason)
            counts[heading] += count
            examples[heading] += first
        ranked = sorted(counts.items(), key=lambda item: (-item[1], item[0]))
        each = EXAMPLES if counts.total() <= EXAMPLES else max(EXAMPLES // len(ranked), 1)
        for heading, count in ranked[:EXAMPLES]:
            yield f"{heading}: {count:,} {outcome}"
            for found in sorted(examples[heading], key=itemgetter(0))[:each]:
                yield from self._example(found)
            if count > each:
                yield f"  and {count - each:,} more"
        if len(ranked) > EXAMPLES:
            yield f"and {len(ranked) - EXAMPLES:,} more constraints"

    def _example(self, found: Finding) -> Iterator[str]:
        entry, reason = self.entry(found), found.reason
        yield f"  {stated(entry)}"
        lines = [f"    clashes with {stated(a)}" for a in entry.get("clashes", ())]
        lines += (f"    because {stated(a)}" for a in entry.get("because", ()))
        yield from _first(lines, reason.links_left_out)
        yield from _first([f"    agrees with {stated(a)}" for a in entry.get("agrees", ())])
        yield from (f"    as {step}" for step in entry["via"])
        if reason.different:
            yield f"    {self.different(reason)}"
        if reason.cause in _REMARKS:
            yield f"    {_REMARKS[reason.cause]}"

    def different(self, reason: Reason) -> str:
        *names, last = (self.short[name] for name in reason.different[:EXAMPLES])
        if len(reason.different) > EXAMPLES:
            last = f"{len(reason.different) - len(names):,} more"
        return f"{', '.join(names)} and {last} count as different"


def stated(entry: Mapping[str, Any]) -> str:
    """An assertion of a report, on one line with its sources."""
    return f"{entry['text']}  [{', '.join(entry['sources']) or 'inferred'}]"


def _first(lines: list[str], left_out: int = 0) -> list[str]:
    more = max(len(lines) - EXAMPLES, 0) + left_out
    return [*lines[:EXAMPLES], f"    and {more:,} more"] if more else lines


def _spell(node: Node, names: Mapping[str, str]) -> str:
    if isinstance(node, str):
        return names[node]
    text, datatype, language = node
    suffix = f"@{escape(language)}" if language else datatype and f"^^{names[datatype]}"
    return f'"{escape(text)}"{suffix}'
