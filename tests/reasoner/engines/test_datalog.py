"""pyDatalog and the kernel give clingo's answers, or say by file and line why they cannot."""

import gc
import random
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from pyDatalog import Logic, pyDatalog, pyEngine

from ontalg.engines import datalog, grounder
from ontalg.engines.job import Job, Verbatim
from ontalg.engines.messages import RuleWarning
from ontalg.translate.errors import InputError, LimitError
from support.programs import CLOSURE, SQUARED, chain, random_program, typed


@pytest.fixture(params=["datalog", "native"])
def evaluate(request):
    return datalog.evaluate if request.param == "datalog" else request.getfixturevalue("native")


PROGRAMS = {
    "right recursion": CLOSURE,
    "double recursion": SQUARED,
    "mutual recursion": """
        odd(X,Y) :- arc(X,Y). odd(X,Z) :- even(X,Y), arc(Y,Z). even(X,Z) :- arc(X,Y), odd(Y,Z).""",
    "negation inside recursion": """
        loop(X) :- arc(X,X). to(X,Y) :- arc(X,Y). to(X,Z) :- to(X,Y), arc(Y,Z), not loop(Y), X != Z.
        cut(X,Y) :- arc(X,_), arc(_,Y), not to(X,Y).""",
    "a given predicate with rules": "arc(X,Y) :- arc(Y,X).",
    "constants and repeats in a recursive call": """
        p(X,Y) :- arc(X,Y). p(X,Y) :- p(1,X), arc(Y,X). p(X,0) :- p(X,X).""",
    "anonymous variables": "inner(X) :- arc(X,_), arc(_,X). last(X) :- arc(_,X), not arc(X,_).",
    "no arguments": """
        cyclic :- arc(X,Y), arc(Y,X). calm :- not cyclic. on. both :- on, cyclic. on :- on.
        start(X) :- calm, arc(X,_).""",
    "comparisons": """
        a(X) :- arc(X,Y), X < Y. b(X) :- arc(X,Y), not X <= Y. c(X) :- arc(X,_), 1 < X <= 4.
        d(Z) :- arc(X,Y), Z = Y, X >= 2, Y > -1. e(X) :- arc(X,Y), X = Y. f(X) :- 3 = X.""",
    "extremes": """
        low(X,M) :- arc(_,X), M = #min { Y : arc(X,Y) }.
        high(X,M) :- arc(_,X), #max { Y,1 : arc(X,Y) ; 2 : arc(X,X) } = M.
        least(M) :- M = #min { X : arc(X,_), not arc(X,X) }.
        next(X,M) :- arc(X,_), M = #min { Y : arc(Y,_), Y > X }.
        span(X,L,H) :- arc(X,_), L = #min { Y : arc(X,Y) }, H = #max { Y : arc(Y,X) }.
        small(X) :- arc(X,_), #max { Y : arc(X,Y) } < 4.""",
    "an extreme inside recursion": """
        walk(0). walk(M) :- walk(X), M = #min { Y : arc(X,Y) }.""",
    "the order of constants": """
        c(b). c("b"). c("B"). c("é"). c(""). c(-3). c(#sup). c(#inf). c(X) :- arc(X,_).
        before(X,Y) :- c(X), c(Y), X < Y.""",
    "names that Python has": "type(X) :- arc(X,_). range(X) :- type(X). min(X') :- range(X').",
    "nothing shown": "p(X) :- arc(X,_). #show.",
}


@pytest.mark.parametrize("text", PROGRAMS.values(), ids=PROGRAMS)
def test_answers_are_clingos(job, evaluate, text):
    for seed in range(25):
        draw = random.Random(seed).randrange
        given = job(text, {"arc": [(draw(7), draw(7)) for _ in range(1 + seed // 2)]})
        assert typed(evaluate(given)) == typed(grounder.evaluate(given))


def test_random_programs_give_clingos_answers(job):
    for seed in range(60):
        text, facts = random_program(random.Random(seed))
        given = job(text, facts)
        assert typed(datalog.evaluate(given)) == typed(grounder.evaluate(given)), text


def test_numbers_of_any_size_keep_their_order(job, evaluate):
    numbers = [sign * n for sign in (1, -1) for n in (7, 2**30 - 1, 2**30, 2**30 + 1, 2**31 - 1)]
    text = 'n("a"). n(#inf). n(1073741826). less(X,Y) :- n(X), n(Y), X < Y.'
    given = job(text, {"n": [(n,) for n in numbers]})
    assert typed(evaluate(given)) == typed(grounder.evaluate(given))


def test_strings_stay_text(job, evaluate):
    names = ['"); import os #', "__import__('os')", "a\\b\n", "X", "1"]
    text = 'same(N) :- name(N). is(N) :- name(N), N = "x". word(word). #show same/1. #show is/1.'
    atoms = evaluate(
        job(text + "#show word/1.", {"name": [(name,) for name in names]}, renamed={"x": "X"})
    )
    atoms["same"].sort()
    assert atoms == {"same": sorted((n,) for n in names), "is": [("X",)], "word": [("word",)]}
    assert isinstance(atoms["word"][0][0], Verbatim)
    assert atoms["absent"] == []


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("p :- not p.", "recursion through not p"),
        ("a :- not b. b :- c. c :- a.", "recursion through not b"),
        ("q(M) :- M = #max { X : q(X) }.", "recursion through an aggregate"),
        ("p(X) :- not q(X).", "unsafe variable X"),
        ("p(X) :- q(Y), X < Y.", "unsafe variable X"),
        ("p(_) :- q(1).", "unsafe variable _"),
        ("p(X,M) :- M = #min { Y : r(X,Y) }.", "unsafe variable X"),
        ("q(X+1) :- q(X).", "arithmetic"),
        ("q(f(X)) :- q(X).", "function term"),
        ("{ p }.", "a choice"),
        ("p ; r.", "a disjunction"),
        (":- q(1).", "an integrity constraint"),
        ("not p :- q(1).", "not an atom"),
        ("p(1..3).", "an interval"),
        ("p(1;2).", "a pool"),
        ("-p :- q(1).", "classical negation"),
        ("#show -p/1.", "classical negation"),
        ("p :- not not q(1).", "double negation"),
        ("p :- q(X), not 1 < X < 3.", "negated chain"),
        ("p :- q(X) : q(X).", "a conditional literal"),
        ("p(N) :- N = #count { X : q(X) }.", "aggregate other than"),
        ("#show X : q(X).", "#show with a term"),
        ("#const n = 1.", "#const"),
        ("#program later.", "#program"),
        ("#minimize { 1 : q(1) }.", "an optimisation"),
        ("#heuristic q(1). [1,true]", "this kind of statement"),
    ],
)
def test_what_cannot_run_is_refused_by_file_and_line(job, evaluate, rule, cause):
    with pytest.raises(InputError, match=rf"my\.lp:2: .*{cause}"):
        evaluate(job(f"q(1).\n{rule}"))


def test_an_undefined_predicate_is_a_warning_every_time(job, evaluate):
    given = job("#defined known/1.\np(X) :- arc(X,_), not known(X), not tpyo(X).", chain(1))
    for _ in range(2):
        with pytest.warns(RuleWarning, match=r"my\.lp:2: .*tpyo/1") as raised:
            assert evaluate(given)["p"] == [(0,)]
        assert len(raised) == 1


@pytest.mark.parametrize("text", [CLOSURE, SQUARED])
def test_the_size_limit_counts_derived_facts(job, evaluate, text):
    assert len(evaluate(job(text, chain(10), size_limit=55))["path"]) == 55
    with pytest.raises(LimitError, match="54"):
        evaluate(job(text, chain(10), size_limit=54))


def test_the_size_limit_stops_one_runaway_rule(job, evaluate):
    text = "all(A,B,C,D,E) :- arc(A,_), arc(B,_), arc(C,_), arc(D,_), arc(E,_)."
    with pytest.raises(LimitError):
        evaluate(job(text, chain(100), size_limit=500))


def test_an_edited_file_is_read_again(job, evaluate):
    assert evaluate(job("p(1).")) == {"p": [(1,)]}
    assert evaluate(job("p(2).")) == {"p": [(2,)]}


def test_a_callers_store_is_left_as_it_was(job):
    pyDatalog.clear()
    pyDatalog.load("+ontalg0(7)\n+arc(8, 9)")
    before = set(Logic(True).Db)
    assert datalog.evaluate(job(CLOSURE, chain(1))) == {"path": [(0, 1)]}
    with pytest.raises(LimitError):
        datalog.evaluate(job(CLOSURE, chain(9), size_limit=3))
    assert set(Logic(True).Db) == before
    assert pyDatalog.ask("arc(X, Y)").answers == [(8, 9)]
    pyDatalog.clear()


def test_threads_share_nothing(job):
    files = job(SQUARED).files
    together = threading.Barrier(4)

    def close(length):
        together.wait()
        paths = datalog.evaluate(Job(files, chain(length)))["path"]
        return len(paths), hasattr(Logic.tl, "logic")

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(close, [20, 21, 22, 23])) == [
            (n * (n + 1) // 2, False) for n in [20, 21, 22, 23]
        ]


def test_no_fact_outlives_a_call(job):
    def alive():
        gc.collect()
        return sum(isinstance(o, pyEngine.Literal | pyEngine.Subgoal) for o in gc.get_objects())

    before = alive()
    for name in ("double recursion", "no arguments", "extremes", "negation inside recursion"):
        datalog.evaluate(job(PROGRAMS[name], chain(8)))
    with pytest.raises(LimitError):
        datalog.evaluate(job(CLOSURE, chain(9), size_limit=20))
    assert alive() == before
