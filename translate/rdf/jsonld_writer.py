"""JSON-LD, with its context inline."""

import json
import re
from collections.abc import Collection, Iterable, Iterator, Mapping

from ..terms.triples import Literal
from .descriptions import TYPE, Description, Graph, Value
from .spelling import Prefixes, Spellings, is_blank, resource

_surrogate = re.compile(r"[\ud800-\udfff]")


def write_jsonld(graph: Graph, prefixes: Mapping[str, str], terms: Collection[str]) -> str:
    roots = list(graph.descriptions())
    schemes = {iri.partition(":")[0] for iri in set(_iris(roots))} | {""}

    def usable(prefix: str, namespace: str) -> bool:
        # A prefix that is also the scheme of an IRI would expand that IRI. A namespace that ends
        # in no delimiter needs a JSON-LD 1.1 context, which the OWL API cannot read.
        return prefix not in schemes and namespace[-1] in ":/?#[]@"

    table = Prefixes(prefixes, terms, usable)
    names = Spellings[str](lambda n: resource(n) if is_blank(n) else table.shorten(n) or n)

    def describe(description: Description) -> dict[str, object]:
        subject, statements = description
        found: dict[str, object] = {} if subject is None else {"@id": names[subject]}
        for predicate, values in statements.items():
            iris = [value for value in values if isinstance(value, str) and not is_blank(value)]
            if predicate == TYPE and len(iris) == len(values):
                found["@type"] = _one_or_many([names[iri] for iri in iris])
            else:
                found[names[predicate]] = _one_or_many([value_of(value) for value in values])
        return found

    def value_of(node: Value) -> object:
        if isinstance(node, Literal):
            if node.language:
                return {"@value": node.text, "@language": node.language}
            return (
                {"@value": node.text, "@type": names[node.datatype]} if node.datatype else node[0]
            )
        if isinstance(node, list):
            return {"@list": list(map(value_of, node))}
        return describe(node) if isinstance(node, Description) else {"@id": names[node]}

    nodes = list(map(describe, roots))
    whole = {"@context": dict(sorted(table.used.items())), "@graph": nodes}
    text = json.dumps(whole, indent=2, ensure_ascii=False)
    return _surrogate.sub(lambda found: f"\\u{ord(found[0]):04x}", text) + "\n"


def _one_or_many(values: list[object]) -> object:
    return values[0] if len(values) == 1 else values


def _iris(values: Iterable[Value]) -> Iterator[str]:
    for value in values:
        if isinstance(value, Description):
            yield value.subject or ""
            yield from value.statements
            yield from _iris(inner for found in value.statements.values() for inner in found)
        elif isinstance(value, list):
            yield from _iris(value)
        else:
            yield value if isinstance(value, str) else value.datatype
