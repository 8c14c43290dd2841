"""Which terms a mashup reads and writes, under which constraints."""

from collections import defaultdict
from collections.abc import Collection

from ... import progress
from ...algebra.notices import OnFlag
from ...engines.rulesets import in_full_logic
from ...engines.search import unhurried
from ...engines.settings import current
from ...ontology import Ontology, inside
from ...translate.document import Document
from ...translate.language import BOTTOM, Theory
from ...translate.terms.assertions import RESERVED
from ...translate.terms.names import bracket
from ..constraints import Numbering, Usage, inverse
from ..options import Options
from .vocabulary import Range, Vocabulary


class Terms:
    def __init__(self, ontology: Ontology, options: Options) -> None:
        self._whole, narrower = ontology, Theory()
        if options.terms is not None:
            progress.report("Projecting the ontology")
            terms = [options.terms] if isinstance(options.terms, str) else list(options.terms)
            self._chosen = inside(ontology).chosen(terms)
            if options.narrower:
                narrower = self.narrower_among(ontology.classes, ontology.properties)
                terms += map(bracket, sorted(narrower.classes | narrower.properties))
            with unhurried(current()):
                ontology = ontology.project(terms)
        self.notes = [note for note in ontology.notes if not isinstance(note, OnFlag)]
        self.document = inside(ontology).document
        self.theory = theory = _constraints(ontology)
        is_checked = options.cast or in_full_logic()
        self.vocabulary = Vocabulary(
            theory.classes | theory.datatypes | {BOTTOM},
            theory.properties - RESERVED,
            (narrower.classes | narrower.properties),
            _ranges(theory, self.document) if is_checked else {},
            options.cast,
            options.keep_rest,
        )

    def narrower_among(self, classes: Collection[str], properties: Collection[str]) -> Theory:
        """Those of some terms that were not chosen, but say something in the chosen terms."""
        whole = self._whole
        usage = Usage(whole.classes & {*classes}, (whole.properties - RESERVED) & {*properties})
        if whole.classes == self._chosen.classes and whole.properties == self._chosen.properties:
            return Theory()
        if not usage.classes and not usage.properties:
            return Theory()
        numbers = Numbering(_constraints(whole), usage)
        roles = [numbers.role_of[p] for p in self._chosen.properties if p in numbers.role_of]
        classes = self._chosen.classes & numbers.number.keys()
        chosen = {
            "chosen_class": [(numbers.number[c],) for c in classes],
            "chosen_role": [(role,) for p in roles for role in (p, inverse(p))],
        }
        answers = numbers.ask("mashup/narrower", numbers.facts | chosen)
        return Theory(
            frozenset(str(numbers.concepts[c]) for (c,) in answers["narrower_class"]),
            frozenset(numbers.roles[r].property for (r,) in answers["narrower_role"]),
        )


def _constraints(ontology: Ontology) -> Theory:
    with unhurried(current()):
        return inside(ontology).for_data()


def _ranges(theory: Theory, document: Document) -> dict[str, list[Range]]:
    """For each property that has any, narrowest first."""
    properties = theory.properties - RESERVED
    declared = properties & document.object_properties - document.data_properties
    if not theory.datatypes and not declared:
        return {}
    numbers = Numbering(theory, Usage(theory.datatypes, properties))
    roles = [numbers.role_of[p] for p in properties]
    facts = {
        "used_role": [(inverse(role),) for role in roles],
        "property": [(role,) for role in roles],
        "object_property": [(numbers.role_of[p],) for p in declared],
        "datatype": [(numbers.number[d],) for d in theory.datatypes],
    }
    answers = numbers.ask("mashup/ranges", numbers.facts | facts)
    wider = set(answers["wider"])
    ranges = defaultdict(list)
    for kind in ("datatype_range", "class_range"):
        for role, concept in sorted(answers[kind], key=lambda row: (row in wider, row)):
            found = Range(str(numbers.concepts[concept]), kind == "datatype_range")
            ranges[numbers.roles[role].property].append(found)
    return dict(ranges)
