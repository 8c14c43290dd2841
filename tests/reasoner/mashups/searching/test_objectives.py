"""Users' objectives and edited rules: no shortcut may hide their optimum."""

import shutil

import pytest

import ontalg
from ontalg.engines.messages import RuleWarning
from ontalg.engines.rulesets import copy_rules
from ontalg.engines.search import load_program
from ontalg.mashups.searching import solving
from ontalg.ontology import inside
from ontalg.translate.terms.assertions import TYPE, Assertion, assertion_order
from ontalg.translate.terms.namespaces import BARE, XSD
from ontalg.translate.terms.triples import Literal
from support.searches import search
from support.small_mashups import generate, parse, seeds
from support.subsets import Judge


def is_p(assertion):
    return assertion.predicate.endswith(":p") and not assertion.negated


def majority(kept, sources):
    return sum(a.is_link for a in kept), sum(len(kept.intersection(source)) for source in sources)


# Each with what it maximises, written independently.
OBJECTIVES = [
    (':~ dropped(I), assertion(I,_,"p",_). [1,I]', lambda kept, _: sum(map(is_p, kept))),
    (":~ kept(I), link(I). [1,I]", lambda kept, _: -sum(a.is_link for a in kept)),
    (
        'typed(S) :- kept(I), assertion(I,S,"rdf:type",_). :~ typed(S). [-1,S]',
        lambda kept, _: len({a.subject for a in kept if a.predicate == TYPE and not a.negated}),
    ),
    (
        ":~ 3 <= #count { I : kept(I), rank(I,1) }. [1@5] :~ dropped(I), denial(I,_,_,_). [1@-2,I]",
        lambda kept, sources: (len(kept & {*sources[0]}) < 3, sum(a.negated for a in kept)),
    ),
    ("majority", majority),
]


@pytest.fixture
def objective(tmp_path):
    def write(text):
        (tmp_path / "wish.lp").write_text(text, "utf-8")
        return tmp_path / "wish.lp"

    return write


def best(judge, sources, method, gain):
    order = sorted({a for source in sources for a in source}, key=assertion_order)

    def score(kept):
        counts = [len(kept.intersection(source)) for source in sources]
        own = {"priority": 0, "count": sum(counts), "implied": len(judge.implied(kept))}[method]
        return gain(kept, sources), own, counts, [a in kept for a in order]

    return max(judge.consistent_subsets(sources), key=score)


def written(result):
    return sorted(str(value) for _, _, value in result.to_graph() if ":" not in value)


@pytest.mark.parametrize("seed", seeds(15, 150))
def test_objectives_against_all_subsets(seed, objective):
    ontology, sources = parse(*generate(seed))
    text, gain = OBJECTIVES[seed % 5]
    method = ("priority", "count", "implied")[seed % 3]
    wish = text if text == "majority" else objective(text)
    expected = best(Judge(inside(ontology).document.theory), sources, method, gain)
    assert search(ontology, sources, method, objective=wish)[:2] == (expected, True)


def test_the_majority_value(functional, turtle):
    sources = [turtle(f":{name} :p {value}") for name, value in ("a1", "b2", "b2")]
    sources.append(turtle(":a owl:sameAs :b"))
    assert written(ontalg.mashup(functional, sources)) == ["1", "2"]
    assert written(ontalg.mashup(functional, sources, objective="majority")) == ["2"]


@pytest.mark.parametrize(
    ("less", "more", "text"),
    [
        ("9", "10", "10"),
        ("8e9", "9000000000.5", "9000000000.5"),
        ('"1999-12-31"^^xsd:date', '"2001-01-01"^^xsd:date', "2001-01-01"),
    ],
)
def test_the_greatest_value(functional, turtle, less, more, text):
    links = ":a owl:sameAs :b, :c, :d"
    sources = [turtle(*(f":{name} :p {less}" for name in "abc")), turtle(f":d :p {more}", links)]
    assert written(ontalg.mashup(functional, sources, objective="greatest")) == [text]


@pytest.mark.parametrize(
    "condition",
    [
        'value(I,"2.25")',
        "number(I,2)",
        'source(I,"source 1")',
        'datatype(I,"xsd:decimal"), order(I,2)',
        'assertion(I,"<urn:ontalg:a>","urn:ontalg:p","2.25"), cluster("a","a")',
        'value(I,_), not language(I,"en"), not number(I,1)',
    ],
)
def test_each_predicate_can_pick_a_value(functional, objective, condition):
    values = [Literal("1", XSD + "int"), Literal("x", "", "EN"), Literal("2.250", XSD + "decimal")]
    *ours, theirs = (Assertion(BARE + "a", BARE + "p", value) for value in values)
    wish = objective(f":~ dropped(I), {condition}. [1,I]")
    assert search(functional, [ours, [theirs]], objective=wish).kept == {theirs}


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("\n:~ dropped(I) [1]", r"wish\.lp:2.*syntax"),
        ("\n:~ dropped(I). [K]", r"wish\.lp:2.*unsafe"),
        ("dropped(I) :- link(I).", r"wish\.lp:1.*cannot derive dropped"),
        ("#script (python) #end.", "cannot run scripts"),
        (":- dropped(I).", r"wish\.lp: the rules allow no subset"),
    ],
)
def test_a_faulty_objective_is_named(objective, text, error):
    with pytest.raises(ontalg.InputError, match=error):
        search(*parse("(≥2 p) ⊑ ⊥", "p a 1, p a 2"), objective=objective(text))


def test_slips_in_an_objective_are_told(functional, turtle, objective):
    wish = objective(':~ dropped(I), assertion(I,_,"pp",_), source(I,"x.ttl"). [1,I]')
    notes = " ".join(ontalg.mashup(functional, [turtle(":a :p 1, 2")], objective=wish).notes)
    assert "no assertion has the property 'pp'" in notes and "no source is named 'x.ttl'" in notes
    assert "applies to no assertion" in notes
    with pytest.warns(RuleWarning, match="tuple ignored"):
        wish = objective(":~ dropped(I), value(I,V). [V,I]")
        ontalg.mashup(functional, [turtle(":a :p 1, 2")], objective=wish)


def test_an_objective_that_runs_away_ends_at_the_time_limit(functional, turtle, objective):
    wish = objective("n(I) :- rank(I,_). n(N+1) :- n(N).")
    result = ontalg.mashup(functional, [turtle(":a :p 1, 2")], objective=wish, time_limit=0.5)
    assert (result.optimal, written(result)) == (False, ["1"])


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (":~ dropped(I), position(I,K). [K@100,I]", ["C", "D", "G"]),
        (":~ kept(I), position(I,K). [1@100,I]", []),
        (":- 2 <= #count { I : kept(I) }.", ["A"]),
    ],
    ids=["twins differ", "what is in no conflict goes", "groups bear on each other"],
)
@pytest.mark.parametrize("release", ["this", "first"])
def test_edited_rules_get_no_shortcut(
    functional, turtle, fixtures, tmp_path, release, rule, expected
):
    if release == "this":
        copy_rules(tmp_path)
    else:
        shutil.copytree(fixtures / "releases/first/inputs/rules", tmp_path, dirs_exist_ok=True)
    with (tmp_path / "mashup/priority.lp").open("a", encoding="utf-8") as file:
        file.write(rule)
    source = turtle(':a :p "A", "B", "C"', ':b :p "D"', ':c :p "E", "F", "G"')
    with ontalg.using(ruleset=tmp_path):
        result = ontalg.mashup(functional, [source])
    assert (result.optimal, written(result)) == (True, expected)


def test_on_large_data_edited_rules_run_by_group_and_prove_nothing(
    functional, turtle, tmp_path, monkeypatch
):
    monkeypatch.setattr(solving, "_MOST_FOR_EDITED_RULES", 3)
    copy_rules(tmp_path)
    with (tmp_path / "mashup/priority.lp").open("a", encoding="utf-8") as file:
        file.write(":~ dropped(I), position(I,K). [K@100,I]")
    with ontalg.using(ruleset=tmp_path):
        result = ontalg.mashup(functional, [turtle(':a :p "A", "B", "C"', ':b :p "D"')])
    assert (result.optimal, written(result)) == (False, ["C", "D"])
    assert "priority.lp is edited" in result.notes[-1]


@pytest.mark.parametrize("method", ["priority", "count", "implied"])
def test_untouched_copies_keep_the_shortcuts(fixtures, tmp_path, method):
    copy_rules(tmp_path)
    with (tmp_path / "mashup/subsets.lp").open("a", encoding="utf-8") as file:
        file.write("% A remark is no edit.\n")
    for folder in (tmp_path, fixtures / "releases/first/inputs/rules"):
        with ontalg.using(ruleset=folder):
            assert not load_program(f"mashup/{method}").edited
