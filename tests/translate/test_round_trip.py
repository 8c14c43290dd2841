"""What is written is read back as the same ontology, in every format."""

import warnings
from random import Random

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import ontalg
from ontalg.laboratory.full_cases import PROFILES, random_axioms, theory_of
from ontalg.ontology import inside
from ontalg.translate.document import Document
from support import judge
from support.contenders import RULES
from support.strategies import CLASSES, PROPERTIES, theories


@pytest.mark.parametrize("format", ["dl", "ttl", "rdf", "nt", "jsonld", "ofn", "owx", "graph"])
@settings(max_examples=40)
@given(st.booleans().flatmap(theories), st.frozensets(st.sampled_from(PROPERTIES), max_size=1))
def test_writing_and_reading_back_changes_nothing(format, theory, data_properties):
    written = ontalg.Ontology(Document(theory, data_properties=data_properties))
    with warnings.catch_warnings(record=True, action="always") as notes:
        source = written.to_graph() if format == "graph" else written.to_text(format).encode()
    assume(not any("left out" in str(note.message) for note in notes))
    read = ontalg.load(source, strict=True)
    assert (read.classes, read.properties) == (written.classes, written.properties)
    assert judge.equivalent(inside(read).document.theory, theory)


@pytest.mark.parametrize("profile", PROFILES)
@pytest.mark.parametrize("format", ["dl", "ttl", "rdf", "nt", "jsonld", "ofn", "owx"])
def test_the_forms_of_the_full_logic_read_back(format, profile):
    for seed in range(12):
        axioms = random_axioms(Random(seed), profile, CLASSES, PROPERTIES)
        theory = theory_of(axioms, CLASSES, PROPERTIES)
        read = inside(
            ontalg.load(ontalg.Ontology(Document(theory)).to_text(format).encode())
        ).theory
        for one, other in (theory, read), (read, theory):
            missing = one.statements() - other.statements()
            assert not missing or RULES.implied(other, missing).implied == missing, axioms
