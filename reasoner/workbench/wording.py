"""Printed constraints as the page shows them: in pieces, and as English sentences."""

import re

from ..translate.document import Document
from ..translate.errors import InputError
from ..translate.language import (
    BOTTOM,
    TOP,
    AtLeast,
    Concept,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
)
from ..translate.names import Names, bracket, local_name, unbracket
from ..translate.notation.parser import parse_question
from ..translate.notation.spans import spans
from .listings import Json

_RELATION = re.compile(" ([⊑≡]) ")
_TERM = re.compile("(<[^<> ]*>)")


def pieces(text: str, names: Names) -> list[Json]:
    """Each is a `sign`, or the `name` of a term."""
    return [
        {"name": piece, "iri": iri, "gloss": names.gloss(iri)} if iri else {"sign": piece}
        for piece, iri in spans(text, names)
    ]


def columns(constraint: str, names: Names) -> Json:
    """The two sides of a constraint. An axiom of another form is all on the left."""
    left, relation, right = [*_RELATION.split(constraint, maxsplit=1), "", ""][:3]
    return {"left": _side(left, names), "relation": relation, "right": _side(right, names)}


def in_full(constraint: str, names: Names) -> str:
    """A printed constraint with IRIs for names, which means the same under any prefixes."""
    return "".join(bracket(iri) if iri else piece for piece, iri in spans(constraint, names))


def _side(text: str, names: Names) -> Json:
    found = pieces(text, names)
    first = next((each for each in found if "name" in each), {"name": text})
    before, name, after = text.partition(first["name"]) if text else ("", "", "")
    plain = {"before": before, "name": name, "after": after, "iri": None, "gloss": None}
    return plain | first | {"pieces": found}


def sentence(constraint: str, document: Document) -> list[Json] | None:
    """Pieces, as above. Only what has the form of a constraint can be put in words."""
    names = document.names
    if not _RELATION.search(constraint):
        return None
    try:
        halves = parse_question(in_full(constraint, names), document)
    except InputError:
        return None
    text = _in_words(halves[0])
    if text is None:
        return None
    text = text[0].upper() + text[1:] + (", and the other way round." if halves[1:] else ".")
    words = {
        iri: names.label(iri) or local_name(iri) for iri in map(unbracket, _TERM.findall(text))
    }
    if len(set(words.values())) < len(words):
        words = {iri: names.shorten(iri) for iri in words}
    found: list[Json] = []
    for position, piece in enumerate(_TERM.split(text)):
        if position % 2:
            word = words[iri := unbracket(piece)]
            if found[-1]["sign"].endswith(" a ") and re.match("(?i)[aeio]|u(?!ni|s)", word):
                found[-1]["sign"] = f"{found[-1]['sign'][:-1]}n "
            found.append({"word": word, "name": names.shorten(iri), "iri": iri})
        else:
            found.append({"sign": piece})
    return found


def _in_words(constraint: object) -> str | None:
    """With each term as its IRI in angle brackets."""
    match constraint:
        case Inclusion(AtLeast(Role(iri, False), n), sup, False) if sup == BOTTOM and n > 1:
            return f"nothing has {_values(iri, 'more than', n - 1)}"
        case Inclusion(sub, sup, False) if sup == BOTTOM:
            return "nothing can exist" if sub == TOP else f"nothing {_is(sub)}"
        case Inclusion(sub, AtLeast(Role(iri, False), n), True) if n > 1:
            return f"{_every(sub)} has {_values(iri, 'at most', n - 1)}"
        case Inclusion(sub, sup, True):
            return f"{_no(sub)} {_is(sup)}"
        case Inclusion(sub, sup, False):
            return f"{_every(sub)} {_is(sup)}"
        case Relationship(sub, Role(iri, inverted), filler):
            end = "from" if inverted else "to"
            return f"{_every(sub)} is linked by {bracket(iri)} {end} some {bracket(filler)}"
        case RoleInclusion(sub, sup):
            return f"if {_linked(sub)}, then {_linked(sup)}"
        case DisjointRoles(sub, sup):
            return f"if {_linked(sub)}, then it is false that {_linked(sup)}"
    return None


def _every(concept: Concept) -> str:
    if concept == TOP:
        return "everything"
    return f"every {noun}" if (noun := _noun(concept)) else f"whatever {_is(concept)}"


def _no(concept: Concept) -> str:
    if concept == TOP:
        return "nothing"
    return f"no {noun}" if (noun := _noun(concept)) else f"nothing that {_is(concept)}"


def _noun(concept: Concept) -> str | None:
    if isinstance(concept, str):
        return bracket(concept)
    role, n = concept
    return f"value of {bracket(role.property)}" if role.inverted and n == 1 else None


def _is(concept: Concept) -> str:
    if isinstance(concept, str) or _noun(concept):
        return f"is a {_noun(concept)}"
    (iri, inverted), n = concept
    if inverted:
        return f"is a value of {bracket(iri)} for at least {n:,} things"
    return f"has a value for {bracket(iri)}" if n == 1 else f"has {_values(iri, 'at least', n)}"


def _values(iri: str, bound: str, n: int) -> str:
    return f"{bound} {'one value' if n == 1 else f'{n:,} values'} for {bracket(iri)}"


def _linked(role: Role) -> str:
    start, end = "yx" if role.inverted else "xy"
    return f"{bracket(role.property)} links {start} to {end}"
