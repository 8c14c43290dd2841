"""A user's weak constraints, and the facts that rules/mashup/objective.lp promises them."""

import os
import re
import warnings
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from decimal import Decimal, InvalidOperation
from pathlib import Path

from ...engines.ground_programs import ground
from ...engines.job import Facts, Row
from ...engines.rulesets import BUILT_IN
from ...engines.search import rules_for, text_of
from ...engines.syntax import Mention, survey
from ...engines.union_find import UnionFind
from ...translate.compiling.facts import quote
from ...translate.errors import InputError
from ...translate.terms.assertions import TYPE
from ...translate.terms.names import Names
from ...translate.terms.namespaces import BARE, XSD
from ...translate.terms.triples import Literal
from ...translate.terms.values import value_of
from ..constraints import Constraints
from ..grouping.groups import Group

EXAMPLES = ("majority", "greatest")

_NUMBERS = frozenset(XSD + name for name in ("decimal", "double", "float"))
_PLAIN_TEXT = frozenset({"value", "language", "source"})
_STRING_OR_COMMENT = re.compile(r'%[^\n]*|"(?:[^"\\\n]|\\.)*"')


class Objective:
    def __init__(
        self,
        path: str | os.PathLike[str],
        constraints: Constraints,
        source_names: Sequence[str],
        prefixes: Mapping[str, str],
    ) -> None:
        file = Path(path)
        if os.fspath(path) in EXAMPLES and not file.is_file():
            file = rules_for(f"mashup/{path}")
        self.name, self._source_names = str(file), source_names
        self._wanted, mentions, derived, _ = survey([file])
        for decided in sorted({"kept", "dropped"} & derived.keys()):
            raise InputError(
                f"{derived[decided]}: an objective cannot derive {decided}; give it a price, "
                f"as in `:~ {decided}(I), ... [1@1,I]`"
            )
        terms = {TYPE, *constraints.role_of, *(c for c in constraints.number if isinstance(c, str))}
        iris = dict(_iris(mentions, Names(prefixes, terms), terms))
        self.notes = tuple(dict.fromkeys(self._slips(mentions, iris, terms)))
        spelled = {quote(text): quote(iri) for text, iri in iris.items()}
        own = _STRING_OR_COMMENT.sub(lambda found: spelled.get(found[0], found[0]), text_of(file))
        self.rules = f"{own}\n#program base.\n{text_of(BUILT_IN / 'mashup/objective.lp')}"
        with warnings.catch_warnings(action="ignore"):
            ground(self.rules, {}, self.name)  # Its faults show now, and not after the reading.

    def _slips(
        self, mentions: Sequence[Mention], iris: Mapping[str, str], terms: Collection[str]
    ) -> Iterator[str]:
        for text, at, predicate, position in mentions:
            if predicate == "source" and text not in self._source_names:
                yield f"{at}: no source is named {text!r}; the first is {self._source_names[0]!r}"
            if (predicate, position) == ("assertion", 2) and iris.get(text, text) not in terms:
                yield f"{at}: no assertion has the property {text!r}"

    def facts(self, group: Group) -> Facts:
        facts: dict[str, list[Row]] = defaultdict(list)
        values: dict[int, Literal] = {}
        for n, (subject, predicate, value, negated) in enumerate(group.assertions):
            if not isinstance(value, str):
                literal = value_of(value)
                values.update({} if negated else {n: literal})
                value = literal.text
            facts["denial" if negated else "assertion"].append((n, subject, predicate, value))
            facts["source"] += ((n, self._source_names[source]) for source in group.sources[n])
            facts["rank"].append((n, group.ranks[n][0] + 1))
        facts["link"] = [(n,) for n, assertion in enumerate(group.assertions) if assertion.is_link]
        sizes = {literal: _size(literal) for literal in values.values()}
        order = {size: k for k, size in enumerate(sorted(set(sizes.values())), 1)}
        for n, literal in values.items():
            facts["value"].append((n, literal.text))
            facts["order"].append((n, order[sizes[literal]]))
            if literal.language:
                facts["language"].append((n, literal.language))
            else:
                facts["datatype"].append((n, literal.datatype or XSD + "string"))
            is_text, size = sizes[literal][:2]
            if not is_text and abs(size) < 10**9 - 1:
                facts["number"].append((n, round(size)))
        facts["cluster"] = list(_clusters(group).items())
        return {name: rows for name, rows in facts.items() if name in {"rank", *self._wanted}}


def _iris(
    mentions: Sequence[Mention], names: Names, terms: Collection[str]
) -> Iterator[tuple[str, str]]:
    """The strings that are short for an IRI. Without a prefix, only a term or a subject is."""
    for text, _, predicate, position in mentions:
        is_name = predicate in ("assertion", "denial", "cluster") and position < 2
        iri = None if predicate in _PLAIN_TEXT else names.expand(text)
        if iri and (iri != BARE + text or iri in terms or is_name):
            yield text, iri


def _size(literal: Literal) -> tuple[bool, Decimal, str]:
    try:
        if literal.datatype in _NUMBERS and not (number := Decimal(literal.text)).is_nan():
            return False, number, ""
    except InvalidOperation:
        pass
    return True, Decimal(), literal.text


def _clusters(group: Group) -> dict[str, str]:
    edges = [a for a in group.assertions if a.predicate != TYPE and isinstance(a.object, str)]
    names = [*(a.subject for a in group.assertions), *(str(a.object) for a in edges)]
    links = [*((a.subject, a.object) for a in edges if a.is_link), *group.same.items()]
    first = UnionFind((str(a), str(b)) for a, b in links).least()
    return {name: first.get(name, name) for name in names}
