from html import escape

import pytest

import ontalg
from ontalg.translate.loading.ontologies import load_document
from ontalg.translate.mappings.alignment import NAMESPACE
from ontalg.translate.mappings.ontologies import mappings_of, settled
from ontalg.translate.terms.namespaces import BARE, RDF


def alignment(*cells):
    maps = "".join(
        f'<map><Cell><entity1 rdf:resource="{BARE}{a}"/><entity2 rdf:resource="{BARE}{b}"/>'
        f"<relation>{escape(relation)}</relation></Cell></map>"
        for a, relation, b in map(str.split, cells)
    )
    root = f'<rdf:RDF xmlns="{NAMESPACE}" xmlns:rdf="{RDF}">'
    return load_document(f"{root}<Alignment>{maps}</Alignment></rdf:RDF>".encode(), name="al")


def words(document):
    return sorted(a.describe(lambda iri: iri.removeprefix(BARE)) for a in mappings_of(document))


def test_a_mapping_applies_and_its_vocabulary_does_not(fixtures):
    a, b, mappings = (ontalg.load(fixtures / "mappings" / n) for n in ("A.ttl", "B.ttl", "al.rdf"))
    united = a.union(b, mappings)
    assert len(united.classes) == 4
    assert united.implies("Paper ⊑ ⊥") and united.implies("Author ⊑ ⊥")


def test_sssom_reads_alike_and_has_lines(fixtures):
    sssom, aligned = (load_document(fixtures / "mappings" / n) for n in ("m.sssom.tsv", "al.rdf"))
    assert mappings_of(sssom) < mappings_of(aligned)
    assert ({origin.line for origin in sssom.origins.values()}, sssom.notes) == ({5}, ())


def test_the_other_files_decide_the_kind():
    alone = alignment("A = B", "p > q", "r = new", "A = p", "A % B")
    assert "q SubClassOf p" in words(alone)
    assert "% (1)" in alone.notes[0] and "taken for classes" in alone.notes[1]
    other = load_document(b"class A B\nproperty p q r")
    same, mappings = settled([other, alone])
    assert same is other
    assert words(mappings) == ["A EquivalentTo B", "new EquivalentTo r", "q SubPropertyOf p"]
    assert mappings.theory.classes == {BARE + "A", BARE + "B"}
    assert "lack a term of 1 mapping, such as <urn:ontalg:new>" in mappings.notes[1]
    assert "left out 1 mapping between terms of unlike kinds" in mappings.notes[2]


@pytest.mark.parametrize(
    ("row", "axioms", "note"),
    [
        ("skos:narrowMatch\t:b\towl object property", ["b SubPropertyOf a"], "took SKOS for logic"),
        ("skos:exactMatch\t:b\towl class", ["a EquivalentTo b"], "took SKOS for logic"),
        ("oboInOwl:hasDbXref\tx:b", [], "oboInOwl:hasDbXref (1)"),
        ("skos:exactMatch\tsssom:NoTermFound", [], "not between two IRIs (1)"),
    ],
)
def test_the_predicates_of_sssom(row, axioms, note):
    header = f"#curie_map: {{'': '{BARE}'}}\nsubject_id\tpredicate_id\tobject_id\tsubject_type"
    document = load_document(f"{header}\n:a\t{row}\n".encode())
    assert words(document) == axioms
    assert note in document.notes[0]


def test_the_conference_alignments(corpus):
    paths = [f"vocab/oaei-conference/{name}.owl" for name in ("cmt", "ekaw")]
    documents = [load_document(corpus / path) for path in (*paths, "alignments/cmt-ekaw.rdf")]
    mappings = settled(documents)[-1]
    assert (len(mappings_of(mappings)), len(mappings.theory.properties)) == (11, 6)
    assert mappings.notes == ()
