"""Seeded inputs for the mashup benchmarks: an ontology, and N-Triples sources in order of trust."""

from pathlib import Path
from random import Random
from typing import NamedTuple

_TERMS = "http://example.org/terms/"
_TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
_SAME_AS = "<http://www.w3.org/2002/07/owl#sameAs>"
_INTEGER = "<http://www.w3.org/2001/XMLSchema#integer>"
_SOURCES = 3
_PEOPLE_PER_WRITE = 50_000
_ONTOLOGY = f"""\
prefix ex: <{_TERMS}>
ex:Musician ⊑ ex:Person
ex:Writer ⊑ ex:Person
ex:Company ⊑ ex:Organization
ex:Person ⊑ ex:Agent
ex:Organization ⊑ ex:Agent
ex:Person ⊑ ¬ex:Organization
ex:Agent ⊑ ¬ex:Place
(≥1 ex:born) ⊑ ex:Person
(≥1 ex:birthPlace) ⊑ ex:Person
(≥1 ex:birthPlace⁻) ⊑ ex:Place
(≥1 ex:knows) ⊑ ex:Person
(≥1 ex:knows⁻) ⊑ ex:Person
(≥2 ex:name) ⊑ ⊥
(≥2 ex:born) ⊑ ⊥
(≥2 ex:birthPlace) ⊑ ⊥
"""
_BACKGROUND = """\
ex:Fan ≡ ex:knows some ex:Musician
ex:Fan ⊑ ¬ex:Recluse
Transitive: ex:ancestor
ex:Heir ≡ ex:ancestor some ex:Monarch
ex:Heir ⊑ ¬ex:Commoner
"""
# The share of the people who are said to be each.
_SHARES = {"Recluse": 0.05, "Monarch": 0.1, "Commoner": 0.1}


class Inputs(NamedTuple):
    ontology: Path
    sources: list[Path]


def linked_sources(
    folder: Path,
    assertions: int = 1_000_000,
    conflicting: float = 0.05,
    seed: int = 0,
    with_background: bool = False,
) -> Inputs:
    """Three sources on people and their birthplaces, each under its own names, with links.

    A person is in one to three sources, with up to five assertions in each. The share
    `conflicting` of the people get one to three wrong assertions: another year, name or
    birthplace, a disjoint class, or a link to someone else. The wrong ones fall in any source.

    `with_background` adds a definition across `knows`, and one across a transitive `ancestor`,
    which half of the people have. Some 3% of the people then clash through one of the two.
    """
    random = Random(seed)
    lines: list[list[str]] = [[] for _ in range(_SOURCES)]
    places = max(assertions // 500, 2)
    for place in range(places):
        for source in range(_SOURCES):
            lines[source].append(f"{_name(source, 'place', place)} {_TYPE} <{_TERMS}Place>")
            if source:
                link = f"{_name(source, 'place', place)} {_SAME_AS} {_name(0, 'place', place)}"
                lines[source].append(link)

    known: list[list[str]] = [[] for _ in range(_SOURCES)]
    person = written = 0
    while written + sum(map(len, lines)) < assertions:
        person += 1
        if person % _PEOPLE_PER_WRITE == 0:
            _write(folder, lines, "a" if written else "w")
            written += sum(map(len, lines))
            lines = [[] for _ in range(_SOURCES)]
        year, place = random.randint(1900, 2000), random.randrange(places)
        present = sorted(random.sample(range(_SOURCES), random.randint(1, _SOURCES)))
        for source in present:
            name = _name(source, "person", person)
            said = [
                f"{_TYPE} <{_TERMS}{random.choice(('Person', 'Musician', 'Writer'))}>",
                f'<{_TERMS}name> "Entry {person}"',
                f'<{_TERMS}born> "{year}"^^{_INTEGER}',
                f"<{_TERMS}birthPlace> {_name(source, 'place', place)}",
            ]
            if known[source] and random.random() < 0.5:
                said.append(f"<{_TERMS}knows> {random.choice(known[source])}")
            if source != present[0]:
                said.append(f"{_SAME_AS} {_name(present[0], 'person', person)}")
            lines[source] += (f"{name} {rest}" for rest in said)
        for _ in range(random.randint(1, 3) if random.random() < conflicting else 0):
            source = random.choice(present)
            wrong = [
                f'<{_TERMS}born> "{year + random.randint(1, 3)}"^^{_INTEGER}',
                f'<{_TERMS}name> "Entry {person}, variant {random.randint(1, 3)}"',
                f"<{_TERMS}birthPlace> {_name(source, 'place', (place + 1) % places)}",
                f"{_TYPE} <{_TERMS}Company>",
                *(f"{_SAME_AS} {random.choice(others)}" for others in known[:1] if others),
            ]
            lines[source].append(f"{_name(source, 'person', person)} {random.choice(wrong)}")
        if with_background:
            source = random.choice(present)
            said = [f"{_TYPE} <{_TERMS}{c}>" for c in _SHARES if random.random() < _SHARES[c]]
            if known[source] and random.random() < 0.5:
                said.append(f"<{_TERMS}ancestor> {random.choice(known[source])}")
            lines[source] += (f"{_name(source, 'person', person)} {rest}" for rest in said)
        for source in present:
            known[source].append(_name(source, "person", person))
    inputs = _write(folder, lines, "a" if written else "w")
    inputs.ontology.write_text(_ONTOLOGY + _BACKGROUND * with_background, "utf-8")
    return inputs


def one_cluster(folder: Path, names: int = 1_000, conflict: bool = False, seed: int = 0) -> Inputs:
    """One individual under many names, joined by a random tree of links and a tenth as many more.

    Each name has a class and a year of birth. With `conflict`, one year in twenty is another.
    """
    random = Random(seed)
    lines: list[list[str]] = [[] for _ in range(_SOURCES)]
    everyone = [_name(number % _SOURCES, "person", number) for number in range(names)]
    for number, name in enumerate(everyone):
        is_wrong = conflict and number % 20 == 1
        year = 1943 + (random.randint(1, 3) if is_wrong else 0)
        said = [f"{_TYPE} <{_TERMS}Musician>", f'<{_TERMS}born> "{year}"^^{_INTEGER}']
        for _ in range(min(number, 1 + (number % 10 == 0))):
            said.append(f"{_SAME_AS} {everyone[random.randrange(number)]}")
        lines[number % _SOURCES] += (f"{name} {rest}" for rest in said)
    return _write(folder, lines)


def _name(source: int, kind: str, number: int) -> str:
    return f"<http://source{source + 1}.example.org/{kind}/{number}>"


def _write(folder: Path, lines: list[list[str]], mode: str = "w") -> Inputs:
    folder.mkdir(parents=True, exist_ok=True)
    inputs = Inputs(folder / "people.dl", [folder / f"source{n + 1}.nt" for n in range(len(lines))])
    inputs.ontology.write_text(_ONTOLOGY, "utf-8")
    for path, statements in zip(inputs.sources, lines, strict=True):
        with path.open(mode, encoding="utf-8") as file:
            file.writelines(f"{statement} .\n" for statement in statements)
    return inputs
