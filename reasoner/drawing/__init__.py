"""Pictures of class diagrams, constraint graphs and class hierarchies."""

import warnings
from collections.abc import Iterable

from .. import notebooks
from ..ontology import Ontology, required
from ..translate.errors import InputError
from ..translate.saving.formats import format_for
from .diagram_dot import diagram_dot
from .diagrams import diagram_of
from .graphviz import FORMATS, laid_out, render
from .pictures import picture_of

__all__ = ["draw"]


def draw(
    ontology: Ontology,
    terms: Iterable[str] | None = None,
    *,
    proof: str | None = None,
    diagram: bool = False,
    hierarchy: bool = False,
    duals: bool = False,
    format: str = "svg",
) -> bytes:
    """The constraint graph as an "svg", "png" or "dot" file. A notebook shows the first two.

    A `diagram` has classes as boxes, with properties and relationships as labelled edges.
    A `hierarchy` has the classes alone.
    `terms` stand out, and so does the path that proves the constraint `proof`. Of a large ontology
    only their neighbourhood is drawn, with a warning. `duals` adds the graph's whole negated half.

    >>> import ontalg
    >>> draw(ontalg.parse("A ⊑ B"), format="dot").count(b"->")
    1
    """
    format_for(required(ontology).name, format, FORMATS)
    if not diagram:
        picture = picture_of(ontology, terms, proof=proof, hierarchy=hierarchy, duals=duals)
        notes, content = picture.notes, render(picture, format)
    elif hierarchy or duals or proof is not None:
        raise InputError(
            "a diagram has no proof or duals, and is no hierarchy; ask for one picture"
        )
    else:
        boxes = diagram_of(ontology, terms)
        notes, content = boxes.notes, laid_out(diagram_dot(boxes), format)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    return notebooks.picture(content, format)
