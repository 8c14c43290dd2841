"""What is read exactly, what is weakened and what is left out."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontalg.translate.axioms import Axiom
from ontalg.translate.errors import InputError
from ontalg.translate.language import BOTTOM, AtLeast, Theory
from ontalg.translate.loading.ontologies import exact, load_document
from ontalg.translate.logic.background import axiom_of, inclusions_of
from ontalg.translate.notation.parser import parse_document
from ontalg.translate.owl.meaning.fates import translate
from ontalg.translate.owl.meaning.interpretation import in_core_logic
from ontalg.translate.terms.namespaces import BARE, OWL, RDF, RDFS, THING, XSD

NAMESPACES = {"": BARE, "owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}
PREFIXES = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in NAMESPACES.items())
SOME_C = "[owl:onProperty :p; owl:someValuesFrom :C]"
SOME = "[owl:onProperty :p; owl:someValuesFrom owl:Thing]"
ONLY_C = "[owl:onProperty :p; owl:allValuesFrom :C]"


def turtle(text, **options):
    return load_document(f"{PREFIXES}{text} .".encode(), **options)


def constraints(text):
    return parse_document(text.replace(";", "\n") or "#", "<expected>").theory.all_constraints()


def on_p(condition):
    return f":A rdfs:subClassOf [owl:onProperty :p; {condition}]"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (":A rdfs:subClassOf :B", "A ⊑ B"),
        (":A rdfs:subClassOf owl:Thing", ""),
        (":A owl:equivalentClass :B", "A ≡ B"),
        (":A owl:disjointWith :B. :B owl:disjointWith :A", "A ⊑ ¬B"),
        (":A owl:disjointWith :A", "A ⊑ ⊥"),
        (":A owl:disjointWith owl:Thing", "A ⊑ ⊥"),
        ("[a owl:AllDisjointClasses; owl:members (:A :B :C)]", "A ⊑ ¬B; A ⊑ ¬C; B ⊑ ¬C"),
        (":A rdfs:subClassOf [owl:complementOf :B]", "A ⊑ ¬B"),
        (":A rdfs:subClassOf [owl:intersectionOf (:B :C)]", "A ⊑ B; A ⊑ C"),
        ("[owl:unionOf (:A :B)] rdfs:subClassOf :C", "A ⊑ C; B ⊑ C"),
        ("[owl:intersectionOf (:A :B)] rdfs:subClassOf owl:Nothing", "A ⊑ ¬B"),
        (":p rdfs:domain :A", "∃p ⊑ A"),
        (":p rdfs:range :A", "∃p⁻ ⊑ A"),
        (":p rdfs:range rdfs:Literal", "∃p⁻ ⊑ rdfs:Literal"),
        (f"owl:Thing rdfs:subClassOf {ONLY_C}", "∃p⁻ ⊑ C"),
        ("owl:Thing rdfs:subClassOf [owl:onProperty :p; owl:maxCardinality 2]", "(≥3 p) ⊑ ⊥"),
        (f"{SOME} rdfs:subClassOf :A", "∃p ⊑ A"),
        (f"{SOME_C} rdfs:subClassOf owl:Nothing", "∃p⁻ ⊑ ¬C"),
        (on_p("owl:minCardinality 1000000000000"), "A ⊑ (≥1000000000000 p)"),
        (on_p("owl:minCardinality 0"), ""),
        (on_p('owl:maxCardinality " 1 "'), "A ⊑ ¬(≥2 p)"),
        (on_p("owl:cardinality 2"), "A ⊑ (≥2 p); A ⊑ ¬(≥3 p)"),
        (on_p("owl:maxQualifiedCardinality 1; owl:onClass owl:Thing"), "A ⊑ ¬(≥2 p)"),
        (on_p("owl:someValuesFrom rdfs:Literal"), "A ⊑ ∃p"),
        (on_p("owl:allValuesFrom owl:Nothing"), "A ⊑ ¬∃p"),
        (":A rdfs:subClassOf [owl:onProperty [owl:inverseOf :p]; owl:minCardinality 1]", "A ⊑ ∃p⁻"),
        (":p a owl:FunctionalProperty", "(≥2 p) ⊑ ⊥"),
        (":p a owl:InverseFunctionalProperty", "(≥2 p⁻) ⊑ ⊥"),
        (":p a owl:SymmetricProperty", "p ⊑ p⁻"),
        (":p rdfs:subPropertyOf :q", "property p q; p ⊑ q"),
        (":p owl:equivalentProperty :q", "property p q; p ⊑ q; q ⊑ p"),
        (":p owl:inverseOf :q", "p ⊑ q⁻; q ⊑ p⁻"),
        (":p rdfs:subPropertyOf owl:topObjectProperty", ""),
        (":p rdfs:subPropertyOf owl:bottomObjectProperty", "∃p ⊑ ⊥"),
    ],
)
def test_exact(text, expected):
    document = turtle(text, strict=True)
    assert document.theory.all_constraints() == constraints(expected)
    assert document.exact_axioms == 1
    terms = document.theory.classes | document.theory.properties
    assert all(term.startswith(BARE) for term in terms)
    assert set(document.origins) == document.theory.constraints | document.theory.disjoint_groups


@pytest.mark.parametrize(
    ("text", "expected", "kind"),
    [
        (f":A rdfs:subClassOf {SOME_C}", "A ⊑ ∃p", "someValuesFrom a class"),
        (on_p("owl:qualifiedCardinality 2; owl:onClass :C"), "A ⊑ (≥2 p)", "qualified cardinality"),
        (on_p("owl:hasValue :a"), "A ⊑ ∃p", "hasValue"),
        (on_p("owl:hasSelf true"), "A ⊑ ∃p; A ⊑ ∃p⁻", "hasSelf"),
        (f":A owl:intersectionOf (:B {SOME_C})", "A ⊑ B; A ⊑ ∃p", "class definition"),
        (":A owl:equivalentClass [owl:complementOf :B]", "A ⊑ ¬B", "class definition"),
        (":A owl:disjointUnionOf (:B :C)", "B ⊑ A; C ⊑ A; B ⊑ ¬C", "disjoint union"),
        (
            ":p rdfs:range [owl:onDatatype xsd:int; owl:withRestrictions ([xsd:minInclusive 1])]",
            "∃p⁻ ⊑ xsd:int",
            "datatype restriction",
        ),
        (":A rdfs:subClassOf [owl:intersectionOf (:B [])]", "A ⊑ B", "malformed"),
        (f"{SOME_C} rdfs:subClassOf :A", "", "someValuesFrom a class"),
        (f":A owl:disjointWith {SOME_C}", "", "someValuesFrom a class"),
        (f":A rdfs:subClassOf {ONLY_C}", "", "allValuesFrom"),
        (on_p("owl:maxQualifiedCardinality 1; owl:onClass :C"), "", "qualified cardinality"),
        (on_p("owl:maxCardinality 1; owl:onClass :C"), "", "qualified cardinality"),
        (":p rdfs:domain [owl:unionOf (:A :B)]", "", "union as a domain"),
        ("[owl:intersectionOf (:A :B)] rdfs:subClassOf :C", "", "intersection on the left"),
        ("owl:Thing rdfs:subClassOf :A", "", "owl:Thing or a complement on the left"),
        ("owl:topObjectProperty rdfs:domain :A", "", "top property"),
        (":p a owl:TransitiveProperty", "", "transitive property"),
        (":p owl:propertyChainAxiom (:q :r)", "", "property chain"),
        (":A owl:hasKey (:p)", "", "key"),
        (":a a :A", "", "class assertion"),
        (":p a owl:ObjectProperty. :a :p []", "", "property assertion"),
        ("[a owl:AllDifferent; owl:distinctMembers (:a :b)]", "", "different individuals"),
        (
            "[a owl:NegativePropertyAssertion; owl:sourceIndividual :a; owl:assertionProperty :p;"
            " owl:targetValue 1]",
            "",
            "negative property assertion",
        ),
        (on_p("owl:minCardinality -1"), "", "malformed"),
        (on_p("owl:minCardinality 1, 2"), "", "malformed"),
        (on_p("owl:minCardinality 1; owl:allValuesFrom :C"), "", "malformed"),
        (on_p("owl:maxQualifiedCardinality 1"), "", "malformed"),
        (":A rdfs:subClassOf [owl:minCardinality 1]", "", "malformed"),
        (":A rdfs:subClassOf 'B'", "", "malformed"),
        ("[] rdfs:subClassOf []", "", "malformed"),
        (":A rdfs:subclassOf :B", "", "malformed"),
        (":p a owl:functionalProperty", "", "malformed"),
        ("[a owl:AllDisjointClasses]", "", "malformed"),
        ("[owl:members (:A :B)]", "", "malformed"),
        (":A owl:disjointUnionOf _:l. _:l rdf:first :B; rdf:rest _:l", "", "malformed"),
        (":A rdfs:subClassOf _:x. _:x owl:complementOf _:x", "", "malformed"),
        ("_:p rdfs:domain :A; owl:inverseOf _:p", "", "malformed"),
    ],
)
def test_weakened_or_left_out_in_the_core_logic(text, expected, kind):
    document = in_core_logic(turtle(text))
    assert document.theory.all_constraints() == constraints(expected)
    (omission,) = document.omissions
    assert (omission.fate, omission.kind) == ("weakened" if expected else "left out", kind)
    assert document.exact_axioms == 0
    with pytest.raises(InputError, match=f"1 {omission.fate}, such as .+ .{kind}"):
        exact(document)


@pytest.mark.parametrize(
    "text",
    [
        ":note a owl:AnnotationProperty, rdf:Property; rdfs:domain :A; rdfs:range :B. :a :note 1",
        ":a :note 1. :note rdfs:subPropertyOf rdfs:comment",
        ":p <https://schema.org/domainIncludes> :A",
        "[a owl:Axiom; owl:annotatedSource :A; rdfs:comment 'why']",
    ],
)
def test_annotations_are_not_logical(text):
    document = turtle(text, strict=True)
    assert (document.theory, document.exact_axioms) == (Theory(), 0)


def test_kinds_of_terms():
    document = turtle(
        ":A a rdfs:Class, rdf:Property. :Money a rdfs:Datatype. :name rdfs:range :Text; "
        "a owl:DatatypeProperty, owl:AnnotationProperty, owl:ObjectProperty. "
        f":knows a owl:ObjectProperty. :B rdfs:subClassOf {ONLY_C}"
    )
    theory = document.theory
    assert theory.classes == {BARE + name for name in "ABC"}
    assert theory.properties == {BARE + name for name in ("A", "name", "knows", "p")}
    assert theory.datatypes == {BARE + "Money", BARE + "Text"}
    assert (document.data_properties, document.object_properties) == (
        {BARE + "name"},
        {BARE + "knows"},
    )


def test_unknown_constructs_of_functional_syntax_are_counted():
    document = load_document(b"Ontology(SubClassOf(<urn:A>) Subclass(<urn:A> <urn:B>))")
    assert [o.axiom.describe(str) for o in document.omissions] == [
        "[SubClassOf with the wrong operands] urn:A",
        "[Subclass is no axiom of OWL 2] urn:A urn:B",
    ]


# The mapping against OWL's own semantics, in every world of two individuals.
INDIVIDUALS = frozenset({0, 1})
SUBSETS = [frozenset(x) for x in ((), (0,), (1,), (0, 1))]
WORLDS = [
    {"A": a, "B": b, "p": {(0, y) for y in first} | {(1, y) for y in second}}
    for a, b, first, second in product(SUBSETS, repeat=4)
]
ROLES = st.sampled_from(["p", ("inverse", "p"), OWL + "topObjectProperty"])
NAMES = st.sampled_from(["A", "B", "A", "B", THING, BOTTOM])
CLASSES = st.recursive(
    NAMES | st.tuples(st.just("Self"), ROLES) | st.tuples(st.just("value"), ROLES, st.just(0)),
    lambda inner: (
        st.tuples(st.sampled_from(["and", "or"]), inner, inner)
        | st.tuples(st.just("not"), inner)
        | st.tuples(st.sampled_from(["some", "only"]), ROLES, inner)
        | st.tuples(st.sampled_from(["min", "max", "exactly"]), ROLES, st.integers(0, 2), inner)
    ),
    max_leaves=3,
)
SOME_NAME = st.tuples(st.just("some"), ROLES, NAMES)
AXIOMS = (
    st.tuples(st.sampled_from(["SubClassOf", "EquivalentTo", "DisjointWith"]), CLASSES, CLASSES)
    | st.tuples(st.sampled_from(["EquivalentTo", "DisjointWith"]), CLASSES, CLASSES, CLASSES)
    | st.tuples(st.just("SubClassOf"), NAMES, SOME_NAME)
    | st.tuples(st.just("EquivalentTo"), NAMES, st.tuples(st.just("and"), NAMES, SOME_NAME))
)


def values(role, x, world):
    if role == "p":
        return {b for a, b in world["p"] if a == x}
    return {a for a, b in world["p"] if b == x} if role[0] == "inverse" else INDIVIDUALS


def extension(expression, world):
    match expression:
        case AtLeast(role, n):
            return extension(("min", ("inverse", "p") if role.inverted else "p", n, THING), world)
        case str():
            return {THING: INDIVIDUALS, BOTTOM: frozenset(), **world}[expression]
        case ("and", first, second):
            return extension(first, world) & extension(second, world)
        case ("or", first, second):
            return extension(first, world) | extension(second, world)
        case ("not", inner):
            return INDIVIDUALS - extension(inner, world)
        case ("some", role, filler):
            return extension(("min", role, 1, filler), world)
        case ("only", role, filler):
            return extension(("max", role, 0, ("not", filler)), world)
        case ("Self", role):
            return {x for x in INDIVIDUALS if x in values(role, x, world)}
        case ("value", role, y):
            return {x for x in INDIVIDUALS if y in values(role, x, world)}
    word, role, n, filler = expression
    allowed = {"min": range(n, 3), "max": range(n + 1), "exactly": [n]}[word]
    members = extension(filler, world)
    return {x for x in INDIVIDUALS if len(values(role, x, world) & members) in allowed}


def is_true(axiom, world):
    sets = [extension(member, world) for member in axiom[1:]]
    if axiom[0] == "SubClassOf":
        return sets[0] <= sets[1]
    if axiom[0] == "EquivalentTo":
        return all(members == sets[0] for members in sets)
    return sum(map(len, sets)) == len(set().union(*sets))


@settings(max_examples=500)
@given(AXIOMS, st.booleans())
def test_what_is_read_follows_and_what_is_exact_is_equivalent(axiom, full):
    statements, kind = translate(Axiom(axiom), (), full)
    theory = Theory.of(statements)
    read = [
        ("SubClassOf", *pair) for s in theory.statements() for pair in inclusions_of(axiom_of(s))
    ]
    for world in WORLDS:
        stated, kept = is_true(axiom, world), all(is_true(part, world) for part in read)
        assert kept >= stated if kind else kept == stated
