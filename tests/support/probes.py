"""Random ontologies and data for probes."""

import random

CLASSES, PROPERTIES = "ABCDE", "pqr"
HEAD = "@prefix : <urn:ontalg:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
DECLARATIONS = f"class {' '.join(CLASSES)}\nproperty {' '.join(PROPERTIES)}\n"


def ontology(chance):
    """Lines of .dl. A count above 1 is never on a property with another below it."""

    def concept(most=1):
        if chance.random() < 0.6:
            return chance.choice(CLASSES)
        name = chance.choice(PROPERTIES)
        return (
            f"(≥{1 if name == 'q' else chance.randint(1, most)} {name}{chance.choice(['', '⁻'])})"
        )

    lines = [f"{concept()} ⊑ {concept(2)}" for _ in range(chance.randint(1, 4))]
    lines += [f"{chance.choice(CLASSES)} ⊑ ¬{concept(3)}" for _ in range(chance.randint(1, 3))]
    lines.append(f"(≥2 {chance.choice('pr')}{chance.choice(['', '⁻'])}) ⊑ ⊥")
    return lines + [f"p ⊑ q{chance.choice(['', '⁻'])}"] * chance.randint(0, 1)


def data(chance, size=30, links=0):
    def name():
        return f":n{chance.randrange(size // 2)}"

    lines = [f"{name()} a :{chance.choice(CLASSES)} ." for _ in range(size // 2)]
    lines += [f"{name()} :{chance.choice(PROPERTIES)} {name()} ." for _ in range(size // 2)]
    lines += [f"{name()} owl:sameAs {name()} ." for _ in range(links)]
    return (HEAD + "\n".join(lines)).encode()


def mixed(size):
    """Data with all that an endpoint must count as a dump does."""
    chance = random.Random(size)
    values = ['"n/a"', '"7"', "3", "2.5", "1.25e0", "true", '"é\\"|a1 x"@fr', "[ a :B ]", ":n1"]
    lines = [
        f":n{chance.randrange(size // 2)} :v {chance.choice(values)} ." for _ in range(size // 4)
    ]
    return data(chance, size) + "\n".join(["", *lines]).encode()


MIXED = (
    "prefix xsd: <http://www.w3.org/2001/XMLSchema#>\nA ⊑ B\nB ⊑ ¬C\np ⊑ q⁻\n(≥2 q) ⊑ ⊥\n"
    "D ⊑ ¬(≥2 r)\n(≥1 r⁻) ⊑ C\n(≥1 v⁻) ⊑ xsd:integer\n(≥2 v) ⊑ ⊥\n"
    "(≥3 v⁻) ⊑ ⊥\n(≥99 r) ⊑ ⊥\nr ⊑ ¬r⁻\nr ⊑ ¬v"
)
