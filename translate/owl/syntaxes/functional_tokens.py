"""The names and literals of the functional syntax."""

import re
from collections.abc import Mapping

from ...terms.triples import Literal
from ..iris import resolve
from ..literals import literal


class Iris(dict[str, str]):
    """What each name stands for. A name whose prefix is not declared raises KeyError."""

    def __init__(self, prefixes: Mapping[str, str], base: str) -> None:
        self.prefixes = dict(prefixes)
        self._base = base

    def __missing__(self, name: str) -> str:
        if name.startswith("<"):
            iri = resolve(self._base, name[1:-1])
        else:
            prefix, _, local = name.partition(":")
            iri = self.prefixes[prefix] + local.replace("\\", "")
        self[name] = iri
        return iri


def quoted_literal(text: str, datatype: str, language: str) -> Literal:
    """`text` is what stands between the quotation marks."""
    if "\\" in text:
        text = re.sub(r'\\(["\\])', r"\1", text)
    return literal(text, datatype, language)
