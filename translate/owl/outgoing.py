"""A document as an OWL ontology: what the writers of all OWL syntaxes start from."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ..annotations import Annotation, in_order
from ..axioms import Axiom, collect_terms
from ..document import Document
from ..namespaces import BARE, RDF
from ..rdf.spelling import is_blank, is_language_tag
from ..triples import Literal
from .axioms_out import chosen_axioms
from .leaves import content_labels, leaves, with_leaves
from .profiles import leaving
from .property_kinds import BUILT_IN, OWL_DATATYPES, holds_data, is_reserved
from .structure import BeyondOwl, Construct, Entity, Structure, annotation_of


class Frame(NamedTuple):
    """What is said of one subject. The axioms that have none are in a last frame, of None."""

    subject: str | None
    # Such as Class or DataProperty. A Property is neither an object nor a data property.
    kinds: Sequence[str]
    annotations: tuple[Annotation, ...]
    axioms: list[tuple[Axiom, tuple[Annotation, ...]]]


class _Survey:
    """What annotations use. It is noted while each is fresh from decoding, which is far faster."""

    def __init__(self) -> None:
        self.properties: set[str] = set()
        self.nodes: set[Any] = set()
        # The datatypes and languages of literals, in pairs.
        self.forms: set[tuple[str, str]] = set()

    def of(self, annotations: Sequence[Annotation]) -> tuple[Annotation, ...]:
        """The annotations in order, each once."""
        pending = list(annotations)
        for property, value, nested in pending:
            self.properties.add(property)
            if isinstance(value, str):
                self.nodes.add(value)
            elif value[1] or value[2]:
                self.forms.add(value[1:])
            if nested:
                pending += nested
        try:
            return tuple(sorted(set(annotations)))  # The same order, and much faster.
        except TypeError:
            return in_order(annotations)

    def add(self, values: Iterable[Any]) -> None:
        for value in values:
            if isinstance(value, Literal):
                self.forms.add(value[1:])
            else:
                self.nodes.add(value)


class OwlOntology:
    """All in it is sorted, and its blank nodes are labelled by content.

    `grounds` holds the user's own axioms, which tell what a result no longer does.
    """

    def __init__(self, document: Document, grounds: Document | None = None) -> None:
        self._document = document
        self._grounds = grounds = grounds or document
        self.names, self.own_prefixes = document.names, document.prefixes
        self.notes: list[str] = []
        # What the output lacks, by kind. A writer adds what its format cannot hold.
        self.left_out: Counter[str] = Counter()
        for file in document.files:
            self.left_out.update(file.ignored)

        is_data = holds_data(document)
        if grounds is not document and not is_data.keys() >= document.theory.properties:
            is_data = holds_data(grounds) | is_data
        # Nobody else has a say on a bare name, so calling it an object property is no guess.
        untold = document.theory.properties - is_data.keys()
        self._unknown = {iri for iri in untold if not iri.startswith(BARE)}
        self.data_properties = frozenset(filter(is_data.get, document.theory.properties))
        chosen = chosen_axioms(document, grounds.origins, self.data_properties)
        # The axioms that stand for statements of the theory, and were not taken from a file.
        self.spelled = chosen.spelled
        for axiom in chosen.unwritable:
            self.left_out["rule" if axiom[0] == "Rule" else "malformed axiom"] += 1
        self.left_out["annotated axiom that the others imply"] += len(chosen.dropped)

        self._survey = survey = _Survey()
        self.header = document.header._replace(annotations=survey.of(document.header.annotations))
        self.axioms = {
            axiom: survey.of(found) if found else () for axiom, found in chosen.axioms.items()
        }
        self.annotations = {term: survey.of(found) for term, found in document.annotations.items()}
        survey.add(leaf for axiom in self.axioms if _has_values(axiom) for leaf in leaves(axiom))
        # The properties of the annotations.
        self.annotating = survey.properties
        tags = {tag for _, tag in survey.forms if tag}
        self.has_languages = bool(tags)
        bad_tags = {tag for tag in tags if not is_language_tag(tag)}
        if bad_tags or any(map(is_blank, (*survey.nodes, *self.annotations))):
            self._mend(bad_tags)
        self._structure = Structure(
            self.data_properties, document.theory.datatypes, set(document.annotation_axioms)
        )
        self.declared = self._declarations()

    def frames(self) -> Iterator[Frame]:
        about: defaultdict[str | None, list[Axiom]] = defaultdict(list)
        for axiom in self.axioms:
            about[subject_of(axiom)].append(axiom)
        kinds: dict[str, tuple[str, ...]] = {}
        for kind, terms in self.declared.items():
            for term in sorted(terms):
                kinds[term] = (*kinds.get(term, ()), kind)
        others = {subject for subject in (*about, *self.annotations) if subject} - kinds.keys()
        for subject in (*kinds, *sorted(others, key=lambda other: (is_blank(other), other)), None):
            axioms = [(axiom, self.axioms[axiom]) for axiom in sorted(about[subject], key=_order)]
            annotations = self.annotations.get(subject or "", ())
            yield Frame(subject, kinds.get(subject or "", ()), annotations, axioms)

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
            name, parts = self._structure.of(axiom)
        except BeyondOwl as beyond:
            self.left_out[f"axiom with {beyond.fault}"] += 1
            return None
        return Construct(name, (*map(annotation_of, self.axioms[axiom]), *parts))

    def losses(self) -> list[str]:
        """A note on what was left out, if anything was."""
        counts = sorted((+self.left_out).items(), key=lambda found: (-found[1], found[0]))
        listed = ", ".join(f"{kind} ({number:,})" for kind, number in counts)
        return [f"left out of the output: {listed}"] if counts else []

    def keep_annotations(self, wanted: Callable[[Annotation], bool]) -> None:
        """Leave out the others, and count them."""

        def kept(annotations: Sequence[Annotation]) -> tuple[Annotation, ...]:
            found = [each for each in annotations if wanted(each)]
            self.left_out["annotation"] += len(annotations) - len(found)
            return tuple(each._replace(annotations=kept(each.annotations)) for each in found)

        self._change_annotations(kept)

    def note_owl_dl(self) -> None:
        """For RDF, which can spell more than OWL 2 DL allows."""
        theory = self._document.theory
        faults: defaultdict[str, set[str]] = defaultdict(set)
        for axiom in self.axioms:
            if theory.datatypes or self.data_properties:
                try:
                    self._structure.of(axiom)
                except BeyondOwl as beyond:
                    faults[beyond.fault].update(beyond.terms or _terms([axiom]))
        # A plain rdf:Property is no term of OWL, so it breaks none of its rules.
        properties = theory.properties - self.declared["Property"]
        reserved = set(filter(is_reserved, theory.classes | properties)) - BUILT_IN
        faults["a reserved name as a term"] = reserved
        faults["an object or data property as an annotation"] = self.annotating & properties
        self.notes += (
            f"the output is not OWL 2 DL, which does not allow {fault}: {self.some(terms)}"
            for fault, terms in sorted(faults.items())
            if terms
        )

    def note_kinds(self, all_have_one: bool) -> None:
        """The properties that are written as a kind that the input does not settle."""
        document = self._document
        guessed = self._unknown if all_have_one else self._unknown - self.declared["Property"]
        both = document.theory.properties & document.data_properties & document.object_properties
        causes = {
            "of unknown kind, and written as object properties": guessed,
            "declared as both object and data property, written as one": both,
        }
        self.notes += (f"{cause}: {self.some(terms)}" for cause, terms in causes.items() if terms)

    def note_profile(self) -> None:
        stated = {origin.axiom for origin in self._grounds.stated if origin.axiom}
        profile, outside = leaving(self.spelled - stated, stated, self.data_properties)
        if outside:
            count = f"{len(outside):,} new axioms are" if outside[1:] else "1 new axiom is"
            example = min(outside, key=_order).describe(self.names.shorten)
            self.notes.append(f"{count} outside OWL 2 {profile}, such as {example}")

    def some(self, terms: Iterable[str]) -> str:
        names = sorted(map(self.names.shorten, terms))
        return ", ".join(names[:5]) + (f" and {len(names) - 5} more" if len(names) > 5 else "")

    def _mend(self, bad_tags: set[str]) -> None:
        """Change the leaves that cannot be written as they are."""
        about = [*self.annotations.items(), ("", self.header.annotations)]
        labels = content_labels(
            [*self.axioms.items(), *((term, each) for term, found in about for each in found)]
        )

        def mended(leaf: Any) -> Any:
            if isinstance(leaf, Literal) and leaf.language in bad_tags:
                tag = leaf.language.strip().replace("_", "-")
                return Literal(leaf.text, "", tag if is_language_tag(tag) else "")
            return labels.get(leaf, leaf)

        self.axioms = {with_leaves(axiom, mended): found for axiom, found in self.axioms.items()}
        self.spelled = {with_leaves(axiom, mended) for axiom in self.spelled}
        self.annotations = {mended(term): found for term, found in self.annotations.items()}
        self._change_annotations(lambda found: in_order(with_leaves(found, mended)))
        if bad_tags:
            tags = ", ".join(map(repr, sorted(bad_tags)[:5]))
            self.notes.append(f"malformed language tags were mended or dropped: {tags}")

    def _change_annotations(
        self, change: Callable[[tuple[Annotation, ...]], tuple[Annotation, ...]]
    ) -> None:
        self.header = self.header._replace(annotations=change(self.header.annotations))
        self.axioms = {axiom: change(found) for axiom, found in self.axioms.items()}
        self.annotations = {term: change(found) for term, found in self.annotations.items()}

    def _declarations(self) -> dict[str, frozenset[str]]:
        document, theory = self._document, self._document.theory
        unknown = self._unknown
        guessed = unknown and (unknown - self.annotating) & _terms(self.axioms)
        # With a kind, a property's annotations would read as assertions.
        typed = document.data_properties | document.object_properties
        plain = (theory.properties - typed) & self.annotating | unknown - guessed
        annotating = (document.annotation_properties | self.annotating) - theory.properties
        of_literals = {datatype for datatype, _ in self._survey.forms if datatype}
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


def _has_values(axiom: Axiom) -> bool:
    """False for the commonest axioms, which can hold no literal and no blank node."""
    if axiom[0] != "SubClassOf" or type(axiom[1]) is not str:
        return True
    sup = axiom[2]
    return not (type(sup) is str or (sup[0] == "some" and type(sup[2]) is str))


def _terms(axioms: Iterable[Axiom]) -> set[str]:
    terms: set[str] = set()
    for axiom in axioms:
        collect_terms(axiom, terms, terms)
    return terms
