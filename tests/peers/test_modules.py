"""Complete projections against HermiT, and beside ROBOT's STAR modules."""

import gzip
import os
import subprocess
from itertools import combinations
from random import Random

import pytest

import ontalg
from ontalg.laboratory.full_cases import random_axioms, theory_of
from ontalg.ontology import inside
from ontalg.translate.language import Theory
from support.full_logic import nested_questions, ontology, with_dropped_terms

pytestmark = [pytest.mark.peers, pytest.mark.filterwarnings("ignore::UserWarning")]
SEEDS = range(int(os.getenv("ONTALG_EXAMPLES", "40")))


@pytest.mark.parametrize("profile", ["EL", "QL"])
def test_hermit_gets_the_same_answers_from_a_module(hermit, profile, tmp_path):
    def unanswered(theory, questions):
        """None if the ontology breaks a global restriction of OWL 2 DL, which HermiT refuses."""
        ontology(theory).save(tmp_path / "theory.ofn")
        with hermit.open(tmp_path / "theory.ofn") as opened:
            return None if opened.violations() else set(opened.misses(questions))

    compared = lost = 0
    for seed in SEEDS:
        (theory, kept), random = with_dropped_terms(profile, seed), Random(-seed - 1)
        terms = sorted(kept.classes), sorted(kept.properties)
        plain, module = (
            ontology(theory).project([*terms[0], *terms[1]], complete=c) for c in (False, True)
        )
        asked = Theory.of(nested_questions(random, profile, *terms))
        ontology(asked).save(tmp_path / "questions.ofn")
        added = theory_of(random_axioms(random, profile, *terms)[:3], *terms)
        with hermit.open(tmp_path / "questions.ofn") as questions:
            for more in (kept, added):
                if (truth := unanswered(theory | more, questions)) is None:
                    continue
                compared += 1
                assert unanswered(inside(module).theory | more, questions) == truth, seed
                if unanswered(inside(plain).theory | more, questions) != truth:
                    lost += 1
                    assert any("--complete" in note for note in plain.notes), seed
    assert compared >= 1.5 * len(SEEDS)
    assert lost >= len(SEEDS) // 4


def sizes(robot_jar, path, *commands):
    """The terms and the logical axioms of a file, after some of ROBOT's commands."""
    table = path.with_suffix(".tsv")
    first, *rest = [*commands, "measure"]
    robot = ["java", "-jar", robot_jar, first, "-i", path, *rest, "-o", table]
    subprocess.run(robot, check=True, capture_output=True)
    counts = dict(line.split("\t")[:2] for line in table.read_text().splitlines())
    terms = ("class_count", "obj_property_count", "dataproperty_count", "individual_count")
    return sum(int(counts[name]) for name in terms), int(counts["logical_axiom_count"])


@pytest.mark.parametrize("name", ["cl.ofn", "so.obo"])
def test_a_module_is_no_larger_than_stars(robot_jar, corpus, name, command, scratch):
    source, terms = scratch / name, corpus / "large" / f"{name[:2]}.terms"
    source.write_bytes(gzip.decompress((corpus / "large" / f"{name}.gz").read_bytes()))
    assert command(f"project {name} -T {terms} --complete -o module.ofn").exit_code == 0
    ours = sizes(robot_jar, scratch / "module.ofn")
    star = sizes(robot_jar, source, "extract", "--method", "STAR", "-T", terms)
    assert ours[0] <= star[0] and ours[1] <= star[1]


def test_the_module_of_so_keeps_a_general_axiom(corpus, command):
    line = f"project {corpus}/large/so.obo.gz -T {corpus}/large/so.terms -o module.ofn"
    question = "intron and has_quality some mobile ⊑ mobile_genetic_element"
    assert "--complete" in command(line).stderr
    command(f"{line} --complete")
    assert ontalg.load("module.ofn").implies(question)


def test_the_projection_of_cl_has_every_disjoint_pair(corpus, command):
    command(f"project {corpus}/large/cl.ofn.gz -T {corpus}/large/cl.terms -o module.ofn")
    cells, module = ontalg.load(corpus / "large/cl.ofn.gz"), ontalg.load("module.ofn")
    pairs = [f"<{one}> ⊑ ¬<{other}>" for one, other in combinations(sorted(module.classes), 2)]
    answers = cells.implies_each(pairs)
    assert sum(answers) == 131
    assert module.implies_each(pairs) == answers
