"""JSON-LD, with its context inline."""

import json
import re
from collections.abc import Collection, Iterator, Mapping

from ..triples import Node, Triple
from .layout import TYPE, Layout
from .spelling import Prefixes, Spellings, is_blank, resource

_surrogate = re.compile(r"[\ud800-\udfff]")


def write_jsonld(triples: Collection[Triple], prefixes: Mapping[str, str]) -> str:
    schemes = {iri.partition(":")[0] for iri in _iris(triples)} | {""}

    def usable(prefix: str, namespace: str) -> bool:
        # A prefix that is also the scheme of an IRI would expand that IRI. A namespace that ends
        # in no delimiter needs a JSON-LD 1.1 context, which the OWL API cannot read.
        return prefix not in schemes and namespace[-1] in ":/?#[]@"

    layout = Layout(triples)
    table = Prefixes(prefixes, layout.subjects, usable)
    names = Spellings[str](lambda n: resource(n) if is_blank(n) else table.shorten(n) or n)

    def describe(subject: str) -> dict[str, object]:
        found: dict[str, object] = {"@id": names[subject]} if layout.needs_label(subject) else {}
        for predicate, values in layout.statements(subject):
            iris = [value for value in values if isinstance(value, str) and not is_blank(value)]
            if predicate == TYPE and len(iris) == len(values):
                found["@type"] = _one_or_many([names[iri] for iri in iris])
            else:
                found[names[predicate]] = _one_or_many([value_of(value) for value in values])
        return found

    def value_of(node: Node) -> object:
        if not isinstance(node, str):
            if node.language:
                return {"@value": node.text, "@language": node.language}
            return (
                {"@value": node.text, "@type": names[node.datatype]} if node.datatype else node[0]
            )
        if node in layout.lists:
            return {"@list": [value_of(member) for member in layout.lists[node]]}
        return describe(node) if node in layout.nested else {"@id": names[node]}

    graph = [describe(subject) for subject in layout.roots]
    whole = {"@context": dict(sorted(table.used.items())), "@graph": graph}
    text = json.dumps(whole, indent=2, ensure_ascii=False)
    return _surrogate.sub(lambda found: f"\\u{ord(found[0]):04x}", text) + "\n"


def _one_or_many(values: list[object]) -> object:
    return values[0] if len(values) == 1 else values


def _iris(triples: Collection[Triple]) -> Iterator[str]:
    for triple in triples:
        for node in triple:
            yield node if isinstance(node, str) else node.datatype
