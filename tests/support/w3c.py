"""The W3C's OWL 2 test cases under the Direct Semantics, and how ontalg fares on each."""

from typing import NamedTuple
from xml.etree import ElementTree
from xml.sax.saxutils import quoteattr

import ontalg
from ontalg.ontology import inside
from ontalg.translate.terms.namespaces import RDF

TEST = "http://www.w3.org/2007/OWL/testOntology#"
# By kind of test: the element with its second ontology, and the right answer.
KINDS = {
    "PositiveEntailmentTest": ("ConclusionOntology", True),
    "NegativeEntailmentTest": ("NonConclusionOntology", False),
    "ConsistencyTest": (None, True),
    "InconsistencyTest": (None, False),
}
OUTCOMES = (
    "inside, right",
    "outside, right",
    "outside, no answer",
    "nothing to ask",
    "not read",
    "wrong",
)
# These fail in OWL 2 Full by an annotation and by the ontology's header. Their axioms do follow.
_ONLY_AXIOMS_FOLLOW = ("WebOnt-miscellaneous-301", "WebOnt-Ontology-003")


class Result(NamedTuple):
    name: str
    kind: str
    outcome: str
    # The Direct Semantics is defined for OWL 2 DL alone, though other cases are marked with it.
    is_dl: bool


def results(corpus, scratch):
    root = ElementTree.parse(corpus / "w3c" / "hermit" / "all.rdf").getroot()
    _save_imports(root, scratch)
    for case in root.iterfind(f"{{{TEST}}}TestCase"):
        if TEST + "DIRECT" not in _resources(case, f"{{{TEST}}}semantics"):
            continue
        name = case.findtext(f"{{{TEST}}}identifier")
        kinds = [kind for kind in KINDS if TEST + kind in _resources(case, f"{{{RDF}}}type")]
        premise = _load(case, "PremiseOntology", scratch) if kinds else None
        for kind in kinds:
            element, expected = KINDS[kind]
            if premise is None:
                outcome = "not read"
            elif element:
                expected |= name in _ONLY_AXIOMS_FOLLOW
                outcome = _entailment(premise, _load(case, element, scratch), expected)
            else:
                outcome = _consistency(premise, expected)
            yield Result(name, kind, outcome, TEST + "DL" in _resources(case, f"{{{TEST}}}species"))


def _consistency(premise, expected):
    found = premise.check()
    complete = not premise.omissions and not any("more may be empty" in n for n in found.notes)
    if not complete and not found.inconsistent:
        return "outside, no answer"
    if found.inconsistent == expected:
        return "wrong"
    return "inside, right" if complete else "outside, right"


def _entailment(premise, conclusion, expected):
    if conclusion is None:
        return "not read"
    if not inside(conclusion).theory.statements() and not conclusion.omissions:
        return "nothing to ask"
    found = premise.diff(conclusion)
    follows = not found.gained and not found.gained_axioms
    complete = not premise.omissions and not any("incomplete" in note for note in found.notes)
    if conclusion.omissions or not (follows or complete):
        return "outside, no answer"
    if follows != expected:
        return "wrong"
    return "inside, right" if complete and not conclusion.omissions else "outside, right"


def _resources(element, tag):
    return {child.get(f"{{{RDF}}}resource") for child in element.iterfind(tag)}


def _load(case, element, scratch):
    text = case.findtext(f"{{{TEST}}}rdfXml{element}") or case.findtext(f"{{{TEST}}}fs{element}")
    path = scratch / f"{element}.owl"
    path.write_text(text, "utf-8")
    try:
        return ontalg.load(path)
    except ontalg.InputError:
        return None


def _save_imports(root, scratch):
    (scratch / "imports").mkdir()
    entries = []
    for number, node in enumerate(root.iterfind(f"*[{{{TEST}}}importedOntologyIRI]")):
        [iri] = _resources(node, f"{{{TEST}}}importedOntologyIRI")
        target = f"imports/{number}.owl"
        (scratch / target).write_text(node.findtext(f"{{{TEST}}}rdfXmlInputOntology"), "utf-8")
        entries.append(f'<uri name={quoteattr(iri)} uri="{target}"/>')
    catalog = (
        f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{"".join(entries)}</catalog>'
    )
    (scratch / "catalog-v001.xml").write_text(catalog, "utf-8")
