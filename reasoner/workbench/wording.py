"""Printed constraints as the page shows them: in pieces, and as English sentences."""

import re

from ..translate.document import Document
from ..translate.errors import InputError
from ..translate.language import canonical, converse
from ..translate.notation.parser import parse_question
from ..translate.notation.spans import spans
from ..translate.terms.names import Names, bracket, local_name, unbracket
from .english import UnsaidError, in_words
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
    """Pieces, as above, if the text is a statement for which there are plain words."""
    names = document.names
    try:
        first, *others = parse_question(in_full(constraint, names), document)
        if [converse(first)] == list(map(canonical, others)):
            text = f"{in_words(first)}, and the other way round"
        else:
            text = "; ".join(map(in_words, (first, *others)))
    except (InputError, UnsaidError):
        return None
    text = f"{text[0].upper()}{text[1:]}."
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
