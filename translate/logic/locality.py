"""The axioms that can bear on what is above some terms: their module, by syntactic ⊥-locality.

An axiom is local if it holds whenever every term outside the module is empty. Those that are not
local imply all that the whole ontology says of the terms. This only decides which caveats to give.
"""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable
from typing import Any

from ..axioms import CHARACTERISTICS, NEVER_TERMS, Axiom, terms_in
from ..terms.namespaces import NOTHING, THING, is_standard_datatype
from .background import inclusions_of


def module(axioms: Collection[Axiom], seeds: Iterable[str]) -> set[Axiom]:
    named = {axiom: [term for _, term in terms_in(axiom)] for axiom in axioms}
    naming = defaultdict(list)
    for axiom, its_terms in named.items():
        for term in its_terms:
            naming[term].append(axiom)
    terms = {*seeds, *NEVER_TERMS - {NOTHING}, *filter(is_standard_datatype, naming)}
    found: set[Axiom] = set()
    pending = list(axioms)
    while pending:
        axiom = pending.pop()
        if axiom not in found and not _is_local(axiom, terms):
            found.add(axiom)
            for term in named[axiom]:
                if term not in terms and term != NOTHING:
                    terms.add(term)
                    pending += naming[term]
    return found


def _is_local(axiom: Axiom, terms: Container[str]) -> bool:
    keyword, operands = axiom[0], axiom[1:]
    if keyword == "SubClassOf":
        return _is_empty(operands[0], terms) or _is_everything(operands[1], terms)
    if keyword in ("DisjointWith", "DisjointProperties"):
        return sum(not _is_empty(each, terms) for each in operands) < 2
    if keyword in ("EquivalentTo", "EquivalentProperties", "InverseOf", "DisjointUnionOf"):
        return all(_is_empty(each, terms) for each in operands)
    if keyword in ("SubPropertyOf", "HasKey", *CHARACTERISTICS):
        return keyword != "Reflexive" and _is_empty(operands[0], terms)
    inclusions = inclusions_of(axiom)
    return bool(inclusions) and all(
        _is_empty(sub, terms) or _is_everything(sup, terms) for sub, sup in inclusions
    )


def _is_empty(expression: Any, terms: Container[str]) -> bool:
    if isinstance(expression, str):
        return expression not in terms
    word, *operands = expression
    if word in ("and", "chain", "inverse", "some"):
        return any(_is_empty(each, terms) for each in operands)
    if word in ("min", "exactly"):
        return bool(operands[1]) and any(_is_empty(each, terms) for each in operands[::2])
    if word == "or":
        return all(_is_empty(each, terms) for each in operands)
    if word == "not":
        return _is_everything(operands[0], terms)
    return word in ("value", "Self") and _is_empty(operands[0], terms)


def _is_everything(expression: Any, terms: Container[str]) -> bool:
    if isinstance(expression, str):
        return expression == THING
    word, *operands = expression
    if word == "and":
        return all(_is_everything(each, terms) for each in operands)
    if word == "or":
        return any(_is_everything(each, terms) for each in operands)
    if word == "max":
        return any(_is_empty(each, terms) for each in operands[::2])
    return word in ("not", "only") and _is_empty(operands[0], terms)
