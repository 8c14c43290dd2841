"""A proof as the page shows it: its steps, and its path through the constraint graph."""

from collections.abc import Sequence
from dataclasses import asdict, replace

from ..algebra.answers import answers_to
from ..algebra.caveats import as_read
from ..algebra.grounded import Grounded
from ..algebra.proofs import proof_of
from ..drawing.pictures import Picture, picture_of
from ..ontology import Ontology, inside
from ..translate.language import Theory
from .listings import Json
from .wording import pieces, sentence


def proof_of_text(ontology: Ontology, constraint: str) -> Json:
    given = inside(ontology)
    question, grounds = given.question(constraint), given.grounds
    (follows,), unread = answers_to(given, [question])
    if not follows:
        return {"constraint": constraint, "steps": [], "caveat": as_read(unread)}
    found = proof_of(grounds, question)
    steps = [
        asdict(step)
        | {"pieces": pieces(step.statement, grounds.names)}
        | {"words": sentence(step.statement, grounds)}
        for step in found.steps
    ]
    return {"constraint": found.constraint, "steps": steps}


def path_of(ontology: Ontology, constraint: str, stated: Sequence[str]) -> Picture:
    """Through the user's own axioms: the `stated` ones, or else all."""
    grounds = Grounded(inside(ontology).grounds)
    document = grounds.document
    if stated:
        theory = Theory.of(half for text in stated for half in grounds.question(text))
        theory |= Theory.of(grounds.question(constraint)).vocabulary()
        document = replace(document, theory=theory, prefixes=document.names.prefixes)
    return picture_of(Ontology(document), proof=constraint, bare=True)
