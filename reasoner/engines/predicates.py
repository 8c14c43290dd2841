"""The predicates that a program uses, so that facts which it never reads need not be made."""

import re
from functools import cache
from pathlib import Path

from .rulesets import is_built_in


def predicates_of(path: Path) -> frozenset[str]:
    """Every name that a program and its includes may use as a predicate."""
    if is_built_in(path):
        return _used_predicates(path)
    from .syntax import sources

    return frozenset(word for _, text in sources([path]) for word in re.findall(r"\w+", text))


@cache
def _used_predicates(path: Path) -> frozenset[str]:
    text = path.read_text("utf-8")
    included = [path.parent / name for name in re.findall(r'^#include "(.*)"', text, re.MULTILINE)]
    own = frozenset(re.findall(r"\w+", re.sub(r"(%|#defined).*", "", text)))
    return own.union(*map(_used_predicates, included))
