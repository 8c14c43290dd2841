"""Seeded ontologies of a given size and shape, as Turtle, with terms to project on."""

import random
from collections.abc import Callable, Iterator
from pathlib import Path

_HEADER = """\
@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""


def _below(sub: int, sup: int) -> str:
    return f":C{sub} rdfs:subClassOf :C{sup} ."


def hierarchy(size: int) -> Iterator[str]:
    """A bushy hierarchy with second parents, restrictions, domains and disjoint siblings."""
    chance = random.Random(size)
    properties = max(size // 200, 2)
    for number in range(properties):
        yield f":p{number} a owl:ObjectProperty ; rdfs:range :C{chance.randrange(size)} ."
    for number in range(1, size):
        parent = (number - 1) // 6
        yield _below(number, parent)
        if parent > 6 and chance.random() < 0.3:
            uncle = (parent - 1) // 6 * 6 + 1 + chance.randrange(3)
            yield _below(number, uncle)
        if chance.random() < 0.2:
            yield (
                f":C{number} rdfs:subClassOf [ a owl:Restriction ; owl:onProperty "
                f":p{chance.randrange(properties)} ; owl:minCardinality {chance.randint(1, 3)} ] ."
            )
        if number % 6 == 0 and chance.random() < 0.1:
            yield f":C{number} owl:disjointWith :C{number - 1} ."


def chain(size: int) -> Iterator[str]:
    """One subclass chain, whose top is disjoint from another class."""
    yield ":C0 owl:disjointWith :Other ."
    yield from (_below(number, number - 1) for number in range(1, size))


def counted_chain(size: int) -> Iterator[str]:
    """A chain whose top has 10¹² values, which is more than the class Many asks for."""
    restriction = "[ a owl:Restriction ; owl:onProperty :p ; owl:minCardinality {} ]"
    yield f":C0 rdfs:subClassOf {restriction.format(10**12)} ."
    yield f"{restriction.format(10**12 - 1)} rdfs:subClassOf :Many ."
    yield from chain(size)


def disjoint_subtrees(size: int) -> Iterator[str]:
    """Two halves of a binary tree, with disjoint roots."""
    yield ":C1 owl:disjointWith :C2 ."
    yield from (_below(number, (number - 1) // 2) for number in range(1, size))


def disjoint_siblings(size: int) -> Iterator[str]:
    """Siblings in one owl:AllDisjointClasses axiom."""
    members = " ".join(f":C{number}" for number in range(1, size + 1))
    yield f"[] a owl:AllDisjointClasses ; owl:members ({members}) ."
    yield from (_below(number, 0) for number in range(1, size + 1))


def mostly_empty(size: int) -> Iterator[str]:
    """A hierarchy in which all but three classes are below two disjoint ones."""
    yield from (":C1 owl:disjointWith :C2 .", _below(1, 0), _below(3, 1), _below(3, 2))
    yield from (_below(number, max(number // 2, 3)) for number in range(4, size))


def _some(property: str, filler: str) -> str:
    return f"[ a owl:Restriction ; owl:onProperty :{property} ; owl:someValuesFrom :{filler} ]"


def _defined(name: str, genus: str, property: str, filler: str) -> str:
    parts = f"( :{genus} {_some(property, filler)} )"
    return f":{name} owl:equivalentClass [ a owl:Class ; owl:intersectionOf {parts} ] ."


def part_of_chain(size: int) -> Iterator[str]:
    """Each class is part of the one before, by a transitive property that a definition uses."""
    yield from (":part_of a owl:TransitiveProperty .", ":C0 owl:disjointWith :Part .")
    yield f"{_some('part_of', 'C0')} rdfs:subClassOf :Part ."
    for number in range(1, size):
        yield f":C{number} rdfs:subClassOf {_some('part_of', f'C{number - 1}')} ."


def partonomy(size: int) -> Iterator[str]:
    """A tree of parts, with redundant links to wholes further up, and a few kinds."""
    chance = random.Random(size)
    yield from (":part_of a owl:TransitiveProperty .", ":Kind0 owl:disjointWith :Kind1 .")
    yield _defined("Inner", "Kind0", "part_of", "C1")
    for number in range(1, size):
        whole = (number - 1) // 6
        yield f":C{number} rdfs:subClassOf :Kind{number % 5} , {_some('part_of', f'C{whole}')} ."
        if whole and chance.random() < 0.1:
            yield f":C{number} rdfs:subClassOf {_some('part_of', f'C{(whole - 1) // 6}')} ."


def one_genus(size: int) -> Iterator[str]:
    """Definitions on one genus, whose hierarchy follows from that of their fillers."""
    yield ":Genus owl:disjointWith :F0 ."
    for number in range(size):
        yield _defined(f"C{number}", "Genus", "has", f"F{number}")
        if number:
            yield f":F{number} rdfs:subClassOf :F{(number - 1) // 6} ."


Shape = Callable[[int], Iterator[str]]


def write(shape: Shape, size: int, folder: Path) -> tuple[Path, Path]:
    """The ontology's file, and a terms file that lists every tenth class and the first three."""
    path = folder / f"{shape.__name__}-{size}.ttl"
    with path.open("w") as file:
        file.write(_HEADER)
        file.writelines(f"{line}\n" for line in shape(size))
    terms = path.with_suffix(".terms")
    chosen = [f":C{number}" for number in (1, 2, *range(0, size, 10))]
    chosen += [":part_of"] * (shape in (part_of_chain, partonomy))
    terms.write_text("".join(f"{term}\n" for term in chosen))
    return path, terms
