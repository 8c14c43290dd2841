"""Which engine runs a job, with the kernel and without it."""

import json
from pathlib import Path

import pytest

import ontalg
from ontalg import engines
from support.programs import CLOSURE, chain

SMALL, LARGE = chain(10), {"arc": [(n, -n) for n in range(1, 5000)]}


@pytest.fixture
def engine_for(job, monkeypatch):
    def run(text, facts):
        chosen, evaluate = [], engines._evaluate
        monkeypatch.setattr(
            engines, "_evaluate", lambda name, given: chosen.append(name) or evaluate(name, given)
        )
        assert engines.execute(job(text, facts))["path"]
        return chosen[0]

    return run


@pytest.fixture
def no_kernel(monkeypatch):
    monkeypatch.setattr(engines, "has_kernel", lambda: False)


def test_the_kernel_takes_large_jobs_of_datalog(engine_for, native):
    assert engine_for(CLOSURE, LARGE) == "native"
    assert engine_for(CLOSURE, SMALL) == "clingo"
    assert engine_for("path(X,X+1) :- arc(X,_).", LARGE) == "clingo"
    with ontalg.using(engine="clingo"):
        assert engine_for(CLOSURE, LARGE) == "clingo"


def test_a_fault_in_the_rules_reads_the_same_at_any_size(job, native):
    messages = set()
    for facts in (SMALL, LARGE):
        with pytest.raises(ontalg.InputError) as raised:
            engines.execute(job("path(X,Y) :- arc(X,_).", facts))
        messages.add(str(raised.value))
    assert len(messages) == 1


def test_without_the_kernel_clingo_runs_everything(engine_for, no_kernel, command):
    assert engine_for(CLOSURE, LARGE) == "clingo"
    assert command("--version").stdout.splitlines()[1].startswith("engines: clingo, datalog, graph")
    result = command("check fixtures/gigs.dl --engine native")
    assert result.exit_code == 2
    assert "C compiler" in result.stderr


def test_the_version_names_the_engines(command, native):
    assert command("--version").stdout.splitlines()[1] == "engines: clingo, native, datalog, graph"


@pytest.mark.parametrize(
    "line",
    [
        "check fixtures/gigs.dl --json",
        "check fixtures/logic/unsat-by-definition.ofn --json",
        "check fixtures/mappings/A.ttl fixtures/mappings/B.ttl fixtures/mappings/al.rdf",
        "check fixtures/gigs.dl --ruleset textbook",
        "explain fixtures/cells.dl 'Receptor ⊑ Ciliated'",
        "closure fixtures/cells.dl",
        "minimize fixtures/publishing/every-axiom.ofn --keep-hierarchy --to ofn",
        "project fixtures/publishing/heart.obo -T fixtures/publishing/heart.terms --to obo",
        "diff fixtures/logic/partof-old.obo fixtures/logic/partof-new.obo --explain",
        "intersect fixtures/logic/partof-old.obo fixtures/logic/partof-new.obo",
        "difference fixtures/shop-1.dl fixtures/shop-2.dl",
        "explain fixtures/shop-1.dl 'Magazine ⊑ ∃author' --rules authors.lp",
        "draw fixtures/agent-person.ttl --diagram --to dot",
        "draw fixtures/agent-person.ttl --to dot",
        "schema union fixtures/schema/catalogue1.ttl fixtures/schema/catalogue2.ttl",
        "mashup fixtures/mashup/music.dl fixtures/mashup/artists.ttl fixtures/mashup/contracts.ttl",
        "probe fixtures/probe/places.ttl --discover --support 3",
    ],
)
def test_both_engines_give_the_same_bytes(line, command, native):
    rule = {"authors.lp": 'add_subclass(C, "∃author") :- class(C), subclass(C, "Publication").'}
    ours, reference = (command(f"{line} --engine {name}", rule) for name in ("native", "clingo"))
    assert reference.stdout and reference.exit_code < 2
    assert (ours.exit_code, ours.output) == (reference.exit_code, reference.output)


def test_crosscheck_takes_the_kernel_and_edited_rules_on_it(command, native, scratch):
    assert command("crosscheck -c native --random 6").exit_code == 0
    command("rules copy mine")
    rules = scratch / "mine/emptiness.lp"
    rules.write_text(rules.read_text("utf-8").replace("empty(F) :- empty(E), opp", "%"), "utf-8")
    assert command("crosscheck -c native:mine --operation implies").exit_code == 1


@pytest.mark.parametrize("engine", ["native", "clingo"])
def test_among_many_firings_a_proof_is_short_and_follows_edited_rules(engine, command, native):
    """Every pair of the 110 classes is an inference, of which two steps are enough."""
    lines = [f"C{m} ⊑ C{n}" for m in range(110) for n in range(110) if m != n]
    command("rules copy mine", {"o.dl": "\n".join([*lines, "A ⊑ C5", "C9 ⊑ B"])})
    rules = Path("mine/reach.lp")
    rules.write_text(rules.read_text("utf-8").replace("[transitivity]", "[onward]"), "utf-8")
    proof = command(f"explain o.dl 'A ⊑ B' --ruleset mine --engine {engine} --json").stdout
    assert [(step["statement"], step["rule"]) for step in json.loads(proof)["steps"]] == [
        ("A ⊑ C5", "stated"),
        ("C5 ⊑ C9", "stated"),
        ("A ⊑ C9", "onward"),
        ("C9 ⊑ B", "stated"),
        ("A ⊑ B", "onward"),
    ]
