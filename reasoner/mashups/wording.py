"""Assertions and reasons as the report and the terminal give them."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..translate.assertions import DIFFERENT_FROM, SAME_AS, TYPE, Assertion
from ..translate.language import Constraint
from ..translate.notation.printer import Printer
from ..translate.rdf.spelling import Spellings, escape, resource
from ..translate.triples import Node
from .pool import each_source
from .problem import Problem
from .reasons import Reason

_CAUSES = {
    "negation": "an assertion and its negation cannot both hold",
    "closed world": "an assertion and its negation cannot both hold",
    "time limit": "not settled within the time limit",
    "fewer implied": "keeping it would leave fewer assertions implied",
    "edited rules": "rejected by the edited rules, with no clash that shapes.lp finds",
}


class Wording:
    def __init__(self, problem: Problem) -> None:
        self._pool = problem.pool
        names = problem.document.names
        self._short = Spellings[str](lambda n: n if n.startswith("_:") else names.shorten(n))
        self._full = Spellings(resource)
        self._constraints = Spellings[Constraint](Printer(problem.document).constraint)
        # One link can be part of thousands of reasons.
        self._entries: dict[Assertion, dict[str, Any]] = {}

    def assertion(self, assertion: Assertion) -> dict[str, Any]:
        if assertion not in self._entries:
            self._entries[assertion] = self._entry(assertion)
        return self._entries[assertion]

    def _entry(self, assertion: Assertion) -> dict[str, Any]:
        subject, predicate, value, negated = self._pool.as_written(assertion)
        sources = each_source(self._pool.sources_of(assertion))
        short = self._short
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
            "sources": [self._pool.names[index] for index in sources],
        }

    def reason(self, reason: Reason) -> dict[str, Any]:
        return {
            "cause": reason.cause,
            "constraint": self.constraint(reason),
            "via": [self._constraints[step] for step in reason.via],
        }

    def constraint(self, reason: Reason) -> str:
        if reason.constraint is None:
            return _CAUSES[reason.cause]
        return self._constraints[reason.constraint]

    def rejection(self, assertion: Assertion, reason: Reason) -> dict[str, Any]:
        clashes = list(map(self.assertion, reason.assertions))
        return self.assertion(assertion) | self.reason(reason) | {"clashes": clashes}

    def conflict(self, reason: Reason) -> dict[str, Any]:
        return self.reason(reason) | {"assertions": list(map(self.assertion, reason.assertions))}

    def individuals(self, assertions: Sequence[Assertion]) -> list[str]:
        return [self._full[name] for name in sorted({a.subject for a in assertions})]

    def summary(self, reasons: Mapping[Assertion, Reason], most: int) -> Iterator[str]:
        """Rejections by constraint, commonest first, with `most` of them spelled out in all."""
        found: dict[str, list[Assertion]] = {}
        for assertion, reason in reasons.items():
            found.setdefault(self.constraint(reason), []).append(assertion)
        ranked = Counter({heading: len(found[heading]) for heading in sorted(found)}).most_common()
        each = most if len(reasons) <= most else max(most // len(ranked), 1)
        for heading, count in ranked[:most]:
            yield f"{heading}: {count:,} rejected"
            for assertion in found[heading][:each]:
                entry = self.rejection(assertion, reasons[assertion])
                yield f"  {stated(entry)}"
                yield from _first([f"    clashes with {stated(a)}" for a in entry["clashes"]], most)
                yield from (f"    as {step}" for step in entry["via"])
                if entry["cause"] == "closed world":
                    yield "    only in the greedy method's closed world"
            if count > each:
                yield f"  and {count - each:,} more"
        if len(ranked) > most:
            yield f"and {len(ranked) - most:,} more constraints"


def stated(entry: Mapping[str, Any]) -> str:
    """An assertion of a report, on one line with its sources."""
    return f"{entry['text']}  [{', '.join(entry['sources'])}]"


def _first(lines: list[str], most: int) -> list[str]:
    return lines if len(lines) <= most else [*lines[:most], f"    and {len(lines) - most:,} more"]


def _spell(node: Node, names: Mapping[str, str]) -> str:
    if isinstance(node, str):
        return names[node]
    text, datatype, language = node
    suffix = f"@{escape(language)}" if language else datatype and f"^^{names[datatype]}"
    return f'"{escape(text)}"{suffix}'
