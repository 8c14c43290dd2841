"""On large published files, the kernel and clingo give the same bytes."""

import pytest

pytestmark = pytest.mark.peers


@pytest.mark.parametrize(
    "line",
    [
        "minimize {large}/cl.ofn.gz --to ofn",
        "minimize {large}/so.obo.gz --keep-hierarchy --to obo",
        "minimize {large}/cco.ttl.gz",
        "minimize {large}/go.obo.gz",
        "project {large}/cl.ofn.gz -T {large}/cl.terms --to ttl",
        "project {large}/go.owl.gz -T {large}/go.terms --ancestors",
        "check {large}/cl.ofn.gz {large}/cl-mistakes.ofn --json",
        "check {network} --json",
        "explain {large}/cl.ofn.gz 'CL:0000091 SubClassOf RO:0002202 some CL:0000576'",
        "diff {large}/hp-2023.obo.gz {large}/hp-2025.obo.gz",
    ],
)
def test_both_engines_give_the_same_bytes(line, command, corpus, native):
    network = [*corpus.glob("vocab/oaei-conference/*.owl"), *corpus.glob("alignments/*.rdf")]
    line = line.format(large=corpus / "large", network=" ".join(map(str, sorted(network))))
    ours, reference = (command(f"{line} --engine {name}") for name in ("native", "clingo"))
    assert reference.exit_code < 2 and reference.stdout.count("\n") > 1
    assert ours.exit_code == reference.exit_code
    # A failed comparison of such texts would take minutes to print.
    is_same = ours.output == reference.output
    assert is_same
