"""A document as an OWL ontology: what the writers of all OWL syntaxes start from."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ...axioms import Axiom, collect_terms
from ...document import Document
from ...rdf.spelling import is_blank, is_language_tag
from ...terms.annotations import Annotation, Annotations, Deferred, in_order, samples_of
from ...terms.namespaces import BARE, RDF
from ...terms.triples import Literal
from .axioms import chosen_axioms
from .leaves import content_labels, with_leaves
from .property_kinds import BUILT_IN, OWL_DATATYPES, holds_data, is_reserved
from .structure import BeyondOwl, Construct, Entity, Structure, annotation_of
from .survey import Survey


class Frame(NamedTuple):
    """What is said of one subject. The axioms that have none are in a last frame, of None."""

    subject: str | None
    # Such as Class or DataProperty. A Property is neither an object nor a data property.
    kinds: Sequence[str]
    annotations: Sequence[Annotation]
    axioms: list[tuple[Axiom, tuple[Annotation, ...]]]


class OwlOntology:
    """All in it is sorted, and its blank nodes are labelled by content.

    `grounds` holds the user's own axioms, which tell what a result no longer does.
    """

    def __init__(self, document: Document, grounds: Document | None = None) -> None:
        self.document = document
        self.grounds = grounds = grounds or document
        self.names = document.names
        # What the output lacks, by kind. A writer adds what its format cannot hold.
        self.left_out: Counter[str] = Counter()
        for file in document.files:
            self.left_out.update(file.ignored)

        is_data = holds_data(document)
        if grounds is not document and not is_data.keys() >= document.theory.properties:
            is_data = holds_data(grounds) | is_data
        # Nobody else has a say on a bare name, so calling it an object property is no guess.
        untold = document.theory.properties - is_data.keys()
        self.of_unknown_kind = {iri for iri in untold if not iri.startswith(BARE)}
        self.data_properties = frozenset(filter(is_data.get, document.theory.properties))
        chosen = chosen_axioms(document, grounds.origins, self.data_properties)
        # The axioms that stand for statements of the theory, and were not taken from a file.
        self.spelled = chosen.spelled
        for axiom in chosen.unwritable:
            self.left_out["rule" if axiom[0] == "Rule" else "malformed axiom"] += 1
        self.left_out["annotated axiom that the others imply"] += len(chosen.dropped)

        self.survey = survey = Survey()
        self.header = document.header._replace(annotations=survey.of(document.header.annotations))
        self.axioms = {
            axiom: survey.of(found) if found else () for axiom, found in chosen.axioms.items()
        }
        self.annotations = self._surveyed(document.annotations)
        survey.add(self.axioms)
        self.bad_tags = {tag for tag in survey.languages() if not is_language_tag(tag)}
        nodes = (*(node for _, node in survey.nodes), *self.annotations)
        if self.bad_tags or any(map(is_blank, nodes)):
            self._mend()
        self.structure = Structure(
            self.data_properties, document.theory.datatypes, set(document.annotation_axioms)
        )
        self.declared = self._declarations()

    def _surveyed(self, annotations: Annotations) -> Annotations:
        """If samples can stand for them, they are decoded as they are written: on both cores."""
        if (samples := samples_of(annotations)) is None:
            return {term: self.survey.of(found) for term, found in annotations.items()}
        self.survey.add_annotations(samples)

        def ordered(term: str) -> tuple[Annotation, ...]:
            return in_order(annotations[term])

        return Deferred(dict.fromkeys(annotations), ordered, ordered)

    def frames(self) -> Iterator[Frame]:
        subjects, frame_of = self.outline()
        return map(frame_of, subjects)

    def outline(self) -> tuple[list[str | None], Callable[[str | None], Frame]]:
        """The subjects in their order, and the way to make the frame of each."""
        about: defaultdict[str | None, list[Axiom]] = defaultdict(list)
        for axiom in self.axioms:
            about[subject_of(axiom)].append(axiom)
        kinds: dict[str, tuple[str, ...]] = {}
        for kind, terms in self.declared.items():
            for term in sorted(terms):
                kinds[term] = (*kinds.get(term, ()), kind)
        others = {subject for subject in (*about, *self.annotations) if subject} - kinds.keys()

        def frame_of(subject: str | None) -> Frame:
            axioms = [(axiom, self.axioms[axiom]) for axiom in sorted(about[subject], key=_order)]
            annotations = self.annotations.get(subject or "", ())
            return Frame(subject, kinds.get(subject or "", ()), annotations, axioms)

        return [*kinds, *sorted(others, key=lambda other: (is_blank(other), other)), None], frame_of

    def constructs(self, frame: Frame) -> list[Construct]:
        """For the syntaxes that hold OWL 2 DL alone, in which each property has a kind."""
        subject, kinds, annotations, axioms = frame
        typed = "DataProperty" if subject in self.data_properties else "ObjectProperty"
        entities = (Entity(typed if kind == "Property" else kind, subject or "") for kind in kinds)
        return [
            *(Construct("Declaration", (entity,)) for entity in entities),
            *(annotation_of(each, subject) for each in annotations),
            *filter(None, (self.construct(axiom) for axiom, _ in axioms)),
        ]

    def construct(self, axiom: Axiom) -> Construct | None:
        """An axiom with its annotations. If OWL 2 DL has none such, it is counted as left out."""
        try:
            name, parts = self.structure.of(axiom)
        except BeyondOwl as beyond:
            self.left_out[f"axiom with {beyond.fault}"] += 1
            return None
        return Construct(name, (*map(annotation_of, self.axioms[axiom]), *parts))

    def keep_annotations(self, wanted: Callable[[Annotation], bool]) -> None:
        """Leave out the others, and count them."""

        def kept(annotations: Sequence[Annotation]) -> tuple[Annotation, ...]:
            found = [each for each in annotations if wanted(each)]
            self.left_out["annotation"] += len(annotations) - len(found)
            return tuple(each._replace(annotations=kept(each.annotations)) for each in found)

        self._change_annotations(kept)

    def _mend(self) -> None:
        """Change the leaves that cannot be written as they are."""
        about = [*self.annotations.items(), ("", self.header.annotations)]
        labels = content_labels(
            [*self.axioms.items(), *((term, each) for term, found in about for each in found)]
        )

        def mended(leaf: Any) -> Any:
            if isinstance(leaf, Literal) and leaf.language in self.bad_tags:
                tag = leaf.language.strip().replace("_", "-")
                return Literal(leaf.text, "", tag if is_language_tag(tag) else "")
            return labels.get(leaf, leaf)

        self.axioms = {with_leaves(axiom, mended): found for axiom, found in self.axioms.items()}
        self.spelled = {with_leaves(axiom, mended) for axiom in self.spelled}
        self.annotations = {mended(term): found for term, found in self.annotations.items()}
        self._change_annotations(lambda found: in_order(with_leaves(tuple(found), mended)))

    def _change_annotations(
        self, change: Callable[[Sequence[Annotation]], tuple[Annotation, ...]]
    ) -> None:
        self.header = self.header._replace(annotations=change(self.header.annotations))
        self.axioms = {axiom: change(found) for axiom, found in self.axioms.items()}
        self.annotations = {term: change(found) for term, found in self.annotations.items()}

    def _declarations(self) -> dict[str, frozenset[str]]:
        document, theory = self.document, self.document.theory
        unknown = self.of_unknown_kind
        guessed = unknown and (unknown - self.survey.properties) & terms_in_all(self.axioms)
        # With a kind, a property's annotations would read as assertions.
        typed = document.data_properties | document.object_properties
        plain = (theory.properties - typed) & self.survey.properties | unknown - guessed
        annotating = (document.annotation_properties | self.survey.properties) - theory.properties
        of_literals = {datatype for datatype, _ in self.survey.forms if datatype}
        datatypes = theory.datatypes | (of_literals - theory.classes)
        declared = {
            "AnnotationProperty": frozenset(iri for iri in annotating if not is_reserved(iri)),
            "Datatype": datatypes - OWL_DATATYPES - {RDF + "langString"},
            "Class": theory.classes,
            "ObjectProperty": theory.properties - self.data_properties - plain,
            "Property": plain,
            "DataProperty": self.data_properties - plain,
            "NamedIndividual": document.individuals,
        }
        return {kind: terms - BUILT_IN for kind, terms in declared.items()}


def subject_of(axiom: Axiom) -> str | None:
    first = axiom[1] if axiom[1:] else None
    if isinstance(first, str):
        return first
    return axiom[2] if first and first[0] == "chain" and isinstance(axiom[2], str) else None


def _order(axiom: Axiom) -> tuple[Any, ...]:
    """Axioms between names come first."""
    if len(axiom) == 3 and type(axiom[1]) is type(axiom[2]) is str:
        return False, axiom
    return True, repr(axiom)


def terms_in_all(axioms: Iterable[Axiom]) -> set[str]:
    terms: set[str] = set()
    for axiom in axioms:
        collect_terms(axiom, terms, terms)
    return terms
