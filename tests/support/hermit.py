"""HermiT and the OWL API, kept running in one Java process. They never fetch an import."""

import subprocess
import tempfile
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from xml.etree import ElementTree

import pyoxigraph

from ontalg.translate.language import AtLeast, DisjointRoles, Inclusion, Relationship, RoleInclusion
from ontalg.translate.logic.background import inclusions_of
from ontalg.translate.terms.namespaces import OWL


class PeerError(Exception):
    """The OWL API cannot read a file, or HermiT refuses to reason with it."""


@contextmanager
def running(jar):
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(__file__).with_name("Peer.java")
        command = [
            "java",
            "-Xmx2g",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            str(jar),
            str(source),
            scratch,
        ]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(command, encoding="utf-8", **pipes) as process:
            try:
                yield Hermit(process)
            finally:
                process.kill()


class Hermit:
    def __init__(self, process):
        self._process = process
        self._handles = map(str, count())

    def request(self, *fields):
        print(*fields, sep="\t", file=self._process.stdin, flush=True)
        status, *reply = self._process.stdout.readline().rstrip("\n").split("\t")
        if status == "error":
            raise PeerError(reply[0][:400])
        assert status == "ok", "Peer.java has stopped: it needs a JDK, version 17 or later"
        return reply

    def convert(self, *arguments):
        """`robot convert`, which raises PeerError if it fails."""
        self.request("convert", "", *arguments)

    @contextmanager
    def open(self, path, imports=None):
        handle = next(self._handles)
        mapped = (field for pair in (imports or {}).items() for field in pair)
        self.request("load", handle, path, *mapped)
        try:
            yield Loaded(self, handle)
        finally:
            self.request("close", handle)


class Loaded:
    def __init__(self, hermit, handle):
        self._hermit = hermit
        self.handle = handle

    def violations(self):
        """Of OWL 2 DL, by the check behind `robot validate-profile`."""
        return self._hermit.request("violations", self.handle)

    def unparsed(self):
        """What the OWL API could make no sense of, in a file of RDF."""
        return self._hermit.request("unparsed", self.handle)

    def drop_chains(self):
        """Leave out property chains and transitivity, before the first question."""
        self._hermit.request("dropChains", self.handle)

    def merge(self, path):
        """Add the axioms of another file, before the first question."""
        self._hermit.request("merge", self.handle, path)

    def links(self):
        """The inclusions between named classes that are written, equivalences as two."""
        return {Inclusion(*pair.split(" ")) for pair in self._hermit.request("links", self.handle)}

    def is_consistent(self):
        """With all of its assertions, if this is the first question."""
        self._hermit.request("withAssertions", self.handle)
        return self._hermit.request("consistent", self.handle) == ["yes"]

    def subsumptions(self, elk=False):
        pairs = self._hermit.request("elk" if elk else "subsumptions", self.handle)
        return {Inclusion(*pair.split(" ")) for pair in pairs}

    def answers(self, constraints):
        """The constraints, under "yes", "no" and "unasked"."""
        constraints = sorted(constraints, key=repr)
        replies = self._hermit.request("entails", self.handle, *map(_question, constraints))
        found = {"yes": set(), "no": set(), "unasked": set()}
        for constraint, reply in zip(constraints, replies, strict=True):
            found[reply].add(constraint)
        return found

    def types_by_elk(self):
        return {tuple(pair.split(" ")) for pair in self._hermit.request("elkTypes", self.handle)}

    def assertions(self, questions, folder):
        """Those that follow, of some assertions in the form of ontalg's axioms."""
        questions, path = [*questions], folder / "assertions.ofn"
        lines = (
            f'ClassAssertion(Annotation(<urn:n> "{n}") {_in_owl(kind)} <{subject[1]}>)'
            for n, question in enumerate(questions)
            for subject, kind in inclusions_of(question)[:1]
        )
        path.write_text("Ontology(\n" + "\n".join(lines) + "\n)", "utf-8")
        with self._hermit.open(path) as asked:
            numbers = self._hermit.request("assertions", self.handle, asked.handle)
        return {questions[int(n)] for n in numbers}

    def misses(self, other):
        return self._hermit.request("misses", self.handle, other.handle)


def _in_owl(expression):
    if isinstance(expression, str):
        return f"<{expression}>"
    words = {"some": "SomeValuesFrom", "value": "HasValue", "not": "ComplementOf"}
    words |= {"and": "IntersectionOf", "oneOf": "OneOf", "inverse": "InverseOf"}
    return f"Object{words[expression[0]]}({' '.join(map(_in_owl, expression[1:]))})"


def _question(constraint):
    if isinstance(constraint, Relationship):
        sub, role, filler = constraint
        return " ".join(["some", *map(_side, (sub, AtLeast(role), filler))])
    if isinstance(constraint, DisjointRoles):
        return " ".join(["apart", *(_side(AtLeast(role)) for role in constraint[:2])])
    if isinstance(constraint, RoleInclusion):
        return " ".join(["role", *(_side(AtLeast(role)) for role in constraint)])
    return " ".join(["not" if constraint.negated else "sub", *map(_side, constraint[:2])])


def _side(concept):
    if isinstance(concept, AtLeast):
        return f"{concept.n},{concept.role.inverted:d},{_side(concept.role.property)}"
    return concept.replace(" ", "%20")


def local_imports(path):
    """Where a folder has a catalog: its entries, and the Turtle ontologies beside it."""
    catalog = path.with_name("catalog-v001.xml")
    if not catalog.exists():
        return {}
    beside = {
        quad.subject.value: other
        for other in sorted(path.parent.glob("*.ttl"))
        for quad in pyoxigraph.parse(path=other, base_iri=other.as_uri())
        if quad.object == pyoxigraph.NamedNode(OWL + "Ontology")
    }
    entries = ElementTree.parse(catalog).iterfind(".//{*}uri")
    listed = {entry.get("name"): path.parent / entry.get("uri") for entry in entries}
    return beside | {iri: target for iri, target in listed.items() if target.is_file()}
