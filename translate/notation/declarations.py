"""Lines that list names after a keyword, such as `class A B`."""

import re
from collections.abc import Callable, Iterable, Iterator

from ..terms.names import KEYWORDS
from .statements import NAME, Malformed

_WIDTH = 100
_is_name = re.compile(NAME).fullmatch


def read_declaration(line: str) -> tuple[str, list[str]]:
    kind, *names = re.split(r"\s#", line)[0].split()
    for name in names:
        if name in KEYWORDS or not _is_name(name):
            raise Malformed(
                f"{name!r} is not a name; a {kind} line lists names, with spaces between"
            )
    return kind, names


def declaration(keyword: str, iris: Iterable[str], shorten: Callable[[str], str]) -> Iterator[str]:
    line = keyword
    for name in map(shorten, sorted(iris)):
        if line != keyword and len(line) + len(name) >= _WIDTH:
            yield line
            line = keyword
        line += " " + name
    if line != keyword:
        yield line
