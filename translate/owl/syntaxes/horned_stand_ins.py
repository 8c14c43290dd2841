"""Stand-ins for what real files hold, and py-horned-owl would refuse, alter or panic at."""

import re
from functools import lru_cache

from ...axioms import Anonymous

# An IRI that starts with one of these stands for a language tag, or for the inverse that the
# library does not take within InverseObjectProperties.
LANGUAGE = "ontalg-language:"
INVERSE = "ontalg-inverse:"
# Fills up a list that has fewer than two members.
PADDING = "ontalg:padding"
# Each stands first in a list, for a word of the OWL API's Manchester syntax that the library lacks.
SUPERCLASS_OF = "ontalg:SuperClassOf"
ONLY_SOME = "ontalg:onlysome"

_MARK = "-ontalg-masked-"
_NO_SCHEME = "ontalg-relative:x"
_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:(?=/*[^/#])")
# The last choice hides a numeric host, which the library often misreads.
_SLOPPY = re.compile(r"[^\w/.~#%-]|#(?=.*#)|%(?![0-9A-Fa-f]{2})|^/(?=/[0-9])")
_LARGE = 1 << 31  # The library's counts have 32 bits.


class Masks:
    def __init__(self) -> None:
        self._counts: list[int] = []
        self.blanks: dict[str, Anonymous] = {}

    def hide_blank(self, node: Anonymous) -> str:
        label = "x" + node.encode().hex()
        self.blanks[label] = node
        return "_:" + label

    def hide_count(self, n: int) -> int:
        if n < _LARGE:
            return n
        self._counts.append(n)
        return _LARGE + len(self._counts) - 1

    def restore_count(self, n: int) -> int:
        return n if n < _LARGE else self._counts[n - _LARGE]


@lru_cache(4096)
def hide_iri(iri: str) -> str:
    scheme = found[0] if (found := _SCHEME.match(iri)) else ""
    rest = _SLOPPY.sub(lambda c: f"{_MARK}{ord(c[0]):06x}", iri[len(scheme) :])
    return (scheme or _NO_SCHEME) + rest


def restore_iri(iri: str) -> str:
    if "ontalg-" not in iri:
        return iri
    iri = iri.replace(_NO_SCHEME, "")
    return re.sub(_MARK + "(0[0-9a-f]{5}|10[0-9a-f]{4})", lambda found: chr(int(found[1], 16)), iri)
