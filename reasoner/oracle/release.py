"""The lines that a release has beyond an irredundant result, by their definitions."""

from collections.abc import Collection, Iterator

import networkx as nx

from ..protocols.algebra import Procedures
from ..translate.language import BOTTOM, TOP, Inclusion, Statement, Theory
from ..translate.logic.el_part import el_part, is_el_line
from ..translate.logic.lines import constraint_order


def for_release(result: Theory, given: Collection[Statement], oracle: Procedures) -> Theory:
    """With its class tree, and with the `given` lines that EL can say and would not find."""
    empty = oracle.emptiness(result).levels
    if TOP in empty:
        return result | Theory.of([Inclusion(TOP, BOTTOM)])
    tree = _class_tree(result, result.classes.difference(empty), oracle)
    result |= Theory.of(_links(tree))
    wanted = set(filter(is_el_line, given))
    while wanted := wanted - oracle.implied(el_part(result), wanted).implied:
        result |= Theory.of([first := min(wanted, key=constraint_order)])
        wanted.remove(first)
    return result | Theory.of(
        each._replace(sub=name)
        for each in result.relationships
        if each.sub in tree.graph["mapping"]
        for name in tree.nodes[tree.graph["mapping"][each.sub]]["members"]
    )


def _class_tree(theory: Theory, classes: Collection[str], oracle: Procedures) -> "nx.DiGraph[int]":
    """A node for each set of equivalent classes."""
    chosen = Theory(frozenset(classes))
    below: nx.DiGraph[str] = nx.DiGraph()
    below.add_nodes_from(classes)
    below.add_edges_from(
        (str(each.sub), str(each.sup))
        for each in oracle.closure(theory, chosen).theory.constraints
        if isinstance(each, Inclusion) and not each.negated
        if each.sub in classes and each.sup in classes
    )
    return nx.condensation(below)


def _links(tree: "nx.DiGraph[int]") -> Iterator[Inclusion]:
    members = {node: tree.nodes[node]["members"] for node in tree}
    for names in members.values():
        first, *others = sorted(names)
        for other in others:
            yield from (Inclusion(first, other), Inclusion(other, first))
    for child, parent in nx.transitive_reduction(tree).edges:
        yield from (Inclusion(sub, sup) for sub in members[child] for sup in members[parent])
