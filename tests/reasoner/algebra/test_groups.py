"""Groups of disjoint classes: one axiom on request, and no cost of their square."""

from random import Random

import pytest

import ontalg
from ontalg import engines
from ontalg.by_rules import outputs
from ontalg.translate.logic import groups

GROUP = "DisjointClasses: A, B, C, D"


def dl(text):
    return ontalg.parse(text.replace("; ", "\n"))


def siblings(size):
    names = [f"C{n}" for n in range(size)]
    return "; ".join([f"DisjointClasses: {', '.join(names)}", *(f"{n} ⊑ Top" for n in names)])


def test_every_result_keeps_a_group():
    source = dl(f"{GROUP}; E ⊑ A; E ⊑ ¬B; A ⊑ ¬C")
    results = [
        source.minimize(keep_groups=True),
        source.select(["E ⊑ ¬D"], keep_groups=True),
        source.union(dl("A ⊑ ¬B"), keep_groups=True),
        source.project([*"ABCDE"], keep_groups=True),
        source.project([*"ABCDE"], complete=True, keep_groups=True),
        source.intersect(dl("DisjointClasses: A, B, C, D, F; E ⊑ A"), keep_groups=True),
        source.difference(dl("class A"), keep_groups=True),
    ]
    assert {result.constraints for result in results} == {("E ⊑ A", GROUP)}
    closure = source.closure(keep_groups=True).constraints
    assert closure == ("B ⊑ ¬E", "C ⊑ ¬E", "D ⊑ ¬E", "E ⊑ A", GROUP)


def test_a_result_has_the_part_of_a_group_that_holds_in_it():
    source = dl(f"{GROUP}; E ⊑ D")
    part = "DisjointClasses: A, B, C"
    assert source.project([*"ABC"], keep_groups=True).constraints == (part,)
    pairs = ("A ⊑ ¬E", "B ⊑ ¬E", "C ⊑ ¬E")
    assert source.project([*"ABCE"], keep_groups=True).constraints == (*pairs, part)
    assert source.difference(dl("A ⊑ ¬B"), keep_groups=True) == source - dl("A ⊑ ¬B")


@pytest.mark.parametrize("format", ["dl", "ttl", "rdf", "ofn", "owx"])
def test_a_group_is_written_and_read_as_one_axiom(format, command):
    written = command(f"minimize a.dl --keep-groups -o b.{format}", {"a.dl": GROUP})
    assert written.exit_code == 0 and not written.stderr
    assert GROUP in command(f"minimize b.{format} --keep-groups").stdout
    assert command(f"minimize b.{format}").stdout.count("⊑ ¬") == 6


def test_a_note_names_the_flag_for_over_a_thousand_pairs():
    assert not dl(siblings(45)).minimize().notes
    result = dl(siblings(46)).minimize()
    assert len(result.constraints) == 46 + 1035
    assert result.notes == (
        "the minimisation writes a group of 46 disjoint classes as 1,035 pairs; "
        "--keep-groups keeps it as one axiom",
    )
    assert not dl(siblings(46)).minimize(keep_groups=True).notes


@pytest.mark.parametrize("more", ["", "; D ≡ C0 and (p some C1); E ⊑ p some C2"])
def test_the_rules_never_pair_the_members(more, monkeypatch):
    def run(task, facts, bounded=False):
        # Pairing them derives this many facts of disjoint/2 alone, for each operand.
        with ontalg.using(size_limit=size * (size - 1) * (2 if "twin" in facts else 1)):
            return engines.run(task, facts, bounded=True)

    monkeypatch.setattr(outputs, "run", run)
    size = 300
    assert len(dl(siblings(size) + more).minimize().constraints) > size * (size - 1) // 2
    size = 1200
    source = dl(siblings(size) + more)
    assert source.check()
    assert all(source.implies_each([f"C{n - 1} ⊑ ¬C{n}" for n in range(1, size)]))
    for result in (
        source.minimize(keep_groups=True),
        source.project(source.classes - {"urn:ontalg:C7"}, keep_groups=True),
        source.intersect(source, keep_groups=True),
    ):
        assert len(result.constraints) < size + 10


def random_lines(random):
    def name():
        return random.choice("ABCDEFGH")

    forms = ["{} ⊑ {}"] * 4 + ["{} ⊑ ¬{}", "{} ⊑ p some {}", "(≥1 p) ⊑ {}", "{} ≡ {} and {}"]
    lines = [random.choice(forms).format(name(), name(), name()) for _ in range(4)]
    lists = (random.sample("ABCDEF", random.randint(3, 5)) for _ in range(random.randint(1, 2)))
    return ["class A B C D E F G H", *lines, *(f"DisjointClasses: {', '.join(m)}" for m in lists)]


@pytest.mark.parametrize("operation", ["minimize", "project", "intersect", "difference"])
def test_halves_give_what_pairs_do(operation, monkeypatch):
    for seed in range(20):
        random = Random(seed)
        lines = random_lines(random)
        other = dl("; ".join(random.sample(lines, 4) + lines[:1]))
        arguments = {"minimize": [], "project": [random.sample("ABCDEFGH", 6)]}.get(operation)
        result = getattr(dl("; ".join(lines)), operation)
        arguments = [other] if arguments is None else arguments
        in_pairs = result(*arguments)
        assert result(*arguments, keep_groups=True).equivalent(in_pairs), seed
        with monkeypatch.context() as patch:
            patch.setattr(groups, "MANY_PAIRS", 0)
            assert result(*arguments) == in_pairs, seed


def test_a_difference_does_not_pair_a_group_that_both_state():
    group = "DisjointClasses: " + ", ".join(f"C{n}" for n in range(300))
    first, second = ontalg.parse(f"{group}\nA ⊑ B"), ontalg.parse(f"{group}\nclass A B")
    with ontalg.using(size_limit=40_000):
        lost = first.difference(second, keep_groups=True)
    assert (lost.constraints, lost.classes) == (("A ⊑ B",), first.classes)


def test_a_difference_has_what_a_class_loses_by_leaving_a_member_of_a_shared_group():
    group = "DisjointClasses: " + ", ".join(f"C{n}" for n in range(50))
    lost = ontalg.parse(f"{group}\nA ⊑ C0") - ontalg.parse(f"{group}\nclass A")
    assert {"A ⊑ C0", "A ⊑ ¬C1"} <= set(lost.constraints)
    assert "half" not in str(lost)
