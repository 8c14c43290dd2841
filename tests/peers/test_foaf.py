"""A projection of FOAF from the command line, in ROBOT and before HermiT."""

import subprocess
import sys

import pytest

import ontalg
from ontalg.ontology import inside

pytestmark = pytest.mark.peers


def test_a_projection_loads_in_robot_and_hermit_agrees(corpus, robot_jar, hermit, tmp_path):
    foaf, out = corpus / "vocab" / "foaf" / "foaf.rdf", tmp_path / "out.ttl"
    terms = ["-t", "foaf:Person", "-t", "foaf:Organization", "-t", "foaf:knows"]
    subprocess.run([sys.executable, "-m", "ontalg", "project", foaf, *terms, "-o", out], check=True)
    assert "imports" not in out.read_text("utf-8")
    check = ["validate-profile", "--profile", "DL", "--input", out]
    report = subprocess.run(["java", "-jar", robot_jar, *check], capture_output=True, text=True)
    assert report.returncode == 0, report.stdout + report.stderr

    projection = ontalg.load(out, strict=True)
    assert set(projection.constraints) == {
        "foaf:Organization ⊑ ¬foaf:Person",
        "(≥1 foaf:knows) ⊑ foaf:Person",
        "(≥1 foaf:knows⁻) ⊑ foaf:Person",
    }
    constraints = inside(projection).theory.constraints
    with hermit.open(foaf) as source, hermit.open(out) as result:
        assert source.answers(constraints)["yes"] == constraints
        assert result.answers(constraints)["yes"] == constraints
        assert not source.misses(result)
        assert result.misses(source)
