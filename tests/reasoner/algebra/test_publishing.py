"""What results keep beside their logic."""

import pytest
import rdflib
from rdflib.namespace import DCTERMS, OWL, RDF, RDFS

ZOO = "fixtures/publishing/every-axiom.ofn"
ANNOTATED = "fixtures/publishing/annotated.ttl"
EX, Z = rdflib.Namespace("http://example.org/"), rdflib.Namespace("http://example.org/zoo#")
OTHER = {"other.dl": "prefix : <http://example.org/zoo#>\n:Lion ⊑ :Animal\n:Cub ⊑ :Lion"}


@pytest.fixture(params=["directly", "through a pipe"])
def result(request, command):
    def run(line):
        if request.param == "directly":
            done = command(f"{line} --to ttl", OTHER)
        else:
            done = command("show - --to ttl", input=command(line, OTHER).stdout)
        assert done.exit_code == 0, done.stderr
        return rdflib.Graph().parse(data=done.stdout)

    return run


def header(graph):
    [node] = graph.subjects(RDF.type, OWL.Ontology)
    return node, {(p, o) for p, o in graph.predicate_objects(node) if p != RDF.type}


def sources_of(graph, subject, predicate):
    nodes = set(graph.subjects(OWL.annotatedSource, subject))
    nodes &= set(graph.subjects(OWL.annotatedProperty, predicate))
    return {str(value) for n in nodes for p in (Z.source, Z.book) for value in graph.objects(n, p)}


@pytest.mark.parametrize("line", ["show {}", "minimize {}", "project {} -t A", "closure {}"])
def test_a_term_keeps_every_annotation_and_the_licence_stays(result, line):
    graph = result(line.format(ANNOTATED))
    values = {str(value) for value in graph.objects(EX["t#A"]) if value != OWL.Class}
    assert values == {"aa", "d", "http://example.org/o"}
    assert (DCTERMS.license, EX.lic) in header(graph)[1]


@pytest.mark.parametrize("line", ["show {}", "minimize {}", "select {} -c 'Hunter ⊑ Lion'"])
def test_these_keep_the_header_and_what_no_rule_reads(result, line):
    graph = result(line.format(ZOO))
    name, said = header(graph)
    assert name == EX.zoo and {OWL.versionIRI, RDFS.label} <= {p for p, _ in said}
    assert (Z.Cage, OWL.hasKey, None) in graph and (Z.leo, RDFS.label, None) in graph


@pytest.mark.parametrize(
    "line", ["project {} -t Lion -t Animal", "union {} other.dl", "intersect {} other.dl"]
)
def test_other_results_name_their_sources_and_keep_what_stays(result, line):
    graph = result(line.format(ZOO))
    name, said = header(graph)
    assert isinstance(name, rdflib.BNode)
    assert said == {(DCTERMS.source, EX["zoo/2"]), (DCTERMS.license, EX.licence)}
    assert sources_of(graph, Z.Lion, Z.nickname) == {"Beasts", "hearsay"}
    assert (Z.book, RDFS.subPropertyOf, Z.source) in graph and (Z.source, RDFS.label, None) in graph
    assert ((Z.leo, RDF.type, Z.Lion) in graph) == line.startswith("union")
    assert ((Z.Bird, Z.source, None) in graph) == line.startswith("union")


def test_an_axiom_that_stays_keeps_its_annotations(result):
    graph = result(f"project {ZOO} -t Lion -t Animal -t Cage")
    assert sources_of(graph, Z.Lion, RDFS.subClassOf) == {"a sign"}
    assert sources_of(graph, Z.Animal, OWL.disjointWith) == {"plain to see"}


def test_a_result_of_a_result_names_the_first_source(command):
    first = command(f"project {ZOO} -t Lion -t Animal").stdout
    graph = rdflib.Graph().parse(data=command("project - -t Lion --to ttl", input=first).stdout)
    assert (DCTERMS.source, EX["zoo/2"]) in header(graph)[1]


def test_a_constraint_that_is_deleted_is_not_revived_by_its_annotation(command):
    text = command(f"project {ZOO} -t Lion -t Animal").stdout
    edited = text.replace("\n:Lion ⊑ :Animal\n", "\n")
    assert edited != text
    assert command("implies - 'Lion ⊑ Animal'", input=edited).exit_code == 1


def test_a_redundant_axiom_takes_its_annotation_along_with_a_note(command):
    axioms = 'SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(Annotation(rdfs:label "x") :A :C)'
    done = command("minimize - --to ofn", input=f"Prefix(:=<a:>) Ontology({axioms})")
    assert "annotated axiom that the others imply (1)" in done.stderr


def test_a_union_goes_on_importing_only_what_it_does_not_hold(result, scratch):
    edit = "fixtures/publishing/in-place/edit.ttl"
    assert not set(result(f"union {edit} other.dl").objects(None, OWL.imports))
    (scratch / edit).with_name("lib.ttl").unlink()
    assert set(result(f"union {edit} other.dl").objects(None, OWL.imports)) == {EX.lib}


@pytest.mark.parametrize(
    ("line", "version"),
    [
        (f"project {ZOO} -t Lion --iri {EX.new} --version-iri {EX.v1}", EX.v1),
        (f"schema project {ZOO} -t Lion --iri {EX.new} --version-iri {EX.v1}", EX.v1),
        (f"minimize {ZOO} --iri {EX.new}", None),
    ],
)
def test_a_result_can_be_named(result, line, version):
    graph = result(line)
    assert header(graph)[0] == EX.new and graph.value(EX.new, OWL.versionIRI) == version
    assert (EX.new, DCTERMS.license, EX.licence) in graph


@pytest.mark.parametrize(
    ("flags", "cause"), [("--iri 'my module'", "whole IRI"), ("--version-iri a:b", "needs one")]
)
def test_a_bad_name_is_refused(command, flags, cause):
    done = command(f"project {ZOO} -t Lion {flags}")
    assert done.exit_code == 2 and cause in done.stderr


def test_a_schema_keeps_the_annotations_of_its_terms_and_links(command):
    done = command(f"schema project {ZOO} -t Lion -t Animal")
    graph = rdflib.Graph().parse(data=done.stdout)
    assert sources_of(graph, Z.Lion, Z.nickname) == {"Beasts", "hearsay"}
    assert sources_of(graph, Z.Lion, RDFS.subClassOf) == {"a sign"}
    assert (Z.Bird, None, None) not in graph


def test_what_el_can_say_gets_no_note(command):
    done = command("project fixtures/publishing/leaves-el.ttl -t drives -t Person --to ofn")
    assert "SubClassOf(ObjectSomeValuesFrom(:drives :Person) owl:Nothing)" in done.stdout
    assert not done.stderr


def test_an_axiom_that_leaves_el_is_counted_and_obo_leaves_it_out(command):
    line = "project fixtures/publishing/inverse-in-module.ofn -t Cell -t Nucleus -t part_of --to "
    owl, obo = command(line + "ofn"), command(line + "obo")
    assert "ObjectInverseOf(:part_of)" in owl.stdout
    assert "1 new axiom is outside OWL 2 EL" in owl.stderr
    assert "relationship" not in obo.stdout and "axiom that OBO cannot say (1)" in obo.stderr


def test_an_axiom_that_leaves_ql_is_counted(command):
    axioms = "SymmetricObjectProperty(:q) ObjectPropertyRange(:p ObjectComplementOf(:A))"
    done = command("minimize - --to ofn", input=f"Prefix(:=<a:>) Ontology({axioms})")
    assert "1 new axiom is outside OWL 2 QL" in done.stderr


@pytest.mark.parametrize("comment", ["#@ owl SubClassOf(:A no:B)", "#@ about SubClassOf(:A :B))"])
def test_a_bad_comment_names_its_file(command, comment):
    done = command("show a.dl", {"a.dl": f"prefix : <a:>\n:A ⊑ :B\n{comment}\n"})
    assert done.exit_code == 2 and done.stderr.startswith("error: a.dl:")
