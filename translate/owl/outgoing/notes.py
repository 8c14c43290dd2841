"""What the user is told about an ontology that was written."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ...common.wording import cut_short
from ...language import AtLeast
from ...logic.background import composite_properties
from .ontology import OwlOntology, terms_in_all
from .profiles import leaving
from .property_kinds import BUILT_IN, is_reserved
from .structure import BeyondOwl


def notes_on(ontology: OwlOntology, format: str) -> Iterator[str]:
    is_rdf = format not in ("ofn", "owx", "obo")
    if is_rdf:
        yield from _beyond_owl_dl(ontology)
    yield from _guesses(ontology, is_rdf)
    if format != "obo":
        yield from _counted_paths(ontology)
        yield from _profile(ontology)
    yield from losses(ontology)


def losses(ontology: OwlOntology) -> Iterator[str]:
    if ontology.bad_tags:
        tags = ", ".join(map(repr, sorted(ontology.bad_tags)[:5]))
        yield f"malformed language tags were mended or dropped: {tags}"
    if counts := sorted((+ontology.left_out).items(), key=lambda found: (-found[1], found[0])):
        yield "left out of the output: " + ", ".join(f"{kind} ({n:,})" for kind, n in counts)


def _beyond_owl_dl(ontology: OwlOntology) -> Iterator[str]:
    """RDF can spell more than OWL 2 DL allows."""
    theory = ontology.document.theory
    faults: defaultdict[str, set[str]] = defaultdict(set)
    for axiom in ontology.axioms if theory.datatypes or ontology.data_properties else ():
        try:
            ontology.structure.of(axiom)
        except BeyondOwl as beyond:
            faults[beyond.fault].update(beyond.terms or terms_in_all([axiom]))
    # A plain rdf:Property is no term of OWL, so it breaks a rule only where OWL needs a term.
    properties = theory.properties - ontology.declared["Property"]
    faults["a reserved name as a term"] = {
        *filter(is_reserved, theory.classes | properties)
    } - BUILT_IN
    faults["an object or data property as an annotation"] = ontology.survey.properties & properties
    faults["an undeclared property as an annotation"] = ontology.survey.properties & {
        iri for iri in ontology.declared["Property"] if not is_reserved(iri)
    }
    faults["an individual that is the same as itself alone"] = {
        axiom[1] for axiom in ontology.axioms if axiom[0] == "SameAs" and len({*axiom[1:]}) == 1
    }
    for fault, terms in sorted(faults.items()):
        if terms:
            some = _some(terms, ontology)
            yield f"the output is not OWL 2 DL, which does not allow {fault}: {some}"


def _counted_paths(ontology: OwlOntology) -> Iterator[str]:
    """A count can pass from a property that a result drops to a transitive one above it."""
    theory = ontology.document.theory
    composite = composite_properties(theory)
    counted = {role.property for each in theory.disjoint_roles for role in each[:2]}
    for each in theory.constraints if composite else ():
        counted.update(c.role.property for c in each[:2] if isinstance(c, AtLeast) and c.n > 1)
    if terms := counted & composite:
        yield (
            "the output is not OWL 2 DL, which does not allow a count or a disjointness on a "
            f"property that is transitive or above a chain: {_some(terms, ontology)}"
        )


def _guesses(ontology: OwlOntology, is_rdf: bool) -> Iterator[str]:
    document = ontology.document
    plain = ontology.declared["Property"] if is_rdf else frozenset()
    if guessed := ontology.of_unknown_kind - plain:
        yield f"of unknown kind, and written as object properties: {_some(guessed, ontology)}"
    if both := document.theory.properties & document.data_properties & document.object_properties:
        yield f"declared as both object and data property, written as one: {_some(both, ontology)}"


def _profile(ontology: OwlOntology) -> Iterator[str]:
    stated = {origin.axiom for origin in ontology.grounds.stated if origin.axiom}
    profile, outside = leaving(ontology.spelled - stated, stated, ontology.data_properties)
    if outside:
        count = f"{len(outside):,} new axioms are" if outside[1:] else "1 new axiom is"
        example = min(outside, key=repr).describe(ontology.names.shorten)
        yield f"{count} outside OWL 2 {profile}, such as {example}"


def _some(terms: Iterable[str], ontology: OwlOntology) -> str:
    return cut_short(sorted(map(ontology.names.shorten, terms)), 5, " and {} more")
