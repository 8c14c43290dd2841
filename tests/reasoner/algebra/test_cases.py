"""The cases of fixtures/cases.toml."""

import tomllib
from pathlib import Path

import pytest

from ontalg.translate.language import Theory
from support import judge
from support.contenders import each_contender, lines
from support.notation import names, theory

CASES = tomllib.loads((Path(__file__).parents[3] / "fixtures" / "cases.toml").read_text("utf-8"))


def read(text):
    return theory(text, classes="A B C D", properties="p q r")


def run(contender, case):
    first, second = read(case["first"]), read(case.get("second", ""))
    if case["operation"] == "project":
        terms = names(case["terms"])
        return contender.project(first, Theory(first.classes & terms, first.properties & terms))
    if case["operation"] in ("minimize", "union"):
        return contender.minimize(first | second)
    return getattr(contender, case["operation"])(first, second)


@each_contender
@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_case(contender, case):
    derived, expected = run(contender, case), read(case["result"])
    assert judge.equivalent(derived.theory, expected)
    assert len(lines(derived.theory)) == len(lines(expected))
    never = read(case.get("never", "")).constraints
    assert not judge.implied(derived.theory, never)
    assert not contender.implied(derived.theory, never).implied
    assert names(case.get("doubtful", "")) <= derived.doubtful
    assert names(case.get("uncounted", "")) <= derived.uncounted
