"""ROBOT reads what we write, and a module of the Cell Ontology can stand in for it under ELK."""

import gzip
import re
import subprocess
import warnings
from collections import Counter

import pytest

import ontalg
from ontalg.translate.terms.namespaces import OBO, XSD

pytestmark = pytest.mark.peers
JAVA = ("java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-jar")
OWL_ENDINGS = ["ttl", "owl", "nt", "jsonld", "ofn", "owx"]
QUOTED = r'"(?:[^"\\]|\\.)*"'


def statements(text):
    """Of functional syntax that has one a line, but for line breaks in a literal."""
    return [x for x in re.findall(rf'#.*|(?:[^"\n]|{QUOTED})+', text) if x[0] != "#"]


@pytest.fixture(scope="module")
def robot(robot_jar):
    def run(*arguments, check=True):
        return subprocess.run([*JAVA, robot_jar, *arguments], check=check, capture_output=True)

    return run


@pytest.fixture(scope="module")
def as_robot_reads(robot):
    """The statements of a file, as ROBOT spells them, with full IRIs and no labels of blanks."""

    def read(path):
        target = path.with_name(f"{path.name}.robot.ofn")
        robot("convert", "-i", path, "-o", target)
        head, _, text = target.read_text("utf-8").partition("Ontology(")
        prefixes = dict(re.findall(r"Prefix\((.*?):=<(.*)>\)", head))

        def expanded(found):
            if found[1] == "_":
                return "_:"
            return f"<{prefixes[found[1]]}{found[2]}>" if found[1] in prefixes else found[0]

        names = re.compile(rf"{QUOTED}|<[^>]*>|([\w.-]*):([\w.-]+)")
        return {names.sub(expanded, x).replace(f"^^<{XSD}string>", "") for x in statements(text)}

    return read


def saved(ontology, path):
    with warnings.catch_warnings(record=True, action="always") as notes:
        ontology.save(path)
    return " ".join(str(note.message) for note in notes)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("publishing")


@pytest.fixture(scope="module")
def cl(corpus, folder):
    (folder / "cl.ofn").write_bytes(gzip.decompress((corpus / "large/cl.ofn.gz").read_bytes()))
    return folder / "cl.ofn"


@pytest.fixture(scope="module")
def terms(corpus):
    return re.findall(r"^\S+", (corpus / "large/cl.terms").read_text(), re.M)


@pytest.fixture(scope="module")
def module(cl, terms):
    return ontalg.load(cl).project(terms, keep_hierarchy=True)


@pytest.fixture(scope="module")
def module_as_read(module, folder, as_robot_reads):
    saved(module, folder / "reference.ofn")
    return as_robot_reads(folder / "reference.ofn")


@pytest.fixture(scope="module")
def zoo(fixtures, folder, as_robot_reads):
    source = folder / "zoo-source.ofn"
    source.write_bytes((fixtures / "publishing/every-axiom.ofn").read_bytes())
    return ontalg.load(source), as_robot_reads(source)


@pytest.mark.parametrize("ending", OWL_ENDINGS)
def test_every_kind_of_axiom_is_converted_as_it_was(zoo, folder, as_robot_reads, ending):
    ontology, expected = zoo
    saved(ontology, folder / f"zoo.{ending}")
    assert as_robot_reads(folder / f"zoo.{ending}") == expected


@pytest.mark.parametrize("ending", [ending for ending in OWL_ENDINGS if ending != "ofn"])
def test_the_module_reads_alike_in_each_format(
    module, module_as_read, folder, as_robot_reads, ending
):
    saved(module, folder / f"module.{ending}")
    assert as_robot_reads(folder / f"module.{ending}") == module_as_read


def test_obo_has_the_module_but_for_what_its_note_counts(
    module, module_as_read, folder, as_robot_reads
):
    note = saved(module, folder / "module.obo")
    read = as_robot_reads(folder / "module.obo")
    untagged = {re.sub(r'"@[\w-]+', '"', each) for each in module_as_read}
    # The properties of OBO's own tags need no label.
    implied = r"^Declaration|#label> <[^>]*oboInOwl#"
    missing = [each for each in untagged - read if not re.search(implied, each)]
    counted = Counter({kind: int(n) for kind, n in re.findall(r"(\w[\w ]+) \((\d+)\)", note)})
    annotations = [each for each in missing if each.startswith("AnnotationAssertion")]
    assert len(missing) - len(annotations) == counted["axiom that OBO cannot say"]
    assert len(annotations) == counted["annotation"] + counted["type of a value"]
    # A value that loses its type is still there, as text.
    assert len(missing) - counted["type of a value"] < len(module_as_read) / 20
    # OBO must declare each subset and synonym type that it uses, and ROBOT reads that as an axiom.
    declaration = r"SubAnnotationPropertyOf\((<\S+>) <\S+#(?:Subset|SynonymType)Property>\)"
    for each in filter(re.compile("Sub|Equiv|Disjoint").match, read - untagged):
        declared = re.fullmatch(declaration, each)
        assert declared and any(declared[1] in statement for statement in module_as_read), each


def test_the_module_has_every_annotation_of_its_terms(module, module_as_read, cl, as_robot_reads):
    subject = re.compile(r'AnnotationAssertion\(.*<[^>]*> <([^>]*)> (?:<[^>]*>|".*)\)', re.S)
    terms = module.classes | module.properties

    def of_terms(statements):
        return {each for each in statements if (x := subject.fullmatch(each)) and x[1] in terms}

    assert of_terms(module_as_read) == of_terms(as_robot_reads(cl))
    assert sum("Synonym" in each for each in of_terms(module_as_read)) > len(terms)


def test_the_module_is_in_el_if_its_input_is(robot, cl, terms, folder):
    whole, module = folder / "el.ofn", folder / "el-module.ofn"
    beyond = r"Inverse|Union|Complement|Cardinality|AllValues|[Ss]ymmetric|Functional|Irreflexive"
    # EL has no xsd:date and no xsd:boolean, and allows a chain only where the ranges agree.
    beyond += r"|\^\^xsd:|ObjectPropertyRange"
    stated = statements(cl.read_text("utf-8"))
    kept = (each for each in stated if not re.search(beyond, re.sub(QUOTED, "", each)))
    whole.write_text("\n".join(kept), "utf-8")
    note = saved(ontalg.load(whole).project(terms), module)
    for path in (whole, module):
        checked = robot("validate-profile", "-p", "EL", "-i", path, check=False)
        assert checked.returncode == 0, checked.stdout[:2000]
    assert not note


def test_elk_finds_the_same_hierarchy_in_the_module(robot, as_robot_reads, module, cl, folder):
    def hierarchy(path):
        target = path.with_suffix(".classified.ofn")
        robot(
            "reason",
            "-r",
            "ELK",
            "-i",
            path,
            "-n",
            "true",
            "-d",
            "true",
            "-s",
            "false",
            "-o",
            target,
        )
        links = re.findall(r"SubClassOf\(<(\S*)> <(\S*)>\)", " ".join(as_robot_reads(target)))
        return {link for link in links if module.classes.issuperset(link)}

    saved(module, folder / "for-elk.ofn")
    expected = hierarchy(cl)
    assert (OBO + "CL_0000129", OBO + "CL_0000235") in expected
    assert hierarchy(folder / "for-elk.ofn") == expected


def test_elk_finds_a_class_empty_by_a_projection(robot, fixtures, folder):
    source = fixtures / "publishing/leaves-el.ttl"
    saved(ontalg.load(source).project(["drives", "Person"]), folder / "drives.ttl")
    inputs = "-i", folder / "drives.ttl", "-i", source.with_name("leaves-el-use.ttl")
    done = robot("merge", *inputs, "reason", "-r", "ELK", check=False)
    assert re.search(rb"unsatisfiable: \S*Chauffeur", done.stdout + done.stderr)
