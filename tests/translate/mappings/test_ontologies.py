from html import escape

import pytest

import ontalg
from ontalg.translate.loading.ontologies import load_document
from ontalg.translate.mappings.alignment import NAMESPACE
from ontalg.translate.mappings.links import read_links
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


def cell(a, b):
    ends = f'<entity1 rdf:resource="{BARE}{a}"/><entity2 rdf:resource="{BARE}{b}"/>'
    return f"<Cell>{ends}<relation>=</relation></Cell>"


ONTOLOGY = '<onto1><Ontology rdf:about="http://example.org/a"/></onto1>'
MISPLACED = {
    "a map that opens early": f"<map>{ONTOLOGY}{cell('A', 'B')}</map><map>{cell('C', 'D')}</map>",
    "one map for all": f"<map>{cell('A', 'B')}{cell('C', 'D')}</map>",
    "a cell without a map": f"<map>{cell('A', 'B')}</map>{cell('C', 'D')}",
    "a map in a map": f"<map>{cell('A', 'B')}<map>{cell('C', 'D')}</map></map>",
}


@pytest.mark.parametrize("fault", MISPLACED)
def test_the_cells_of_an_alignment_are_read_wherever_they_stand(fault):
    root = f'<rdf:RDF xmlns="{NAMESPACE}" xmlns:rdf="{RDF}">'
    text = f"{root}<Alignment>{MISPLACED[fault]}</Alignment></rdf:RDF>".encode()
    read, links = load_document(text, name="al"), read_links(text, name="al")
    assert words(read) == ["A EquivalentTo B", "C EquivalentTo D"]
    assert links.pairs == [(BARE + "A", BARE + "B"), (BARE + "C", BARE + "D")]
    assert "its cells were read all the same" in read.notes[0] and links.notes == [read.notes[0]]
    with pytest.raises(ontalg.InputError, match="cut off"):
        load_document(text[:-20])


def test_the_conference_network_is_read_whole_and_named_briefly(corpus):
    paths = [*sorted(corpus.glob("vocab/oaei-conference/*")), *sorted(corpus.glob("alignments/*"))]
    first, *others = map(ontalg.load, paths)
    assert len(words(load_document(corpus / "alignments/conference-confOf.rdf"))) == 15
    found = first.check(*others)
    assert str(found).startswith("15 files: ")
    assert "edas:Paper" in str(found) and "ns4:" not in str(found)


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("literal-mappings", "with a literal"),
        ("annotation-properties", "of an annotation property"),
    ],
)
def test_a_mapping_that_has_no_logic_is_counted(fixtures, name, kind):
    read = ontalg.load(fixtures / f"mappings/{name}.sssom.tsv")
    assert not (read.classes or read.properties)
    assert read.notes[0].endswith(f"in 1 mapping: {kind} (1)")


def test_each_row_may_have_its_own_types():
    rows = [
        "subject_id,subject_type,predicate_id,object_label,object_type",
        "<urn:ontalg:A>,owl class,skos:exactMatch,fin,rdfs:Literal",
    ]
    assert "with a literal (1)" in load_document("\n".join(rows).encode()).notes[0]
    with pytest.raises(ontalg.InputError, match=r":3: .*object_type must be rdfs literal"):
        load_document("\n".join([*rows, "<urn:ontalg:A>,,skos:exactMatch,fin,"]).encode())


def test_the_other_files_can_tell_that_a_mapping_is_of_annotation_properties():
    declared = b"Ontology(Declaration(AnnotationProperty(<urn:ontalg:abbr>)))"
    _, mappings = settled([load_document(declared), alignment("abbr = short", "A = B")])
    assert words(mappings) == ["A EquivalentTo B"]
    assert "of an annotation property (1)" in mappings.notes[0]
