"""A result as SHACL shapes, under the constraints that a mashup would hold data to."""

import warnings

from ..by_rules.witnesses import witnesses
from ..implementations import procedures
from ..translate.language import AtLeast
from ..translate.shacl.choice import chosen, sought, without_reserved
from ..translate.shacl.writer import write_shapes
from ..translate.terms.annotations import Header
from .grounded import Grounded


def shapes_text(result: Grounded, header: Header | None) -> str:
    """A warning counts what has no shape."""
    document = result.document
    theory = without_reserved(result.for_data())
    empty = [c for c in procedures().emptiness(theory).levels if isinstance(c, AtLeast)]
    # A definition has relationships in it.
    unfolded = (
        procedures().unfold(result.theory).theory if result.theory.background else result.theory
    )
    choice = chosen(document, theory, unfolded.relationships, empty)
    declared = theory.properties & document.object_properties - document.data_properties
    found = witnesses(theory, sought(choice), declared)
    text, notes = write_shapes(document, choice, found, header)
    for note in notes:
        warnings.warn(note, stacklevel=4)
    return text
