"""The rank of each source: in general, and for the properties that have an order of their own."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import PurePath

from ...engines.job import Facts
from ...translate.errors import InputError
from ..constraints import Constraints, inverse
from .loading import Origin


class Ranking:
    """Rank 0 is the most trusted. The graphs of one file share theirs."""

    def __init__(
        self,
        sources: Sequence[Origin],
        trust: Mapping[str, Sequence[str]],
        constraints: Constraints,
    ) -> None:
        """The keys of `trust` are IRIs."""
        self._general = [source.number for source in sources if not source.is_links]
        # The files of links come last, and stand outside the ranking.
        self.first_of_links = len(self._general)
        self.count = 1 + max(self._general)
        # For the rules, the graphs of a file are one source, but for those that a list names.
        self._named_graphs: dict[int, int] = {}
        self._own: dict[str, dict[int, int]] = {}
        lists = [
            (iri, list(dict.fromkeys(self._resolve(name, sources) for name in names)))
            for iri, names in trust.items()
        ]
        if lists := [(iri, listed) for iri, listed in lists if iri in constraints.role_of]:
            self._order(lists, constraints)

    def is_fixed(self, sources: Sequence[int]) -> bool:
        """Whether an assertion stays in any case: it is from a file of links, or was inferred."""
        return not sources or sources[-1] >= self.first_of_links

    def ranks(self, predicate: str, sources: tuple[int, ...]) -> tuple[int, ...]:
        general = tuple(map(self._general.__getitem__, sources))
        if own := self._own.get(predicate):
            return tuple(
                sorted(own[unit] for unit in map(self._named_graphs.get, sources, general))
            )
        return general

    def _resolve(self, name: str, sources: Sequence[Origin]) -> int:
        ranked = [(n, source) for n, source in enumerate(sources) if not source.is_links]
        given = {source.given_as: source.number for _, source in ranked}
        if name in given:
            return given[name]
        for number, source in ranked:
            if source.name == name.strip("<>"):
                return self._named_graphs.setdefault(number, self.count + number)
        if len(alike := [n for whole, n in given.items() if PurePath(whole).name == name]) == 1:
            return alike[0]
        raise InputError(f"--trust: no source is called {name!r}; choose from {', '.join(given)}")

    def _order(self, lists: Sequence[tuple[str, list[int]]], constraints: Constraints) -> None:
        general = {rank: rank for rank in range(self.count)}
        general |= {unit: self._general[source] for source, unit in self._named_graphs.items()}
        listed = [(n, u, k) for n, (_, units) in enumerate(lists) for k, u in enumerate(units)]
        # A graph that only another list names goes with its file.
        listed += [
            (n, graph, units.index(general[graph]))
            for n, (_, units) in enumerate(lists)
            for graph in self._named_graphs.values()
            if graph not in units and general[graph] in units
        ]
        facts: Facts = {
            "list": [(number, constraints.role_of[iri]) for number, (iri, _) in enumerate(lists)],
            "listed": listed,
            "rank": list(general.items()),
            "under": [
                (role, inverse(above) if constraints.roles[above].inverted else above)
                for role in constraints.role_of.values()
                for above in constraints.above.get(role, ())
            ],
        }
        answers = constraints.ask("mashup/trust", facts)
        ahead: dict[int, dict[int, int]] = defaultdict(lambda: dict.fromkeys(general, 0))
        for number, _, later in answers["before"]:
            ahead[number][later] += 1
        for number, role in answers["governs"]:
            places = sorted(set(ahead[number].values()))
            own = {unit: places.index(count) for unit, count in ahead[number].items()}
            self._own[constraints.roles[role].property] = own
            self.count = max(self.count, len(places))
