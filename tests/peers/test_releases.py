"""What `--keep-hierarchy` promises, as ROBOT and ELK see it, on published ontologies."""

import gzip
import math
import re
from random import Random
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

import networkx as nx
import pytest

import ontalg
from ontalg.algebra.proofs import prove
from ontalg.ontology import inside
from ontalg.translate.document import Document
from ontalg.translate.language import BOTTOM, TOP, AtLeast, Inclusion, Relationship, Role
from ontalg.translate.notation.printer import Printer
from ontalg.translate.terms.namespaces import EVERYTHING
from support.hermit import PeerError, local_imports
from support.vocabularies import RELEASES

pytestmark = [pytest.mark.peers, pytest.mark.filterwarnings("ignore::UserWarning")]
LARGE = ["large/cl.ofn.gz", "large/cco.ttl.gz", "large/so.obo.gz"]
NAMES = [*LARGE, *(f"vocab/{release[0]}" for release in RELEASES)]
SAMPLE = 150
PROBE = "urn:probe:"


class Source(NamedTuple):
    path: object
    ontology: ontalg.Ontology
    is_dl: bool
    unparsed: int


def opened(hermit, corpus, name, folder):
    path = corpus / name
    if path.suffix == ".gz":
        (folder / path.stem).write_bytes(gzip.decompress(path.read_bytes()))
        path = folder / path.stem
    with hermit.open(path, local_imports(path)) as theirs:
        return Source(path, ontalg.load(path), not theirs.violations(), len(theirs.unparsed()))


def seeds(ontology, corpus, name):
    """The terms of some relationships, and the list that comes with the ontology, if one does."""
    listed = corpus / re.sub(r"\..*", ".terms", name)
    relationships = sorted(inside(ontology).theory.relationships, key=repr)
    chosen = Random(name).sample([each for each in relationships if type(each.sub) is str], 30)
    terms = [f"<{term}>" for sub, role, filler in chosen for term in (sub, role.property, filler)]
    return terms + (re.findall(r"^[^#\s]\S*", listed.read_text(), re.M) if listed.exists() else [])


def expressions(source, result, name):
    """Each `p some Thing`, each range, and some relationships with wider properties and fillers."""
    theory, random = inside(source).theory, Random(name)
    properties = sorted(result.properties & inside(source).document.object_properties)
    above = nx.DiGraph(
        (sub.property, sup.property) if isinstance(sub, Role) else (sub, sup)
        for sub, sup, *negated in theory.constraints
        if not any(negated) and not isinstance(sup, AtLeast) and not isinstance(sub, AtLeast)
    )

    def wider(term, among):
        found = nx.descendants(above, term) if term in above else set()
        return sorted((found | {term}).intersection(among))

    found = {(p, TOP) for p in properties}
    found.update(
        (line.sub.role.property, line.sup)
        for line in theory.constraints
        if isinstance(line.sub, AtLeast) and line.sub.role.inverted and line.sup in result.classes
        if line.sub.role.property in properties
    )
    pairs = sorted({(each.role.property, each.filler) for each in theory.relationships})
    pairs = [(p, c) for p, c in pairs if p in properties and c in result.classes]
    for p, c in random.sample(pairs, min(SAMPLE, len(pairs))):
        widened = random.choice(wider(p, properties)), random.choice(wider(c, result.classes))
        found |= {(p, c), widened}
    return properties, sorted(found)


def write_probes(path, properties, asked):
    """Another file, which names each expression, and has a class that uses each property."""
    axioms = [
        f"SubClassOf(<{PROBE}user{n}> ObjectSomeValuesFrom(<{p}> <{PROBE}value>))"
        for n, p in enumerate(properties)
    ]
    axioms += (
        f"EquivalentClasses(<{PROBE}some{n}> ObjectSomeValuesFrom(<{p}> <{c}>))"
        for n, (p, c) in enumerate(asked)
    )
    path.write_text("Ontology(\n" + "\n".join(axioms) + "\n)", "utf-8")


def refused_triples(hermit, path, imports, folder):
    """How many `robot convert --strict` leaves over. Each import is an empty file."""
    (folder / "empty.ofn").write_text("Ontology()")
    entries = "".join(f'<uri name={quoteattr(iri)} uri="empty.ofn"/>' for iri in imports)
    catalog = folder / "catalog.xml"
    namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog"
    catalog.write_text(f'<catalog xmlns="{namespace}">{entries}</catalog>')
    try:
        hermit.convert("--strict", "--catalog", catalog, "-i", path, "-o", folder / "strict.owx")
    except PeerError as error:
        return int(found[1]) if (found := re.search(r"(\d+) triple", str(error))) else math.inf
    return 0


def assert_is_read_whole(hermit, source, ours, path):
    assert not (source.is_dl and ours.violations()), ours.violations()[:3]
    assert len(ours.unparsed()) <= source.unparsed, ours.unparsed()[:3]
    # For the others, see test_strict_robot_refuses_its_own_restrictions_and_intersections.
    if not re.search("<owl:(Restriction|intersectionOf|unionOf|oneOf)", path.read_text("utf-8")):
        imports = inside(source.ontology).document.header.imports
        before, after = (
            refused_triples(hermit, each, imports, path.parent) for each in (source.path, path)
        )
        assert after <= (0 if source.is_dl else before) and after < math.inf


def assert_follow(hermit, source, lines, folder):
    """HermiT is too slow for some inputs, and is given those of their axioms that proofs use."""
    document = inside(source.ontology).document
    proofs = prove(document, [(line,) for line in lines], Printer(document))
    assert all(proofs), lines
    used = {step.axiom for proof in proofs for step in proof.steps}
    stated = [o for o in document.stated if o.axiom.describe(document.names.shorten) in used]
    part = Document(
        document.theory.vocabulary(),
        stated=stated,
        object_properties=document.object_properties,
        data_properties=document.data_properties,
    )
    ontalg.Ontology(part).save(folder / "premises.ofn")
    with hermit.open(folder / "premises.ofn") as premises:
        assert premises.answers(lines)["yes"] == set(lines)


def assert_fit_for_release(hermit, source, result, name, folder):
    path, probes = folder / "release.owl", folder / "probes.ofn"
    result.save(path)
    properties, asked = expressions(source.ontology, result, name)
    write_probes(probes, properties, asked)
    with hermit.open(path) as ours, hermit.open(source.path, local_imports(source.path)) as theirs:
        assert_is_read_whole(hermit, source, ours, path)
        links = nx.DiGraph(link[:2] for link in ours.links())
        ours.merge(probes)
        theirs.merge(probes)
        # `robot reason` asks ELK for these, but stops at an empty class, as in the pizzas.
        found, expected = (
            {
                each
                for each in peer.subsumptions(elk=True)
                # To the OWL API, rdfs:Resource is a class like any other.
                if EVERYTHING.isdisjoint(each[:2])
                and all(c in result.classes or c.startswith((PROBE, BOTTOM)) for c in each[:2])
            }
            for peer in (ours, theirs)
        )
    written = {Inclusion(sub, sup) for sub in links for sup in nx.descendants(links, sub)}
    # ELK lists nothing else above an empty class.
    empty = {each.sub for each in found if each.sup == BOTTOM}
    expected = {each for each in expected if each.sub not in empty}
    if result.classes != source.ontology.classes:
        # A projection has what is below `p some C`. What is above it is no constraint.
        qualified = {f"{PROBE}some{n}" for n, (_, filler) in enumerate(asked) if filler != TOP}
        expected = {each for each in expected if each.sub not in qualified}
    named = {each for each in expected if PROBE not in each.sub + each.sup}
    assert not named - written, sorted(named - written)[:3]
    assert not expected - found, sorted(expected - found)[:3]

    # A release also states what follows from axioms that ELK passes over, such as "exactly 1".
    # So ELK may find more subclasses in it, which must then be true.
    meaning = {f"{PROBE}some{n}": (Role(p), filler) for n, (p, filler) in enumerate(asked)}
    more = [
        Inclusion(sub, AtLeast(role)) if filler == TOP else Relationship(sub, role, filler)
        for sub, sup, _ in sorted(found - expected)
        if sup in meaning and PROBE not in sub
        for role, filler in [meaning[sup]]
    ]
    more += (Inclusion(sub, BOTTOM) for sub in sorted(empty) if PROBE not in sub)
    if more:
        assert_follow(hermit, source, Random(name).sample(more, min(10, len(more))), folder)


@pytest.mark.parametrize("name", NAMES)
def test_a_release_and_a_module_serve_robot_and_elk_as_the_input_does(
    hermit, corpus, name, tmp_path
):
    source = opened(hermit, corpus, name, tmp_path)
    release = source.ontology.minimize(keep_hierarchy=True, imports="merge")
    assert_fit_for_release(hermit, source, release, name, tmp_path)
    if name in LARGE:
        terms = seeds(source.ontology, corpus, name)
        module = source.ontology.project(terms, ancestors=True, keep_hierarchy=True)
        assert_fit_for_release(hermit, source, module, name, tmp_path)


@pytest.mark.parametrize("parent", ["ObjectSomeValuesFrom(:p :B)", "ObjectIntersectionOf(:B :C)"])
def test_strict_robot_refuses_its_own_restrictions_and_intersections(hermit, parent, tmp_path):
    """While this holds, --strict cannot judge such a file. That no triple is left over can."""
    source, own = tmp_path / "source.ofn", tmp_path / "own.owl"
    source.write_text(f"Prefix(:=<http://example.org/>) Ontology(SubClassOf(:A {parent}))")
    hermit.convert("-i", source, "-o", own)
    assert refused_triples(hermit, own, (), tmp_path)
    with hermit.open(own) as whole:
        assert not whole.unparsed()
    own.write_text(re.sub(r"<(owl:)?onProperty.*|intersection", "", own.read_text()))
    with hermit.open(own) as damaged:
        assert damaged.unparsed()


def test_elk_finds_through_twin_inverses_what_it_found_in_the_input(hermit, fixtures, tmp_path):
    source = fixtures / "releasing/inverse-twins.ofn"

    def found(path):
        with hermit.open(path) as peer:
            peer.merge(source.with_name("inverse-twins-use.ofn"))
            return peer.subsumptions(elk=True)

    ontalg.load(source).minimize(keep_hierarchy=True).save(tmp_path / "release.owl")
    assert found(tmp_path / "release.owl") == found(source) and len(found(source)) == 4
