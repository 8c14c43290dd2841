"""The choice of sources contacts nothing but the description itself."""

import pytest

import ontalg
from ontalg import InputError
from ontalg.translate.sources.endpoints import is_endpoint
from ontalg.translate.void.choice import choose_sources
from support.web import site

HEAD = """@prefix void: <http://rdfs.org/ns/void#> . @prefix e: <http://example.org/terms#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
"""
TERMS = ["http://example.org/terms#City"]
DESCRIPTION = """
<#b> void:classPartition [ void:class e:City ] ; void:dataDump <../b.nt> ;
  void:sparqlEndpoint <http://example.org/b> .
<#a> void:vocabulary <http://example.org/terms> ;
  void:sparqlEndpoint <http://example.org/a.json> ; void:subset <#part> .
<#part> void:dataDump <part.nt> .
<#whole> void:vocabulary e: ; void:subset <#halves> .
<#halves> void:dataDump <one%20half.nt>, <http://example.org/half> .
<#other> void:vocabulary <http://example.org/> ; void:propertyPartition [ void:property e:size ] ;
  void:dataDump <o.nt> .
<#silent> a void:Dataset ; void:dataDump <s.nt> .
<#same> void:linkPredicate owl:sameAs ; void:target <#a>, <#b> ; void:dataDump <links.nt> .
<#near> void:linkPredicate e:near ; void:target <#a>, <#b> ; void:dataDump <near.nt> .
<#far> void:linkPredicate owl:sameAs ; void:target <#other>, <#silent> ; void:dataDump <far.nt> .
"""


def test_what_is_taken_in_which_order_and_why_not(scratch):
    (scratch / "meta").mkdir()
    (scratch / "meta" / "void.ttl").write_text(HEAD + DESCRIPTION)
    choice = choose_sources(["meta/void.ttl"], TERMS)
    halves = ("meta/one half.nt", "http://example.org/half")
    assert [source for _, source in choice.sources] == ["b.nt", "http://example.org/a.json", halves]
    assert is_endpoint(choice.sources[1][1]) and not is_endpoint(choice.sources[2][1][1])
    assert choice.links == [("meta/links.nt", "meta/links.nt")]
    assert [note.removeprefix("meta/void.ttl: ") for note in choice.notes] == [
        "took, in this order: 1. b (b.nt); 2. a (the endpoint http://example.org/a.json); "
        f"3. halves ({', '.join(halves)})",
        "took as links: same (meta/links.nt)",
        "skipped part: part of a",
        "skipped whole: no dump or endpoint is stated",
        "skipped other: no vocabulary or partition meets the terms",
        "skipped silent: no vocabulary or partition is stated",
        "skipped near: its links are not owl:sameAs",
        "skipped far: it links no data set that was taken",
    ]
    assert len(choose_sources(["meta/void.ttl"] * 2, TERMS, named=["./b.nt"]).sources) == 2


def test_a_description_from_the_web_leads_to_nothing_local():
    dumps = ["near.nt", "file:///data.nt", "http://127.0.0.1:1/a.nt", "http://example.org/far.nt"]
    text = "".join(
        f"<#{n}> void:vocabulary e: ; void:dataDump <{x}> ." for n, x in enumerate(dumps)
    )
    with site({"/void": HEAD + text}) as server:
        choice = choose_sources([server.url + "/void"], TERMS)
    sources = [source for _, source in choice.sources]
    assert sources == [server.url + "/near.nt", dumps[-1]]
    assert {source.private_peers for source in sources} == {frozenset([server.server_address])}
    assert "local file" in choice.notes[1] and "private address" in choice.notes[2]


def chosen_dumps(dumps, named=()):
    listed = ", ".join(f"<http://example.org/{dump}>" for dump in dumps.split())
    description = f"{HEAD}<urn:d> void:vocabulary e: ; void:dataDump {listed} .".encode()
    choice = choose_sources([description], TERMS, named=named)
    parts = [x for _, s in choice.sources for x in ([s] if isinstance(s, str) else s)]
    return " ".join(part.removeprefix("http://example.org/") for part in parts)


@pytest.mark.parametrize(
    ("dumps", "taken"),
    [
        ("a.ttl a.nt a.rdf a.JSONLD", "a.ttl"),
        ("a.nt.gz a.nt a.ttl.bz2 a.zip a.rdf.xml", "a.nt.gz"),
        ("a.ttl b.ttl b.nt a.nt c.nt", "a.ttl b.ttl c.nt"),
        ("turtle/a.ttl nt/a.nt.gz", "turtle/a.ttl"),
        ("a?part=1&format=ttl a?format=nt&part=1 a?part=2", "a?part=1&format=ttl a?part=2"),
        ("a.nt.tar.gz a.ttl", "a.ttl"),
        ("2020/a.ttl 2021/a.nt", "2020/a.ttl 2021/a.nt"),
        ("nt/a.ttl ot/a.ttl a.ttl", "nt/a.ttl ot/a.ttl a.ttl"),
        ("a.1.nt a.2.nt a.nt.1 a.nt.2", "a.1.nt a.2.nt a.nt.1 a.nt.2"),
    ],
)
def test_each_part_of_a_dump_is_taken_in_one_edition(dumps, taken):
    assert chosen_dumps(dumps) == taken


def test_a_named_source_stands_for_its_other_editions():
    assert chosen_dumps("a.ttl a.nt b.nt", named=["http://example.org/a.nt"]) == "b.nt"


def test_a_dump_in_two_syntaxes_gives_its_blank_nodes_once(scratch):
    (scratch / "a.ttl").write_text("<urn:x> <urn:ontalg:p> [] .")
    (scratch / "a.nt").write_text("<urn:x> <urn:ontalg:p> _:b .\n")
    dataset = "<#a> void:vocabulary <urn:ontalg:> ; void:dataDump <a.ttl>, <a.nt> ."
    (scratch / "void.ttl").write_text(HEAD + dataset)
    result = ontalg.mashup(ontalg.parse("(≥2 p) ⊑ ⊥"), [], void=["void.ttl"])
    assert [source[:3] for source in result.sources] == [("a.ttl", 1, 0)]
    assert any("skipped a.nt: " in note and "another syntax" in note for note in result.notes)


def test_other_rdf_is_no_description():
    with pytest.raises(InputError, match="describes no data set"):
        choose_sources([b"<urn:a> <urn:b> <urn:c> ."], TERMS)


@pytest.mark.parametrize(
    ("name", "term", "ending", "files"),
    [
        ("berlin-organigram", "http://www.w3.org/ns/org#Post", "SenWGP.ttl", 2),
        ("chembl", "http://xmlns.com/foaf/0.1/name", ".unimaas.nl/chembl/", 1),
        ("worldbank", "http://purl.org/linked-data/cube#Observation", "270a.info/sparql", 1),
        ("worldbank", "http://worldbank.270a.info/property/donor", "270a.info/sparql", 1),
    ],
)
def test_published_descriptions(corpus, name, term, ending, files):
    path = corpus / "void" / f"{name}.ttl"
    [(_, source)] = choose_sources([path], [term]).sources
    parts = [source] if isinstance(source, str) else source
    assert (len(parts), parts[-1].endswith(ending)) == (files, True)
    assert choose_sources([path], TERMS).sources == []
