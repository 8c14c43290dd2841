"""The constraints that a source is probed for."""

from collections.abc import Sequence

from .. import progress
from ..algebra.grounded import Grounded
from ..algebra.notices import OnFlag, listed
from ..algebra.operations import Keeping, project, together
from ..implementations import procedures
from ..ontology import Ontology, inside, parse
from ..translate.common.wording import count_of
from ..translate.document import Document, merge
from ..translate.language import TOP, Theory
from ..translate.terms.names import bracket
from ..translate.terms.namespaces import RDFS
from ..translate.void.reader import Dataset
from .counts import Counts


def offered(ontologies: Sequence[Ontology], datasets: Sequence[Dataset]) -> Grounded:
    """The ontologies, and the constraints that descriptions of the source list."""
    parts = list(map(inside, ontologies))
    if lines := [line for dataset in datasets for line in dataset.constraints]:
        # Without these, an inclusion of two properties would read as one of classes.
        properties = sorted({iri for dataset in datasets for iri in dataset.properties})
        lines += (f"property {bracket(iri)}" for iri in properties)
        parts.append(inside(parse("\n".join(lines), name="the constraints in VoID")))
    return together(parts) if parts else Grounded(Document(Theory()))


def projected(whole: Grounded, terms: Theory, counts: Counts, notes: list[str]) -> Document:
    """The projection on the source's terms, all of which it declares."""
    known = (whole.theory.classes & terms.classes) | (whole.theory.properties & terms.properties)
    projection = Grounded(Document(Theory()))
    if known:
        progress.report("Projecting the ontology")
        chosen = map(bracket, sorted(known))
        # Not as for a release, which says some things twice: each would be a finding of its own.
        projection = project(whole.in_logic(), chosen, Keeping(links=True))
    elif whole.theory.classes or whole.theory.properties:
        notes.append(f"{counts.name}: it uses no term of the ontology; terms are compared by IRI")
    if strays := _strays(whole.theory, terms):
        names = listed(strays, whole.document)
        notes.append(f"{counts.name}: in the ontology's namespace, but no term of it: {names}")
    notes += (n for n in (*whole.notes, *projection.notes) if not isinstance(n, OnFlag))
    if background := projection.theory.background:
        count = count_of(len(background), "axiom")
        notes.append(f"kept only the constraints that follow from {count}, such as definitions")
    document = projection.document
    bound = [Document(Theory(), prefixes=p) for p in (whole.document.prefixes, counts.prefixes)]
    return Document(
        _checkable(projection).in_pairs() | terms,
        f"probe of {counts.name}",
        merge(bound, "").prefixes,
        document.annotations,
        document.data_properties,
        document.object_properties,
        annotation_properties=document.annotation_properties,
        header=document.header,
    )


def _strays(ontology: Theory, used: Theory) -> set[str]:
    """What may be misspelt: terms that the ontology lacks, beside some that it has."""
    known, terms = ontology.classes | ontology.properties, used.classes | used.properties
    spaces = {_namespace(term) for term in known & terms} - {"", RDFS}
    return {term for term in terms - known if _namespace(term) in spaces}


def _namespace(iri: str) -> str:
    return iri[: max(iri.rfind("/"), iri.rfind("#")) + 1]


def _checkable(projection: Grounded) -> Theory:
    """What a mashup checks data against, and the relationships."""
    theory = projection.theory
    if not theory.background and all(each[0] != TOP for each in theory.listed()):
        return theory
    relationships = Theory.of(each for each in theory.relationships if each.sub != TOP)
    return procedures().minimize(projection.for_data() | relationships).theory
