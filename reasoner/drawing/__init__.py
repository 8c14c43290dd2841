"""Pictures of constraint graphs and class hierarchies."""

import warnings
from collections.abc import Iterable

from .. import notebooks
from ..ontology import Ontology, required
from ..translate.output_formats import format_for
from .graphviz import FORMATS, render
from .pictures import picture_of

__all__ = ["draw"]


def draw(
    ontology: Ontology,
    terms: Iterable[str] | None = None,
    *,
    proof: str | None = None,
    hierarchy: bool = False,
    duals: bool = False,
    format: str = "svg",
) -> bytes:
    """The constraint graph, or the class `hierarchy`, as an "svg", "png" or "dot" file.

    `terms` stand out, and so does the path that proves the constraint `proof`. Of a large ontology
    only their neighbourhood is drawn, with a warning. `duals` adds the graph's whole negated half.

    >>> import ontalg
    >>> draw(ontalg.parse("A ⊑ B"), format="dot").count(b"->")
    1
    """
    format_for(required(ontology).name, format, FORMATS)
    picture = picture_of(ontology, terms, proof=proof, hierarchy=hierarchy, duals=duals)
    for note in picture.notes:
        warnings.warn(note, stacklevel=2)
    return notebooks.picture(render(picture, format), format)
