"""What a researcher may count on when opening rules/."""

import pytest

from ontalg.engines.rulesets import BUILT_IN, built_in_files
from ontalg.engines.syntax import named_rules, parse, where


@pytest.mark.parametrize("name", built_in_files())
def test_a_file_has_a_header_and_each_rule_its_own_name(name):
    assert built_in_files()[name]
    names = [
        (rule_name, where(rule))
        for rule_name, rule in named_rules(parse([BUILT_IN / name]))
        if rule.location.begin.filename == str(BUILT_IN / name)
    ]
    assert [place for rule_name, place in names if rule_name == place] == []
    assert len(dict(names)) == len(names)
