"""The published vocabularies that are compared with HermiT, and the comparison."""

import random
from dataclasses import replace
from typing import NamedTuple

import ontalg
from ontalg.ontology import inside
from ontalg.translate.logic.fragments import beyond_the_rules
from ontalg.translate.terms.namespaces import EVERYTHING
from support.contenders import RULES
from support.hermit import local_imports

# Each entry is one release, in all of its syntaxes.
RELEASES = [
    ["cidoc-crm/cidoc-crm.rdf"],
    ["cidoc-crm/cidoc_crm_v5.0.4_official_release.rdfs.xml"],
    ["dbpedia/dbo-snapshots.owl"],
    ["dbpedia/dbpedia_3.6.owl"],
    ["dcat/dcat2.ttl"],
    ["dcat/dcat3.ttl", "dcat/dcat3.rdf", "dcat/dcat3.jsonld"],
    ["dcterms/dcterms.rdf", "dcterms/dublin-core-terms.ttl"],
    ["dl-lite/npd-v2-ql.owl"],
    ["dl-lite/stockexchange.owl"],
    ["foaf/foaf-old.rdf"],
    ["foaf/foaf.rdf"],
    ["hermit-classified/wine.xml"],
    ["lubm/univ-bench.owl"],
    *([f"mo/{year}/musicontology.{end}" for end in ("n3", "rdfs")] for year in (2010, 2013)),
    *([f"oaei-conference/{n}.owl"] for n in ("cmt", "confOf", "conference", "edas", "ekaw")),
    ["org/org.ttl", "org/org.rdf"],
    ["owlxml/EPNet.owl"],
    ["pizza/pizza.owl", "pizza/pizza.fss.owl", "pizza/pizza.owx"],
    ["pizza/tawny-pizza.omn"],
    [f"primer-family/family.{end}" for end in ("owl", "ttl", "owx")],
    ["prov/prov-o.ttl", "prov/prov-o.rdf"],
    ["ro-with-imports/ro-edit.owl"],
    *([f"schemaorg/{version}/schemaorg-current-https.ttl"] for version in ("15.0", "30.0")),
    ["skos/skos.rdf"],
    *([f"ssn/{name}.ttl", f"ssn/{name}.rdf"] for name in ("sosa", "ssn")),
    *([f"ssn/{name}.ttl"] for name in ("ssn-dul", "ssn-system", "ssnx")),
    [f"time/time.{end}" for end in ("ttl", "rdf", "nt", "jsonld")],
]
FILES = [name for release in RELEASES for name in release]
# HermiT needs minutes for the property chains of the Relation Ontology.
WITHOUT_CHAINS = {"ro-with-imports/ro-edit.owl"}
SAMPLE_TERMS, SAMPLE_CONSTRAINTS = 5, 100


class Comparison(NamedTuple):
    # HermiT's subsumptions between classes, and those of them that ontalg finds.
    subsumptions: set
    found: frozenset
    # What ontalg derived, by HermiT's answer: "yes", "no" or "unasked".
    answers: dict
    complete: bool


def compare(hermit, corpus, name):
    path = corpus / "vocab" / name
    ontology = ontalg.load(path)
    if name in WITHOUT_CHAINS:
        document = inside(ontology).document
        rest = {
            a for a in document.theory.background if a[0] not in ("SubPropertyOf", "Transitive")
        }
        ontology = ontalg.Ontology(
            replace(document, theory=replace(document.theory, background=frozenset(rest)))
        )
    terms = sorted(ontology.classes | ontology.properties)
    rng = random.Random(name)
    closure = ontology.closure(rng.sample(terms, SAMPLE_TERMS))
    consequences = sorted(inside(closure).theory.listed(), key=repr)
    derived = {
        *inside(ontology.minimize()).theory.listed(),
        *rng.sample(consequences, min(SAMPLE_CONSTRAINTS, len(consequences))),
    }
    with hermit.open(path, local_imports(path)) as theirs:
        if name in WITHOUT_CHAINS:
            theirs.drop_chains()
        # To the OWL API, rdfs:Resource is a class like any other.
        subsumptions = {each for each in theirs.subsumptions() if EVERYTHING.isdisjoint(each)}
        answers = theirs.answers(derived)
    theory = inside(ontology).theory
    verdicts = RULES.implied(theory, subsumptions)
    complete = not (ontology.omissions or verdicts.doubtful or beyond_the_rules(theory))
    return Comparison(subsumptions, verdicts.implied, answers, complete)
