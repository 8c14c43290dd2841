"""All that was read from a file, in a form that two readings can be compared in."""

import math
from contextlib import contextmanager

from ontalg.translate.axioms import Anonymous
from ontalg.translate.loading import ontologies
from ontalg.translate.owl.syntaxes import functional_reader, statements
from ontalg.translate.terms.annotations import in_order


def _plain(value, unordered):
    """Without the labels of blank nodes, and perhaps without the order of operands."""
    if isinstance(value, Anonymous):
        return "_:"
    if not isinstance(value, tuple):
        return value
    parts = [_plain(part, unordered) for part in value]
    if unordered and parts[:1] in (["and"], ["or"], ["oneOf"], ["EquivalentTo"], ["DisjointWith"]):
        parts[1:] = sorted(parts[1:], key=repr)
    return tuple(parts)


def facts(document, unordered=False):
    """A set with one member for each axiom, annotation and declaration."""
    theory, header = document.theory, document.header
    found = {
        *(("axiom", origin.axiom) for origin in document.stated),
        *(("annotation axiom", axiom) for axiom in document.annotation_axioms),
        *(("class", iri) for iri in theory.classes),
        *(("object property", iri) for iri in document.object_properties),
        *(("data property", iri) for iri in document.data_properties),
        *(("individual", iri) for iri in document.individuals),
        ("header", header.iri, header.version_iri, header.imports),
        *(("header annotation", annotation) for annotation in header.annotations),
        *(("on axiom", axiom, in_order(on)) for axiom, on in document.axiom_annotations.items()),
        *(("on", s, each) for s, all_of in document.annotations.items() for each in all_of),
        *(("ignored", *entry) for file in document.files for entry in file.ignored.items()),
    }
    return {_plain(fact, unordered) for fact in found}


@contextmanager
def short_cuts(monkeypatch, on):
    """Take every short cut, however small the file, or none."""
    with monkeypatch.context() as patch:
        patch.setattr(ontologies, "SHORT_CUTS_FROM", 0 if on else math.inf)
        patch.setattr(functional_reader, "DEFER_FROM", 0 if on else math.inf)
        if not on:
            patch.setattr(statements.Statements, "_read_common", lambda *_: False)
        yield
