"""Rules against the oracle, and both against the definitions, on seeded random schemas."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ontalg
from ontalg.by_rules.schema import RuleSchemaProcedures
from ontalg.oracle.schema import GraphSchemaProcedures
from ontalg.schema import Schema, load
from ontalg.translate.document import Document
from ontalg.translate.language import Theory
from ontalg.translate.logic.schema_graph import DOMAIN, RANGE, SIDES, TOP, UNION, End, SchemaGraph
from ontalg.translate.terms.namespaces import BARE, XSD

RULES, ORACLE = RuleSchemaProcedures(), GraphSchemaProcedures()
CLASSES = [BARE + name for name in "ABCDEFG"]
# One IRI is both a class and a property.
PROPERTIES = [BARE + name for name in "Apqr"]
DATATYPES = [XSD + "int", XSD + "string"]


@st.composite
def graphs(draw):
    """With multiple inheritance, cycles, literal ranges, and no domain or several."""
    random = draw(st.randoms(use_true_random=True))
    classes = random.sample(CLASSES, random.randint(4, 7))
    properties = random.sample(PROPERTIES, random.randint(2, 4))

    def links(terms, most):
        pairs = [random.sample(terms, 2) for _ in range(random.randint(0, most))]
        return frozenset(
            tuple(sorted(pair, key=terms.index) if random.random() < 0.85 else pair)
            for pair in pairs
        )

    ends = frozenset(
        End(name, side, term)
        for name in properties
        for side, others in ((DOMAIN, [TOP]), (RANGE, [TOP, *DATATYPES]))
        for term in random.sample(classes + others, random.choice([0, 1, 1, 1, 2]))
    )
    return SchemaGraph(
        frozenset(classes),
        frozenset(end.term for end in ends).intersection(DATATYPES),
        frozenset(properties),
        links(classes, 10),
        links(properties, 4),
        ends,
        {side: UNION for side in product(properties, SIDES) if random.random() < 0.3},
    )


choices = st.sets(st.sampled_from(CLASSES), min_size=2)


def closure(links, terms):
    pairs = {(term, term) for term in terms} | links
    for middle, sub, sup in product(terms, repeat=3):
        if (sub, middle) in pairs and (middle, sup) in pairs:
            pairs.add((sub, sup))
    return pairs


def assert_same_hierarchies(part, whole):
    """Conditions 1, 4 and 5 of Definition 2, word for word."""
    for terms, links in ("classes", "subclasses"), ("properties", "subproperties"):
        kept = getattr(part, terms)
        everywhere = closure(getattr(whole, links), getattr(whole, terms))
        assert closure(getattr(part, links), kept) == set(filter(kept.issuperset, everywhere))


@pytest.mark.parametrize(("engine", "examples"), [("clingo", 120), ("datalog", 20)])
def test_rules_agree_with_the_oracle(engine, examples):
    @settings(max_examples=examples)
    @given(graphs(), graphs(), choices)
    def agree(whole, other, chosen):
        result = RULES.project(whole, chosen & whole.classes)
        expected = ORACLE.project(whole, chosen & whole.classes)
        assert result == expected
        assert result.graph.alternatives == expected.graph.alternatives
        assert RULES.faults(other, whole) == ORACLE.faults(other, whole)
        assert RULES.merge(whole, other) == ORACLE.merge(whole, other)

    with ontalg.using(engine=engine):
        agree()


@settings(max_examples=60)
@given(graphs(), choices, choices, st.sampled_from(["union", "intersect", "difference"]))
def test_every_result_is_a_subset_of_the_global_schema(whole, one, other, operator):
    first, second = (RULES.project(whole, chosen & whole.classes).graph for chosen in (one, other))
    result = RULES.combine(operator, first, second, whole)
    assert result == ORACLE.combine(operator, first, second, whole)
    for part in first, second, result.graph:
        assert RULES.faults(part, whole) == ORACLE.faults(part, whole) == frozenset()
        assert_same_hierarchies(part, whole)


@pytest.mark.filterwarnings("ignore:properties with alternative")
@settings(max_examples=40)
@given(graphs(), st.sampled_from(["ttl", "rdf", "nt", "jsonld"]))
def test_a_schema_reads_back_as_it_was_written(graph, format):
    written = Schema(graph, Document(Theory()))
    read = load(written.to_text(format).encode())
    assert read == written
    assert read.to_text(format) == written.to_text(format)
